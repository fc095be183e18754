import type { Position } from "../../model/types.generated";
import { followDrag } from "./drag";
import type { Viewport } from "./viewport";

/** Handlers for a diagram's background: one pointer pans, two pinch, and the wheel zooms. Inside another page it does so only with Ctrl. */
export function panZoom(
  viewport: Viewport,
  insidePage: boolean,
): {
  onPointerDown(event: PointerEvent): void;
  onWheel(event: WheelEvent): void;
} {
  const pointers = new Map<number, Position>();
  return {
    onPointerDown(press) {
      if (press.isPrimary) pointers.clear();
      pointers.set(press.pointerId, { x: press.clientX, y: press.clientY });
      followDrag(press, {
        move(_dx, _dy, { pointerId, clientX: x, clientY: y }) {
          const last = pointers.get(pointerId) ?? { x, y };
          const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
          pointers.set(pointerId, { x, y });
          if (!other) return viewport.pan(x - last.x, y - last.y);
          const spread = Math.hypot(x - other.x, y - other.y) / (Math.hypot(last.x - other.x, last.y - other.y) || 1);
          viewport.zoomBy(spread, { clientX: other.x, clientY: other.y });
        },
        end: ({ pointerId }) => pointers.delete(pointerId),
      });
    },
    onWheel(event) {
      if (insidePage && !event.ctrlKey) return;
      event.preventDefault();
      viewport.zoomBy(Math.exp(-event.deltaY * (event.ctrlKey ? 0.01 : 0.0015)), event);
    },
  };
}

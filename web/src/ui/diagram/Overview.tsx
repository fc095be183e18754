import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { followDrag } from "./drag";
import type { Font } from "./measure";
import { inTwoLines } from "./measure";
import type { Placed } from "./shapes";
import { extentOf } from "./shapes";
import { svgButton } from "./svgButton";
import type { Viewport } from "./viewport";

export const outlinesOf = (boxes: Placed[]): string =>
  boxes.map(({ x, y, width, height }) => `M${x - width / 2} ${y - height / 2}h${width}v${height}h${-width}z`).join("");

/** A small map of a large diagram, with the part on show. A press moves there. */
export function Overview({ boxes, viewport }: { boxes: Placed[]; viewport: Viewport }): JSX.Element | null {
  const { x, y, width, height } = useMemo(() => extentOf(boxes), [boxes]);
  const outlines = useMemo(() => outlinesOf(boxes), [boxes]);
  const shown = viewport.shown;
  if (shown.x <= x && shown.y <= y && shown.right >= x + width && shown.bottom >= y + height) return null;
  const press = (event: PointerEvent & { currentTarget: SVGSVGElement }): void => {
    const toDiagram = event.currentTarget.getScreenCTM()?.inverse();
    const go = ({ clientX, clientY }: PointerEvent): void =>
      viewport.centreOn(new DOMPoint(clientX, clientY).matrixTransform(toDiagram));
    go(event);
    followDrag(event, { move: (_dx, _dy, moved) => go(moved) });
  };
  return (
    <svg class="overview" viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true" onPointerDown={press}>
      <path d={outlines} />
      <rect x={shown.x} y={shown.y} width={shown.width} height={shown.height} />
    </svg>
  );
}

const NAME: Font = "600 24px";

/** A box seen from afar: its name alone, large enough to read. */
export function NamePlate({ box, name, onClick }: { box: Placed; name: string; onClick(): void }): JSX.Element {
  const lines = inTwoLines(name, box.width - 12, NAME);
  return (
    <g {...svgButton("plate", `Zoom in on ${name}`, onClick)}>
      <title>{name}</title>
      <rect class="frame" width={box.width} height={box.height} rx={6} />
      {lines.map((line, k) => (
        <text key={k} x={box.width / 2} y={box.height / 2 + 8 + 26 * (k - (lines.length - 1) / 2)}>
          {line}
        </text>
      ))}
    </g>
  );
}

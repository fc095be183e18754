type Handlers = {
  /** `dx` and `dy` are in screen pixels since the press. */
  move(dx: number, dy: number, event: PointerEvent): void;
  end?(event: PointerEvent): void;
};

const THRESHOLD = 4;

/** Follows a pressed pointer. A press that hardly moves stays a click; one that drags does not click. */
export function followDrag(press: PointerEvent, { move, end }: Handlers): void {
  if (press.button !== 0) return;
  const listening = new AbortController();
  let dragging = false;
  const listen = (type: "pointermove" | "pointerup" | "pointercancel", handle: (event: PointerEvent) => void): void =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && handle(event), listening);

  listen("pointermove", (event) => {
    const [dx, dy] = [event.clientX - press.clientX, event.clientY - press.clientY];
    dragging ||= Math.hypot(dx, dy) > THRESHOLD;
    if (dragging) move(dx, dy, event);
  });
  const finish = (event: PointerEvent): void => {
    listening.abort();
    if (!dragging) return;
    const swallow = (click: Event): void => click.stopPropagation();
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
    end?.(event);
  };
  listen("pointerup", finish);
  listen("pointercancel", finish);
}

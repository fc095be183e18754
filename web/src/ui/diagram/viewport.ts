import { computed, signal } from "@preact/signals";
import type { Position } from "../../model/types.generated";
import { LARGE } from "./layout";
import type { Placed } from "./shapes";
import { extentOf } from "./shapes";

const MIN_ZOOM = 0.02;
const MAX_ZOOM = 2.5;
const MARGIN = 18;
// Below these a box is drawn as its name alone, and then as an outline.
const READABLE = 0.6;
const NAMES_READABLE = 0.32;
const OPENING_ZOOM = 0.9;
const STEP = 200;

/** The pan and zoom of a diagram. Changing it moves one attribute and renders nothing. */
export class Viewport {
  readonly #view = signal({ x: 0, y: 0, zoom: 1 });
  readonly #size = signal({ width: 0, height: 0 });
  readonly transform = computed(() => {
    const { x, y, zoom } = this.#view.value;
    return `translate(${x} ${y}) scale(${zoom})`;
  });
  /** The part of the diagram that is worth drawing in full, as text. It changes in steps, so that a pan seldom renders anything. */
  readonly #detailed = computed(() => {
    const [{ x, y, zoom }, { width, height }] = [this.#view.value, this.#size.value];
    if (zoom < NAMES_READABLE) return "[0,0,0,0]";
    const step = (value: number, more: number): number => (Math.floor(value / zoom / STEP) + more) * STEP;
    return JSON.stringify([step(-x, -1), step(-y, -1), step(width - x, 2), step(height - y, 2)]);
  });
  readonly #far = computed(() => this.#view.value.zoom < READABLE);
  element: SVGSVGElement | null = null;
  /** Until the user pans or zooms, the diagram is kept fitted to its frame. */
  moved = false;

  get zoom(): number {
    return this.#view.peek().zoom;
  }

  get #frame(): DOMRect {
    return this.element?.getBoundingClientRect() ?? new DOMRect();
  }

  /** Whether a box's figures would be too small to read. */
  get far(): boolean {
    return this.#far.value;
  }

  /** The part of the diagram in view. */
  get shown(): DOMRect {
    const [{ x, y, zoom }, { width, height }] = [this.#view.value, this.#size.value];
    return new DOMRect(-x / zoom, -y / zoom, width / zoom, height / zoom);
  }

  /** Returns a test for the boxes that are in view and large enough to read. */
  get inDetail(): (box: Placed) => boolean {
    const [left, top, right, bottom] = JSON.parse(this.#detailed.value);
    return ({ x, y, height }) => x > left && x < right && y + height / 2 > top && y - height / 2 < bottom;
  }

  measure(): void {
    this.#size.value = { width: this.#frame.width, height: this.#frame.height };
  }

  /** Converts a pointer's position to the diagram's coordinates. */
  locate(pointer: { clientX: number; clientY: number }): Position {
    const [{ left, top }, { x, y, zoom }] = [this.#frame, this.#view.peek()];
    return { x: (pointer.clientX - left - x) / zoom, y: (pointer.clientY - top - y) / zoom };
  }

  pan(dx: number, dy: number): void {
    const view = this.#view.peek();
    this.#view.value = { ...view, x: view.x + dx, y: view.y + dy };
    this.moved = true;
  }

  zoomBy(factor: number, about?: { clientX: number; clientY: number }): void {
    const { left, top, width, height } = this.#frame;
    const fixed = this.locate(about ?? { clientX: left + width / 2, clientY: top + height / 2 });
    const view = this.#view.peek();
    const zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, view.zoom * factor));
    this.#view.value = { x: view.x + fixed.x * (view.zoom - zoom), y: view.y + fixed.y * (view.zoom - zoom), zoom };
    this.moved = true;
  }

  fit(boxes: Placed[]): void {
    const { width, height } = this.#frame;
    if (boxes.length === 0 || width === 0) return;
    const { left, right, top, bottom } = extentOf(boxes);
    const fitting = Math.min(1.25, (width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (bottom - top));
    const zoom = Math.max(MIN_ZOOM, fitting);
    this.#view.value = { x: (width - (left + right) * zoom) / 2, y: (height - (top + bottom) * zoom) / 2, zoom };
    this.moved = false;
  }

  /** Shows the whole diagram. A large one that would be unreadable so is shown around one box instead. */
  open(boxes: Placed[], around: Placed | undefined): void {
    this.fit(boxes);
    if (!around || boxes.length <= LARGE || this.zoom >= READABLE) return;
    const [extent, { width, height }] = [extentOf(boxes), this.#frame];
    const within = (centre: number, low: number, high: number, room: number): number => {
      const reach = Math.min((room / 2 - MARGIN) / OPENING_ZOOM, (high - low) / 2);
      return Math.min(high - reach, Math.max(low + reach, centre));
    };
    this.centreOn(
      { x: within(around.x, extent.left, extent.right, width), y: within(around.y, extent.top, extent.bottom, height) },
      OPENING_ZOOM,
    );
    this.moved = false;
  }

  centreOn({ x, y }: Position, zoom = this.zoom): void {
    const { width, height } = this.#frame;
    this.#view.value = { x: width / 2 - x * zoom, y: height / 2 - y * zoom, zoom };
    this.moved = true;
  }

  /** Centres a box that is out of view or too small to read. */
  reveal(box: Placed): void {
    const [{ width, height }, view] = [this.#frame, this.#view.peek()];
    const inside = (centre: number, size: number, room: number): boolean =>
      Math.abs(centre - room / 2) + (size * view.zoom) / 2 <= room / 2;
    const visible =
      inside(view.x + box.x * view.zoom, box.width, width) && inside(view.y + box.y * view.zoom, box.height, height);
    if (!visible || view.zoom < READABLE) this.centreOn(box, Math.max(view.zoom, OPENING_ZOOM));
  }
}

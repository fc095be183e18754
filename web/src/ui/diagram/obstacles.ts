import type { Position } from "../../model/types.generated";
import type { Placed } from "./shapes";

const CELL = 160;

/** The share of the way from a to b at which a segment enters a box, or Infinity if it misses it. */
export function entryInto(box: Placed, a: Position, b: Position, margin: number): number {
  let [enter, leave] = [0, 1];
  for (const [from, to, centre, size] of [
    [a.x, b.x, box.x, box.width],
    [a.y, b.y, box.y, box.height],
  ] as const) {
    const [low, high] = [centre - size / 2 - margin - from, centre + size / 2 + margin - from];
    if (from === to && (low > 0 || high < 0)) return Infinity;
    if (from === to) continue;
    enter = Math.max(enter, Math.min(low / (to - from), high / (to - from)));
    leave = Math.min(leave, Math.max(low / (to - from), high / (to - from)));
  }
  return enter < leave ? enter : Infinity;
}

/** Boxes, filed by the squares that they are in or near, so that a segment is tested against few. */
export class Obstacles {
  readonly #cells = new Map<number, Placed[]>();

  constructor(
    boxes: Placed[],
    private readonly margin: number,
  ) {
    // A segment is sampled every half square, so any box that it hits lies within a quarter of one of a sample.
    const reach = CELL / 4 + margin;
    for (const box of boxes) {
      const [across, down] = [box.width / 2 + reach, box.height / 2 + reach];
      for (let i = cellOf(box.x - across); i <= cellOf(box.x + across); i++) {
        for (let j = cellOf(box.y - down); j <= cellOf(box.y + down); j++)
          this.#cells.set(keyOf(i, j), [...(this.#cells.get(keyOf(i, j)) ?? []), box]);
      }
    }
  }

  /** A box that the segment hits near its start, other than the two spared. */
  firstOn(a: Position, b: Position, spared?: Placed, alsoSpared?: Placed): Placed | undefined {
    const steps = Math.min(MOST_STEPS, Math.ceil((2 * Math.hypot(b.x - a.x, b.y - a.y)) / CELL)) || 1;
    for (let step = 0; step <= steps; step++) {
      const near = this.#cells.get(
        keyOf(cellOf(a.x + ((b.x - a.x) * step) / steps), cellOf(a.y + ((b.y - a.y) * step) / steps)),
      );
      let [first, earliest]: [Placed | undefined, number] = [undefined, Infinity];
      for (const box of near ?? []) {
        const entry = box === spared || box === alsoSpared ? Infinity : entryInto(box, a, b, this.margin);
        if (entry < earliest) [first, earliest] = [box, entry];
      }
      if (first) return first;
    }
    return undefined;
  }
}

// A file may place a box absurdly far away.
const MOST_STEPS = 1000;

const cellOf = (coordinate: number): number => Math.floor(coordinate / CELL);
const keyOf = (i: number, j: number): number => i * 65_537 + j;

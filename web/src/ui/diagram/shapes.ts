import type { Position } from "../../model/types.generated";

export type Box = { id: string; width: number; height: number };
export type Edge = { from: string; to: string; style?: "arrow" | "dashed" | "plain" };
export type Placed = Box & Position;

/** The rectangle around some boxes. */
export function extentOf(boxes: Placed[]): DOMRect {
  const least = (edge: (box: Placed) => number): number => boxes.reduce((x, box) => Math.min(x, edge(box)), Infinity);
  const [left, right] = [least((b) => b.x - b.width / 2), -least((b) => -b.x - b.width / 2)];
  const [top, bottom] = [least((b) => b.y - b.height / 2), -least((b) => -b.y - b.height / 2)];
  return boxes.length > 0 ? new DOMRect(left, top, right - left, bottom - top) : new DOMRect();
}

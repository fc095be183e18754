import { Graph, layout } from "@dagrejs/dagre";
import type { Position } from "../../model/types.generated";
import { arrangeInLayers } from "./layers";

export type Box = { id: string; width: number; height: number };
export type Edge = { from: string; to: string; style?: "arrow" | "dashed" | "plain" };
export type Placed = Box & Position;

/** Arranges boxes in layers, with edges running downwards. Returns each box's centre. */
export function arrange(boxes: Box[], edges: Edge[]): Position[] {
  if (boxes.length + edges.length > 260) return arrangeInLayers(boxes, edges);
  // Numbers stand in for ids, which are free text and unsafe as dagre's object keys.
  const numbers = new Map(boxes.map((box, index) => [box.id, String(index)]));
  const graph = new Graph().setGraph({ nodesep: 16, ranksep: 30, edgesep: 8 });
  for (const [index, { width, height }] of boxes.entries()) graph.setNode(String(index), { width, height });
  for (const edge of edges) {
    const [from, to] = [numbers.get(edge.from), numbers.get(edge.to)];
    if (from && to) graph.setEdge(from, to, {});
  }
  layout(graph);
  return boxes.map((_, index) => {
    const { x, y } = graph.node(String(index));
    // dagre puts the first of several siblings on the right.
    return { x: -x, y };
  });
}

/** A curve between the sides of two boxes that face each other. */
export function edgePath(from: Placed, to: Placed): string {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const lean = (box: Placed, towards: number): number =>
    Math.max(-0.35 * box.width, Math.min(0.35 * box.width, towards / 4));
  if (Math.abs(dy) > (from.height + to.height) / 2 + 8) {
    const [y1, y2] = [from.y + (Math.sign(dy) * from.height) / 2, to.y - (Math.sign(dy) * to.height) / 2];
    const [x1, x2, middle] = [from.x + lean(from, dx), to.x - lean(to, dx), (y1 + y2) / 2];
    return `M${x1} ${y1}C${x1} ${middle} ${x2} ${(y1 + middle) / 2} ${x2} ${y2}`;
  }
  const [x1, x2] = [from.x + (Math.sign(dx) * from.width) / 2, to.x - (Math.sign(dx) * to.width) / 2];
  return `M${x1} ${from.y}C${(x1 + x2) / 2} ${from.y} ${(x1 + x2) / 2} ${to.y} ${x2} ${to.y}`;
}

/** The rectangle around some boxes. */
export function extentOf(boxes: Placed[]): DOMRect {
  const least = (edge: (box: Placed) => number): number => boxes.reduce((x, box) => Math.min(x, edge(box)), Infinity);
  const [left, right] = [least((b) => b.x - b.width / 2), -least((b) => -b.x - b.width / 2)];
  const [top, bottom] = [least((b) => b.y - b.height / 2), -least((b) => -b.y - b.height / 2)];
  return boxes.length > 0 ? new DOMRect(left, top, right - left, bottom - top) : new DOMRect();
}

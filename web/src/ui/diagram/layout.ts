import { Graph, layout } from "@dagrejs/dagre";
import { own } from "../../model/records";
import type { Position } from "../../model/types.generated";
import { arrangeInLayers } from "./layers";
import type { Box, Edge, Placed } from "./shapes";

/** A diagram of more boxes than this may not be readable whole. */
export const LARGE = 24;

// A large diagram that is more than this many times as wide as it is high gets its layers wrapped.
const WIDEST = 3;

/** Arranges boxes in layers, with edges running downwards. Returns each box's centre. */
function arrange(boxes: Box[], edges: Edge[]): Position[] {
  if (boxes.length + edges.length > 260) return arrangeInLayers(boxes, edges);
  // Numbers stand in for ids, which are free text and unsafe as dagre's object keys.
  const numbers = new Map(boxes.map((box, index) => [box.id, String(index)]));
  const graph = new Graph().setGraph({ nodesep: 18, ranksep: 32, edgesep: 8 });
  for (const [index, { width, height }] of boxes.entries()) graph.setNode(String(index), { width, height });
  for (const edge of edges) {
    const [from, to] = [numbers.get(edge.from), numbers.get(edge.to)];
    if (from && to) graph.setEdge(from, to, {});
  }
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  if (boxes.length > LARGE && width > WIDEST * height) return arrangeInLayers(boxes, edges);
  return boxes.map((_, index) => {
    const { x, y } = graph.node(String(index));
    // dagre puts the first of several siblings on the right.
    return { x: -x, y };
  });
}

/** Each box where it was put by hand, or else by the layout. */
export function place(boxes: Box[], edges: Edge[], positions: Record<string, Position> | undefined): Placed[] {
  const fixed = boxes.map((box) => own(positions, box.id));
  if (!fixed.some(Boolean)) return arrange(boxes, edges).map((centre, i) => ({ ...(boxes[i] as Box), ...centre }));
  // Boxes added to a diagram arranged by hand line up below it.
  const bottom = boxes.reduce((y, box, i) => Math.max(y, (fixed[i]?.y ?? -Infinity) + box.height / 2), -Infinity);
  let x = fixed.reduce((least, centre) => Math.min(least, centre?.x ?? Infinity), Infinity);
  return boxes.map((box, i) => {
    const centre = fixed[i] ?? { x, y: bottom + 30 + box.height / 2 };
    if (!fixed[i]) x += box.width + 16;
    return { ...box, ...centre };
  });
}

/** The box with the most links, which is where a large diagram opens. */
export function hubOf(boxes: Placed[], edges: Edge[]): Placed | undefined {
  const links = new Map<string, number>();
  for (const id of edges.flatMap(({ from, to }) => [from, to])) links.set(id, (links.get(id) ?? 0) + 1);
  return boxes.reduce<Placed | undefined>(
    (hub, box) => (!hub || (links.get(box.id) ?? 0) > (links.get(hub.id) ?? 0) ? box : hub),
    undefined,
  );
}

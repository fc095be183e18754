import type { Position } from "../../model/types.generated";
import type { Box, Edge } from "./shapes";

// Wide enough for links to pass between the boxes.
const GAP = 30;

/** A quick layered layout for large graphs, where dagre takes seconds. Wide layers wrap, to keep the picture about square. */
export function arrangeInLayers(boxes: Box[], edges: Edge[]): Position[] {
  const index = new Map(boxes.map((box, i) => [box.id, i]));
  const [above, below] = [boxes.map((): number[] => []), boxes.map((): number[] => [])];
  for (const edge of edges) {
    const [from, to] = [index.get(edge.from), index.get(edge.to)];
    if (from === undefined || to === undefined) continue;
    above[to]?.push(from);
    below[from]?.push(to);
  }

  const depth = boxes.map(() => 0);
  const waitingFor = above.map((list) => list.length);
  const order = [...boxes.keys()].filter((i) => waitingFor[i] === 0);
  for (const i of order) {
    for (const next of below[i] ?? []) {
      depth[next] = Math.max(depth[next] ?? 0, (depth[i] ?? 0) + 1);
      waitingFor[next] = (waitingFor[next] ?? 0) - 1;
      if (waitingFor[next] === 0) order.push(next);
    }
  }
  const layers: number[][] = [];
  for (const i of order) {
    // A box with nothing above it sits just over its first user.
    const users = above[i]?.length ? [] : (below[i] ?? []);
    const level = users.length
      ? users.reduce((least, user) => Math.min(least, depth[user] ?? 1), Infinity) - 1
      : (depth[i] ?? 0);
    layers[level] ??= [];
    layers[level].push(i);
  }

  // Each sweep moves a box towards the middle of its neighbours.
  const across = boxes.map((_, i) => i / boxes.length);
  for (let sweep = 0; sweep < 12; sweep++) {
    for (const layer of (sweep % 2 ? layers.toReversed() : layers).filter(Boolean)) {
      for (const i of layer) {
        const near = [i, ...(above[i] ?? []), ...(below[i] ?? [])];
        across[i] = near.reduce((sum, other) => sum + (across[other] ?? 0), 0) / near.length;
      }
      layer.sort((a, b) => (across[a] ?? 0) - (across[b] ?? 0));
      for (const [place, i] of layer.entries()) across[i] = (place + 0.5) / layer.length;
    }
  }

  const centres = boxes.map(() => ({ x: 0, y: 0 }));
  const [perRow, width] = [Math.ceil(Math.sqrt(boxes.length) * 1.1), (boxes[0]?.width ?? 0) + GAP];
  let top = 0;
  for (const layer of layers.filter(Boolean)) {
    const rows = Math.ceil(layer.length / perRow);
    const height = layer.reduce((tallest, i) => Math.max(tallest, boxes[i]?.height ?? 0), 0) + GAP;
    for (const [place, i] of layer.entries()) {
      centres[i] = {
        x: (Math.floor(place / rows) - Math.ceil(layer.length / rows) / 2) * width,
        y: top + ((place % rows) + 0.5) * height,
      };
    }
    top += rows * height + GAP / 2;
  }
  return centres;
}

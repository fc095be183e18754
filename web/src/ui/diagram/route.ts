// Draws links around the boxes in their way.
//
// A link is a plain curve if nothing is in its way. Otherwise it is the shortest line over the corners of boxes, by A*.
// The corners are found as they are needed: from each point the search looks towards the goal, and if a box blocks
// the view it looks towards that box's corners, and so on. With A above C and B between them, the link from A to C
// sees B, then B's upper corners, from there its lower ones, and from there C.

import type { Position } from "../../model/types.generated";
import { entryInto, Obstacles } from "./obstacles";
import type { Placed } from "./shapes";

const MARGIN = 2;
// Neighbouring links pass a corner at different distances, so that they can be told apart.
const LANES = [6, 10, 8, 13];
const BEND = 12;
const MOST_BLOCKERS = 6;
const MOST_CORNERS = 1500;
// The search may miss the shortest way by this factor, and is much quicker for it.
const HASTE = 1.6;

const distance = (a: Position, b: Position): number => Math.hypot(a.x - b.x, a.y - b.y);
const towards = (a: Position, b: Position, share: number): Position => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});
const text = ({ x, y }: Position): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

type Curve = [Position, Position, Position, Position];

/** A Bézier curve between the sides of two boxes that face each other. */
function curveBetween(from: Placed, to: Placed): Curve {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const lean = (box: Placed): number => Math.max(-0.35 * box.width, Math.min(0.35 * box.width, dx / 4));
  if (Math.abs(dy) > (from.height + to.height) / 2 + 8) {
    const start = { x: from.x + lean(from), y: from.y + (Math.sign(dy) * from.height) / 2 };
    const end = { x: to.x - lean(to), y: to.y - (Math.sign(dy) * to.height) / 2 };
    const middle = (start.y + end.y) / 2;
    return [start, { x: start.x, y: middle }, { x: end.x, y: (start.y + middle) / 2 }, end];
  }
  const start = { x: from.x + (Math.sign(dx) * from.width) / 2, y: from.y };
  const end = { x: to.x - (Math.sign(dx) * to.width) / 2, y: to.y };
  const middle = (start.x + end.x) / 2;
  return [start, { x: middle, y: start.y }, { x: middle, y: end.y }, end];
}

export function plainPath(from: Placed, to: Placed): string {
  const [start, ...rest] = curveBetween(from, to);
  return `M${text(start)}C${rest.map(text).join(" ")}`;
}

function isClear(from: Placed, to: Placed, obstacles: Obstacles): boolean {
  const [a, b, c, d] = curveBetween(from, to);
  const at = (t: number): Position => {
    const middle = towards(b, c, t);
    return towards(towards(towards(a, b, t), middle, t), towards(middle, towards(c, d, t), t), t);
  };
  const steps = 16;
  return Array.from({ length: steps }, (_, k) => k).every(
    (k) => !obstacles.firstOn(at(k / steps), at((k + 1) / steps), from, to),
  );
}

type Stop = Position & { cost: number; rank: number; before?: Stop; done?: boolean };

function shortestWay(from: Placed, to: Placed, obstacles: Obstacles, lane: number): Position[] | undefined {
  const stop = (x: number, y: number): Stop => ({ x, y, cost: Infinity, rank: Infinity });
  const [start, goal] = [{ ...stop(from.x, from.y), cost: 0 }, stop(to.x, to.y)];
  const corners = new Map<Placed, Stop[]>();
  const cornersOf = (box: Placed): Stop[] => {
    const [across, down] = [box.width / 2 + lane, box.height / 2 + lane];
    const found =
      corners.get(box) ?? [-across, across].flatMap((dx) => [-down, down].map((dy) => stop(box.x + dx, box.y + dy)));
    corners.set(box, found);
    return found;
  };
  const open = new Set<Stop>([start]);
  for (let visits = 0; open.size > 0 && !goal.done && visits < MOST_CORNERS; visits++) {
    let here: Stop = goal;
    for (const next of open) if (next.rank <= here.rank) here = next;
    open.delete(here);
    here.done = true;
    const [sights, blockers] = [[goal], new Set<Placed>()];
    for (const sight of sights) {
      if (sight.done) continue;
      const blocker = obstacles.firstOn(
        here,
        sight,
        here === start ? from : undefined,
        sight === goal ? to : undefined,
      );
      const cost = here.cost + distance(here, sight);
      if (!blocker && cost < sight.cost)
        open.add(Object.assign(sight, { cost, rank: cost + HASTE * distance(sight, goal), before: here }));
      if (!blocker || blockers.has(blocker) || blockers.size >= MOST_BLOCKERS) continue;
      blockers.add(blocker);
      sights.push(...cornersOf(blocker));
    }
  }
  const way: Position[] = [];
  for (let at: Stop | undefined = goal; at; at = at.before) way.unshift(at);
  return way.length > 1 ? way : undefined;
}

/** A line from the edge of one box to the edge of the other, with its corners rounded. */
function roundedPath(way: Position[], from: Placed, to: Placed): string {
  const edgeOf = (box: Placed, outside: Position = box): Position =>
    towards(outside, box, Math.min(1, entryInto(box, outside, box, 0)));
  const points = [edgeOf(from, way[1]), ...way.slice(1, -1), edgeOf(to, way.at(-2))];
  return points
    .map((point, k) => {
      const [before, after] = [points[k - 1], points[k + 1]];
      if (!before || !after) return `${before ? "L" : "M"}${text(point)}`;
      const near = (other: Position): string =>
        text(towards(point, other, Math.min(0.5, BEND / distance(point, other))));
      return `L${near(before)}Q${text(point)} ${near(after)}`;
    })
    .join("");
}

/** Returns a function that gives a link's path. It is a plain curve where the boxes leave no way through. */
export function routerFor(boxes: Placed[]): (from: Placed, to: Placed, index: number) => string {
  const obstacles = new Obstacles(boxes, MARGIN);
  return (from, to, index) => {
    if (isClear(from, to, obstacles)) return plainPath(from, to);
    const way =
      shortestWay(from, to, obstacles, LANES[index % LANES.length] ?? 0) ??
      shortestWay(from, to, obstacles, 2 * MARGIN);
    return way ? roundedPath(way, from, to) : plainPath(from, to);
  };
}

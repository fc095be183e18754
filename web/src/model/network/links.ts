import { byId, labelIn, labelOf } from "../records";
import type { Network, Node, NumberRow } from "../types.generated";
import {
  kindOf,
  type OpinionKind,
  parentsOf,
  type Row,
  rowCount,
  rowOfStates,
  rowsOf,
  setRows,
  sizesOf,
  statesInRow,
} from "./tables";

// These match engine/study/limits.go.
const MAX_PARENTS = 20;
export const MAX_ROWS = 2 ** 16;

type Rebuild = (states: number[], old: (states: number[]) => Row, kind: OpinionKind) => Row;

/** Rebuilds each of a node's tables for new parents, row by row from the old table. */
export function reshape(node: Node, before: number[], after: number[], rebuild: Rebuild): void {
  for (const opinion of node.opinions ?? []) {
    const rows: Row[] = JSON.parse(JSON.stringify(rowsOf(opinion)));
    const old = (states: number[]): Row => rows[rowOfStates(before, states)]?.slice() ?? null;
    const rebuilt = Array.from({ length: rowCount(after) }, (_, row) =>
      rebuild(statesInRow(after, row), old, kindOf(opinion)),
    );
    setRows(opinion, rebuilt);
  }
}

export function descendantsOf(network: Network, id: string): Set<string> {
  const children = new Map<string, string[]>();
  for (const node of network.nodes ?? []) {
    for (const parent of node.parents ?? []) children.set(parent, [...(children.get(parent) ?? []), node.id]);
  }
  const found = new Set([id]);
  for (const reached of found) for (const child of children.get(reached) ?? []) found.add(child);
  return found;
}

export function linkProblem(network: Network, from: string, to: string): string | undefined {
  const [parent, child] = [byId(network.nodes, from), byId(network.nodes, to)];
  if (!parent || !child) return "One of the nodes no longer exists.";
  if (child.parents?.includes(from)) return "These nodes are already linked.";
  if (descendantsOf(network, to).has(from)) {
    return `“${labelOf(child)}” already leads to “${labelOf(parent)}”, so this link would form a cycle.`;
  }
  const sizes = sizesOf([...parentsOf(network, child), parent]);
  const tooLarge = sizes.length > MAX_PARENTS || rowCount(sizes) > MAX_ROWS;
  return tooLarge ? `A node can have at most ${MAX_PARENTS} parents and ${MAX_ROWS} rows.` : undefined;
}

/** Adds a parent. Opinions hold for each of its states. Returns what could not be carried over, if anything. */
export function link(network: Network, from: string, to: string): string | undefined {
  const [parent, child] = [byId(network.nodes, from), byId(network.nodes, to)];
  if (!parent || !child) return undefined;
  const before = sizesOf(parentsOf(network, child));
  // Copying counts to every new row would pass each case off as several.
  const hadCounts = child.opinions?.some((opinion) => opinion.counts?.some(Boolean));
  reshape(child, before, [...before, parent.states.length], (states, old, kind) =>
    kind === "counts" ? null : old(states.slice(0, -1)),
  );
  child.parents = [...(child.parents ?? []), from];
  return hadCounts
    ? `The counts typed for “${labelOf(child)}” cannot be split by “${labelOf(parent)}”, and were cleared.`
    : undefined;
}

/** Removes a parent. Counts are added up, and an opinion stays where it did not depend on that parent. */
export function unlink(network: Network, from: string, to: string): string | undefined {
  const child = byId(network.nodes, to);
  const at = child?.parents?.indexOf(from) ?? -1;
  if (!child || at < 0) return undefined;
  const before = sizesOf(parentsOf(network, child));
  let lost = false;
  reshape(child, before, before.toSpliced(at, 1), (states, old, kind) => {
    const rows = Array.from({ length: before[at] ?? 0 }, (_, state) => old(states.toSpliced(at, 0, state)));
    if (kind === "counts") return addUp(rows as NumberRow[]);
    if (rows.every((row) => JSON.stringify(row) === JSON.stringify(rows[0]))) return rows[0] ?? null;
    lost = true;
    return null;
  });
  child.parents = child.parents?.toSpliced(at, 1);
  return lost
    ? `Opinions on “${labelOf(child)}” that depended on “${labelIn(network.nodes, from)}” were cleared.`
    : undefined;
}

function addUp(rows: NumberRow[]): NumberRow {
  return rows.reduce((sum, row) => (sum && row ? sum.map((count, k) => count + (row[k] ?? 0)) : (sum ?? row)), null);
}

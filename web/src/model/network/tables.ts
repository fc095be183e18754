import { byId } from "../records";
import type { MassRow, Network, Node, NumberRow, Opinion } from "../types.generated";

export type OpinionKind = "probabilities" | "chances" | "counts" | "masses";
export type Row = NumberRow | MassRow;

export function kindOf(opinion: Opinion): OpinionKind {
  return (["probabilities", "chances", "counts"] as const).find((kind) => opinion[kind]) ?? "masses";
}

export function rowsOf(opinion: Opinion): Row[] {
  return opinion[kindOf(opinion)] ?? [];
}

export function setRows(opinion: Opinion, rows: Row[]): void {
  Object.assign(opinion, { [kindOf(opinion)]: rows });
}

export function parentsOf(network: Network, node: Node): Node[] {
  return (node.parents ?? []).flatMap((id) => byId(network.nodes, id) ?? []);
}

export function childrenOf(network: Network, id: string): Node[] {
  return (network.nodes ?? []).filter((node) => node.parents?.includes(id));
}

export function sizesOf(parents: Node[]): number[] {
  return parents.map((parent) => parent.states.length);
}

export function rowCount(sizes: number[]): number {
  return sizes.reduce((rows, size) => rows * size, 1);
}

/** Each parent's state in a row. The last parent varies fastest. */
export function statesInRow(sizes: number[], row: number): number[] {
  return sizes.map((size, parent) => Math.floor(row / rowCount(sizes.slice(parent + 1))) % size);
}

export function rowOfStates(sizes: number[], states: number[]): number {
  return states.reduce((row, state, parent) => row * (sizes[parent] ?? 1) + state, 0);
}

export function rowNames(parents: Node[], row: number): string[] {
  return statesInRow(sizesOf(parents), row).map((state, parent) => parents[parent]?.states[state] ?? "");
}

export function emptyOpinion(kind: OpinionKind, rows: number, expert?: string): Opinion {
  return { expert, [kind]: Array.from({ length: rows }, () => null) };
}

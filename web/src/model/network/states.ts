import { tidy } from "../../text/parseNumber";
import { remapCaseState } from "../../workspaces/network/caseMapping";
import { own, unusedName, withKey, withKeyRenamed } from "../records";
import type { MassRow, Network, Node, NumberRow } from "../types.generated";
import { MAX_ROWS, reshape } from "./links";
import { childrenOf, kindOf, parentsOf, rowCount, rowsOf, setRows, sizesOf } from "./tables";

const MAX_STATES = 64;

/** Rewrites the node's own rows, and an unsure finding on it. */
function rewriteRows(
  network: Network,
  node: Node,
  numbers: (row: number[], counts: boolean) => NumberRow,
  masses: (row: NonNullable<MassRow>) => MassRow,
): void {
  for (const opinion of node.opinions ?? []) {
    const counts = kindOf(opinion) === "counts";
    const rows = opinion.masses?.map((row) => row && masses(row));
    setRows(opinion, rows ?? (rowsOf(opinion) as NumberRow[]).map((row) => row && numbers(row, counts)));
  }
  const finding = own(network.evidence, node.id);
  if (Array.isArray(finding)) network.evidence = withKey(network.evidence, node.id, masses(finding) ?? undefined);
}

/** Reshapes the children's tables. `origin` gives the old state for each new one, or undefined. */
function reshapeChildren(
  network: Network,
  node: Node,
  size: number,
  origin: (state: number) => number | undefined,
): void {
  for (const child of childrenOf(network, node.id)) {
    const at = child.parents?.indexOf(node.id) ?? 0;
    const before = sizesOf(parentsOf(network, child));
    reshape(child, before, before.with(at, size), (states, old) => {
      const state = origin(states[at] ?? 0);
      return state === undefined ? null : old(states.with(at, state));
    });
  }
}

export function canAddState(network: Network, node: Node): boolean {
  const growth = (node.states.length + 1) / node.states.length;
  const fits = (child: Node): boolean => rowCount(sizesOf(parentsOf(network, child))) * growth <= MAX_ROWS;
  return node.states.length < MAX_STATES && childrenOf(network, node.id).every(fits);
}

/** Adds a state that existing opinions give nothing to. Mass on "any state" covers it too. */
export function addState(network: Network, node: Node): void {
  const size = node.states.length;
  const name = unusedName("State ", node.states);
  reshapeChildren(network, node, size + 1, (state) => (state < size ? state : undefined));
  rewriteRows(
    network,
    node,
    (row) => [...row, 0],
    (row) => row.map(({ set, mass }) => ({ set: new Set(set).size === size ? [...set, name] : set, mass })),
  );
  node.states.push(name);
}

/** Removes a state. The other states keep their proportions. */
export function removeState(network: Network, node: Node, index: number): void {
  const name = node.states[index] ?? "";
  const total = (shares: number[]): number => shares.reduce((sum, share) => sum + share, 0);
  reshapeChildren(network, node, node.states.length - 1, (state) => (state < index ? state : state + 1));
  rewriteRows(
    network,
    node,
    (row, counts) => {
      const rest = row.toSpliced(index, 1);
      if (counts || row[index] === 0) return rest;
      return total(rest) > 0 ? rest.map((share) => tidy(share / total(rest))) : null;
    },
    (row) => {
      const rest = row
        .map(({ set, mass }) => ({ set: set.filter((state) => state !== name), mass }))
        .filter(({ set }) => set.length);
      const kept = total(rest.map(({ mass }) => mass));
      return kept > 0 ? rest.map(({ set, mass }) => ({ set, mass: tidy(mass / kept) })) : null;
    },
  );
  relabel(network, node, name, undefined);
  node.states.splice(index, 1);
}

export function renameState(network: Network, node: Node, index: number, to: string): void {
  const from = node.states[index] ?? "";
  rewriteRows(
    network,
    node,
    (row) => row,
    (row) => row.map(({ set, mass }) => ({ set: set.map((state) => (state === from ? to : state)), mass })),
  );
  relabel(network, node, from, to);
  node.states[index] = to;
}

function relabel(network: Network, node: Node, from: string, to: string | undefined): void {
  node.impact = withKeyRenamed(node.impact, from, to);
  if (own(network.evidence, node.id) === from) network.evidence = withKey(network.evidence, node.id, to);
  remapCaseState(network, node, from, to);
}

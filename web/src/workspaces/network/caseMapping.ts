import { own, withKey } from "../../model/records";
import type { CaseColumn, Network, Node } from "../../model/types.generated";

// The attached cases are matched by name, so a rename records the old match before it would be lost.

const fold = (text: string): string => text.normalize("NFC").replace(/\s/g, "").toLowerCase();

function columnOf(network: Network, node: Node): CaseColumn | undefined {
  const columns = network.cases?.columns ?? [];
  const named = (name: string | undefined): CaseColumn | undefined =>
    columns.find((column) => column.node === undefined && !!name && fold(column.name) === fold(name));
  return columns.find((column) => column.node === node.id) ?? named(node.id) ?? named(node.name);
}

/** Ties the node's column to an id, or releases it when there is none. */
export function tieCaseColumn(network: Network, node: Node, id: string | undefined): void {
  const column = columnOf(network, node);
  if (column) column.node = id;
}

/** Follows a renamed state. The cases of a removed state count as missing. */
export function remapCaseState(network: Network, node: Node, from: string, to: string | undefined): void {
  const column = columnOf(network, node);
  if (!column) return;
  for (const text of column.values) {
    const state = own(column.states, text) ?? (node.states.includes(text) ? text : undefined);
    if (state === undefined ? fold(text) === fold(from) : state === from)
      column.states = withKey(column.states, text, to ?? "");
  }
}

import type { Ends } from "../../text/readRange";
import { LIMITS } from "../../text/tables.generated";
import { editsOf, pure } from "../edit";
import { markPlaceholders, unmark } from "../fields";
import { discard, freshId } from "../ids";
import { assign, byId, distinctName } from "../records";
import { Refusal } from "../refusal";
import type { Study, Value } from "../types.generated";
import { gainOf, isBlank, reshapeGain, unlinkGain } from "./gainTables";
import { checkSize, type Merging } from "./links";
import { networkOf } from "./nodes";
import { nodeIn, parentsOf, rowCount, sizesOf } from "./tables";

const onGain = editsOf((draft, id) => byId(draft.network?.values, id));

export function insertGain(draft: Study, name: string, content: Omit<Value, "id" | "name">): void {
  const network = networkOf(draft);
  const value = { id: freshId(draft, "value", "G"), name: distinctName(network.values, name), ...content };
  network.values = [...(network.values ?? []), value];
}

/** The new gain is the last. */
export const addGain = pure((draft) => insertGain(draft, "Cost", { table: [0], placeholders: ["0"] }));

export const setGain = onGain((value, _, change: Pick<Value, "name" | "notes">) => assign(value, change));

export const deleteGain = pure((draft, id: string) => discard(draft, "value", id));

/** Without a figure the row is blank again. */
export const setGainRow = onGain((value, _, row: number, ends: Ends | undefined) => {
  if (row >= value.table.length) return;
  value.table[row] = ends ? gainOf(ends) : 0;
  if (ends) unmark(value, String(row));
  else if (!isBlank(value, row)) markPlaceholders(value, [...(value.placeholders ?? []), String(row)]);
});

/** Takes the blank rows to be 0. */
export const confirmGain = onGain((value) => markPlaceholders(value, []));

/** The figures hold for each state of the new parent. */
export const addGainParent = onGain((value, draft, from: string) => {
  const parent = nodeIn(draft, from);
  if (!parent) return;
  if (value.parents?.includes(from)) throw new Refusal("These are already linked.");
  const after = [...sizesOf(parentsOf(networkOf(draft), value)), parent.states.length];
  // The check must not wait for a huge table.
  if (rowCount(after) <= LIMITS.nodeRows)
    reshapeGain(draft, value, after, (states) => [{ states: states.slice(0, -1), weight: 1 }]);
  value.parents = [...(value.parents ?? []), from];
  checkSize(draft);
});

export const removeGainParent = onGain((value, draft, from: string, merging?: Merging) =>
  unlinkGain(draft, value, from, merging?.weights),
);

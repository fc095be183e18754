import { pure } from "../edit";
import { clearUnread } from "../fields";
import { changeId, discard, freshId } from "../ids";
import { assign, copyOf, distinctName, labelOf, own, withKey } from "../records";
import type { Finding, Network, Study } from "../types.generated";
import { noteNames } from "./cases";
import { gainsOn, unlinkGain } from "./gainTables";
import { checkSize, type Merging, onNode, unlink } from "./links";
import { pinReceived } from "./received";
import { markAdapted } from "./reshape";
import { childrenOf } from "./tables";

/** A new network keeps disagreement. One that names no rule is older, and stays cautious. */
export function networkOf(draft: Study): Network {
  draft.network ??= { fusion: "inclusive" };
  return draft.network;
}

export const setNetwork = pure(
  (draft, change: Omit<Network, "nodes" | "evidence" | "cases" | "values" | "scenarios">) =>
    assign(networkOf(draft), change),
);

/** The new node is the last. */
export const addNode = pure((draft) => {
  const id = freshId(draft, "node", "N");
  const network = networkOf(draft);
  const name = distinctName(network.nodes, `Event ${id.slice(1)}`);
  network.nodes = [...(network.nodes ?? []), { id, name, states: ["Yes", "No"] }];
  checkSize(draft);
});

/** The copy is the last node. It has the same causes, opinions and impact, and no effects or finding. */
export const duplicateNode = onNode((node, draft) => {
  const network = networkOf(draft);
  pinReceived(draft, node);
  const name = distinctName(network.nodes, `${labelOf(node)} (copy)`);
  const copy = { ...copyOf(node), id: freshId(draft, "node", "N"), name };
  markAdapted(copy);
  network.nodes?.push(copy);
  checkSize(draft);
});

export const setNodeName = onNode((node, draft, name: string) => {
  noteNames(draft, node);
  assign(node, { name: name || undefined });
});

export const setNodeNotes = onNode((node, _, notes: string) => assign(node, { notes: notes || undefined }));

export const setNodeId = onNode((node, draft, to: string) => {
  noteNames(draft, node);
  changeId(draft, "node", node.id, to);
});

export const deleteNode = onNode(({ id }, draft, merging?: Merging) => {
  for (const child of childrenOf(networkOf(draft), id)) unlink(draft, child, id, merging);
  for (const value of gainsOn(draft.network, id)) unlinkGain(draft, value, id, merging?.weights);
  discard(draft, "node", id);
});

export const setImpact = onNode((node, _, state: string, impact: number | undefined) => {
  if (node.states.includes(state)) node.impact = withKey(node.impact, state, impact);
});

export const setFinding = onNode(({ id }, draft, finding: Finding | undefined) => {
  const network = networkOf(draft);
  if (!Array.isArray(finding)) clearUnread(draft, { owner: "node", id }, ["finding"]);
  network.evidence = withKey(network.evidence, id, finding);
});

/** Observes a state, or clears it if it is observed. */
export const toggleFinding = (study: Study, id: string, state: string): Study =>
  setFinding(study, id, own(study.network?.evidence, id) === state ? undefined : state);

export function forgetFindings(draft: Study): void {
  const network = networkOf(draft);
  for (const id of Object.keys(network.evidence ?? {})) clearUnread(draft, { owner: "node", id }, ["finding"]);
  network.evidence = {};
}

export const clearFindings = pure(forgetFindings);

import { offerUndo } from "../../editors/notices";
import { edit, study } from "../../state/store";
import { notify } from "../../ui/notices";
import { tieCaseColumn } from "../../workspaces/network/caseMapping";
import { byId, idsOf, labelIn, own, unusedName, withKey, withKeyRenamed } from "../records";
import { retargetQuestions } from "../references";
import type { Finding, Network, Node, Study } from "../types.generated";
import { link, linkProblem, unlink } from "./links";
import { childrenOf } from "./tables";

export function editNetwork(recipe: (network: Network, draft: Study) => unknown, gesture?: string): void {
  edit((draft) => {
    draft.network ??= {};
    recipe(draft.network, draft);
  }, gesture);
}

export function editNode(
  id: string,
  recipe: (node: Node, network: Network, draft: Study) => unknown,
  gesture?: string,
): void {
  editNetwork((network, draft) => {
    const node = byId(network.nodes, id);
    if (node) recipe(node, network, draft);
  }, gesture && `${id} ${gesture}`);
}

export function addNode(): string {
  const id = unusedName("N", idsOf(study.peek().network?.nodes));
  editNetwork((network) => {
    network.nodes = [...(network.nodes ?? []), { id, name: `Event ${id.slice(1)}`, states: ["Yes", "No"] }];
  });
  return id;
}

export function setNodeName(id: string, name: string): void {
  editNode(
    id,
    (node, network) => {
      tieCaseColumn(network, node, id);
      node.name = name || undefined;
    },
    "name",
  );
}

function moveKeys(draft: Study, network: Network, node: Node, to: string | undefined): void {
  retargetQuestions(draft, "node", node.id, to);
  tieCaseColumn(network, node, to);
  network.evidence = withKeyRenamed(network.evidence, node.id, to);
  network.positions = withKeyRenamed(network.positions, node.id, to);
}

export function setNodeId(id: string, to: string): void {
  editNode(id, (node, network, draft) => {
    for (const child of childrenOf(network, id))
      child.parents = child.parents?.map((parent) => (parent === id ? to : parent));
    moveKeys(draft, network, node, to);
    node.id = to;
  });
}

export function deleteNode(id: string): void {
  const remarks = [`Deleted “${labelIn(study.peek().network?.nodes, id)}”.`];
  editNode(id, (node, network, draft) => {
    for (const child of childrenOf(network, id)) remarks.push(unlink(network, id, child.id) ?? "");
    moveKeys(draft, network, node, undefined);
    network.nodes = network.nodes?.filter((other) => other.id !== id);
  });
  offerUndo(remarks.slice(0, 4).join(" "));
}

function editAndSayWhatWasLost(change: (network: Network) => string | undefined): void {
  let lost: string | undefined;
  editNetwork((network) => {
    lost = change(network);
  });
  if (lost) offerUndo(lost);
}

export function addLink(from: string, to: string): void {
  const problem = linkProblem(study.peek().network ?? {}, from, to);
  if (problem) notify(problem);
  else editAndSayWhatWasLost((network) => link(network, from, to));
}

export function removeLink(from: string, to: string): void {
  editAndSayWhatWasLost((network) => unlink(network, from, to));
}

export function setFinding(id: string, finding: Finding | undefined, gesture?: string): void {
  editNetwork((network) => Object.assign(network, { evidence: withKey(network.evidence, id, finding) }), gesture);
}

export function toggleFinding(id: string, state: string): void {
  setFinding(id, own(study.peek().network?.evidence, id) === state ? undefined : state);
}

export function clearFindings(): void {
  editNetwork((network) => Object.assign(network, { evidence: {} }));
}

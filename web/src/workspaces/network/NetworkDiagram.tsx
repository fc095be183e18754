import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { setNetwork, toggleFinding } from "../../model/network/nodes";
import { labelOf, own } from "../../model/records";
import type { Network, NetworkResult, Node } from "../../model/types.generated";
import { edit } from "../../state/store";
import { Button } from "../../ui/controls/Button";
import { Diagram } from "../../ui/diagram/Diagram";
import type { Box, Edge } from "../../ui/diagram/shapes";
import { useStructure } from "../../ui/diagram/useStructure";
import { useMay } from "../../ui/setting";
import { useEveryNode } from "./audit";
import { link } from "./linking";
import { boxOf, NodeBox } from "./NodeBox";
import { NodeSearch } from "./NodeSearch";

const WORTH_SEARCHING = 12;

const toggle = (id: string, state: string): unknown => edit(toggleFinding, id, state);

function describeGraph(nodes: Node[]): { boxes: Box[]; edges: Edge[] } {
  return {
    boxes: nodes.map(boxOf),
    edges: nodes.flatMap((node) => (node.parents ?? []).map((from) => ({ from, to: node.id }))),
  };
}

/** A node with its causes, its effects and their other causes. */
function neighbourhood(nodes: Node[], id: string): Node[] {
  const families = nodes.filter((node) => node.id === id || node.parents?.includes(id));
  const near = new Set(families.flatMap((node) => [node.id, ...(node.parents ?? [])]));
  return nodes.filter((node) => near.has(node.id));
}

type Props = {
  network: Network;
  outcome: NetworkResult | undefined;
  pinned?: NetworkResult;
  selected?: string;
  onSelect?(id: string): void;
  tools?: ComponentChildren;
};

export function NetworkDiagram({ network, outcome, pinned, selected, onSelect, tools }: Props): JSX.Element {
  const [focusing, setFocusing] = useState(false);
  const centre = focusing ? selected : undefined;
  const all = useMemo(() => network.nodes ?? [], [network.nodes]);
  const shown = useMemo(() => (centre === undefined ? all : neighbourhood(all, centre)), [all, centre]);
  const index = useMemo(() => new Map(all.map((node) => [node.id, node])), [all]);
  const search = useMemo(
    () => onSelect && all.length > WORTH_SEARCHING && <NodeSearch nodes={all} onFind={onSelect} />,
    [all, onSelect],
  );
  const onToggle = useMay("findings") ? toggle : undefined;
  const audited = useEveryNode();
  // The list has the widest first, and the last entry of a map wins.
  const dissents = new Map(outcome?.dissent?.toReversed().map((dissent) => [dissent.node, dissent]));
  const draw = (id: string): JSX.Element | undefined => {
    const node = index.get(id);
    const results = {
      result: own(outcome?.nodes, id),
      pinned: own(pinned?.nodes, id),
      audit: own(audited?.nodes, id),
      dissent: dissents.get(id),
    };
    return (
      node && (
        <NodeBox node={node} {...results} finding={own(network.evidence, id)} onSelect={onSelect} onToggle={onToggle} />
      )
    );
  };
  return (
    <Diagram
      label="Network"
      {...useStructure(shown, describeGraph)}
      view={centre}
      positions={centre === undefined ? network.positions : undefined}
      selected={selected}
      draw={draw}
      onPlace={centre === undefined ? (positions) => edit(setNetwork, { positions }) : undefined}
      nameOf={(id) => labelOf(index.get(id) ?? { id })}
      onLink={(from, to) => link(network, from, to)}
      tools={
        <>
          {tools}
          {search}
          {search && selected !== undefined && (
            <Button pressed={focusing} onClick={() => setFocusing(!focusing)}>
              Neighbours only
            </Button>
          )}
          {onToggle && selected === undefined && all.length < 50 && (
            <span class="hint">Click a state to observe it{onSelect && ", or a name to edit it"}.</span>
          )}
        </>
      }
    />
  );
}

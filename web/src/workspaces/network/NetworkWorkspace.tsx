import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import { useQuery } from "../../engine/follower";
import { addNode, clearFindings } from "../../model/network/nodes";
import { byId, own } from "../../model/records";
import type { Network } from "../../model/types.generated";
import { study } from "../../state/store";
import { formatNumber } from "../../text/format";
import { BeliefLegend } from "../../ui/charts/BeliefBar";
import { Button } from "../../ui/controls/Button";
import { lazy } from "../../ui/controls/Lazy";
import { isStale, Status } from "../../ui/controls/Status";
import { Tabs } from "../../ui/controls/Tabs";
import { EmptyWorkspace } from "../../ui/controls/Workbench";
import { NetworkDiagram } from "./NetworkDiagram";
import { NodePanel } from "./NodePanel";
import { type Pinned, ResultsPanel } from "./ResultsPanel";
import { describeNode, featuredNode, largestOpenRisk, rankRisks } from "./risk";
import { SourcesPanel } from "./SourcesPanel";

type Tab = "results" | "node" | "sources" | "decide";

const NO_NETWORK: Network = {};

const DecidePanel = lazy(() => import("./DecidePanel"));

export default function NetworkWorkspace(): JSX.Element {
  const network = study.value.network ?? NO_NETWORK;
  const evaluation = useQuery("evaluate", study, { sections: ["network"] });
  const outcome = evaluation.value?.network;
  const [selected, setSelected] = useState<string>();
  const [tab, setTab] = useState<Tab>("results");
  const [pinned, setPinned] = useState<Pinned>();
  const select = useCallback((id: string) => {
    setSelected(id);
    setTab("node");
  }, []);
  const add = (): void => select(addNode());

  if (!network.nodes?.length) {
    return (
      <EmptyWorkspace workspace="network" title="Link causes to consequences" action="Add node" onStart={add}>
        A network is a set of events. Say how likely each is given its causes, and see the risk and how much of it is
        unknown. You can also drop a BIF, XMLBIF, NET or XDSL file here.
      </EmptyWorkspace>
    );
  }

  const node = byId(network.nodes, selected);
  const featured = featuredNode(network, outcome, node);
  const oneOfSeveral = largestOpenRisk(network, outcome) && rankRisks(network, outcome).length > 1;
  const faultPath = evaluation.error?.path ?? "";
  const faultyNode = network.nodes?.[Number(/^\/network\/nodes\/(\d+)/.exec(faultPath)?.[1])];
  const stale = isStale(evaluation);

  return (
    <div class={stale ? "split has-stale" : "split"}>
      <div class="stage">
        <p class="lead" aria-live="polite">
          {(featured && describeNode(featured, own(outcome?.nodes, featured.id))) ??
            (evaluation.error ? "No result yet." : "Computing…")}
          {oneOfSeveral && <span class="hint"> It is the largest risk still open.</span>}
          {outcome?.approximate && (
            <span class="badge medium">
              {outcome.sampling
                ? `sampled, ± ${formatNumber(100 * outcome.sampling.standardError, 2)} points`
                : "approximate"}
            </span>
          )}
        </p>
        <NetworkDiagram
          network={network}
          outcome={outcome}
          pinned={pinned?.outcome}
          selected={node?.id}
          onSelect={select}
          tools={
            <Button icon="plus" onClick={add}>
              Add node
            </Button>
          }
        />
        <div class="stage-status">
          <Status query={evaluation}>
            {faultyNode && faultyNode !== node && <Button onClick={() => select(faultyNode.id)}>Show the node</Button>}
            {faultPath.startsWith("/network/evidence") && <Button onClick={clearFindings}>Clear findings</Button>}
            {faultPath.startsWith("/network/cases") && (
              <Button onClick={() => setTab("sources")}>Show the table</Button>
            )}
          </Status>
        </div>
        <BeliefLegend />
      </div>
      <aside class="panel" aria-label="Details">
        <Tabs
          label="Network details"
          value={tab}
          onChange={setTab}
          tabs={[
            ["results", "Results"],
            ["node", "Node"],
            ["sources", "Sources"],
            ["decide", "Decide"],
          ]}
        >
          {tab === "results" && (
            <ResultsPanel
              network={network}
              result={evaluation.value}
              stale={stale}
              pinned={pinned}
              onPin={setPinned}
              onSelect={select}
            />
          )}
          {tab === "node" && <NodePanel network={network} node={node} evaluation={evaluation} onSelect={select} />}
          {tab === "sources" && <SourcesPanel network={network} />}
          {/* The largest risk is known only with the first result, so the panel starts again then. */}
          {tab === "decide" && featured && (
            <DecidePanel key={outcome ? "ranked" : "waiting"} network={network} featured={featured} />
          )}
        </Tabs>
      </aside>
    </div>
  );
}

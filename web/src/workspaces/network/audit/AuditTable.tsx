import type { JSX } from "preact";
import { labelIn, labelOf, own } from "../../../model/records";
import type { Network, NetworkAuditResult } from "../../../model/types.generated";
import { useQueryAside, useStudy } from "../../../state/shown";
import { formatChance, listed } from "../../../text/format";
import { DataTable } from "../../../ui/controls/DataTable";
import { Answered } from "../../../ui/controls/Status";
import { EVERY_NODE } from "./audit";

/** Every state's ordinary Bayesian answer, with its range. */
export function AuditTable({ network }: { network: Network }): JSX.Element {
  const query = useQueryAside(EVERY_NODE, useStudy());
  const table = ({ nodes, skipped }: NetworkAuditResult): JSX.Element => (
    <>
      <p class="hint">
        “Bayes” takes each fused row at its best bet, as other programs would. Other probabilities within the rows’ own
        ranges give answers at least as low and as high as these.
      </p>
      <DataTable
        label="Every state by Bayes’ rule"
        rows={(network.nodes ?? []).flatMap((node) => {
          const entry = own(nodes, node.id);
          return entry ? node.states.map((state) => ({ node, state, entry })) : [];
        })}
        columns={[
          { title: "Node", value: ({ node }) => labelOf(node) },
          { title: "State", value: ({ state }) => state },
          { title: "Lowest", value: ({ entry, state }) => own(entry.lower, state), format: formatChance },
          { title: "Bayes", value: ({ entry, state }) => own(entry.bayesian, state), format: formatChance },
          { title: "Highest", value: ({ entry, state }) => own(entry.upper, state), format: formatChance },
        ]}
      />
      {skipped && <p>It would cost too much for {listed(skipped.map((id) => labelIn(network.nodes, id)))}.</p>}
    </>
  );
  return <Answered query={query}>{({ audit }) => audit?.network && table(audit.network)}</Answered>;
}

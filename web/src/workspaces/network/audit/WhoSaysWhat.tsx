import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { byId, labelOf, optionsOf, own } from "../../../model/records";
import type { Node, Result } from "../../../model/types.generated";
import { formatRange, sentence } from "../../../text/format";
import { type Bar, BarChart } from "../../../ui/charts/BarChart";
import { spanOf } from "../../../ui/charts/BeliefBar";
import { SelectField } from "../../../ui/controls/fields";
import { usePlace } from "../../../ui/setting";
import { costliestState, formatRisk, hasImpact, riskSpan } from "../results/risk";
import { useAudit } from "./audit";

/** A node's risk or, if it has no impact, its first state's probability. */
function barOf(name: string, node: Node, result: Result | undefined): Bar {
  const entry = own(result?.network?.nodes, node.id);
  const span = entry?.risk ? riskSpan(entry.risk) : spanOf(entry, costliestState(node));
  const text = entry?.risk ? formatRisk(entry.risk) : span && formatRange(span.lower, span.upper);
  return span
    ? { name, value: span.lower, upper: span.upper, tick: span.tick, text }
    : { name, value: 0, text: "no answer" };
}

/** One risk under each expert alone, beside the fused one. */
export default function WhoSaysWhat({ featured, risks }: { featured: Node; risks: Node[] }): JSX.Element | null {
  const { result, latest, speakers } = useAudit();
  const [chosen, choose] = useState<string>();
  const mayChoose = usePlace() !== "report" && risks.length > 1;
  const node = byId(risks, chosen) ?? featured;
  if (speakers.length < 2 || !latest?.audit) return null;
  const { experts, refused } = latest.audit;
  return (
    <div class={result ? "stack" : "stack stale"}>
      <BarChart
        label="Who says what"
        title={hasImpact(node) ? `Risk of ${labelOf(node)}, in points` : `${labelOf(node)}: ${costliestState(node)}`}
        bars={[
          barOf("All sources", node, latest),
          ...speakers.map((expert) => barOf(labelOf(expert), node, own(experts, expert.id))),
        ]}
      >
        {mayChoose && (
          <SelectField label="Risk to compare" value={node.id} options={optionsOf(risks)} onChange={choose} />
        )}
        <p class="hint">
          Each expert’s bar drops the other experts wherever this one spoke. Counted cases stay.
          {latest.network?.conditioned && " These ranges are by Dempster’s rule alone, so compare the ticks."}
        </p>
        {speakers.map((expert) => {
          const reason = own(refused, expert.id)?.text;
          return reason && <p key={expert.id}>{sentence(`with ${labelOf(expert)} alone, ${reason}`)}</p>;
        })}
      </BarChart>
    </div>
  );
}

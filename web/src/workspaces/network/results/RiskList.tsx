import type { JSX } from "preact";
import { labelOf, own } from "../../../model/records";
import type { Network, NetworkResult, RiskResult } from "../../../model/types.generated";
import { BeliefBar } from "../../../ui/charts/BeliefBar";
import { Term } from "../../../ui/controls/Term";
import { useAudit, useWidened } from "../audit/audit";
import { formatRisk, type Ranked, rankRisks, riskSpan } from "./risk";

type Props = { network: Network; outcome: NetworkResult; before?: NetworkResult; onSelect?(id: string): void };

export function RiskList({ network, outcome, before, onSelect }: Props): JSX.Element {
  const ranked = rankRisks(network, useWidened(outcome));
  const audit = useAudit();
  const earlier = ({ node }: Ranked): RiskResult | undefined => own(before?.nodes, node.id)?.risk;
  // The audit may change a label, so none is shown before it.
  const labelFor = ({ node, risk }: Ranked): string | undefined =>
    audit.needed && !audit.failure ? own(audit.result?.network?.nodes, node.id)?.risk?.uncertainty : risk.uncertainty;
  const greatest = Math.max(...ranked.map((entry) => Math.max(riskSpan(entry.risk).upper, earlier(entry)?.upper ?? 0)));
  const scale = [1, 2, 5, 10, 25, 50].find((step) => step >= greatest) ?? 100;
  const line = (risk: RiskResult, title?: string): JSX.Element => (
    <span class="risk-line">
      {title && <span class="hint">{title}</span>}
      <BeliefBar span={riskSpan(risk)} scale={scale} muted={title === "Before"} />
      <span class="figure">{formatRisk(risk)}</span>
    </span>
  );
  return (
    <>
      <ol class="risks" aria-label="Risks, largest first">
        {ranked.map((entry) => {
          const [pinned, label] = [earlier(entry), labelFor(entry)];
          return (
            <li key={entry.node.id}>
              <span class="row">
                <button type="button" class="link" onClick={() => onSelect?.(entry.node.id)}>
                  {labelOf(entry.node)}
                </button>
                <span class={`badge actions ${label ?? ""}`}>{label ? `${label} uncertainty` : "checking…"}</span>
              </span>
              {pinned && line(pinned, "Before")}
              {line(entry.risk, pinned && "After")}
            </li>
          );
        })}
      </ol>
      <p class="hint">
        Bars run from 0 to {scale} impact points, and the labels grade their <Term name="uncertainty">uncertainty</Term>
        .
      </p>
    </>
  );
}

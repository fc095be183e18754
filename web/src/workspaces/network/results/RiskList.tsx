import type { JSX } from "preact";
import { labelOf, own } from "../../../model/records";
import type { NetworkResult, RiskAuditResult, RiskResult } from "../../../model/types.generated";
import { BeliefBar } from "../../../ui/charts/BeliefBar";
import { Term } from "../../../ui/controls/Term";
import { useAudit } from "../audit/audit";
import { formatRisk, type Ranked } from "./risk";

type Props = { ranked: Ranked[]; before?: NetworkResult; onSelect?(id: string): void };

export function RiskList({ ranked, before, onSelect }: Props): JSX.Element {
  const audit = useAudit();
  const earlier = ({ node }: Ranked): RiskResult | undefined => own(before?.nodes, node.id)?.risk;
  const whiskerOn = ({ node }: Ranked): RiskAuditResult | undefined => {
    const risk = own(audit.result?.audit?.network?.nodes, node.id)?.risk;
    return risk?.wider ? risk : undefined;
  };
  // The audit may change a label, so none is shown before it.
  const labelFor = ({ node, risk }: Ranked): string | undefined =>
    audit.needed && !audit.failure ? own(audit.result?.network?.nodes, node.id)?.risk?.uncertainty : risk.uncertainty;
  const greatest = Math.max(
    ...ranked.map((entry) => Math.max(entry.risk.upper, earlier(entry)?.upper ?? 0, whiskerOn(entry)?.upper ?? 0)),
  );
  const scale = [1, 2, 5, 10, 25, 50].find((step) => step >= greatest) ?? 100;
  const line = (risk: RiskResult, title?: string, whisker?: RiskAuditResult): JSX.Element => (
    <span class="risk-line">
      {title && <span class="hint">{title}</span>}
      <BeliefBar span={{ ...risk, tick: risk.pignistic }} whisker={whisker} scale={scale} muted={title === "Before"} />
      <span class="figure">
        {formatRisk(risk)}
        {whisker && <small class="hint"> (Bayes: {formatRisk(whisker)})</small>}
      </span>
    </span>
  );
  return (
    <>
      <ol class={ranked.some(whiskerOn) ? "risks whiskered" : "risks"} aria-label="Risks, largest first">
        {ranked.map((entry) => {
          const [pinned, whisker, label] = [earlier(entry), whiskerOn(entry), labelFor(entry)];
          return (
            <li key={entry.node.id}>
              <span class="row">
                <button type="button" class="link" onClick={() => onSelect?.(entry.node.id)}>
                  {labelOf(entry.node)}
                </button>
                <span class={`badge actions ${label ?? ""}`}>{label ? `${label} uncertainty` : "checking…"}</span>
              </span>
              {pinned && line(pinned, "Before")}
              {line(entry.risk, pinned && "After", whisker)}
            </li>
          );
        })}
      </ol>
      <p class="hint">
        Bars run from 0 to {scale} impact points, and the labels grade their <Term name="uncertainty">uncertainty</Term>
        .
        {ranked.some(whiskerOn) && (
          <>
            {" "}
            A whisker shows what <Term name="audit">Bayes’ rule</Term> allows.
          </>
        )}
      </p>
    </>
  );
}

import type { ComponentChildren, JSX } from "preact";
import { labelOf, own } from "../../../model/records";
import type { NetworkResult, Node } from "../../../model/types.generated";
import { endsOf, formatNumber, formatRange } from "../../../text/format";
import { BeliefBar, type Span, spanOf } from "../../../ui/charts/BeliefBar";
import { Term } from "../../../ui/controls/Term";
import { type Audit, useAudit, whiskerOf } from "../audit/audit";
import { costliestState, describeNode } from "./risk";

type Props = { node: Node; outcome: NetworkResult; children?: ComponentChildren };

/** The sentence about one node with what qualifies it, and the audit's word on it. */
export function Lead({ node, outcome, children }: Props): JSX.Element {
  const result = own(outcome.nodes, node.id);
  return (
    <>
      <p class="lead" aria-live="polite">
        {describeNode(node, result)}
        {children}
        {outcome.approximate && <span class="badge medium">{describeAccuracy(outcome, result?.standardError)}</span>}
      </p>
      <AuditLine node={node} outcome={outcome}>
        {result?.disputed && <span class="badge medium">a source is overruled</span>}
      </AuditLine>
    </>
  );
}

function describeAccuracy({ method, sampling }: NetworkResult, error: number | undefined): string {
  if (!sampling) return method === "local" ? "approximate" : "some nodes are unsolved";
  return error
    ? `sampled, ± ${formatNumber(100 * sampling.standardError, 2)} points`
    : "exact; other nodes are sampled";
}

/** It keeps its place while the audit runs, so that nothing moves under the pointer. `brief` keeps it to one line. */
export function AuditLine({ node, outcome, brief, children }: Props & { brief?: boolean }): JSX.Element | null {
  const audit = useAudit();
  const state = costliestState(node);
  const span = spanOf(own(outcome.nodes, node.id), state);
  if (!span || !(audit.needed || brief || children)) return null;
  const report = audit.result?.audit?.network;
  const entry = own(report?.nodes, node.id);
  const whisker = whiskerOf(entry, state);
  const outlier = !brief && describeOutlier(audit, node, span);
  const greatest = Math.max(span.upper, whisker?.upper ?? 0);
  const say = (bayesian: number): string => {
    // In the unit of the range beside it.
    const [answer] = endsOf(bayesian, Math.max(bayesian, greatest));
    if (!whisker) return `gives ${answer} from each row’s best bet`;
    if (brief) return `allows ${formatRange(whisker.lower, whisker.upper)}`;
    return `allows anything from ${endsOf(whisker.lower, whisker.upper).join(" to ")}, and gives ${answer} from each row’s best bet`;
  };
  return (
    <p class={whisker || outlier ? "audit-line" : "audit-line quiet"} aria-live={brief ? undefined : "polite"}>
      {whisker && <BeliefBar span={span} whisker={whisker} scale={greatest} />}
      <span>
        {entry ? (
          <>
            <Term name="audit">Bayes’ rule</Term> {say(own(entry.bayesian, state) ?? 0)}. {outlier}
          </>
        ) : (
          describeWait(audit, !!report?.skipped?.includes(node.id))
        )}{" "}
        {children}
      </span>
    </p>
  );
}

function describeWait({ needed, failure }: Audit, skipped: boolean): string {
  if (!needed) return "There is no range to check against Bayes’ rule.";
  if (skipped) return "This node is too costly to check against Bayes’ rule.";
  return failure ? `The check against Bayes’ rule failed: ${failure}.` : "Checking against Bayes’ rule…";
}

/** Names the expert whose own best bet lies farthest outside the fused range. */
function describeOutlier({ result, speakers }: Audit, node: Node, fused: Span): string | undefined {
  const outside = speakers.flatMap((expert) => {
    const theirs = own(own(result?.audit?.experts, expert.id)?.network?.nodes, node.id);
    const span = spanOf(theirs, costliestState(node));
    const bet = span?.tick ?? 0;
    const gap = Math.max(bet - fused.upper, fused.lower - bet);
    const noise = 3 * (theirs?.standardError ?? 0) + 1e-12 * bet;
    return span && gap > Math.min(bet, 1 - bet) / 5 + noise ? [{ expert, span, gap }] : [];
  });
  const [worst] = outside.sort((a, b) => b.gap - a.gap);
  return (
    worst &&
    `With ${labelOf(worst.expert)} as the only expert, it would be ${formatRange(worst.span.lower, worst.span.upper)}.`
  );
}

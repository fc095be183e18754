import { labelIn, labelOf, own } from "../../model/records";
import type { Network, NetworkResult, Node, NodeResult, RiskResult } from "../../model/types.generated";
import { describeRange, formatNumber, listed } from "../../text/format";
import { spanOf } from "../../ui/charts/BeliefBar";

export type Ranked = { node: Node; result: NodeResult; risk: RiskResult };

export function hasImpact(node: Node): boolean {
  return Object.keys(node.impact ?? {}).length > 0;
}

export function formatRisk({ lower, upper }: { lower: number; upper: number }): string {
  const [from, to] = [formatNumber(lower, 2), formatNumber(upper, 2)];
  return from === to ? from : `${from}–${to}`;
}

/** The nodes with an impact, greatest possible risk first. */
export function rankRisks(network: Network, outcome: NetworkResult | undefined): Ranked[] {
  return (network.nodes ?? [])
    .flatMap((node) => {
      const result = own(outcome?.nodes, node.id);
      return result?.risk && hasImpact(node) ? [{ node, result, risk: result.risk }] : [];
    })
    .sort((a, b) => b.risk.upper - a.risk.upper);
}

/** The sentence about a node's costliest state, or its first. */
export function describeNode(node: Node, result: NodeResult | undefined): string | undefined {
  const cost = (state: string): number => own(node.impact, state) ?? 0;
  const state = node.states.reduce((worst, next) => (cost(next) > cost(worst) ? next : worst));
  const span = spanOf(result, state);
  const subject = /^(yes|true)$/i.test(state) ? labelOf(node) : `${labelOf(node)} being “${state}”`;
  return span && `${subject} is ${describeRange(span.lower, span.upper)}.`;
}

export function describeFinding(network: Network, id: string): string {
  const finding = own(network.evidence, id);
  return `${labelIn(network.nodes, id)}: ${typeof finding === "string" ? finding : "unsure"}`;
}

export function describeFindings(network: Network): string {
  return listed(Object.keys(network.evidence ?? {}).map((id) => describeFinding(network, id))) || "no findings";
}

/** The largest risk on a node that is not observed. */
export function largestOpenRisk(network: Network, outcome: NetworkResult | undefined): Node | undefined {
  return rankRisks(network, outcome).find(({ node }) => own(network.evidence, node.id) === undefined)?.node;
}

/** The node that the leading sentence is about. */
export function featuredNode(network: Network, outcome: NetworkResult | undefined, selected?: Node): Node | undefined {
  return largestOpenRisk(network, outcome) ?? selected ?? network.nodes?.at(-1);
}

import type { JSX } from "preact";
import { labelOf, own } from "../../../model/records";
import type { Network, NetworkResult } from "../../../model/types.generated";
import { formatRange, plural } from "../../../text/format";
import { spanOf } from "../../../ui/charts/BeliefBar";
import { Warnings } from "../../../ui/controls/Status";
import { useEveryNode, whiskerOf } from "./audit";

/** Names the state whose bar the findings have narrowed most, beside what Bayes' rule allows. */
export function Narrowed({ network, outcome }: { network: Network; outcome: NetworkResult }): JSX.Element | null {
  const everyNode = useEveryNode();
  const all = (network.nodes ?? []).flatMap((node) =>
    node.states.flatMap((state) => {
      const span = spanOf(own(outcome.nodes, node.id), state);
      const whisker = whiskerOf(own(everyNode?.nodes, node.id), state);
      if (!span || !whisker) return [];
      return [{ node, state, span, whisker, gap: Math.max(span.lower - whisker.lower, whisker.upper - span.upper) }];
    }),
  );
  if (all.length === 0) return null;
  // Two states differ alike, and the first is kept.
  const { node, state, span, whisker } = all.reduce((worst, next) => (next.gap > worst.gap + 1e-9 ? next : worst));
  const nodes = new Set(all.map((entry) => entry.node)).size;
  const text = [
    `After the findings, the bars of ${plural(nodes, "node")} are narrower than Bayes’ rule allows; see the whiskers.`,
    `${labelOf(node)} being “${state}” shows ${formatRange(span.lower, span.upper)},`,
    `but could be ${formatRange(whisker.lower, whisker.upper)}.`,
  ];
  return <Warnings warnings={[text.join(" ")]} />;
}

import type { JSX } from "preact";
import { ByExpert } from "../../editors/experts/ByExpert";
import { own } from "../../model/records";
import type { LimitState, LimitStateResult } from "../../model/types.generated";
import { formatRange } from "../../text/format";
import type { Bar } from "../../ui/charts/BarChart";

function barOf(result: LimitStateResult | undefined): Omit<Bar, "name"> | undefined {
  if (!result) return undefined;
  const { lower, upper } = result.bounds;
  return {
    value: lower,
    upper,
    tick: lower < upper && !result.reference.upperBound ? (result.reference.pf ?? undefined) : undefined,
    text: formatRange(lower, upper),
  };
}

type Props = { limitState: LimitState; result: LimitStateResult; brief?: boolean };

export function FailureByExpert({ limitState: { id }, result, brief }: Props): JSX.Element {
  return (
    <ByExpert
      options={{ sections: ["limitStates"], limitState: id }}
      inputs={result.inputs}
      title="Probability of failure"
      brief={brief}
      barOf={({ limitStates }) => barOf(own(limitStates, id))}
    />
  );
}

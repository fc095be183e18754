import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { askExperts } from "../../../editors/experts/askExperts";
import { negated } from "../../../model/network/gainTables";
import { describeCondition, parentsOf, rowNames } from "../../../model/network/tables";
import { byId, labelOf } from "../../../model/records";
import type { Network, SwingResult, Target, TornadoResult } from "../../../model/types.generated";
import { reveal } from "../../../state/selection";
import { useQuery } from "../../../state/shown";
import { formatChance, formatEnds, formatNumber } from "../../../text/format";
import { CHANCE } from "../../../text/readNumber";
import type { Ends } from "../../../text/readRange";
import { RangeChart } from "../../../ui/charts/RangeChart";
import { withUnit } from "../../../ui/charts/series";
import { Button } from "../../../ui/controls/Button";
import { DataTable } from "../../../ui/controls/DataTable";
import { NumberField } from "../../../ui/controls/fields";
import { Disclosure } from "../../../ui/controls/layout";
import { Answered } from "../../../ui/controls/Status";
import { usePlace } from "../../../ui/setting";
import { nounOf } from "./words";

const MOST_DRAWN = 8;
const MOST_ASKED = 5;
const USUAL_SHARE = 0.1;

type Props = {
  network: Network;
  /** Without a risk it follows the decision. */
  risk?: Target;
  /** Whether nothing has a range of its own, so that a share must stand in. */
  precise: boolean;
  best?: string;
};

/** How far each row and gain alone moves a risk, or the lead of the best action. */
export function Tornado({ network, risk, precise, best }: Props): JSX.Element {
  const [chosen, choose] = useState<number>();
  const share = chosen ?? (precise ? USUAL_SHARE : 0);
  return (
    <>
      <Answered query={useQuery("tornado", { risk, share })}>
        {(tornado) => <Swings network={network} tornado={tornado} share={share} best={best} />}
      </Answered>
      {usePlace() === "app" && (
        <NumberField
          {...CHANCE}
          label="Also move each precise figure by"
          hint="A gain moves by this share of itself, and a probability by this share of its distance from 0 or 1."
          at={undefined}
          value={share}
          onChange={choose}
        />
      )}
    </>
  );
}

/** "Leak | Yes, High" */
function shortName(network: Network, { node, value, row }: SwingResult): string {
  const owner = byId(network.nodes, node) ?? byId(network.values, value) ?? { id: "", parents: [] };
  return [labelOf(owner), rowNames(parentsOf(network, owner), row).join(", ")].filter(Boolean).join(" | ");
}

function Swings(props: { network: Network; tornado: TornadoResult; share: number; best?: string }): JSX.Element {
  const { network, tornado, share, best = "the best action" } = props;
  const { of, swings } = tornado;
  const editable = usePlace() === "app";
  const [widest] = swings;
  if (!widest) return <p>No single figure moves this{share === 0 && " within its own range"}.</p>;
  const asCost = of === "value" && nounOf(network) === "cost";
  const endsOf = ({ lower, upper }: SwingResult): Ends => (asCost ? negated([lower, upper]) : [lower, upper]);
  const base = asCost ? 0 - tornado.base : tornado.base;
  const name = ({ node, value = "", row }: SwingResult): string =>
    node === undefined ? describeCondition(network, value, row, "values") : describeCondition(network, node, row);
  const figure = { risk: "the risk", lead: `the lead of ${best}` }[of] ?? `the expected ${nounOf(network)}`;
  const turning = of === "lead" ? swings.filter(({ lower }) => lower < 0) : [];
  const rows = swings.flatMap(({ node, row }) => (node === undefined ? [] : { node, row })).slice(0, MOST_ASKED);
  const follow = ({ node, value, row }: SwingResult): void =>
    node === undefined
      ? reveal({ owner: "value", id: value, rest: ["table", String(row)] })
      : askExperts([{ node, row }]);
  return (
    <>
      <p>
        “{name(widest)}” moves {figure} most: from {formatNumber(base)} to anywhere between{" "}
        {endsOf(widest)
          .map((end) => formatNumber(end))
          .join(" and ")}
        {of === "risk" && " points out of 100"}.{" "}
        {of === "lead" &&
          (turning.length === 0
            ? "No figure alone turns the choice."
            : `${turning.length === 1 ? "One figure" : `Each of ${turning.length} figures`} can turn the choice alone.`)}
      </p>
      <RangeChart
        label={`What moves ${figure}`}
        title={
          of === "risk"
            ? "Points of risk, by Bayes’ rule"
            : withUnit(of === "lead" ? "Lead over the next best action" : `Expected ${nounOf(network)}`, network.unit)
        }
        base={base}
        limit={of === "lead" ? 0 : undefined}
        ranges={swings.slice(0, MOST_DRAWN).map((swing) => {
          const [lower, upper] = endsOf(swing);
          return {
            name: name(swing),
            short: shortName(network, swing),
            text: formatEnds([lower, upper]),
            lower,
            upper,
            solid: swing.shared,
            strong: turning.includes(swing),
          };
        })}
      >
        <p class="hint">
          Each bar moves one figure to the ends of its range, with all others at their best bet.
          {of === "lead" && " Left of the red line, another action is better."}
          {swings.some(({ shared }) => shared) && ` A grey bar is a precise figure, moved by ${formatChance(share)}.`}
        </p>
      </RangeChart>
      {editable && rows.length > 0 && (
        <Button primary onClick={() => askExperts(rows)}>
          Ask the experts about the top {rows.length > 1 ? `${rows.length} probabilities` : "probability"}
        </Button>
      )}
      {editable && (
        <Disclosure title="Every figure, as a table">
          <DataTable
            label={`What moves ${figure}`}
            rows={swings}
            columns={[
              { title: "Figure", value: name },
              { title: "From", value: (swing) => endsOf(swing)[0] },
              { title: "To", value: (swing) => endsOf(swing)[1] },
              {
                title: "Follow up",
                value: () => "",
                show: (swing) => (
                  <Button quiet onClick={() => follow(swing)}>
                    {swing.node === undefined ? "Edit" : "Ask"}
                  </Button>
                ),
              },
            ]}
          />
        </Disclosure>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { endsOf, isBlank } from "../../model/network/gainTables";
import { editedRows, receivedRows } from "../../model/network/received";
import { describeRow, describeSet, isDecision, kindOf, parentsOf, rowsOf } from "../../model/network/tables";
import { countOf, DATA_FAMILIES } from "../../model/quantities/data";
import { describeDistribution } from "../../model/quantities/families";
import { nameOfPair } from "../../model/quantities/pairs";
import { keyOf, nameOfKey } from "../../model/quantities/quantities";
import { describeReceived, describeSource, editedFrom } from "../../model/quantities/received";
import { byId, labelIn, labelOf } from "../../model/records";
import { FATIGUE_KEYS } from "../../model/references";
import { FATIGUE_INPUTS } from "../../model/reliability/fatigue";
import { namesIn } from "../../model/reliability/formula";
import { describeKind, inputsOf } from "../../model/system/graph";
import type { Hazards, LimitState, Mode, Network, NumberRow, Study, System } from "../../model/types.generated";
import { formatChance, formatNumber, listed } from "../../text/format";
import { listText } from "../../text/readList";
import { withUnit } from "../../ui/charts/series";
import { DataTable } from "../../ui/controls/DataTable";
import { TABLE_KINDS } from "../../workspaces/network/opinionKinds";

type Line = (string | undefined)[];

// Inputs are listed as entered, not rounded like results.
const exact = (x: number | undefined): string => formatNumber(x, 10);

const invented = (mark: unknown): string => (mark ? " (placeholder)" : "");

function Listing({ label, titles, lines }: { label: string; titles: string[]; lines: Line[] }): JSX.Element | null {
  if (lines.length === 0) return null;
  return (
    <>
      <h3>{label}</h3>
      <DataTable
        label={label}
        rows={lines}
        columns={titles.map((title, c) => ({ title, value: (line: Line) => line[c] ?? "" }))}
      />
    </>
  );
}

export function ExpertInputs({ study }: { study: Study }): JSX.Element {
  const lines = (study.experts ?? []).map((expert) => [
    labelOf(expert),
    formatChance(expert.discount ?? 0),
    exact(expert.weight ?? 1),
  ]);
  return <Listing label="Experts" titles={["Expert", "Discount in the network", "Weight in pools"]} lines={lines} />;
}

export function NetworkInputs({ study, network }: { study: Study; network: Network }): JSX.Element {
  const lines = (network.nodes ?? []).flatMap((node) => {
    const parents = parentsOf(network, node);
    return (node.opinions ?? []).flatMap((opinion) => {
      const source = `${TABLE_KINDS[kindOf(opinion)].title}${opinion.expert ? `: ${labelIn(study.experts, opinion.expert)}` : ""}`;
      const received = receivedRows(study, node, opinion);
      const edited = new Set(editedRows(study, node, opinion));
      const inWords = (row: NumberRow | undefined): string | undefined =>
        row?.map((value, k) => `${node.states[k]} ${exact(value)}`).join(", ");
      return rowsOf(opinion).flatMap((row, r): Line[] => {
        const values =
          opinion.masses?.[r]?.map(({ set, mass }) => `${describeSet(set, node.states)} ${exact(mass)}`).join(", ") ??
          inWords(row as NumberRow);
        const line = [
          labelOf(node),
          `${source}${opinion.adapted ? " (adapted by the analyst)" : ""}`,
          describeRow(parents, r),
        ];
        if (edited.has(r))
          return [[...line, `${values ?? "None"}. Edited by the analyst; as received: ${inWords(received?.[r])}`]];
        return values ? [[...line, values]] : [];
      });
    });
  });
  const impacts = (network.nodes ?? []).flatMap((node) =>
    Object.entries(node.impact ?? {}).map(([state, impact]) => [labelOf(node), state, exact(impact)]),
  );
  const decisions = (network.nodes ?? [])
    .filter(isDecision)
    .map((node) => [labelOf(node), node.states.join(", "), parentsOf(network, node).map(labelOf).join(", ")]);
  const gains = (network.values ?? []).flatMap((value) =>
    value.table.map((gain, row) => [
      labelOf(value),
      describeRow(parentsOf(network, value), row),
      [...new Set(endsOf(gain))].map(exact).join(" to ") + invented(isBlank(value, row)),
    ]),
  );
  return (
    <>
      <Listing label="Decisions" titles={["Decision", "Actions", "Known when choosing"]} lines={decisions} />
      <Listing
        label="Gains (a cost is negative)"
        titles={["Name", "Given", withUnit("Gain", network.unit)]}
        lines={gains}
      />
      <Listing label="Impacts" titles={["Node", "State", "Impact"]} lines={impacts} />
      <Listing label="Opinions on the network" titles={["Node", "Source", "Given", "Values"]} lines={lines} />
    </>
  );
}

export function QuantityInputs({ study }: { study: Study }): JSX.Element {
  const lines = (study.quantities ?? []).flatMap((quantity) =>
    (quantity.opinions ?? []).map((opinion, index) => {
      const original = editedFrom(study, quantity, opinion);
      return [
        withUnit(labelOf(quantity), quantity.unit),
        `${describeSource(study, quantity, opinion, nameOfKey(study, keyOf(opinion, index)))}${opinion.excluded ? " (left out)" : ""}`,
        `${describeDistribution(opinion.distribution)}${original ? `. Edited by the analyst; as received: ${describeReceived(original)}` : ""}`,
        opinion.rationale,
      ];
    }),
  );
  return (
    <Listing label="Opinions on quantities" titles={["Quantity", "Source", "Opinion", "Rationale"]} lines={lines} />
  );
}

const MOST_OBSERVATIONS = 200;

export function DataInputs({ study }: { study: Study }): JSX.Element {
  const list = (numbers: number[] = []): string => {
    const runs = listText(numbers).split("\n");
    const more = runs.length > MOST_OBSERVATIONS ? `… (${numbers.length} in all, in the study within this file)` : "";
    return runs.slice(0, MOST_OBSERVATIONS).join("; ") + more;
  };
  const lines = (study.quantities ?? []).flatMap(({ data, ...quantity }): Line[] =>
    data && countOf(data) > 0
      ? [
          [
            withUnit(labelOf(quantity), quantity.unit),
            DATA_FAMILIES[data.family].title,
            list(data.values),
            list(data.survivors),
          ],
        ]
      : [],
  );
  return <Listing label="Data" titles={["Quantity", "Family", "Values", "Survivors"]} lines={lines} />;
}

export function CorrelationInputs({ study }: { study: Study }): JSX.Element {
  const lines = (study.correlations ?? []).flatMap((correlation): Line[] => {
    const { rank, linear, opinions = [] } = correlation;
    const name = nameOfPair(study, correlation);
    const figure = rank ?? linear;
    const stated =
      figure === undefined
        ? []
        : [[name, "", `${rank === undefined ? "Linear" : "Rank"} correlation ${exact(figure)}`]];
    const given = opinions.map(({ expert, chance, rationale, excluded }) => [
      name,
      `${expert ? labelIn(study.experts, expert) : "No named source"}${excluded || figure !== undefined ? " (left out)" : ""}`,
      `On the same side of their medians with probability ${exact(chance)}`,
      rationale,
    ]);
    return [...stated, ...given];
  });
  return <Listing label="Correlations" titles={["Quantities", "Source", "Given as", "Rationale"]} lines={lines} />;
}

export function describeLimitState(study: Study, { kitagawa, formula, tails, seed = 0 }: LimitState): string {
  const { elHaddad = true, placeholders = [] } = kitagawa ?? {};
  const terms = FATIGUE_KEYS.map((key) => {
    const input = kitagawa?.[key];
    const value =
      typeof input === "string"
        ? `“${labelIn(study.quantities, input)}”`
        : `${exact(input)} ${FATIGUE_INPUTS[key].unit}`.trim();
    return `${key} ${value}${invented(placeholders.includes(key))}`;
  });
  const named = namesIn(formula ?? "").flatMap((id) => {
    const quantity = byId(study.quantities, id);
    return quantity && (quantity.name || quantity.unit)
      ? [`${id} is ${withUnit(labelOf(quantity), quantity.unit)}`]
      : [];
  });
  const model = kitagawa
    ? `Kitagawa–Takahashi ${elHaddad ? "with" : "without"} the El Haddad correction: ${terms.join(", ")}`
    : `Fails when ${formula} is below zero${named.length > 0 ? `, where ${listed(named)}` : ""}`;
  return `${model}. ${tails ? `Bounded opinions have ${tails} tails. ` : ""}Seed ${seed}.`;
}

export function SystemInputs({ study, system }: { study: Study; system: System }): JSX.Element {
  const range = (ends: number[]): string => [...new Set(ends)].map(exact).join(" to ");
  const describeMode = ({ id, fails, mttf, lifetime, chance, share, limitState = "" }: Mode): string => {
    if (fails || mttf) return fails ? `${id}: probability ${range(fails)}` : `${id}: MTTF ${range(mttf ?? [])}`;
    if (share) return `${id}: a share of ${range(share)} of the failures of those that need it`;
    if (chance) return `${id}: the mean of ${labelIn(study.quantities, chance)}`;
    return `${id}: ${lifetime ? labelIn(study.quantities, lifetime) : labelIn(study.limitStates, limitState)}`;
  };
  const names = new Map(system.entities?.map((entity) => [entity.id, labelOf(entity)]));
  const lines = (system.entities ?? []).map((entity) => [
    labelOf(entity),
    `${describeKind(entity)}${entity.age ? `, aged ${`${exact(entity.age)} ${system.unit ?? ""}`.trim()}` : ""}`,
    inputsOf(entity)
      .map((id) => names.get(id))
      .join(", "),
    entity.modes?.map((mode) => describeMode(mode) + invented(mode.placeholders)).join("; "),
  ]);
  return (
    <Listing label="Parts of the system" titles={["Part", "Kind", "Members or needs", "Failure modes"]} lines={lines} />
  );
}

export function HazardInputs({ study, hazards }: { study: Study; hazards: Hazards }): JSX.Element {
  const lines = hazards.conditions.map((condition) => [
    labelOf(condition),
    (condition.counts
      ?.map(
        ({ expert, cases, outOf }) => `${cases} out of ${outOf}${expert ? ` (${labelIn(study.experts, expert)})` : ""}`,
      )
      .join("; ") ?? (condition.probability === undefined ? "The remainder" : exact(condition.probability))) +
      invented(condition.placeholders),
    Object.entries(condition.lifetimes)
      .map(([component, id]) => `${component}: ${labelIn(study.quantities, id)}`)
      .join("; "),
  ]);
  return <Listing label="Conditions" titles={["Condition", "Probability", "Lifetimes"]} lines={lines} />;
}

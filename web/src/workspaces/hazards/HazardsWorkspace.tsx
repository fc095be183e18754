import type { ComponentProps, JSX } from "preact";
import { useState } from "preact/hooks";
import { ByExpert } from "../../editors/experts/ByExpert";
import { EmptyWorkspace } from "../../editors/items/EmptyWorkspace";
import { Provisional, Remarks, RestingOn, ShowFault } from "../../editors/remarks/Remarks";
import { componentsOf, startHazards, unitOfTime } from "../../model/hazards";
import { isSame, labelIn, labelOf, own } from "../../model/records";
import type { ConfigurationResult, Hazards, HazardsResult, RemarkResult } from "../../model/types.generated";
import { useQuery, useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { formatChance, formatNumber, formatRange, listed, plural } from "../../text/format";
import { type Bar, BarChart } from "../../ui/charts/BarChart";
import { CurveChart } from "../../ui/charts/CurveChart";
import { LineChart } from "../../ui/charts/LineChart";
import { mainSeries, nthSeries, withUnit } from "../../ui/charts/series";
import { type Column, DataTable } from "../../ui/controls/DataTable";
import { Select } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { Answered } from "../../ui/controls/Status";
import { Workbench } from "../../ui/controls/Workbench";
import { HazardEditor } from "./HazardEditor";

const MOST_BARS = 8;

const nameOf = ({ failed }: ConfigurationResult): string => listed(failed) || "nothing";

export default function HazardsWorkspace(): JSX.Element {
  const current = useStudy();
  const { hazards, notes } = current;
  const evaluation = useQuery("evaluate", { sections: ["hazards"] });
  if (!hazards) {
    return (
      <EmptyWorkspace
        workspace="hazards"
        title="Which conditions break what?"
        action="Add conditions"
        onStart={() => edit(startHazards)}
      >
        Components last longer in some conditions than in others. See which failures to expect, and which condition the
        failures you found point to.
      </EmptyWorkspace>
    );
  }
  return (
    <Workbench
      editor={
        <HazardEditor hazards={hazards} unit={unitOfTime(current)} used={evaluation.value?.hazards?.conditions} />
      }
    >
      <Answered query={evaluation} remedy={<ShowFault query={evaluation} />}>
        {(result) => (
          <RestingOn remarks={result.remarks}>
            {result.hazards && <HazardResults hazards={hazards} result={result.hazards} remarks={result.remarks} />}
            <Lifetimes hazards={hazards} />
            <Remarks remarks={result.remarks} />
            {notes && <p class="hint notes">{notes}</p>}
          </RestingOn>
        )}
      </Answered>
    </Workbench>
  );
}

const likeliestIn = (found: ConfigurationResult | undefined): string | undefined =>
  Object.entries(found?.posterior ?? {}).sort(([, a], [, b]) => b - a)[0]?.[0];

function posteriorBar(found: ConfigurationResult | undefined, condition: string): Omit<Bar, "name"> | undefined {
  const [chance, bounds] = [own(found?.posterior, condition), own(found?.posteriorBounds, condition)];
  if (chance === undefined) return undefined;
  return bounds
    ? { value: bounds.lower, upper: bounds.upper, tick: chance, text: formatRange(bounds.lower, bounds.upper) }
    : { value: chance, text: formatChance(chance) };
}

const panelsOf = ({ conditions }: Hazards): Pick<ComponentProps<typeof ByExpert>, "options" | "inputs" | "counts"> => ({
  options: { sections: ["hazards"] },
  inputs: conditions.flatMap(({ lifetimes }) => Object.values(lifetimes)),
  counts: conditions.map(({ counts = [] }) => counts),
});

/** The likeliest condition, given what was found, under each expert alone. */
export function ConditionByExpert(props: {
  hazards: Hazards;
  result: HazardsResult;
  brief?: boolean;
}): JSX.Element | null {
  const { hazards, result, brief } = props;
  const id = likeliestIn(result.observed);
  if (id === undefined) return null;
  return (
    <ByExpert
      {...panelsOf(hazards)}
      label="Who says what of the condition"
      title={`Probability of ${labelIn(hazards.conditions, id)}, given what was found`}
      brief={brief}
      barOf={({ hazards: theirs }) => posteriorBar(theirs?.observed, id)}
    />
  );
}

export function describeHazards(
  hazards: Hazards,
  unit: string | undefined,
  { observed, configurations, conditions }: HazardsResult,
): string {
  const time = `${formatNumber(hazards.time, 4)}\u00a0${unit ?? ""}`.trim();
  const id = likeliestIn(observed);
  if (observed && id !== undefined) {
    const bounds = own(observed.posteriorBounds, id);
    const unknown = bounds ? ` For lack of knowledge that could be ${formatRange(bounds.lower, bounds.upper)}.` : "";
    return `With ${nameOf(observed)} found failed at ${time}, the likeliest condition is ${labelIn(hazards.conditions, id)}, at ${formatChance(own(observed.posterior, id))} (${formatChance(own(conditions, id))} beforehand).${unknown}`;
  }
  if (hazards.observed)
    return `No condition can explain ${listed(hazards.observed) || "nothing"} being found failed at ${time}. Check the lifetimes and the time.`;
  const [first] = configurations;
  const unknown = first?.bounds
    ? ` For lack of knowledge that could be ${formatRange(first.bounds.lower, first.bounds.upper)}.`
    : "";
  return first
    ? `By ${time}, the likeliest outcome is that ${nameOf(first)} will have failed, at ${formatChance(first.probability)}.${unknown}`
    : "No outcome is likely enough to list.";
}

function barOf(result: HazardsResult | undefined, { failed }: ConfigurationResult): Omit<Bar, "name"> | undefined {
  const found = result?.observed ?? result?.configurations.find((one) => isSame(one.failed, failed));
  if (!found) return result && result.covered > 1 - 1e-9 ? { value: 0, text: formatChance(0) } : undefined;
  const { lower, upper } = found.bounds ?? { lower: found.probability, upper: found.probability };
  return { value: lower, upper, text: formatRange(lower, upper) };
}

type Props = { hazards: Hazards; result: HazardsResult; remarks: RemarkResult[] | undefined };

export function HazardResults({ hazards, result, remarks }: Props): JSX.Element {
  const unit = unitOfTime(useStudy());
  const { configurations, observed, covered } = result;
  const featured = observed ?? configurations[0];
  const bounds: Column<ConfigurationResult>[] = configurations[0]?.bounds
    ? [
        {
          title: "Belief to plausibility",
          term: "belief",
          value: (row) => row.bounds && formatRange(row.bounds.lower, row.bounds.upper),
        },
      ]
    : [];
  return (
    <>
      <p class="lead">{describeHazards(hazards, unit, result)}</p>
      <Provisional remarks={remarks} />
      <div class="charts">
        <ConditionByExpert hazards={hazards} result={result} />
        {featured && (
          <ByExpert
            {...panelsOf(hazards)}
            title={`Probability that ${featured.failed.length > 0 ? "only " : ""}${nameOf(featured)} will have failed`}
            barOf={({ hazards: theirs }) => barOf(theirs, featured)}
          />
        )}
        {observed && Object.keys(observed.posterior).length > 0 && (
          <BarChart
            label="The condition, given what was found"
            title="Probability"
            bars={hazards.conditions.map((condition) => {
              const bar = posteriorBar(observed, condition.id) ?? { value: 0, text: formatChance(0) };
              return {
                ...bar,
                name: labelOf(condition),
                text: `${bar.text}, from ${formatChance(own(result.conditions, condition.id))}`,
              };
            })}
          />
        )}
        <BarChart
          label={observed ? "What was likeliest to fail, before the inspection" : "What is likeliest to have failed"}
          title="Probability"
          bars={configurations.slice(0, MOST_BARS).map((row) => ({
            name: row.failed.join(", ") || "Nothing",
            value: row.bounds?.lower ?? row.probability,
            upper: row.bounds?.upper,
            text: row.bounds ? formatRange(row.bounds.lower, row.bounds.upper) : formatChance(row.probability),
          }))}
        />
        <LineChart
          label="Lorenz curve"
          xTitle="Configurations, likeliest first"
          yTitle="Probability covered"
          probability
          counted
          x={[0, ...configurations.map((_, rank) => rank + 1)]}
          lines={[
            {
              series: mainSeries("Cumulative probability"),
              y: [0, ...configurations.map(({ cumulative }) => cumulative)],
            },
          ]}
        >
          <p class="hint">
            The {plural(configurations.length, "configuration")} listed cover {formatChance(covered)} of the
            probability.
          </p>
        </LineChart>
      </div>
      <div class="card">
        <DataTable
          label="Configurations, likeliest first"
          rows={configurations}
          columns={[
            { title: "Failed", term: "configuration", value: ({ failed }) => failed.join(", ") || "Nothing" },
            { title: "Probability", value: ({ probability }) => probability, format: formatChance },
            ...bounds,
            ...hazards.conditions.map(
              (condition): Column<ConfigurationResult> => ({
                title: `Then ${labelOf(condition)}`,
                term: "posterior",
                value: ({ posterior }) => own(posterior, condition.id),
                format: formatChance,
                show(row) {
                  const [chance, range] = [own(row.posterior, condition.id), own(row.posteriorBounds, condition.id)];
                  return `${formatChance(chance)}${range ? ` (${formatRange(range.lower, range.upper)})` : ""}`;
                },
              }),
            ),
          ]}
        />
      </div>
    </>
  );
}

export function Lifetimes({ hazards }: { hazards: Hazards }): JSX.Element | null {
  const components = componentsOf(hazards);
  const [chosen, choose] = useState("");
  const component = components.includes(chosen) ? chosen : components[0];
  const curves = useQuery("lifetimes", component === undefined ? undefined : { component }).value;
  const unit = unitOfTime(useStudy());
  if (!curves || component === undefined) return null;
  const chart = {
    axis: curves.axis,
    xTitle: withUnit("Time in service", unit),
    unit,
    marked: hazards.time ?? undefined,
    curves: [
      ...curves.experts.map((curve, index) => ({
        curve,
        series: nthSeries(index, labelIn(hazards.conditions, curve.key)),
      })),
      { curve: curves.pooled, series: mainSeries("All conditions") },
    ],
  };
  return (
    <Section
      title="Lifetimes"
      term="failureRate"
      actions={
        <Select
          label="Component"
          value={component}
          options={components.map((name) => [name, name])}
          onChange={choose}
        />
      }
    >
      <div class="charts">
        <CurveChart label={`Failure rate of ${component}`} measure="failureRate" {...chart} />
        <CurveChart label={`Density of the lifetime of ${component}`} measure="density" {...chart} />
      </div>
    </Section>
  );
}

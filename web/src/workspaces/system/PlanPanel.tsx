import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { idsOf, labelIn } from "../../model/records";
import { topsOf } from "../../model/system/graph";
import { setTask } from "../../model/system/plan";
import type { GainResult, System, TaskResult } from "../../model/types.generated";
import { useQuery, useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { endsOf, formatAtMost, formatChance, formatRange, listed } from "../../text/format";
import { BarChart } from "../../ui/charts/BarChart";
import { LineChart } from "../../ui/charts/LineChart";
import { mainSeries, nthSeries, withUnit } from "../../ui/charts/series";
import { DataTable } from "../../ui/controls/DataTable";
import { Checkbox } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { Answered } from "../../ui/controls/Status";
import { Term } from "../../ui/controls/Term";
import { usePlace } from "../../ui/setting";

const MOST_BARS = 8;
const MOST_NAMED = 5;

type Props = { system: System; task: TaskResult };

function namesOf(system: System, ids: string[]): string {
  const names = ids.slice(0, MOST_NAMED).map((id) => labelIn(system.entities, id));
  return listed(ids.length > MOST_NAMED ? [...names, `${ids.length - MOST_NAMED} more`] : names);
}

export function TaskVerdict({ system, task }: Props): JSX.Element | null {
  const { verdict, breaches = [], safeHorizon } = task;
  if (!verdict) return null;
  if (verdict === "undecided") {
    return (
      <p class="banner warning">
        <span>
          <strong>No verdict yet.</strong> The figures are within the limits, but they are provisional.
        </span>
      </p>
    );
  }
  const { maxKO, maxLR } = system.task ?? {};
  const limits = [
    ...(maxKO === undefined ? [] : [`${formatChance(maxKO)} on going down`]),
    ...(maxLR === undefined ? [] : [`${formatChance(maxLR)} on having no spare`]),
  ];
  const reasons = breaches.slice(0, 3).map(({ entity, state, plausibility, limit }) => {
    const what = state === "KO" ? "going down" : "having no spare";
    const [allowed, found] = endsOf(limit, plausibility);
    return `${labelIn(system.entities, entity)} ${what} is up to ${found} likely, over the limit of ${allowed}. `;
  });
  const horizon =
    safeHorizon === undefined
      ? "The limits hold at any horizon."
      : safeHorizon === 0
        ? "No horizon is short enough."
        : `The longest safe horizon is ${`${formatAtMost(safeHorizon)} ${system.unit ?? ""}`.trim()}.`;
  return (
    <p class={verdict === "go" ? "banner good" : "banner error"}>
      <span>
        <strong>{verdict === "go" ? "Go." : "No-go."}</strong>{" "}
        {verdict === "go" && `Even the worst case is within the limit of ${listed(limits)}. `}
        {reasons}
        {task.provisional ? "The figures are provisional." : horizon}
      </span>
    </p>
  );
}

/** Warns when the result is about one of several unconnected parts, and the user has not said which. */
export function LooseParts({ system, task }: Props): JSX.Element | null {
  const place = usePlace();
  const loose = topsOf(system.entities ?? []).filter(({ id }) => id !== task.entity);
  if (system.task?.entity || loose.length === 0) return null;
  return (
    <p class="banner warning">
      This result leaves out {namesOf(system, idsOf(loose))}.
      {place === "app" && " Join the parts in a group, or say under Plan what the task relies on."}
    </p>
  );
}

export function SharedCauses({ system, task }: Props): JSX.Element | null {
  const { sharedCauses = [], otherMethod } = task;
  if (sharedCauses.length === 0) return null;
  const other = otherMethod && formatRange(otherMethod.lower, otherMethod.upper);
  const effect =
    system.method === "local"
      ? `The local method ignores that${other ? `; the exact answer is ${other}` : ""}.`
      : `Ignoring that would give ${other}.`;
  return (
    <p class="hint">
      {namesOf(system, sharedCauses)} {sharedCauses.length > 1 ? "are" : "is a"}{" "}
      <Term name="sharedCause">{sharedCauses.length > 1 ? "shared causes" : "shared cause"}</Term>. {effect}
    </p>
  );
}

export function Rankings({ system, task }: Props): JSX.Element {
  const chart = (label: string, title: string, gains: GainResult[]): JSX.Element | false =>
    gains.length > 0 && (
      <BarChart
        label={label}
        title={title}
        bars={gains.slice(0, MOST_BARS).map(({ component, removes }) => ({
          name: labelIn(system.entities, component),
          value: removes,
          text: formatChance(removes),
        }))}
      />
    );
  return (
    <>
      {chart("Maintain first", "Plausibility of going down removed", task.maintain)}
      {chart("Inspect first", "Lack of knowledge removed", task.inspect)}
    </>
  );
}

export function Outlook({ system, until }: { system: System; until: number }): JSX.Element {
  const { experts, quantities, limitStates, classical } = useStudy();
  const { entities, method, task } = system;
  // The curves do not depend on the horizon, so moving it must not ask for them again.
  const timeless = useMemo(
    () => ({
      format: 1,
      experts,
      quantities,
      limitStates,
      classical,
      system: { entities, method, task: { entity: task?.entity }, horizon: 0 },
    }),
    [experts, quantities, limitStates, classical, entities, method, task?.entity],
  );
  const shared = {
    xTitle: withUnit("Horizon", system.unit),
    yTitle: "Probability",
    position: Math.min(system.horizon ?? 0, until),
    probability: true,
  };
  const limit = (value: number | undefined): { name: string; value: number } | undefined =>
    value ? { name: "Limit", value } : undefined;
  return (
    <Answered query={useQuery("outlook", { until }, timeless)}>
      {({ horizons, ko, lr }) =>
        [ko, lr].map((bounds, k) => {
          if (!bounds) return null;
          const [lower, upper] = [bounds.map((b) => b.lower), bounds.map((b) => b.upper)];
          return (
            <LineChart
              key={k}
              {...shared}
              label={k === 0 ? "Going down, against the horizon" : "The most exposed group having no spare left"}
              x={horizons}
              band={{ name: "Unknown", lower, upper }}
              level={limit(k === 0 ? task?.maxKO : task?.maxLR)}
              lines={[
                { series: mainSeries("Belief"), y: lower },
                { series: nthSeries(0, "Plausibility"), y: upper },
              ]}
            />
          );
        })
      }
    </Answered>
  );
}

export function CutSets({ system, task }: Props): JSX.Element {
  return (
    <Section title="Minimal cut sets" term="cutSet">
      <Checkbox checked={!!system.task?.cutSets} onChange={(on) => edit(setTask, { cutSets: on ? 20 : undefined })}>
        List the likeliest
      </Checkbox>
      <CutSetTable system={system} task={task} />
    </Section>
  );
}

export function CutSetTable({ system, task }: Props): JSX.Element | null {
  if (!task.cutSets) return null;
  return (
    <DataTable
      label="Likeliest minimal cut sets"
      rows={task.cutSets}
      columns={[
        {
          title: "Failing together",
          value: ({ components }) => listed(components.map((id) => labelIn(system.entities, id))),
        },
        { title: "Belief", value: ({ lower }) => lower, format: formatChance },
        { title: "Plausibility", value: ({ upper }) => upper, format: formatChance },
      ]}
    />
  );
}

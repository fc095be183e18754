import type { JSX } from "preact";
import { labelIn } from "../../model/records";
import { dependsOnTime, isFrequency } from "../../model/system/graph";
import type { EventTree, SequenceResult, System } from "../../model/types.generated";
import { formatChance, formatEnds, formatNumber, formatRange, listed } from "../../text/format";
import { DataTable } from "../../ui/controls/DataTable";
import { Scroller, Section } from "../../ui/controls/layout";
import { BODY, fitText, TITLE, widthOf } from "../../ui/diagram/measure";

const MOST_DRAWN = 4;

const formatTimes = (lower: number, upper: number): string => formatEnds([lower, upper]);

const periodOf = ({ per = "" }: EventTree): string => per.trim().replace(/^(per|an?|each) /i, "");

function describeInitiator(system: System, tree: EventTree): string {
  const { name = "The initiating event", initiator, probability: [lower = 1, upper = 1] = [] } = tree;
  if (initiator) return `${name} happens when ${labelIn(system.entities, initiator)} goes down.`;
  if (!isFrequency(tree)) return `${name} has a probability of ${formatRange(lower, upper)}.`;
  return `${name} happens ${formatTimes(lower, upper)} times ${periodOf(tree) ? `per ${periodOf(tree)}` : "in some period"}.`;
}

export function Sequences({ system, sequences }: { system: System; sequences: SequenceResult[] }): JSX.Element | null {
  const tree = system.eventTree;
  const names = tree?.barriers.map((id) => labelIn(system.entities, id)) ?? [];
  const worst = sequences.at(-1);
  if (!tree || !worst || names.length === 0 || sequences.length !== 2 ** names.length) return null;
  const frequency = isFrequency(tree);
  const [format, range] = frequency
    ? [(times: number): string => formatNumber(times), formatTimes]
    : [formatChance, formatRange];
  return (
    <Section title="Sequences">
      <p>
        {describeInitiator(system, tree)}{" "}
        {frequency
          ? `It is expected to get past every barrier ${range(worst.lower, worst.upper)} times ${periodOf(tree) ? `per ${periodOf(tree)}` : "in that period"}.`
          : `The probability that the event happens and every barrier fails is ${range(worst.lower, worst.upper)}.`}
        {dependsOnTime(system) && " The barriers are taken as they are at the horizon."}
      </p>
      {names.length <= MOST_DRAWN && <TreeDrawing names={names} sequences={sequences} range={range} />}
      <DataTable
        label="Sequences of the event tree"
        rows={sequences}
        columns={[
          {
            title: "Barriers that fail",
            value: ({ failed }) => listed(failed.map((id) => labelIn(system.entities, id))) || "None",
          },
          { title: frequency ? "Times, at least" : "Belief", value: ({ lower }) => lower, format },
          { title: frequency ? "Times, at most" : "Plausibility", value: ({ upper }) => upper, format },
        ]}
      />
    </Section>
  );
}

function TreeDrawing({
  names,
  sequences,
  range,
}: {
  names: string[];
  sequences: SequenceResult[];
  range: typeof formatRange;
}): JSX.Element {
  const [step, row, top] = [Math.min(110, 250 / names.length), 22, 22];
  const yOf = (depth: number, branch: number): number => top + row * (branch + 0.5) * 2 ** (names.length - depth);
  const branches = names.flatMap((_, k) =>
    Array.from({ length: 2 ** (k + 1) }, (_, branch) => ({ depth: k + 1, branch })),
  );
  const end = 12 + step * names.length;
  return (
    <Scroller label="Event tree">
      <svg
        class="event-tree"
        width={end + 16 + Math.max(...sequences.map(({ lower, upper }) => 1.1 * widthOf(range(lower, upper), BODY)))}
        height={top + row * sequences.length}
        role="img"
        aria-label="Event tree: upper branches hold, lower dashed ones fail"
      >
        <path class="edge" d={`M0 ${yOf(0, 0)}H12`} />
        {names.map((name, k) => (
          <text key={k} class="box-title" x={14 + step * k} y={13}>
            {fitText(name, step - 4, TITLE)}
          </text>
        ))}
        {branches.map(({ depth, branch }) => (
          <g key={`${depth} ${branch}`}>
            <path
              class="edge"
              stroke-dasharray={branch % 2 ? "4 3" : undefined}
              d={`M${12 + step * (depth - 1)} ${yOf(depth - 1, branch >> 1)}V${yOf(depth, branch)}h${step}`}
            />
            <text class="box-note" x={18 + step * (depth - 1)} y={yOf(depth, branch) - 3}>
              {branch % 2 ? "fails" : "holds"}
            </text>
          </g>
        ))}
        {sequences.map(({ lower, upper }, branch) => (
          <text key={branch} x={end + 6} y={yOf(names.length, branch) + 4}>
            {range(lower, upper)}
          </text>
        ))}
      </svg>
    </Scroller>
  );
}

import type { JSX } from "preact";
import { editAndSay } from "../../editors/notices";
import { labelIn, moved, optionsOf } from "../../model/records";
import { isFrequency } from "../../model/system/graph";
import {
  addEventTree,
  confirmInitiator,
  deleteEventTree,
  setBarriers,
  setInitiator,
  setInitiatorEnd,
  setInitiatorFrequency,
  setInitiatorName,
} from "../../model/system/plan";
import type { SequenceResult, System } from "../../model/types.generated";
import { edit } from "../../state/store";
import { formatChance, formatNumber, formatRange, listed } from "../../text/format";
import { LIMITS } from "../../text/tables.generated";
import { Button, IconButton } from "../../ui/controls/Button";
import { DataTable } from "../../ui/controls/DataTable";
import { Select, SelectField, TextField } from "../../ui/controls/fields";
import { Scroller, Section } from "../../ui/controls/layout";
import { fitText, TITLE } from "../../ui/diagram/measure";
import { RangeFields } from "./RangeFields";

const MOST_DRAWN = 4;

const formatTimes = (lower: number, upper: number): string =>
  [...new Set([formatNumber(lower), formatNumber(upper)])].join(" to ");

export function EventTreePanel({
  system,
  sequences,
}: {
  system: System;
  sequences: SequenceResult[] | undefined;
}): JSX.Element {
  const tree = system.eventTree;
  if (!tree) {
    return (
      <>
        <p>
          An event tree starts from something going wrong, and follows it through the barriers that should stop it.
          Barriers that share a cause tend to fail together, and that is kept.
        </p>
        <Button icon="plus" onClick={() => edit(addEventTree)}>
          Add an event tree
        </Button>
      </>
    );
  }
  const { barriers, initiator } = tree;
  const frequency = isFrequency(tree);
  const free = (system.entities ?? []).filter(({ id }) => !barriers.includes(id));
  const name = (id: string): string => labelIn(system.entities, id);
  return (
    <>
      <div class="row end">
        <TextField label="Initiating event" value={tree.name} onChange={(text) => edit(setInitiatorName, text)} />
        <IconButton
          icon="trash"
          label="Delete the event tree"
          onClick={() => editAndSay("Deleted the event tree.", deleteEventTree)}
        />
      </div>
      <SelectField
        label="It happens"
        value={initiator ? `=${initiator}` : frequency ? "frequency" : "probability"}
        options={[
          ["probability", "With a given probability"],
          ["frequency", "A given number of times"],
          ...optionsOf(free).map(([id, label]): [string, string] => [`=${id}`, `When ${label} goes down`]),
        ]}
        onChange={(choice) =>
          choice.startsWith("=")
            ? edit(setInitiator, choice.slice(1))
            : edit(setInitiatorFrequency, choice === "frequency")
        }
      />
      {!initiator && (
        <RangeFields
          key={String(frequency)}
          rules={frequency ? { min: 0, unit: "times" } : undefined}
          titles={["At least", "At most"]}
          range={tree.probability ?? [1, 1]}
          at={["eventTree", "probability"]}
          placeholders={tree.placeholders}
          onChange={(end, value) => edit(setInitiatorEnd, end, value)}
          onConfirm={() => edit(confirmInitiator)}
        />
      )}
      <Section
        title="Barriers, in order"
        actions={
          barriers.length < LIMITS.barriers && (
            <Select
              label="Add a barrier"
              prompt="Add a barrier…"
              value={undefined}
              options={optionsOf(free.filter(({ id }) => id !== initiator))}
              onChange={(id) => edit(setBarriers, [...barriers, id])}
            />
          )
        }
      >
        <ol class="chips">
          {barriers.map((id, k) => (
            <li key={id}>
              {k + 1}. {name(id)}
              {k > 0 && (
                <IconButton
                  icon="up"
                  label={`Move ${name(id)} earlier`}
                  onClick={() => edit(setBarriers, moved(barriers, k, k - 1))}
                />
              )}
              <IconButton
                icon="close"
                label={`Remove barrier ${name(id)}`}
                onClick={() => edit(setBarriers, barriers.toSpliced(k, 1))}
              />
            </li>
          ))}
        </ol>
      </Section>
      {sequences && <Sequences system={system} sequences={sequences} />}
    </>
  );
}

export function Sequences({ system, sequences }: { system: System; sequences: SequenceResult[] }): JSX.Element | null {
  const names = system.eventTree?.barriers.map((id) => labelIn(system.entities, id)) ?? [];
  const worst = sequences.at(-1);
  if (!worst || names.length === 0 || sequences.length !== 2 ** names.length) return null;
  const frequency = isFrequency(system.eventTree);
  const [format, range] = frequency
    ? [(times: number): string => formatNumber(times), formatTimes]
    : [formatChance, formatRange];
  return (
    <Section title="Sequences">
      <p>
        {frequency
          ? `In the same period, the event is expected to get past every barrier ${range(worst.lower, worst.upper)} times.`
          : `The probability that the event happens and every barrier fails is ${range(worst.lower, worst.upper)}.`}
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
        width={end + 130}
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

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/error";
import { callEngine } from "../../engine/shared";
import { countOf, type Observations, takeObservations } from "../../model/quantities/data";
import { byId, labelOf, withKey } from "../../model/records";
import type { DataOptions, DataRole, DataStatus, ReadData } from "../../model/types.generated";
import { showItem } from "../../state/selection";
import { useStudy } from "../../state/shown";
import { workspace } from "../../state/workspaces";
import { formatNumber, plural, sentence } from "../../text/format";
import { Button } from "../../ui/controls/Button";
import { DataTable } from "../../ui/controls/DataTable";
import { type Option, Select } from "../../ui/controls/fields";
import { Warnings } from "../../ui/controls/Status";
import { closeDialog, Dialog } from "../../ui/dialogs";
import { editAndSay } from "../remarks/notices";
import { ColumnRoles } from "./ColumnRoles";
import { DecimalField } from "./DecimalField";
import type { DataTarget, TableSource } from "./source";

const ROLES: Option<DataRole>[] = [
  ["ignored", "Ignore"],
  ["value", "The value or time"],
  ["status", "The status"],
  ["count", "How many"],
  ["survivors", "Survivors’ times"],
];

const STATUSES: Option<DataStatus>[] = [
  ["failed", "Failed: a value"],
  ["running", "Still running: a survivor"],
];

function describe(numbers: number[] = [], noun: string, unit = ""): string {
  const ends = [Math.min, Math.max].map((end) =>
    formatNumber(
      numbers.reduce((x, y) => end(x, y), numbers[0] ?? 0),
      6,
    ),
  );
  return `${plural(numbers.length, noun)}${numbers.length > 0 ? ` (${`${[...new Set(ends)].join(" to ")} ${unit}`.trim()})` : ""}`;
}

/** Shows how a table of measurements or failure records was read, before it is used. */
export function DataDialog({ source, dataOn: id, survivors }: DataTarget & { source: TableSource }): JSX.Element {
  const quantity = byId(useStudy().quantities, id) ?? { id };
  const { unit, data } = quantity;
  const [options, setOptions] = useState<DataOptions>({
    names: [id, labelOf(quantity)],
    unit,
    family: data?.family,
    ...source.sheet,
  });
  const [reading, setReading] = useState<Partial<ReadData> & { options: DataOptions }>();
  useEffect(() => {
    let wanted = true;
    void callEngine("readData", undefined, options, { file: source.bytes })
      .catch((cause) => ({ problem: messageOf(cause) }))
      .then((read) => wanted && setReading({ ...read, options }));
    return () => {
      wanted = false;
    };
  }, [options, source]);

  const { table, problem } = reading ?? {};
  const { columns = [], statuses = [] } = table ?? {};
  const roles = options.roles ?? columns.map(({ role }) => role);
  const allSurvive = survivors && !roles.includes("status") && table?.survivors.length === 0;
  const read: Observations | undefined =
    table && allSurvive ? { survivors: [...table.values, ...table.survivors] } : table;
  const ready = reading?.options === options && !problem ? read : undefined;
  const take = (beside: boolean): void => {
    closeDialog();
    const taken = editAndSay(
      `Took ${plural(countOf(ready), "observation")} from ${source.name}.`,
      takeObservations,
      id,
      ready ?? {},
      beside,
    );
    if (taken && workspace.peek() !== "reliability") showItem("quantity", id);
  };
  return (
    <Dialog
      wide
      title={`Data on ${labelOf(quantity)} in ${source.name}`}
      actions={
        <>
          {countOf(data) > 0 && (
            <Button disabled={!ready} onClick={() => take(false)}>
              Replace the {countOf(data)} there
            </Button>
          )}
          <Button primary disabled={!ready} onClick={() => take(true)}>
            Add to the data
          </Button>
        </>
      }
    >
      {problem ? (
        <p class="banner error" role="alert">
          {sentence(problem)}
        </p>
      ) : (
        <p role="status">
          {read
            ? `${describe(read.values, "value", unit)} and ${describe(read.survivors, "survivor", unit)}.`
            : "Reading the table…"}
        </p>
      )}
      {(table?.ambiguous || options.decimal) && (
        <DecimalField value={options.decimal} onChange={(decimal) => setOptions({ ...options, decimal })} />
      )}
      <Warnings warnings={table && [...(source.notes ?? []), ...(table.unfit ? [table.unfit] : []), ...table.notes]} />
      {statuses.length > 0 && (
        <DataTable
          label="How the status was read"
          rows={statuses}
          columns={[
            { title: "Status", value: ({ text }) => text || "(empty)" },
            { title: "Rows", value: ({ rows }) => rows },
            {
              title: "Means",
              value: ({ means }) => means,
              show: ({ text, means }) => (
                <Select
                  label={`What the status ${text || "(empty)"} means`}
                  value={means}
                  options={STATUSES}
                  onChange={(status) => setOptions({ ...options, statuses: withKey(options.statuses, text, status) })}
                />
              ),
            },
          ]}
        />
      )}
      {columns.length > 1 && (
        <ColumnRoles
          columns={columns}
          roles={roles}
          options={ROLES}
          unused="ignored"
          sample={{ title: "First cells", of: (first) => first.join(" · ") }}
          onChange={(next) => setOptions({ ...options, roles: next })}
        />
      )}
    </Dialog>
  );
}

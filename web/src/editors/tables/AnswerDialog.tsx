import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/error";
import { callEngine } from "../../engine/shared";
import { describeDistribution, PARAMETERS } from "../../model/quantities/families";
import { takeAnswerTable } from "../../model/quantities/opinions";
import { labelOf } from "../../model/records";
import type { AnswerColumn, AnswerOptions, AnswerTable, ReadAnswers, Study } from "../../model/types.generated";
import { showItem } from "../../state/selection";
import { useStudy } from "../../state/shown";
import { capitalised, clipped, listed, plural } from "../../text/format";
import { Button } from "../../ui/controls/Button";
import { DataTable } from "../../ui/controls/DataTable";
import type { Option } from "../../ui/controls/fields";
import { Warnings } from "../../ui/controls/Status";
import { closeDialog, Dialog, showDialog } from "../../ui/dialogs";
import { editAndSay } from "../remarks/notices";
import { ColumnRoles } from "./ColumnRoles";
import { DataDialog } from "./DataDialog";
import { DecimalField } from "./DecimalField";
import type { TableSource } from "./source";

const PERCENTILES = [1, 2.5, 5, 10, 20, 25, 33, 50, 67, 75, 80, 90, 95, 97.5, 99];

function roleOptions(columns: AnswerColumn[]): Option[] {
  const found = columns.filter(({ role }) => role.endsWith("%")).map(({ role }) => Number.parseFloat(role));
  return [
    ["", "Ignore"],
    ...["expert", "question", "unit", "rationale", "round", "type"].map((role): Option => [role, capitalised(role)]),
    ["lower", "Lower estimate"],
    ["best", "Best guess (median)"],
    ["upper", "Upper estimate"],
    ["confidence", "Confidence in the range"],
    ["level", "Which percentile the value is"],
    ["axis", "Linear or log scale"],
    ["truth", "True value"],
    ...Object.entries(PARAMETERS).map(([role, { title }]): Option => [role, title]),
    ...[...new Set([...PERCENTILES, ...found])]
      .sort((a, b) => a - b)
      .map((p): Option => [`${p}%`, `Percentile ${p} %`]),
  ];
}

function summary({ count, experts, quantities }: AnswerTable, base: Study): string {
  const added = (what: string, items: { id: string; name?: string }[]): string => {
    const names = items.slice(0, 6).map((item) => `“${clipped(labelOf(item), 30)}”`);
    return items.length === 0
      ? ""
      : ` New ${what}: ${listed(items.length > 6 ? [...names, `${items.length - 6} more`] : names)}.`;
  };
  const newExperts = added("experts", experts.slice(base.experts?.length ?? 0));
  return `${plural(count, "answer")}.${newExperts}${added("quantities", quantities.slice(base.quantities?.length ?? 0))}`;
}

function apply(table: AnswerTable, name: string): void {
  closeDialog();
  const taken = editAndSay(`Took ${plural(table.count, "answer")} from ${name}.`, takeAnswerTable, table);
  const first = taken?.quantities?.find((quantity) => labelOf(quantity) === table.preview[0]?.question);
  if (first) showItem("quantity", first.id);
}

type Reading = ReadAnswers & { options: AnswerOptions; base: Study };

export function AnswerDialog({ source }: { source: TableSource }): JSX.Element {
  const [options, setOptions] = useState<AnswerOptions>({ ...source.sheet });
  const [reading, setReading] = useState<Reading>();
  const base = useStudy();
  useEffect(() => {
    let wanted = true;
    void callEngine("readAnswers", base, { options }, { file: source.bytes })
      .catch((cause) => ({ problem: messageOf(cause) }))
      .then((read) => wanted && setReading({ ...read, options, base }));
    return () => {
      wanted = false;
    };
  }, [base, options, source]);

  const { table, problem } = reading ?? {};
  const ready = reading?.options === options && reading.base === base && !problem ? table : undefined;
  const columns = table?.columns ?? [];
  const roles = options.roles ?? columns.map(({ role }) => role);

  return (
    <Dialog
      wide
      title={`Experts’ answers in ${source.name}`}
      actions={
        <Button primary disabled={!ready} onClick={() => ready && apply(ready, source.name)}>
          Use these answers
        </Button>
      }
    >
      {problem ? (
        <p class="banner error" role="alert">
          {capitalised(problem)}
        </p>
      ) : (
        <p role="status">{table ? summary(table, base) : "Reading the table…"}</p>
      )}
      {problem && table?.count === 0 && !table.ambiguous && !base.network?.nodes?.length && (
        <p class="hint">If this is a table of past cases, open or build its network first.</p>
      )}
      {problem && (
        <Button onClick={() => void showDialog(<DataDialog source={source} />)}>
          These are measurements or failure records
        </Button>
      )}
      {(table?.ambiguous || options.decimal) && (
        <DecimalField value={options.decimal} onChange={(decimal) => setOptions({ ...options, decimal })} />
      )}
      <Warnings warnings={[...(source.notes ?? []), ...(table?.notes ?? [])]} />
      {columns.length > 0 && (
        <ColumnRoles
          columns={columns}
          roles={roles}
          options={roleOptions(columns)}
          unused=""
          shared={(role) =>
            !["expert", "question", "round"].includes(role) && !(roles.includes("expert") && roles.includes("question"))
          }
          sample={{ title: "First values", of: (first) => clipped(first.map((cell) => cell || "–").join(" · "), 50) }}
          onChange={(next) => setOptions({ ...options, roles: next })}
        />
      )}
      {table && table.count > 0 && (
        <DataTable
          label={table.count > table.preview.length ? "The first answers as read" : "The answers as read"}
          rows={table.preview}
          columns={[
            { title: "Row", value: ({ row }) => String(row) },
            { title: "Expert", value: ({ expert }) => expert },
            { title: "Question", value: ({ question }) => question },
            { title: "Answer", value: ({ distribution }) => describeDistribution(distribution) },
          ]}
        />
      )}
    </Dialog>
  );
}

import type { JSX } from "preact";
import { messageOf } from "../engine/error";
import type { Path } from "../model/fields";
import { startsWith } from "../model/fields";
import { describeDistribution, FAMILIES, isInUnit, PARAMETERS } from "../model/quantities/families";
import {
  addFigureRow,
  confirmOpinion,
  deleteFigureRow,
  restartOpinion,
  restateOpinion,
  setFigure,
} from "../model/quantities/opinions";
import { isMadeUp } from "../model/quantities/quantities";
import type { Described, Distribution, Family, Judgement, Quantity } from "../model/types.generated";
import { useQuery } from "../state/shown";
import { edit, whileOpen } from "../state/store";
import { formatNumber } from "../text/format";
import type { NumberRules } from "../text/readNumber";
import { CHANCE } from "../text/readNumber";
import { Button, IconButton } from "../ui/controls/Button";
import { DataTable } from "../ui/controls/DataTable";
import { NumberField, SelectField, titled } from "../ui/controls/fields";
import { Disclosure } from "../ui/controls/layout";
import type { NumberInputProps } from "../ui/controls/NumberInput";
import { NumberInput } from "../ui/controls/NumberInput";
import { Answered } from "../ui/controls/Status";
import { notify } from "../ui/notices";
import { Invented } from "./Fields";
import { editAndSay } from "./notices";
import { inFamily } from "./restate";

type Props = {
  quantity: Quantity;
  index: number;
  opinion: Judgement;
  /** The path within the distribution to the value at fault. */
  fault: Path | undefined;
};

export function DistributionEditor({ quantity, index, opinion, fault }: Props): JSX.Element {
  const { id, min, max, unit } = quantity;
  const { distribution, placeholders } = opinion;
  const { needs, allows = [] } = FAMILIES[distribution.type];
  const source = { distribution, min, max };
  const changeFamily = async (type: Family): Promise<void> => {
    const stillOpen = whileOpen();
    try {
      const { distribution: to, keeps } = await inFamily(source, type);
      if (!stillOpen()) return;
      if (keeps && !placeholders)
        editAndSay(
          `The new form keeps ${keeps}, and may differ elsewhere.`,
          restateOpinion,
          id,
          index,
          distribution,
          to,
        );
      else edit(restateOpinion, id, index, distribution, to);
    } catch (cause) {
      const restart = (): unknown => edit(restartOpinion, id, index, { type, ...FAMILIES[type].start });
      if (stillOpen() && isMadeUp(opinion)) restart();
      else if (stillOpen())
        notify(`The form was left as it is: ${messageOf(cause)}.`, {
          sticky: true,
          action: { label: "Start it afresh", run: restart },
        });
    }
  };
  const figure: Figure = (...path) => ({
    at: ["opinions", String(index), "distribution", ...path],
    invented: placeholders?.includes(path.join("/")),
    invalid: fault && (fault.join() === "focal" || startsWith(path, fault.slice(0, 2))),
    onChange: (value) => edit(setFigure, id, index, path, value),
  });
  const rows = {
    figure,
    onAdd: () => edit(addFigureRow, id, index),
    onDelete: (row: number) => edit(deleteFigureRow, id, index, row),
  };
  const { points, focal } = distribution;
  return (
    <>
      <SelectField label="Form" value={distribution.type} options={titled(FAMILIES)} onChange={changeFamily} />
      <div class="fields narrow">
        {[...needs, ...allows].map((key) => (
          <NumberField
            key={key}
            {...figure(key)}
            label={PARAMETERS[key].title}
            above={PARAMETERS[key].positive ? 0 : undefined}
            unit={isInUnit(key) ? unit : undefined}
            unitHidden
            placeholder={allows.includes(key) ? "optional" : undefined}
            value={distribution[key]}
            onClear={allows.includes(key) ? () => edit(setFigure, id, index, [key], undefined) : undefined}
          />
        ))}
      </div>
      {points && (
        <Rows
          {...rows}
          noun="point"
          list="points"
          rows={points}
          columns={[
            ["p", "Chance of being below, %", CHANCE],
            ["x", "Value", { unit }],
          ]}
        />
      )}
      {focal && (
        <Rows
          {...rows}
          noun="interval"
          list="focal"
          rows={focal}
          columns={[
            ["min", "From", { unit }],
            ["max", "To", { unit }],
            ["mass", "Share of belief, %", CHANCE],
          ]}
        />
      )}
      <Invented when={placeholders} onConfirm={() => edit(confirmOpinion, id, index)} />
      {points && (
        <Disclosure title="Fit a smooth distribution">
          <Fits
            source={source}
            onUse={(fit) =>
              editAndSay(
                "The fitted distribution replaced the percentiles.",
                restateOpinion,
                id,
                index,
                distribution,
                fit,
              )
            }
          />
        </Disclosure>
      )}
    </>
  );
}

/** What a field needs to know about the figure at a path. */
type Figure = (...path: Path) => Pick<NumberInputProps, "at" | "invented" | "invalid" | "onChange">;

type RowsProps<Key extends string> = {
  noun: string;
  list: string;
  rows: Record<Key, number>[];
  columns: [Key, string, NumberRules][];
  figure: Figure;
  onAdd(): void;
  onDelete(row: number): void;
};

function Rows<Key extends string>({ noun, list, rows, columns, figure, onAdd, onDelete }: RowsProps<Key>): JSX.Element {
  return (
    <>
      <table class="form-table">
        <thead>
          <tr>
            {columns.map(([key, title]) => (
              <th key={key} scope="col">
                {title}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr key={r}>
              {columns.map(([key, title, rules]) => (
                <td key={key}>
                  <NumberInput
                    {...rules}
                    {...figure(list, String(r), key)}
                    label={`${title}, ${noun} ${r + 1}`}
                    value={row[key]}
                  />
                </td>
              ))}
              <td>
                <IconButton
                  icon="trash"
                  label={`Delete ${noun} ${r + 1}`}
                  disabled={rows.length < 2}
                  onClick={() => onDelete(r)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Button quiet icon="plus" onClick={onAdd}>
        Add {noun}
      </Button>
    </>
  );
}

function Fits({ source, onUse }: { source: Described; onUse(distribution: Distribution): void }): JSX.Element {
  return (
    <Answered query={useQuery("fit", source, "no study")}>
      {(fits) =>
        fits.length === 0 ? (
          <p class="hint">Nothing fits. It takes two different percentiles inside the quantity’s limits.</p>
        ) : (
          <DataTable
            label="Least-squares fits, best first"
            rows={fits}
            columns={[
              { title: "Least-squares fit", value: ({ distribution }) => describeDistribution(distribution) },
              {
                title: "Miss, points",
                value: ({ error }) => 100 * error,
                format: (points) => (points < 0.01 ? "<0.01" : formatNumber(points, 2)),
              },
              {
                title: "Use",
                value: () => "",
                show: ({ distribution }) => <Button onClick={() => onUse(distribution)}>Use</Button>,
              },
            ]}
          />
        )
      }
    </Answered>
  );
}

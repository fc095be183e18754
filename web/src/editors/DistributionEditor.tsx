import type { JSX } from "preact";
import { useQuery } from "../engine/follower";
import { messageOf } from "../engine/shared";
import { describeDistribution, FAMILIES, inFamily, PARAMETERS, shortened } from "../model/quantities/families";
import type { Described, Distribution, Family } from "../model/types.generated";
import { formatNumber } from "../text/format";
import { Button, IconButton } from "../ui/controls/Button";
import { DataTable } from "../ui/controls/DataTable";
import { NumberField, SelectField, titled } from "../ui/controls/fields";
import { Disclosure } from "../ui/controls/layout";
import { NumberInput, type NumberRules } from "../ui/controls/NumberInput";
import { Answered } from "../ui/controls/Status";
import { offerUndo } from "./notices";

type Props = {
  source: Described;
  /** The rest of the path to the value at fault, such as "max" or "points/2". */
  fault: string | undefined;
  onChange(distribution: Distribution, gesture?: string): void;
};

const SHARE: NumberRules = { percent: true, min: 0, max: 1 };

export function DistributionEditor({ source, fault, onChange }: Props): JSX.Element {
  const { distribution } = source;
  const { needs, allows = [] } = FAMILIES[distribution.type];
  const set = (change: Partial<Distribution>, gesture?: string): void =>
    onChange({ ...distribution, ...change }, gesture);
  const changeFamily = async (type: Family): Promise<void> => {
    try {
      onChange(await inFamily(source, type));
    } catch (cause) {
      onChange({ type, ...FAMILIES[type].start });
      offerUndo(`The numbers could not be carried over (${messageOf(cause)}), so these are placeholders.`);
    }
  };
  const { points, focal } = distribution;
  return (
    <>
      <SelectField label="Form" value={distribution.type} options={titled(FAMILIES)} onChange={changeFamily} />
      <div class="fields narrow">
        {[...needs, ...allows].map((key) => (
          <NumberField
            key={key}
            label={PARAMETERS[key].title}
            above={PARAMETERS[key].positive ? 0 : undefined}
            percentSign="unit"
            placeholder={allows.includes(key) ? "optional" : undefined}
            value={distribution[key]}
            invalid={fault === key}
            onChange={(value) => set({ [key]: value }, key)}
            onClear={allows.includes(key) ? () => set({ [key]: undefined }) : undefined}
          />
        ))}
      </div>
      {points && (
        <Rows
          noun="point"
          rows={points}
          fault={fault}
          columns={[
            ["p", "Chance of being below, %", SHARE],
            ["x", "Value", {}],
          ]}
          onChange={(rows, gesture) => set({ points: rows }, gesture)}
        />
      )}
      {focal && (
        <Rows
          noun="interval"
          rows={focal}
          fault={fault}
          columns={[
            ["min", "From", {}],
            ["max", "To", {}],
            ["mass", "Share of belief, %", SHARE],
          ]}
          onChange={(rows, gesture) => set({ focal: rows }, gesture)}
        />
      )}
      {points && (
        <Disclosure title="Fit a smooth distribution">
          <Fits source={source} onUse={onChange} />
        </Disclosure>
      )}
    </>
  );
}

type RowsProps<Key extends string> = {
  noun: string;
  rows: Record<Key, number>[];
  columns: [Key, string, NumberRules][];
  fault: string | undefined;
  onChange(rows: Record<Key, number>[], gesture?: string): void;
};

function Rows<Key extends string>({ noun, rows, columns, fault, onChange }: RowsProps<Key>): JSX.Element {
  const faulty = (r: number): boolean => fault === "focal" || fault?.split("/")[1] === String(r);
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
                    percentSign="unit"
                    label={`${title}, ${noun} ${r + 1}`}
                    value={row[key]}
                    invalid={faulty(r)}
                    onChange={(value) => onChange(rows.with(r, { ...row, [key]: value }), `${r} ${key}`)}
                  />
                </td>
              ))}
              <td>
                <IconButton
                  icon="trash"
                  label={`Delete ${noun} ${r + 1}`}
                  disabled={rows.length < 2}
                  onClick={() => onChange(rows.toSpliced(r, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Button quiet icon="plus" onClick={() => onChange([...rows, ...rows.slice(-1)])}>
        Add {noun}
      </Button>
    </>
  );
}

function Fits({ source, onUse }: { source: Described; onUse(distribution: Distribution): void }): JSX.Element {
  const use = (distribution: Distribution): void => {
    onUse(shortened(distribution));
    offerUndo("The fitted distribution replaced the percentiles.");
  };
  return (
    <Answered query={useQuery("fit", undefined, source)}>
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
                show: ({ distribution }) => <Button onClick={() => use(distribution)}>Use</Button>,
              },
            ]}
          />
        )
      }
    </Answered>
  );
}

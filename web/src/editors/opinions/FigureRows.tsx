import type { JSX } from "preact";
import type { Path } from "../../model/fields";
import type { NumberRules } from "../../text/readNumber";
import { Button, IconButton } from "../../ui/controls/Button";
import type { NumberInputProps } from "../../ui/controls/NumberInput";
import { NumberInput } from "../../ui/controls/NumberInput";

/** What a field needs to know about the figure at a path. */
export type Figure = (...path: Path) => Pick<NumberInputProps, "at" | "invented" | "invalid" | "onChange">;

type RowsProps<Key extends string> = {
  noun: string;
  list: string;
  rows: Record<Key, number>[];
  columns: [Key, string, NumberRules][];
  figure: Figure;
  onAdd(): void;
  onDelete(row: number): void;
};

export function FigureRows<Key extends string>({
  noun,
  list,
  rows,
  columns,
  figure,
  onAdd,
  onDelete,
}: RowsProps<Key>): JSX.Element {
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

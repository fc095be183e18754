import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { notify } from "../notices";
import { IconButton } from "./Button";
import { Scroller } from "./layout";
import { NumberInput, type NumberRules } from "./NumberInput";
import { type Cells, readPaste } from "./paste";

type Props = {
  label: string;
  /** Titles of the columns that name each row, and of those that hold numbers. */
  headings: string[];
  columns: string[];
  rowCount: number;
  rowNames(row: number): string[];
  cells(row: number): Cells;
  rules: NumberRules;
  /** `typed` is the column being typed in, and is absent for a paste. */
  onChange(rows: Map<number, Cells>, typed?: number): void;
  selected?: number;
  onSelect?(row: number): void;
  faulty?: number;
};

const PAGE = 32;

/** A table of numbers that is edited like a spreadsheet, and takes a paste from one. */
export function Grid(props: Props): JSX.Element {
  const { label, headings, columns, rowCount, rowNames, cells, rules, onChange, selected, onSelect, faulty } = props;
  const [wanted, setFirst] = useState((faulty ?? selected ?? 0) - ((faulty ?? selected ?? 0) % PAGE));
  const first = wanted < rowCount ? wanted : 0;
  const rows = Array.from({ length: Math.min(PAGE, rowCount - first) }, (_, offset) => first + offset);

  const type = (row: number, column: number, value: number | undefined): void =>
    onChange(new Map([[row, cells(row).with(column, value)]]), column);

  const paste = (event: ClipboardEvent, row: number, column: number): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n;]/.test(text.trim())) return;
    event.preventDefault();
    const block = readPaste(text, rules, { rows: rowCount - row, columns: columns.length - column });
    if (typeof block === "string") {
      notify(`Nothing was pasted: ${block}`, { error: true });
      return;
    }
    onChange(new Map(block.map((line, r) => [row + r, cells(row + r).toSpliced(column, line.length, ...line)])));
  };

  const moveFocus = (event: KeyboardEvent & { currentTarget: HTMLTableCellElement }): void => {
    const line = event.currentTarget.parentElement;
    const next = {
      ArrowUp: line?.previousElementSibling,
      ArrowDown: line?.nextElementSibling,
      Enter: line?.nextElementSibling,
    }[event.key];
    const input = next?.children[event.currentTarget.cellIndex]?.querySelector("input");
    if (!input) return;
    event.preventDefault();
    input.focus();
    input.select();
  };

  return (
    <>
      <Scroller label={label}>
        <table class="grid">
          <thead>
            <tr>
              {[...headings, ...columns].map((title, c) => (
                <th key={c} scope="col" class={c < headings.length ? "given" : "figure"}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr
                key={row}
                class={row === selected && rowCount > 1 ? "selected" : undefined}
                onFocusIn={() => onSelect?.(row)}
              >
                {rowNames(row).map((name, c) => (
                  <th key={c} scope="row" onPointerDown={() => onSelect?.(row)}>
                    {name}
                  </th>
                ))}
                {cells(row).map((value, c) => (
                  <td key={c} onPaste={(event) => paste(event, row, c)} onKeyDown={moveFocus}>
                    <NumberInput
                      {...rules}
                      label={
                        rowCount > 1 ? `${columns[c]} given ${rowNames(row).join(", ")}` : `${label}: ${columns[c]}`
                      }
                      placeholder="–"
                      value={value}
                      invalid={row === faulty}
                      onChange={(typed) => type(row, c, typed)}
                      onClear={() => type(row, c, undefined)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {rowCount > PAGE && (
        <div class="row hint">
          <IconButton icon="up" label="Earlier rows" disabled={first === 0} onClick={() => setFirst(first - PAGE)} />
          <IconButton
            icon="down"
            label="Later rows"
            disabled={first + PAGE >= rowCount}
            onClick={() => setFirst(first + PAGE)}
          />
          Rows {first + 1}–{first + rows.length} of {rowCount}
        </div>
      )}
    </>
  );
}

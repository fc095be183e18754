import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { toCsv } from "../../text/csv";
import { formatNumber } from "../../text/format";
import { download, fileName } from "../files";
import { SaveButtons } from "../SaveButtons";
import { usePlace, useSavedTitle } from "../setting";
import { Button } from "./Button";
import { Scroller } from "./layout";
import { Term, type TermName } from "./Term";

export type Column<Row> = {
  title: string;
  term?: TermName;
  /** The plain value of a cell. */
  value(row: Row): string | number | null | undefined;
  /** Formats a number. The default is three significant digits. */
  format?(value: number): string;
  /** Replaces the plain value on screen. */
  show?(row: Row): ComponentChildren;
};

const PAGE = 100;
const MOST_IN_REPORT = 2000;

// Paper cannot scroll. This many columns of figures fit across A4 in the widest common font.
const MOST_ACROSS_PAPER = 6;

type Props<Row> = { label: string; rows: Row[]; columns: Column<Row>[] };

/** In a report, a wide table is cut into several, each with the first column. */
export function DataTable<Row>(props: Props<Row>): JSX.Element {
  const [first, ...rest] = props.columns;
  const count = usePlace() === "report" ? Math.ceil(rest.length / (MOST_ACROSS_PAPER - 1)) : 1;
  if (count < 2 || !first) return <Table {...props} />;
  const size = Math.ceil(rest.length / count);
  return (
    <div class="stack">
      {Array.from({ length: count }, (_, k) => (
        <Table
          key={k}
          label={`${props.label}, part ${k + 1} of ${count}`}
          rows={props.rows}
          columns={[first, ...rest.slice(k * size, (k + 1) * size)]}
        />
      ))}
    </div>
  );
}

function Table<Row>({ label, rows, columns }: Props<Row>): JSX.Element {
  const [limit, setLimit] = useState(usePlace() === "report" ? MOST_IN_REPORT : PAGE);
  const numeric = columns.map((column) => rows.slice(0, PAGE).some((row) => typeof column.value(row) === "number"));
  const cell = (row: Row, { value, format = formatNumber, show }: Column<Row>): ComponentChildren => {
    const plain = value(row);
    return show?.(row) ?? (typeof plain === "number" ? format(plain) : (plain ?? "–"));
  };
  const savedTitle = useSavedTitle(label);
  const save = (): void => {
    const lines = [columns.map(({ title }) => title), ...rows.map((row) => columns.map((column) => column.value(row)))];
    download(fileName(savedTitle, "csv"), toCsv(lines), "text/csv");
  };
  return (
    <div class="data-table">
      <Scroller label={label}>
        <table>
          <thead>
            <tr>
              {columns.map(({ title, term }, c) => (
                <th key={c} scope="col" class={numeric[c] ? "figure" : undefined}>
                  {term ? <Term name={term}>{title}</Term> : title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, limit).map((row, r) => (
              <tr key={r}>
                {columns.map((column, c) => (
                  <td key={c} class={numeric[c] ? "figure" : undefined}>
                    {cell(row, column)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <div class="row">
        {rows.length > limit && (
          <Button quiet onClick={() => setLimit(limit + 5 * PAGE)}>
            {formatNumber(rows.length - limit)} more rows
          </Button>
        )}
        <SaveButtons what={label} formats={{ CSV: save }} />
      </div>
    </div>
  );
}

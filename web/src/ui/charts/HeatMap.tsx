import { cell, text } from "@observablehq/plot";
import type { ComponentChildren, JSX } from "preact";
import { clipped, formatNumber } from "../../text/format";
import { Chart } from "./Chart";

type Props = {
  label: string;
  rows: string[];
  columns: string[];
  /** One list per row. A missing value leaves its cell empty. */
  values: (number | null | undefined)[][];
  rowTitle?: string;
  columnTitle?: string;
  children?: ComponentChildren;
};

/** A matrix shaded by rank, so that one extreme value does not wash out the rest. */
export function HeatMap({ label, rows, columns, values, rowTitle, columnTitle, children }: Props): JSX.Element {
  const cells = values.flatMap((row, y) =>
    row.flatMap((value, x) => (typeof value === "number" ? [{ x, y, value }] : [])),
  );
  const ranks = new Map(
    [...new Set(cells.map(({ value }) => value))].sort((a, b) => a - b).map((value, rank) => [value, rank]),
  );
  const shade = ({ value }: { value: number }): number =>
    0.04 + (0.5 * (ranks.get(value) ?? 0)) / Math.max(ranks.size - 1, 1);
  const band = (names: string[], title: string | undefined, letters: number): object => ({
    type: "band",
    domain: names.map((_, index) => index),
    label: title ?? null,
    grid: false,
    ticks: undefined,
    tickSize: 0,
    padding: 0.04,
    tickFormat: (index: number) => clipped(names[index] ?? "", letters),
  });
  return (
    <Chart
      label={label}
      height={60 + rows.length * (rows.length > 12 ? 15 : 30)}
      data={[JSON.stringify([rows, columns, values])]}
      options={(width) => {
        const letters = Math.min(
          Math.max(rowTitle ? 6 : 1, ...rows.map((name) => name.length)),
          Math.floor(width / 26),
        );
        const cellWidth = (width - 20 - 6.6 * letters) / columns.length;
        return {
          marginLeft: 12 + 6.6 * letters,
          marginRight: 4,
          marginTop: rowTitle ? 20 : 4,
          x: band(columns, columnTitle, Math.max(2, Math.floor(cellWidth / 6.6))),
          y: band(rows, rowTitle, letters),
          opacity: { type: "identity" },
          marks: [
            cell(cells, {
              x: "x",
              y: "y",
              fill: "var(--accent)",
              fillOpacity: shade,
              title: ({ x, y, value }) => `${rows[y]}, ${columns[x]}: ${formatNumber(value)}`,
            }),
            cellWidth > 38
              ? text(cells, { x: "x", y: "y", text: ({ value }) => formatNumber(value), pointerEvents: "none" })
              : null,
          ],
        };
      }}
    >
      {children}
    </Chart>
  );
}

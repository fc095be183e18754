// Reads a block of cells copied from a spreadsheet or from another program's table.

import type { Axis, Labels } from "./blockLabels";
import { namesAState, placesOf } from "./blockLabels";
import { listed } from "./format";
import { looksLikeNumber } from "./grammar";
import { CHANCE, COUNT, type NumberRules, readNumber } from "./readNumber";
import { bareNumber, type Cells } from "./readRow";
import { sum } from "./sum";

export type Table = {
  columns: string[];
  /** The rows run through the states of these. */
  causes: Axis[];
  /** Whether each row shares out 1, and whether the table is shown in percent. Otherwise it holds counts. */
  shares: boolean;
  percent?: boolean;
};

/** The pasted cells by row and then by column. `turned` says that the block had a column for each row, and `unmatched` that it had labels that mean nothing here. */
export type Block = {
  cells: Map<number, Map<number, number | undefined>>;
  turned: boolean;
  percent: boolean;
  unmatched: boolean;
};

type Sheet = { numbers: string[][]; rowLabels: Labels; columnLabels: Labels };

const isLabel = (cell: string): boolean => cell.trim() !== "" && !looksLikeNumber(cell);

function transposed(lines: string[][]): string[][] {
  return (lines[0] ?? []).map((_, c) => lines.map((line) => line[c] ?? ""));
}

/** Splits the headings and row labels, which are often copied along, from the numbers. */
function sheetOf(text: string): Sheet {
  const separator = text.includes("\t") ? "\t" : text.includes(";") ? ";" : / {2,}|(?<=\d) (?=[01][.,])/;
  const ragged = text
    .replace(/[\r\n]+$/, "")
    .split(/\r\n|\r|\n/)
    .map((line) => line.split(separator));
  const width = ragged.reduce((widest, line) => Math.max(widest, line.length), 0);
  const lines = ragged.map((line) => Array.from({ length: width }, (_, c) => line[c] ?? ""));
  const labelsIn = (rows: string[][]): number =>
    Math.max(
      0,
      rows.findIndex((row) => row.some(looksLikeNumber) || !row.some(isLabel)),
    );
  const top = labelsIn(lines);
  const left = labelsIn(transposed(lines.slice(top)));
  return {
    numbers: lines.slice(top).map((line) => line.slice(left)),
    rowLabels: { titles: lines[top - 1] ?? [], lines: lines.slice(top).map((line) => line.slice(0, left)) },
    columnLabels: {
      titles: lines.slice(0, top).map((line) => line[left - 1] ?? ""),
      lines: transposed(lines.slice(0, top)).slice(left),
    },
  };
}

const turn = ({ numbers, rowLabels, columnLabels }: Sheet): Sheet => ({
  numbers: transposed(numbers),
  rowLabels: columnLabels,
  columnLabels: rowLabels,
});

function addsUp({ numbers }: Sheet, whole: number): boolean {
  const sums = numbers.filter((line) => line.some((cell) => cell.trim())).map((line) => sum(line.map(bareNumber)));
  return sums.every((lineSum) => Math.abs(lineSum / whole - 1) <= 0.02);
}

type Way = { sheet: Sheet; turned: boolean; rows: number[]; columns: number[]; merit: number; unmatched: boolean };

const rowCountOf = ({ causes }: Table): number => causes.reduce((count, { states }) => count * states.length, 1);
const hasLabels = ({ lines }: Labels): boolean => lines.some((line) => line.some(isLabel));

function wayOf(
  sheet: Sheet,
  turned: boolean,
  table: Table,
  start: { row: number; column: number },
): Way | "misfit" | "mislabelled" {
  const own = [{ name: "", states: table.columns }];
  const [rowsByName, columnsByName] = [placesOf(sheet.rowLabels, table.causes), placesOf(sheet.columnLabels, own)];
  const lost = [!rowsByName && sheet.rowLabels, !columnsByName && sheet.columnLabels].filter((labels) => !!labels);
  // Labels that name states, and still place nothing, say that the block is laid out for another table.
  if (lost.some((labels) => namesAState(labels, [...own, ...table.causes]))) return "mislabelled";
  const rows = rowsByName ?? sheet.numbers.map((_, r) => start.row + r);
  const columns = columnsByName ?? (sheet.numbers[0] ?? []).map((_, c) => start.column + c);
  if (rows.some((row) => row >= rowCountOf(table)) || columns.some((c) => c >= table.columns.length)) return "misfit";
  const whole = table.shares && columns.length > 1 && (addsUp(sheet, 1) || addsUp(sheet, 100));
  // Where both ways fit and the sums say nothing, the block is taken as it lies.
  return { sheet, turned, rows, columns, merit: (whole ? 2 : 0) + (turned ? 0 : 1), unmatched: lost.some(hasLabels) };
}

/** Fits a block into a table from a starting cell, either way round, or says why it does not fit. */
export function readBlock(text: string, table: Table, start: { row: number; column: number }): Block | string {
  const sheet = sheetOf(text);
  const ways = [wayOf(sheet, false, table, start), wayOf(turn(sheet), true, table, start)];
  const [way] = ways.filter((candidate) => typeof candidate === "object").sort((a, b) => b.merit - a.merit);
  if (!way && !ways.includes("misfit"))
    return `the block’s labels do not fit. One side must have the states ${listed(table.columns)}, and the other a state of every cause. Or copy the numbers alone.`;
  if (!way) {
    const room = `${rowCountOf(table) - start.row} × ${table.columns.length - start.column}`;
    return `the block has ${sheet.numbers.length} × ${sheet.numbers[0]?.length} cells, and from this cell there is room for ${room}, either way round.`;
  }
  const aboveOne = way.sheet.numbers.some((line) => line.some((cell) => (bareNumber(cell) ?? 0) > 1));
  const percent = table.shares && (aboveOne || (!!table.percent && !addsUp(way.sheet, 1)));
  const rules: NumberRules = table.shares ? { ...CHANCE, percent } : COUNT;
  const cells: Block["cells"] = new Map();
  for (const [r, line] of way.sheet.numbers.entries()) {
    const row = new Map<number, Cells[number]>();
    for (const [c, cell] of line.entries()) {
      const { value, problem } = cell.trim() ? readNumber(cell, rules) : {};
      const [down, across] = way.turned ? [c, r] : [r, c];
      if (problem) return `“${cell.slice(0, 40)}” in row ${down + 1}, column ${across + 1} of the numbers. ${problem}`;
      row.set(way.columns[c] ?? 0, value);
    }
    cells.set(way.rows[r] ?? 0, row);
  }
  return { cells, turned: way.turned, percent, unmatched: way.unmatched };
}

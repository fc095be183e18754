import { parseNumber } from "../../text/parseNumber";
import { type NumberRules, readNumber } from "./NumberInput";

/** A row of a grid. An empty cell is undefined. */
export type Cells = (number | undefined)[];

/** Reads a block copied from a spreadsheet, or says why it does not fit. */
export function readPaste(text: string, rules: NumberRules, room: { rows: number; columns: number }): Cells[] | string {
  const separator = text.includes("\t") ? "\t" : ";";
  const isLabel = (cell: string | undefined): boolean => !!cell?.trim() && !parseNumber(cell);
  let lines = text
    .replace(/[\r\n]+$/, "")
    .split(/\r\n|\r|\n/)
    .map((line) => line.split(separator));
  // Headings and row labels are often copied along with the numbers.
  if (lines.length > 1 && lines[0]?.some(isLabel) && !lines[0].some((cell) => parseNumber(cell)))
    lines = lines.slice(1);
  while (lines.every((line) => line.length > 1 && isLabel(line[0]))) lines = lines.map((line) => line.slice(1));

  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  if (lines.length > room.rows || width > room.columns) {
    return `the block has ${lines.length} × ${width} cells, and from this cell there is room for ${room.rows} × ${room.columns}.`;
  }
  const sumOf = (line: string[]): number => line.reduce((sum, cell) => sum + (parseNumber(cell, true)?.value ?? 0), 0);
  const inPercent = rules.max === 1 && lines.every((line) => Math.abs(sumOf(line) - 100) <= 2);

  const block: Cells[] = [];
  for (const [r, line] of lines.entries()) {
    const row: Cells = [];
    for (const [c, cell] of line.entries()) {
      const { value, problem } = cell.trim() ? readNumber(cell, { ...rules, percent: inPercent }) : {};
      if (problem) return `“${cell.slice(0, 40)}” in row ${r + 1}, column ${c + 1} of the block. ${problem}`;
      row.push(value);
    }
    block.push(row);
  }
  return block;
}

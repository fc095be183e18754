// Reads the cells of a table whose rows are shares of 1, typed as fractions or as percentages.

import { CHANCE, type Reading, readNumber } from "./readNumber";
import { sum } from "./sum";
import { shifted } from "./tidy";

/** A row of a grid. An empty cell is undefined. */
export type Cells = (number | undefined)[];

/** The number in a text that does not say whether it is a fraction or a percentage. */
export function bareNumber(text: string): number | undefined {
  const { value, form } = readNumber(text, { min: 0, max: 100 });
  return form === "plain" ? value : undefined;
}

/** One cell. A bare number above 1 can only be a percentage. */
export function readShare(text: string, percent: boolean): Reading {
  const bare = bareNumber(text);
  return percent || bare === undefined || bare > 1 ? readNumber(text, CHANCE) : { value: bare, form: "plain" };
}

/** A whole row typed into one cell, as 50/30/20. Two parts must add up, or they are a fraction such as 1/1000. */
export function readWholeRow(text: string, columns: number): number[] | undefined {
  const parts = text.replace(/%\s*$/, "").split(/[/;]/).map(bareNumber);
  if (parts.length !== columns || columns < 2 || !parts.every((part) => part !== undefined)) return undefined;
  const addsUpTo = (whole: number): boolean => Math.abs(sum(parts) / whole - 1) < 1e-9;
  if (columns === 2 && !addsUpTo(100) && !addsUpTo(1)) return undefined;
  return sum(parts) > 2 ? parts.map((part) => shifted(part, -2)) : parts;
}

/**
 * A row after some of its cells were typed. Beside a number above 1, the bare numbers up to 1 are
 * percentages too, as in 90, 9, 1, unless they fit the row better as fractions.
 */
export function readTypedCells(cells: Cells, typed: ReadonlyMap<number, string>, percent: boolean): Cells {
  const read = (inPercent: boolean): Cells =>
    cells.map((cell, column) => readShare(typed.get(column) ?? "", inPercent).value ?? cell);
  if (percent || ![...typed.values()].some((text) => (bareNumber(text) ?? 0) > 1)) return read(percent);
  const miss = (row: Cells): number => Math.abs(sum(row) - 1);
  return miss(read(false)) < miss(read(true)) && miss(read(false)) < 0.02 ? read(false) : read(true);
}

import { formatNumber } from "./format";
import { fieldText, readNumber } from "./readNumber";
import { LIMITS } from "./tables.generated";

/** A low end, which is null if there is none, and a high end. */
type Interval = (number | null)[];

export type List = { numbers: number[]; intervals: Interval[] };

function runsOf<T>(items: readonly T[], same: (a: T, b: T) => boolean, text: (item: T) => string): string[] {
  const lines: string[] = [];
  for (let start = 0, end = 1; start < items.length; start = end++) {
    const item = items[start] as T;
    while (end < items.length && same(items[end] as T, item)) end++;
    lines.push(`${end - start > 1 ? `${end - start} at ` : ""}${text(item)}`);
  }
  return lines;
}

const plain = (x: number | null | undefined): string => fieldText(x ?? 0, {});

/** One line for each run of equal items: "1200", "16 at 2000", "500 to 1000" or "<2". */
export const listText = (numbers: readonly number[], intervals: readonly Interval[] = []): string =>
  [
    ...runsOf(numbers, (a, b) => a === b, plain),
    ...runsOf(
      intervals,
      (a, b) => a[0] === b[0] && a[1] === b[1],
      ([low, high]) => (low === null ? `<${plain(high)}` : `${plain(low)} to ${plain(high)}`),
    ),
  ].join("\n");

const REPEATED = /^(\d+)\s*(?:at|@)\s*(.+)$/i;
const BELOW = /^(?:<=?|≤)\s*/;
const ABOVE = /^(?:>=?|≥)/;
const BETWEEN = /\s+to\s+/i;

/** Whether each line holds one item, as opposed to the cells of a table. */
export const isOneColumn = (text: string): boolean =>
  text.split(/\r?\n/).every((line) => /^(\d+ ?(at|@) ?)?([<≤] ?|[\d.eE+-]+ to )?[\d.eE+-]*$/.test(line));

/** Reads numbers on lines of their own, or between semicolons, spaces or a comma with a space. Only a list of values takes intervals. */
export function readList(
  text: string,
  unit: string | undefined,
  takesIntervals = false,
): (List & { remark?: string }) | { problem: string } {
  const list: List & { remark?: string } = { numbers: [], intervals: [] };
  const add = (figure: string, times: number): string | undefined => {
    const [below, parts] = [BELOW.test(figure), figure.replace(BELOW, "").split(BETWEEN)];
    if (ABOVE.test(figure))
      return `“${figure}” has no upper end, so it is a survivor. Give its plain figure under Survivors.`;
    if ((below || parts.length > 1) && !takesIntervals)
      return `“${figure}” has an upper end, so it belongs under Values or failures.`;
    if (parts.length > (below ? 1 : 2)) return `“${figure}”. Write an interval as 500 to 1000, or as <2.`;
    const ends: number[] = [];
    for (const part of parts) {
      const inThousands = unit !== "K" && /\dK$/.test(part);
      const { value, problem, remark } = readNumber(inThousands ? `${part.slice(0, -1)}k` : part, { unit });
      if (value === undefined) return `“${part || figure}”. ${problem ?? "Give a number."}`;
      if (remark || inThousands || part.includes(","))
        list.remark ??= `“${part}”: ${remark ?? `Read as ${formatNumber(value, 12)}`}`;
      ends.push(value);
    }
    const [first = 0, last = first] = ends;
    if (first > last) return `“${figure}” starts above its end.`;
    if (list.numbers.length + list.intervals.length + times > LIMITS.observations)
      return `a quantity takes at most ${formatNumber(LIMITS.observations)} observations.`;
    for (let k = 0; k < times; k++) {
      if (below || ends.length > 1) list.intervals.push([below ? null : first, last]);
      else list.numbers.push(first);
    }
    return undefined;
  };
  for (const [at, line] of text.split("\n").entries()) {
    const refuse = (cause: string): { problem: string } => ({ problem: `Line ${at + 1}: ${cause}` });
    for (const item of line.split(/[;\t]|,(?:\s|$)/).map((piece) => piece.trim())) {
      const [, times = "1", figures = item] = REPEATED.exec(item) ?? [];
      const spaced = /^[\d.,]+( +[\d.,]+)+$/.test(figures) && figures === item;
      if (/^\d{1,3}( \d{3})+$/.test(item) || /^\d{1,3}(,\d{3}){2,}$/.test(item))
        return refuse(
          `“${item}” could be one number or several. Put each on its own line, with nothing between its digits.`,
        );
      for (const figure of spaced ? figures.split(/ +/) : [figures].filter(Boolean)) {
        const cause = add(figure, Number(times));
        if (cause) return refuse(cause);
      }
    }
  }
  return list;
}

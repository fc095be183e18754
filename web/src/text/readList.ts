import { formatNumber } from "./format";
import { fieldText, readNumber } from "./readNumber";
import { LIMITS } from "./tables.generated";

/** One line for each run of equal numbers: "1200", or "16 at 2000". */
export function listText(numbers: readonly number[]): string {
  const lines: string[] = [];
  for (let start = 0, end = 1; start < numbers.length; start = end++) {
    while (numbers[end] === numbers[start]) end++;
    lines.push(`${end - start > 1 ? `${end - start} at ` : ""}${fieldText(numbers[start] ?? 0, {})}`);
  }
  return lines.join("\n");
}

const REPEATED = /^(\d+)\s*(?:at|@)\s*(.+)$/i;

/** Reads numbers on lines of their own, or between semicolons, spaces or a comma with a space. */
export function readList(
  text: string,
  unit: string | undefined,
): { numbers: number[]; remark?: string } | { problem: string } {
  const numbers: number[] = [];
  let remark: string | undefined;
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
        const { value, problem, remark: doubt } = readNumber(figure, { unit });
        if (value === undefined) return refuse(`“${figure}”. ${problem}`);
        if (numbers.length + Number(times) > LIMITS.observations)
          return refuse(`a quantity takes at most ${formatNumber(LIMITS.observations)} observations.`);
        for (let k = 0; k < Number(times); k++) numbers.push(value);
        if (doubt || figure.includes(",")) remark ??= `“${figure}”: ${doubt ?? `Read as ${formatNumber(value, 12)}`}`;
      }
    }
  }
  return { numbers, remark };
}

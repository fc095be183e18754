export type Cell = string | number | null | undefined;

// A spreadsheet set to another separator splits a text there, so a formula could start after any of them.
const FORMULA_START = /(^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function cellOf(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  return `"${cell.replace(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
}

/** Numbers keep their full precision, and no text can become a formula. The byte-order mark tells Excel that it is UTF-8. */
export function toCsv(rows: Cell[][]): string {
  return `\ufeff${rows.map((row) => row.map(cellOf).join(",")).join("\r\n")}\r\n`;
}

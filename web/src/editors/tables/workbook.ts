import { strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { LIMITS } from "../../text/tables.generated";

const MAX_UNPACKED_MB = LIMITS.workbookBytes / 2 ** 20;
const MAX_TEXT_MB = LIMITS.fileBytes / 2 ** 20;
const LAST_ROW = 2 ** 20;
// Deflate swells at most a thousandfold, so one slice cannot pass the limit by much.
const SLICE = 8192;

export type Sheet = { name: string; text: string };

class TooLarge extends Error {}

/** The sheets that are not empty, as tab-separated text for the engine's table reader. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    // The reader sets no limits of its own, so it gets an archive that was measured while it was unpacked.
    const archive = zipSync(checkedParts(unpack(bytes)), { level: 0 });
    const sheets = await readXlsxFile(new Blob([archive]));
    return sheets
      .map(({ sheet, data }) => ({ name: sheet, text: tabSeparated(data) }))
      .filter(({ text }) => /\S/.test(text));
  } catch (cause) {
    if (cause instanceof TooLarge) throw cause;
    throw new Error("this is not an xlsx workbook, or it is damaged; save it again as xlsx or CSV", { cause });
  }
}

function unpack(bytes: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let size = 0;
  let fault: Error | undefined;
  const archive = new Unzip((part) => {
    if (!/\.(xml|rels)$/.test(part.name)) return;
    const decoder = new TextDecoder();
    let text = "";
    part.ondata = (error, chunk, last) => {
      size += chunk?.length ?? 0;
      if (size > MAX_UNPACKED_MB * 2 ** 20)
        fault ??= new TooLarge(
          `the workbook unpacks to more than the limit of ${MAX_UNPACKED_MB} MB; save the sheet as CSV`,
        );
      fault ??= error ?? undefined;
      if (fault) return;
      text += decoder.decode(chunk, { stream: !last });
      if (last) parts.set(part.name, text);
    };
    part.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !fault; at += SLICE)
    archive.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  if (fault) throw fault;
  return parts;
}

function checkedParts(parts: Map<string, string>): Record<string, Uint8Array> {
  const cells = [...parts.values()].reduce((sum, xml) => sum + areaOf(xml), 0);
  if (cells > LIMITS.caseCells) throw new TooLarge(`the workbook has more than the limit of ${LIMITS.caseCells} cells`);
  // The reader would take an error such as #DIV/0! for an empty cell.
  const errorsAsText = (xml: string): string => xml.replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)["']e["']/g, '$1"str"');
  return Object.fromEntries([...parts].map(([name, xml]) => [name, strToU8(errorsAsText(xml))]));
}

/** The reader fills in the rectangle up to a sheet's farthest cell. */
function areaOf(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, kind, letters = "", digits] of xml.matchAll(
    /<(?:\w+:)?(c|row)\s[^<>]*?\br=["']([A-Z]*)([^"'<>]*)[^<>]*>/g,
  )) {
    if (!(Number(digits) <= LAST_ROW)) throw new Error("a row's number is out of range");
    if (kind === "row" || tag.endsWith("/>")) continue;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace(/T00:00:00\.000Z|\.000Z/, "");
  // A spreadsheet works to 15 digits; the rest is the residue of binary arithmetic.
  if (typeof cell === "number") return String(Number(cell.toPrecision(15)));
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell);
}

/** Quotes every filled cell, so that no other separator can split the text. */
function tabSeparated(rows: unknown[][]): string {
  let size = 0;
  const quoted = (cell: unknown): string => {
    const text = cell === null ? "" : `"${cellText(cell).replaceAll('"', '""')}"`;
    // Many cells can share one long text.
    size += text.length;
    if (size > MAX_TEXT_MB * 2 ** 20) throw new TooLarge(`a sheet is larger than the limit of ${MAX_TEXT_MB} MB`);
    return text;
  };
  return rows.map((row) => row.map(quoted).join("\t")).join("\n");
}

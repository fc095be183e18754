import { callEngine } from "../../engine/shared";
import type { Sheet } from "../../model/types.generated";
import { study, whileOpen } from "../../state/store";
import { Button } from "../../ui/controls/Button";
import { closeDialog, Dialog, showDialog } from "../../ui/dialogs";
import { bytesOf } from "../../ui/files";
import { AnswerDialog } from "./AnswerDialog";
import { importCases } from "./CaseImport";
import { DataDialog } from "./DataDialog";
import type { TableKind, TableSource } from "./source";

/** Imports a table of cases, answers or data. Without a kind, its header decides. */
export async function importTable(file: File, kind?: TableKind, pasted = false): Promise<void> {
  const stillOpen = whileOpen();
  const source = await sourceOf(file);
  if (!source) return;
  if (typeof kind === "object") return stillOpen() ? showDialog(<DataDialog source={source} {...kind} />) : undefined;
  const asAnswers = (): Promise<void> => showDialog(<AnswerDialog source={source} />);
  const query = { options: { ...source.sheet }, ifDetected: true };
  const detected =
    kind !== "answers" && (await callEngine("readAnswers", study.peek(), query, { file: source.bytes })).table;
  const isRecords = !kind && !detected && (await holdsRecords(source));
  const isAnswers = kind === "answers" || !study.peek().network?.nodes?.length || detected;
  if (!stillOpen()) throw new Error("another study was opened meanwhile");
  if (isRecords) return showDialog(<DataDialog source={source} asAnswers={() => void asAnswers()} />);
  // A paste may be a slip of the hand, so it is always previewed.
  await (isAnswers ? asAnswers() : importCases(source, { preview: pasted, asAnswers }));
}

/** A table in which a column names a node is one of past cases, whatever else it holds. */
async function holdsRecords(source: TableSource): Promise<boolean> {
  const { table } = await callEngine("readData", undefined, { ...source.sheet }, { file: source.bytes });
  const plain = (name = ""): string => name.toLowerCase().replace(/[\s_]/g, "");
  const nodes = new Set(study.peek().network?.nodes?.flatMap(({ id, name }) => [plain(id), plain(name ?? id)]));
  return !!table.lives && !table.columns.some(({ name }) => nodes.has(plain(name)));
}

async function sourceOf(file: File): Promise<TableSource | undefined> {
  const bytes = await bytesOf(file);
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== "PK\x03\x04") return { name: file.name, bytes };
  const sheets = await callEngine("readSheets", undefined, {}, { file: bytes });
  const sheet = sheets.length > 1 ? await chooseSheet(file.name, sheets) : sheets[0];
  if (!sheet) return undefined;
  const name = sheets.length > 1 ? `${file.name} (${sheet.name})` : file.name;
  return {
    name,
    bytes: new TextEncoder().encode(sheet.text),
    sheet: { workbook: true, typed: sheet.typed },
    notes: sheet.notes,
  };
}

async function chooseSheet(name: string, sheets: Sheet[]): Promise<Sheet | undefined> {
  let chosen: Sheet | undefined;
  const choose = (sheet: Sheet): void => {
    chosen = sheet;
    closeDialog();
  };
  await showDialog(
    <Dialog title={`Which sheet of ${name}?`}>
      <div class="row">
        {sheets.map((sheet) => (
          <Button key={sheet.name} onClick={() => choose(sheet)}>
            {sheet.name}
          </Button>
        ))}
      </div>
    </Dialog>,
  );
  return chosen;
}

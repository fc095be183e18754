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
  const isAnswers =
    kind === "answers" ||
    !study.peek().network?.nodes?.length ||
    (await callEngine("readAnswers", study.peek(), query, { file: source.bytes })).table;
  if (!stillOpen()) throw new Error("another study was opened meanwhile");
  // A paste may be a slip of the hand, so it is always previewed.
  await (isAnswers ? asAnswers() : importCases(source, { preview: pasted, asAnswers }));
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

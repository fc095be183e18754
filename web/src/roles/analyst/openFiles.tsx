import type { TableKind } from "../../editors/tables/source";
import { CredenceError } from "../../engine/client";
import { callEngine, messageOf, readStudy } from "../../engine/shared";
import { findPackets, MAX_TEXT_LENGTH, textOf } from "../../links/codec";
import type { Study } from "../../model/types.generated";
import { mayLeave, openNew } from "../../state/autosave";
import { showWorkspaceFor } from "../../state/workspaces";
import { capitalised } from "../../text/format";
import { Button } from "../../ui/controls/Button";
import { closeDialog, Dialog, showDialog } from "../../ui/dialogs";
import { bytesOf } from "../../ui/files";
import { notify } from "../../ui/notices";
import type { Source } from "../../workspaces/ask/collect";

const TABLE = /\.(csv|tsv|tab|txt|xls[xm]?|ods)$/i;
const EXCALIBUR = /\.(dtt|rls)$/i;
const MESSAGE = /\.(txt|eml)$/i;

/** Opens dropped or chosen files. One that fails leaves the current study as it was. */
export async function openFiles(files: File[]): Promise<void> {
  const texts = await Promise.all(files.map(linkTextOf));
  const links = files.flatMap(({ name }, k) => (texts[k] ? [{ name, text: texts[k] }] : []));
  const others = files.filter((_, k) => !texts[k]);
  const tables = others.filter((file) => TABLE.test(file.name));
  const excalibur = others.filter((file) => EXCALIBUR.test(file.name));
  const studies = others.filter((file) => !tables.includes(file) && !excalibur.includes(file));
  // Studies go first, so that a table or an answer dropped with one attaches to it.
  await openEach(studies, openStudyFile);
  await openEach(excalibur.slice(0, 1), async () => (await import("./importExcalibur")).importExcalibur(excalibur));
  await openTables(tables);
  if (links.length > 0) await openLinks(links);
}

/** The text of a file that holds an invitation, a shared study or answers, such as a saved e-mail. */
async function linkTextOf(file: File): Promise<string | undefined> {
  if (file.size > MAX_TEXT_LENGTH || !MESSAGE.test(file.name)) return undefined;
  // A file that cannot be read is reported when it is opened as something else.
  const text = await file.text().catch(() => "");
  return findPackets(text).length > 0 ? text : undefined;
}

async function openLinks(links: Source[]): Promise<void> {
  const [packet, ...more] = links.flatMap(({ text }) => findPackets(text));
  if (packet && ["invitation", "study"].includes(packet.kind) && more.length === 0) location.hash = textOf(packet);
  else await (await import("../../workspaces/ask/collect")).collect(links);
}

export function openTables(files: File[], kind?: TableKind, pasted = false): Promise<void> {
  return openEach(files, async (file) =>
    (await import("../../editors/tables/importTable")).importTable(file, kind, pasted),
  );
}

async function openEach(files: File[], open: (file: File) => Promise<void>): Promise<void> {
  for (const file of files) {
    await open(file).catch((cause) => notify(`“${file.name}” was not opened: ${messageOf(cause)}`, { error: true }));
  }
}

async function openStudyFile(file: File): Promise<void> {
  const { study, notes } = await readStudy(await bytesOf(file), file.name);
  const open = (): void => {
    closeDialog();
    if (!mayLeave()) return;
    openNew(study, { keep: true });
    showWorkspaceFor(study);
    notify([`Opened ${file.name}.`, ...notes.map(capitalised)].join(" "));
  };
  const problem = await firstProblem(study);
  if (!problem) return open();
  // Work saved with a half-typed row must be able to come back.
  await showDialog(
    <Dialog
      title={`“${file.name}” has a problem`}
      actions={
        <>
          <Button onClick={closeDialog}>Keep the current study</Button>
          <Button primary onClick={open}>
            Open it to fix this
          </Button>
        </>
      }
    >
      <p role="alert">{capitalised(problem)}</p>
    </Dialog>,
  );
}

// Faulty numbers show at once, so long work need not be waited for.
async function firstProblem(study: Study): Promise<string | undefined> {
  try {
    await callEngine("evaluate", study, {}, { signal: AbortSignal.timeout(400) });
  } catch (cause) {
    if (cause instanceof CredenceError) return cause.message;
  }
  return undefined;
}

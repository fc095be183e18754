import { messageOf } from "../../engine/error";
import { dismissErrors, notify } from "../../ui/notices";
import type { TableKind } from "./source";

/** Opens files one by one. One that fails says so, and stops no other. */
export async function openEach(files: File[], open: (file: File) => Promise<void>): Promise<void> {
  const failures: string[] = [];
  for (const file of files)
    await open(file).catch((cause) => failures.push(`“${file.name}” was not opened: ${messageOf(cause)}`));
  // Opening a study withdraws earlier notices, so these come last.
  for (const failure of failures) notify(failure, { error: true });
}

export async function openTable(file: File, kind?: TableKind, pasted = false): Promise<void> {
  return (await import("./importTable")).importTable(file, kind, pasted);
}

export function openTables(files: File[], kind?: TableKind, pasted = false): Promise<void> {
  dismissErrors();
  return openEach(files, (file) => openTable(file, kind, pasted));
}

export function openPastedTable(text: string, kind?: TableKind): Promise<void> {
  return openTables([new File([text], "the pasted table")], kind, true);
}

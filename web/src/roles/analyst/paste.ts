import { openPastedTable } from "../../editors/tables/openTables";
import { openFiles } from "./openFiles";

/** Takes a table or files pasted outside any field. */
export function onPaste(event: ClipboardEvent): void {
  const [target] = event.composedPath();
  const inField = target instanceof Element && target.closest("input, textarea, [contenteditable]");
  if (event.defaultPrevented || inField || document.querySelector("dialog[open]")) return;
  const text = event.clipboardData?.getData("text/plain") ?? "";
  // A spreadsheet puts a picture of the cells beside their text.
  const files = [...(event.clipboardData?.files ?? [])].filter(({ type }) => !type.startsWith("image/"));
  if (files.length > 0) void openFiles(files);
  else if (/[\r\n]/.test(text.trim()) && /[\t;,|]/.test(text)) void openPastedTable(text);
  else return;
  event.preventDefault();
}

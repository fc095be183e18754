import { messageOf } from "../../engine/error";
import { callEngine } from "../../engine/shared";
import type { ExportFormat, Study } from "../../model/types.generated";
import { sentence } from "../../text/format";
import { download, fileName } from "../../ui/files";
import { notify } from "../../ui/notices";

/** Saves part of the study in a foreign format, and says what that format could not hold. */
export async function exportFile(current: Study, format: ExportFormat): Promise<void> {
  try {
    const { content, notes } = await callEngine("export", current, { format });
    download(fileName(current.title, format === "opsa" ? "xml" : format), content, "text/plain");
    if (notes.length > 0) notify(notes.map(sentence).join(" "), { sticky: true });
  } catch (cause) {
    notify(`Nothing was saved: ${messageOf(cause)}`, { error: true });
  }
}

import { messageOf } from "../../engine/error";
import { callEngine, readStudy } from "../../engine/shared";
import { markAllReceived } from "../../model/quantities/opinions";
import { takeRealisations } from "../../model/quantities/quantities";
import type { Opened } from "../../model/types.generated";
import { mayLeave, openNew } from "../../state/autosave";
import { edit, study, whileOpen } from "../../state/store";
import { workspace } from "../../state/workspaces";
import { capitalised, plural } from "../../text/format";
import { bytesOf } from "../../ui/files";
import { notify } from "../../ui/notices";

const stemOf = (file: File): string => file.name.slice(0, -4).toLowerCase();

/** Opens each .dtt file with the .rls file of its name. A .rls file on its own goes to the current study. */
export async function importExcalibur(files: File[]): Promise<void> {
  const assessments = files.filter((file) => /\.dtt$/i.test(file.name));
  const truths = files.filter((file) => !assessments.includes(file));
  let reading: File | undefined;
  const addTruths = async (to: Opened, file: File): Promise<Opened> => {
    reading = file;
    const added = await callEngine("realisations", to.study, {}, { file: await bytesOf(file) });
    return { study: added.study, notes: [...to.notes, ...added.notes] };
  };
  try {
    for (const file of assessments) {
      reading = file;
      const alone = await readStudy(await bytesOf(file), file.name);
      const partner = files.length === 2 ? truths[0] : truths.find((other) => stemOf(other) === stemOf(file));
      const opened = partner ? await addTruths(alone, partner) : alone;
      if (!mayLeave()) return;
      openNew(markAllReceived(opened.study), { keep: true });
      announce(file, partner ? opened.notes : ["Drop its .rls file too, to score the experts.", ...opened.notes]);
    }
    for (const file of assessments.length === 0 ? truths : []) {
      const stillOpen = whileOpen();
      const opened = await addTruths({ study: study.peek(), notes: [] }, file);
      if (!stillOpen()) return;
      edit(takeRealisations, opened.study.quantities ?? []);
      announce(file, opened.notes);
    }
  } catch (cause) {
    notify(`“${reading?.name}” was not opened: ${messageOf(cause)}`, { error: true });
  }
}

function announce(file: File, notes: string[]): void {
  workspace.value = "quantities";
  const more = notes.length > 3 ? [`(${plural(notes.length - 3, "more note")}.)`] : [];
  notify([`Opened ${file.name}.`, ...notes.slice(0, 3).map(capitalised), ...more].join(" "), {
    sticky: notes.length > 0,
  });
}

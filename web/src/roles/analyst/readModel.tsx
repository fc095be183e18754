import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { callEngine, readPlainStudy } from "../../engine/shared";
import type { OpenedModel } from "../../model/types.generated";
import { LIMITS } from "../../text/tables.generated";
import { Button } from "../../ui/controls/Button";
import { NumberField } from "../../ui/controls/fields";
import { invalidFields } from "../../ui/controls/validity";
import { closeDialog, Dialog, showDialog } from "../../ui/dialogs";
import { bytesOf } from "../../ui/files";

async function isFaultTree(file: File): Promise<boolean> {
  const start = await file.slice(0, 8192).text();
  return /<(opsa-mef|model-data|define-fault-tree)/.test(start.replaceAll("\0", ""));
}

/** Open-PSA files that come together are one model. The key is each model's first file. */
export async function groupModels(files: File[]): Promise<Map<File, File[]>> {
  const models = new Map<File, File[]>();
  const trees: File[] = [];
  for (const file of files) {
    if (!(await isFaultTree(file).catch(() => false))) models.set(file, [file]);
    else if (trees.push(file) === 1) models.set(file, trees);
  }
  return models;
}

/** Asks for the mission time where a fault tree's probabilities cannot follow the horizon. Gives nothing if that is declined. */
export async function readModel(files: File[]): Promise<OpenedModel | undefined> {
  if (files.length > 1 && files.reduce((sum, { size }) => sum + size, 0) > LIMITS.fileBytes)
    throw new Error(`together the files are larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
  const read = async (missionTime?: number): Promise<OpenedModel> => {
    const [only, ...more] = files;
    const file = only && more.length === 0 ? await bytesOf(only) : new Uint8Array(await new Blob(files).arrayBuffer());
    const parts = files.map(({ name, size }) => ({ name, size }));
    const plain = more.length === 0 ? await readPlainStudy(file) : undefined;
    return plain ?? callEngine("openModel", undefined, { files: parts, missionTime }, { file });
  };
  const opened = await read();
  if (!opened.fixedAt) return opened;
  let hours: number | undefined;
  const choose = (chosen: number): void => {
    hours = chosen;
    closeDialog();
  };
  await showDialog(<MissionDialog initial={opened.fixedAt} onChoose={choose} />);
  return hours === undefined ? undefined : read(hours);
}

function MissionDialog({ initial, onChoose }: { initial: number; onChoose(hours: number): void }): JSX.Element {
  const [hours, setHours] = useState(initial);
  const [refusedElsewhere] = useState(invalidFields.peek());
  const isRefused = invalidFields.value > refusedElsewhere;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!isRefused) onChoose(hours);
  };
  return (
    <Dialog
      title="How long is the mission?"
      actions={
        <Button primary disabled={isRefused} onClick={() => onChoose(hours)}>
          Open the fault tree
        </Button>
      }
    >
      <p>
        Some of this tree’s probabilities depend on the mission time, which the file does not give. They are worked out
        once, so for another time open the file again. A year is 8760 hours.
      </p>
      <form onSubmit={submit}>
        <NumberField label="Mission time" at={undefined} unit="hours" above={0} value={hours} onChange={setHours} />
      </form>
    </Dialog>
  );
}

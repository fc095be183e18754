import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../../ui/controls/Button";
import { TextField } from "../../ui/controls/fields";
import { closeDialog, Dialog, showDialog } from "../../ui/dialogs";
import { chooseFiles } from "../../ui/files";
import { openPastedTable, openTables } from "./openTables";
import type { TableKind } from "./source";

const WORDING = {
  cases: {
    title: "Paste a table",
    layout: "One row per case, and a column per node, headed by its name or id.",
    example: "Lightning strike, Delamination\nYes, No\nNo, No",
  },
  answers: {
    title: "Import a table of answers",
    layout:
      "One row per expert and question. Give a min, most likely and max, or percentiles such as 5 %, 50 % and 95 %. Columns for the unit and the rationale are optional.",
    example: "Expert, Question, Unit, Min, Most likely, Max\nInspector A, Defect size, mm, 0.5, 1, 4",
  },
  data: {
    title: "Import data",
    layout:
      "One column of values, or a time with a status (failed or running, F or S) and perhaps a count or an age at entry. Intervals between inspections, dates of installation and removal, life tables, and operating hours with a count of failures are read too.",
    example: "Hours, Status, Count\n1200, failed, 1\n2000, running, 16",
  },
};

const wordingOf = (kind: TableKind): (typeof WORDING)["data"] => WORDING[typeof kind === "string" ? kind : "data"];

function PasteDialog({ kind }: { kind: TableKind }): JSX.Element {
  const [text, setText] = useState("");
  const { title, layout, example } = wordingOf(kind);
  const choose = async (): Promise<void> => {
    const files = await chooseFiles();
    closeDialog();
    await openTables(files, kind);
  };
  return (
    <Dialog
      wide
      title={title}
      actions={
        <>
          <Button onClick={choose}>Choose a file…</Button>
          <Button primary disabled={!text.trim()} onClick={() => openPastedTable(text, kind)}>
            Preview
          </Button>
        </>
      }
    >
      <p>{layout} Paste the cells with their header, or choose a CSV, TSV or xlsx file.</p>
      <TextField label="Cells" rows={8} placeholder={example} value={text} onChange={setText} />
    </Dialog>
  );
}

export function TableButton({ kind }: { kind: TableKind }): JSX.Element {
  return <Button onClick={() => showDialog(<PasteDialog kind={kind} />)}>{wordingOf(kind).title}…</Button>;
}

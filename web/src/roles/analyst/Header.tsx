import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../engine/shared";
import { saveState } from "../../state/autosave";
import { canRedo, canUndo, edit, redo, study, undo } from "../../state/store";
import { Button, IconButton } from "../../ui/controls/Button";
import { lazy } from "../../ui/controls/Lazy";
import { Dialog, showDialog } from "../../ui/dialogs";
import { chooseFiles, saveStudyFile } from "../../ui/files";
import { Logo } from "../../ui/Logo";
import { notify } from "../../ui/notices";
import { toggleTheme } from "../../ui/theme";
import { WorkspaceTabs } from "../WorkspaceView";
import { ExampleList, Library } from "./Library";
import { openFiles } from "./openFiles";

const SAVE_STATES = { untouched: "", saving: "Saving…", saved: "Kept in this browser", failed: "Not kept" };

function SaveState(): JSX.Element {
  return <span class="hint save-state">{SAVE_STATES[saveState.value]}</span>;
}

const ShareDialog = lazy(() => import("../../output/share/ShareDialog"));

function ReportButton(): JSX.Element {
  const [working, setWorking] = useState(false);
  const save = async (): Promise<void> => {
    setWorking(true);
    try {
      await (await import("../../output/report/saveReport")).saveReport(study.peek());
    } catch (cause) {
      notify(`No report was saved: ${messageOf(cause)}`, { error: true });
    }
    setWorking(false);
  };
  return (
    <Button quiet disabled={working} onClick={save}>
      {working ? "Writing…" : "Report"}
    </Button>
  );
}

export function Header(): JSX.Element {
  const showExamples = (): Promise<void> =>
    showDialog(
      <Dialog title="Examples">
        <ExampleList />
      </Dialog>,
    );
  return (
    <header class="top">
      <div class="top-row">
        <h1>
          <Logo />
        </h1>
        <input
          class="study-title"
          aria-label="Study title"
          placeholder="Untitled study"
          value={study.value.title ?? ""}
          onInput={({ currentTarget: { value } }) => edit((draft) => Object.assign(draft, { title: value }), "title")}
        />
        <SaveState />
        <div class="row actions">
          <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
          <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
          <Button quiet onClick={showExamples}>
            Examples
          </Button>
          <Button quiet onClick={() => showDialog(<Library />)}>
            Studies
          </Button>
          <Button quiet onClick={() => chooseFiles().then(openFiles)}>
            Open
          </Button>
          <Button quiet onClick={() => saveStudyFile(study.value)}>
            Save
          </Button>
          <ReportButton />
          <Button quiet onClick={() => showDialog(<ShareDialog start="link" />)}>
            Share
          </Button>
          <Button quiet onClick={() => showDialog(<ShareDialog start="embed" />)}>
            Embed
          </Button>
          <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
        </div>
      </div>
      <WorkspaceTabs />
    </header>
  );
}

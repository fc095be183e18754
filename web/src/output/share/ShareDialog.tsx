import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { baseAddress, linkTo } from "../../links/address";
import { pack } from "../../links/codec";
import type { Control } from "../../links/embed";
import { OFFERS } from "../../links/embed";
import { ELEMENT_LABEL, elementSnippet, IFRAME_LABEL, iframeSnippet } from "../../links/snippets";
import { forOthers } from "../../model/sharing";
import { setAbout } from "../../model/study";
import { selfContained } from "../../offline/selfContained";
import { selectedItem } from "../../state/selection";
import { useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { WORKSPACES, workspace } from "../../state/workspaces";
import { AddressField } from "../../ui/AddressField";
import { Checkbox, type Option, SelectField, TextField } from "../../ui/controls/fields";
import { Tabs } from "../../ui/controls/Tabs";
import { Dialog } from "../../ui/dialogs";
import { fileName } from "../../ui/files";
import { LinkBox } from "../../ui/LinkBox";
import { Snippet } from "../../ui/Snippet";
import { useAwaited } from "../../ui/useAwaited";

export default function ShareDialog({ start }: { start: "link" | "embed" }): JSX.Element {
  const [tab, setTab] = useState(start);
  return (
    <Dialog wide title="Share this study">
      <Tabs
        label="Ways to share"
        value={tab}
        onChange={setTab}
        tabs={[
          ["link", "Link"],
          ["embed", "Embed"],
        ]}
      >
        <AddressField />
        {tab === "link" ? <ShareLink /> : <EmbedSnippets />}
      </Tabs>
    </Dialog>
  );
}

function ShareLink(): JSX.Element {
  const current = useStudy();
  const [notesBefore] = useState(current.notes);
  const { value, problem } = useAwaited(
    () =>
      pack("study", {
        study: forOthers(current),
        view: workspace.peek(),
        read: current.notes !== notesBefore || undefined,
      }),
    [current],
  );
  const title = current.title || "A Credence study";
  return (
    <>
      <p>
        The link holds the study itself, with every opinion, name and past case. Whoever opens it gets a copy of their
        own.
      </p>
      <Notes
        label="Notes on the study"
        hint="If you change them here, the link opens on them. To hand in an exercise, write your answer at the top, and add your name to the study’s title."
      />
      {problem && <p class="banner error">{problem}. Save the study as a file instead.</p>}
      {value && baseAddress() && (
        <LinkBox
          label="Link to this study"
          link={linkTo(value)}
          subject={title}
          message={title}
          file={fileName(title, "link.txt")}
        />
      )}
    </>
  );
}

function Notes({ label, hint }: { label: string; hint: string }): JSX.Element {
  return (
    <TextField
      label={label}
      hint={hint}
      rows={5}
      value={useStudy().notes}
      onChange={(notes) => edit(setAbout, { notes })}
    />
  );
}

const pause = (ms: number): Promise<void> => new Promise((later) => setTimeout(later, ms));

function EmbedSnippets(): JSX.Element {
  const current = useStudy();
  const views = WORKSPACES.filter(({ id, used }) => Object.hasOwn(OFFERS, id) && used(current)).map(
    ({ id, label }): Option => [id, label],
  );
  const [view, setView] = useState(views.find(([id]) => id === workspace.peek())?.[0] ?? views[0]?.[0] ?? "network");
  const [refused, setRefused] = useState<Control[]>(["everything", "opinions"]);
  const offers: [Control, string][] = [
    ...(OFFERS[view] ?? []),
    ["everything", "Change anything, in the full workspace"],
  ];
  const controls = offers.map(([control]) => control).filter((control) => !refused.includes(control));
  const packet = useAwaited(
    () => pack("embed", { study: forOthers(current), view, item: selectedItem.peek()[view], controls }),
    [current, view, refused],
  );
  const preview = useAwaited(async () => {
    // A preview starts an engine of its own, so it waits for a pause in the typing.
    await pause(400);
    return packet.value && selfContained({ content: packet.value, address: baseAddress() });
  }, [packet.value]);
  const [measured, setMeasured] = useState<{ page?: string; height: number }>({ height: 720 });
  const { height } = measured;
  // The demo grows as its results come in, so its height counts once it has held still.
  const settled = useAwaited(() => pause(1500).then(() => measured), [measured]).value;
  const pending = !preview.problem && (settled !== measured || !packet.value || !measured.page?.includes(packet.value));
  if (views.length === 0) return <p>There is nothing to embed yet.</p>;

  return (
    <>
      <div class="row">
        <SelectField label="View" value={view} options={views} onChange={setView} />
        <fieldset class="plain row">
          <legend class="field-label">Students may</legend>
          {offers.map(([control, text]) => (
            <Checkbox
              key={control}
              checked={controls.includes(control)}
              onChange={(on) => setRefused(on ? refused.filter((other) => other !== control) : [...refused, control])}
            >
              {text}
            </Checkbox>
          ))}
        </fieldset>
      </div>
      <Notes
        label="Lesson text"
        hint="These are the study’s notes. Students read them above the demo, so mention only what they may do."
      />
      {(packet.problem ?? preview.problem) && <p class="banner error">{packet.problem ?? preview.problem}.</p>}
      {packet.value && baseAddress() && (
        <div class="charts">
          <Snippet label={IFRAME_LABEL} code={iframeSnippet(current.title, packet.value, height)} pending={pending} />
          <Snippet label={ELEMENT_LABEL} code={elementSnippet(current.title, packet.value)} />
        </div>
      )}
      <p class="hint">The snippet holds the whole study, so students can read every opinion in it.</p>
      {preview.value && (
        <Preview
          key={preview.value}
          page={preview.value}
          height={height}
          onHeight={(next) => setMeasured({ page: preview.value, height: next })}
        />
      )}
    </>
  );
}

/** Shows the demo as wide as a narrow course page, where it is at its tallest, and reports its height. */
function Preview({
  page,
  height,
  onHeight,
}: {
  page: string;
  height: number;
  onHeight(height: number): void;
}): JSX.Element {
  const frame = useRef<HTMLIFrameElement>(null);
  useEffect(() => {
    const hear = ({ source, data }: MessageEvent): void => {
      if (source === frame.current?.contentWindow && data?.credenceHeight > 0) onHeight(Number(data.credenceHeight));
    };
    addEventListener("message", hear);
    return () => removeEventListener("message", hear);
  }, [onHeight]);
  return <iframe ref={frame} class="preview" title="Preview" height={height} sandbox="allow-scripts" srcdoc={page} />;
}

import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../engine/error";
import { baseAddress, linkTo } from "../../links/address";
import { pack } from "../../links/codec";
import type { Control } from "../../links/embed";
import { OFFERS } from "../../links/embed";
import { forOthers } from "../../model/sharing";
import { selfContained } from "../../offline/selfContained";
import { selectedItem } from "../../state/selection";
import { useStudy } from "../../state/shown";
import { WORKSPACES, workspace } from "../../state/workspaces";
import { capitalised } from "../../text/format";
import { AddressField } from "../../ui/AddressField";
import { Button } from "../../ui/controls/Button";
import { Checkbox, type Option, SelectField } from "../../ui/controls/fields";
import { Tabs } from "../../ui/controls/Tabs";
import { Dialog } from "../../ui/dialogs";
import { fileName } from "../../ui/files";
import { LinkBox } from "../../ui/LinkBox";
import { useCopy } from "../../ui/useCopy";

/** The latest outcome of some slow work. */
function useAwaited<T>(work: () => Promise<T>, inputs: unknown[]): { value?: T; problem?: string } {
  const [state, setState] = useState<{ value?: T; problem?: string }>({});
  useEffect(() => {
    let current = true;
    work().then(
      (value) => current && setState({ value }),
      (cause) => current && setState({ problem: capitalised(messageOf(cause)) }),
    );
    return () => {
      current = false;
    };
  }, inputs);
  return state;
}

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
  const { value, problem } = useAwaited(
    () => pack("study", { study: forOthers(current), view: workspace.peek() }),
    [current],
  );
  const title = current.title || "A Credence study";
  return (
    <>
      <p>
        The link holds the study itself, with every opinion, name and past case. Whoever opens it gets a copy of their
        own.
      </p>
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

const attribute = (text: string): string => text.replace(/[&"<>]/g, (c) => `&#${c.charCodeAt(0)};`);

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
  const preview = useAwaited(async () => packet.value && selfContained({ content: packet.value }), [packet.value]);
  if (views.length === 0) return <p>There is nothing to embed yet.</p>;

  const title = attribute(current.title || "Live Credence study");
  const beside = (name: string): string => attribute(new URL(name, baseAddress()).href);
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
      {(packet.problem ?? preview.problem) && <p class="banner error">{packet.problem ?? preview.problem}.</p>}
      {packet.value && baseAddress() && (
        <div class="charts">
          <Snippet
            label="As an iframe, for any course page"
            code={`<iframe title="${title}" sandbox="allow-scripts" loading="lazy" width="100%" height="720" style="border:0" src="${beside("credence.html")}#${packet.value}"></iframe>`}
          />
          <Snippet
            label="As an element, which fits its height"
            code={`<script src="${beside("embed.js")}" defer></script>\n<credence-study title="${title}" study="${packet.value}"></credence-study>`}
          />
        </div>
      )}
      <p class="hint">The snippet holds the whole study, so students can read every opinion in it.</p>
      {preview.value && (
        <iframe key={preview.value} class="preview" title="Preview" sandbox="allow-scripts" srcdoc={preview.value} />
      )}
    </>
  );
}

function Snippet({ label, code }: { label: string; code: string }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const { copy, remark } = useCopy(code, "snippet");
  return (
    <div>
      <div class="row end formula">
        <label class="field">
          <span class="field-label">{label}</span>
          <textarea ref={box} readOnly rows={3} value={code} onFocus={(event) => event.currentTarget.select()} />
        </label>
        <Button onClick={() => copy(box.current)}>Copy</Button>
      </div>
      <span class="hint" role="status">
        {remark}
      </span>
    </div>
  );
}

import { type JSX, render } from "preact";
import { connectNotices } from "../../editors/remarks/notices";
import { messageOf } from "../../engine/error";
import { readStudy } from "../../engine/shared";
import { baseAddress } from "../../links/address";
import { findPackets, unpack } from "../../links/codec";
import { type Embed, OFFERS, readEmbed } from "../../links/embed";
import type { Study } from "../../model/types.generated";
import { selectedItem } from "../../state/selection";
import { generation, replaceStudy, study } from "../../state/store";
import { showWorkspaceFor, workspace } from "../../state/workspaces";
import { Button } from "../../ui/controls/Button";
import { DialogOutlet } from "../../ui/dialogs";
import { Logo } from "../../ui/Logo";
import { Notices } from "../../ui/notices";
import { Setting } from "../../ui/setting";
import { WorkspaceTabs, WorkspaceView } from "../WorkspaceView";
import { TakeAway } from "./TakeAway";
import { VIEWS } from "./views";

function Embedded({ embed, given, reset }: { embed: Embed; given: Study; reset(): void }): JSX.Element {
  const controls = embed.controls ?? OFFERS[workspace.value]?.map(([control]) => control) ?? [];
  const View = VIEWS[workspace.value];
  const whole = controls.includes("everything");
  return (
    <Setting.Provider value={{ place: "embed", controls }}>
      <div class={whole ? "embed whole" : "embed"}>
        <header class="row">
          <h1>{study.value.title}</h1>
          <span class="row actions">
            <Logo />
            {controls.length > 0 && <Button onClick={reset}>Reset</Button>}
          </span>
        </header>
        {baseAddress() && <TakeAway embed={embed} given={given} />}
        {embed.lesson === undefined && given.notes && <p class="notes lesson">{given.notes}</p>}
        {whole && <WorkspaceTabs />}
        {whole ? (
          <WorkspaceView />
        ) : (
          <main class="stack">{View && <View key={generation.value} item={embed.item} />}</main>
        )}
        <DialogOutlet />
        <Notices />
      </div>
    </Setting.Provider>
  );
}

async function payloadOf(text: string): Promise<unknown> {
  if (text.startsWith("{")) return JSON.parse(text);
  const [packet] = findPackets(text);
  if (!packet) throw new Error("no study was found in the snippet");
  return unpack(packet);
}

/** Shows one study in a frame. It reads and writes no storage, so the visitor's own studies are out of reach. */
export async function startEmbed(root: HTMLElement, text: string): Promise<void> {
  document.documentElement.classList.add("embedded");
  // The <credence-study> element follows this height. It says nothing else, so any parent may hear it.
  new ResizeObserver(() =>
    parent.postMessage({ credenceHeight: Math.ceil(root.getBoundingClientRect().height) }, "*"),
  ).observe(root);
  render(<p class="hint">Loading the demo…</p>, root);
  try {
    const embed = readEmbed(await payloadOf(text));
    const opened = await readStudy(typeof embed.study === "string" ? embed.study : JSON.stringify(embed.study));
    const given = embed.lesson === undefined ? opened.study : { ...opened.study, notes: embed.lesson };
    const reset = (): void => {
      replaceStudy(given);
      showWorkspaceFor(given);
      workspace.value = embed.view ?? workspace.value;
      selectedItem.value = { [workspace.value]: embed.item };
    };
    connectNotices();
    reset();
    render(<Embedded embed={embed} given={given} reset={reset} />, root);
  } catch (cause) {
    render(
      <p class="banner error" role="alert">
        This demo cannot be shown: {messageOf(cause)}
      </p>,
      root,
    );
  }
}

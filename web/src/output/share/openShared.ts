import { messageOf } from "../../engine/error";
import { readStudy } from "../../engine/shared";
import { type Packet, unpack } from "../../links/codec";
import { mayLeave, openNew } from "../../state/autosave";
import { showWorkspaceFor, WORKSPACES, workspace } from "../../state/workspaces";
import { notify } from "../../ui/notices";

/** Opens a shared study as a new entry in the library. */
export async function openShared(packet: Packet): Promise<void> {
  try {
    const { study, view } = ((await unpack(packet)) ?? {}) as { study?: unknown; view?: unknown };
    const opened = await readStudy(JSON.stringify(study) ?? "");
    if (!mayLeave()) return;
    openNew(opened.study, { keep: true });
    showWorkspaceFor(opened.study);
    workspace.value = WORKSPACES.find(({ id, used }) => id === view && used(opened.study))?.id ?? workspace.value;
  } catch (cause) {
    notify(`The shared study was not opened: ${messageOf(cause)}`, { error: true });
  }
}

import { effect, untracked } from "@preact/signals";
import type { Edit } from "../../model/edit";
import type { Study } from "../../model/types.generated";
import { edit, generation, refusal, study, undo } from "../../state/store";
import { closeDialog } from "../../ui/dialogs";
import { dismissActions, dismissAll, notify } from "../../ui/notices";

/** Says what the store and the storage have to say, and withdraws what an edit or another study makes untrue. */
export function connectNotices(): void {
  study.subscribe(dismissActions);
  generation.subscribe(() => {
    dismissAll();
    closeDialog();
  });
  effect(() => {
    const refused = refusal.value;
    if (refused) untracked(() => notify(refused.message));
  });
}

/** Makes an edit that removes or replaces something, says so, and offers it back. */
export function editAndSay<Args extends unknown[]>(
  text: string,
  change: Edit<Args>,
  ...args: NoInfer<Args>
): Study | undefined {
  const edited = edit(change, ...args);
  if (edited) notify(text, { action: { label: "Undo", run: undo } });
  return edited;
}

import { effect } from "@preact/signals";
import { study, undo } from "../state/store";
import { dismissActions, notify } from "../ui/notices";

effect(() => {
  void study.value;
  dismissActions();
});

/** Says what the last edit removed, and offers it back. */
export function offerUndo(text: string): void {
  notify(text, { action: { label: "Undo", run: undo } });
}

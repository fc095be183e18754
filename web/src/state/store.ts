import { batch, computed, signal } from "@preact/signals";
import { freeze, produce } from "immer";
import type { Study } from "../model/types.generated";

const UNDO_DEPTH = 200;
const MERGE_MS = 1500;

export const study = signal<Study>({ format: 1 });

/** Counts the studies opened, so that views can start afresh for each. */
export const generation = signal(0);

const past = signal<Study[]>([]);
const future = signal<Study[]>([]);
let lastEdit: { gesture?: string; time: number } = { time: 0 };

// A drag is one gesture, however long it pauses.
let pressedSince = Number.POSITIVE_INFINITY;
for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
  const note = (): void => {
    pressedSince = type === "pointerdown" ? performance.now() : Number.POSITIVE_INFINITY;
  };
  globalThis.addEventListener?.(type, note, { capture: true });
}

export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

/** Changes the study. Edits in quick succession that name the same gesture undo as one. */
export function edit(recipe: (draft: Study) => unknown, gesture?: string): void {
  commit(
    produce(study.peek(), (draft) => void recipe(draft)),
    gesture,
  );
}

/** Makes a frozen study the current one, as a step that can be undone. */
export function commit(after: Study, gesture?: string): void {
  const before = study.peek();
  if (after === before) return;
  const time = performance.now();
  const unbroken = time - lastEdit.time < MERGE_MS || lastEdit.time >= pressedSince;
  const continues = gesture !== undefined && gesture === lastEdit.gesture && unbroken;
  lastEdit = { gesture, time };
  batch(() => {
    if (!continues) past.value = [...past.peek().slice(1 - UNDO_DEPTH), before];
    future.value = [];
    study.value = after;
  });
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.peek().at(-1);
  if (!target) return;
  lastEdit = { time: 0 };
  batch(() => {
    to.value = [...to.peek(), study.peek()];
    from.value = from.peek().slice(0, -1);
    study.value = target;
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

/** Shows another study, with a history of its own. */
export function replaceStudy(next: Study): void {
  lastEdit = { time: 0 };
  batch(() => {
    past.value = future.value = [];
    study.value = freeze(next, true);
    generation.value++;
  });
}

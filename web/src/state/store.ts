import { batch, computed, signal } from "@preact/signals";
import { freeze } from "immer";
import type { Edit } from "../model/edit";
import { withSpentIds } from "../model/ids";
import { nameCorrelations } from "../model/quantities/correlations";
import { Refusal } from "../model/refusal";
import type { Study } from "../model/types.generated";

const UNDO_DEPTH = 200;
const MERGE_MS = 1500;

/** The open study. Views get theirs from useStudy, so that a report can draw another. */
export const study = signal<Study>({ format: 1 });

/** Counts the studies opened, so that views can start afresh for each. */
export const generation = signal(0);

/** Why the last edit was not made, to be said aloud. */
export const refusal = signal<Refusal | undefined>(undefined);

const past = signal<Study[]>([]);
const future = signal<Study[]>([]);

export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

/** The last step: what made it, where the focus was, and the study before it. */
let last: { gesture: unknown; focus: Element | null; time: number; before: Study } | undefined;

/** Collects edits in place of the open study, while a keystroke is applied. */
let pending: Study | undefined;

let pressedSince = Number.POSITIVE_INFINITY;
for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
  const note = (): void => {
    pressedSince = type === "pointerdown" ? performance.now() : Number.POSITIVE_INFINITY;
  };
  addEventListener(type, note, { capture: true });
}

/** One drag is one step, however long it pauses. So is a run of keys in one field. */
function continuesLast(gesture: unknown): boolean {
  if (!last || gesture !== last.gesture) return false;
  const focus = document.activeElement;
  const inField = focus === last.focus && !!focus?.matches("input:not([type=checkbox]), textarea");
  return last.time >= pressedSince || (inField && performance.now() - last.time < MERGE_MS);
}

function record(after: Study, gesture: unknown, continues: boolean): void {
  const before = study.peek();
  if (after === before) return;
  last = {
    gesture,
    focus: document.activeElement,
    time: performance.now(),
    before: continues && last ? last.before : before,
  };
  batch(() => {
    if (!continues) past.value = [...past.peek().slice(1 - UNDO_DEPTH), before];
    future.value = [];
    study.value = after;
  });
}

/** Applies an edit from model/ to the open study. Returns the new study, or undefined if the edit was refused. */
export function edit<Args extends unknown[]>(change: Edit<Args>, ...args: NoInfer<Args>): Study | undefined {
  try {
    const after = change(pending ?? study.peek(), ...args);
    if (pending) pending = after;
    else record(after, change, continuesLast(change));
    return after;
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    refusal.value = cause;
    return undefined;
  }
}

/**
 * Applies a keystroke's edits to the study as it was before the typing began. So the text's
 * earlier stages leave nothing behind, and all of it undoes as one step.
 */
export function retype(typing: object, applyEdits: () => void): void {
  const continues = last?.gesture === typing;
  pending = continues && last ? last.before : study.peek();
  try {
    applyEdits();
    const after = pending;
    pending = undefined;
    record(after, typing, continues);
  } finally {
    pending = undefined;
  }
}

/** Makes a frozen study the current one, as a step that can be undone. */
export const commit = (after: Study): void => record(after, {}, false);

/** For work that ends later: returns a test of whether the same study is still open. */
export function whileOpen(): () => boolean {
  const opened = generation.peek();
  return () => generation.peek() === opened;
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.peek().at(-1);
  if (!target) return;
  last = undefined;
  batch(() => {
    to.value = [...to.peek(), study.peek()];
    from.value = from.peek().slice(0, -1);
    study.value = freeze(withSpentIds(target, study.peek()), true);
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

/** Shows another study, with a history of its own. */
export function replaceStudy(next: Study): void {
  last = undefined;
  batch(() => {
    past.value = future.value = [];
    study.value = freeze(next.correlations?.some(({ id }) => !id) ? nameCorrelations(next) : next, true);
    generation.value++;
  });
}

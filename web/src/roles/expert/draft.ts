import type { AnswerSheet, Invitation } from "../../links/messages";
import { list, number, optional, record, text, whole } from "../../links/shapes";
import { answerFault, type Fault } from "../../model/elicitation/checks";
import { fingerprint } from "../../model/elicitation/fingerprint";
import type { Reply } from "../../model/elicitation/techniques";
import { type Asked, labelsOf, MAX_QUESTIONS, MAX_VALUES, summaryOf } from "../../model/elicitation/techniques";
import { headingOf } from "../../model/elicitation/wording";
import { checksum } from "../../text/checksum";
import type { Cells } from "../../text/readRow";

/** What has been entered for one question. The cells outlive a tick on "I don't know". `refused` holds, by cell, text that is no valid number. */
export type Entry = {
  key: string;
  cells: Cells;
  refused?: (string | undefined)[];
  unknown?: boolean;
  rationale?: string;
};
export type Draft = { time: number; entries: Entry[] };

const entry = record<Entry>({
  key: text,
  cells: list(optional(number), 3 * MAX_VALUES),
  refused: optional(list(optional(text), 3 * MAX_VALUES)),
  unknown: (value) => value === true,
  rationale: optional(text),
});
const stored = record<Draft>({ time: whole(0, 8e15), entries: list(entry, MAX_QUESTIONS) });

function storageKey({ study, expert, round, questions }: Invitation): string {
  return `credence.draft.${JSON.stringify([study, expert, round, checksum(questions.map(entryKey).join())])}`;
}

// The states' order is in the key because the cells follow it.
const entryKey = (asked: Asked): string => JSON.stringify([asked.id, fingerprint(asked), asked.states]);

/** A later round starts from the expert's own earlier answer. */
export function firstEntry(asked: Asked): Entry {
  const { earlier } = asked;
  const empty = labelsOf(asked).map(() => undefined);
  const fits =
    asked.technique === "weighted"
      ? (earlier?.values?.length || 1) % 3 === 0
      : earlier?.values?.length === empty.length;
  return {
    key: entryKey(asked),
    cells: (fits && earlier?.values) || empty,
    unknown: earlier && !earlier.values,
    rationale: earlier?.rationale,
  };
}

export function loadDraft(invitation: Invitation): Draft {
  let saved: Draft = { time: 0, entries: [] };
  try {
    saved = stored(JSON.parse(localStorage.getItem(storageKey(invitation)) ?? ""), "draft");
  } catch {
    // No draft yet, or storage is blocked.
  }
  const entries = invitation.questions.map(
    (asked) => saved.entries.find((old) => old.key === entryKey(asked)) ?? firstEntry(asked),
  );
  return { time: saved.time, entries };
}

/** Returns false if the browser would not keep it. */
export function saveDraft(invitation: Invitation, draft: Draft): boolean {
  try {
    localStorage.setItem(storageKey(invitation), JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

export type Standing =
  { state: "empty" | "partial" | "unknown" } | ({ state: "wrong" } & Fault) | { state: "answered"; values: number[] };

export function standingOf(asked: Asked, { cells, refused, unknown, rationale }: Entry): Standing {
  if (unknown) return { state: "unknown" };
  if (refused?.some((typed) => typed !== undefined)) return { state: "partial" };
  const chips = asked.technique === "chips";
  // A rationale on its own must not be dropped silently.
  if (cells.every((cell) => (chips ? !cell : cell === undefined)))
    return { state: rationale?.trim() ? "partial" : "empty" };
  const values = cells.map((cell) => cell ?? (chips ? 0 : Number.NaN));
  if (values.some(Number.isNaN)) return { state: "partial" };
  const fault = answerFault(asked, values);
  return fault ? { state: "wrong", ...fault } : { state: "answered", values };
}

export function sheetOf(
  { study, title, expert, name, round, contact, questions }: Invitation,
  draft: Draft,
): AnswerSheet {
  const replies = questions.flatMap((asked, index): Reply[] => {
    const entered = draft.entries[index];
    const standing = entered && standingOf(asked, entered);
    const reply = {
      question: asked.id,
      fingerprint: fingerprint(asked),
      rationale: entered?.rationale?.trim() || undefined,
      heading: headingOf(asked),
    };
    if (standing?.state === "answered")
      return [{ ...reply, values: standing.values, states: asked.states, summary: summaryOf(asked, standing.values) }];
    return standing?.state === "unknown" ? [reply] : [];
  });
  return { study, title, expert, name, round, time: draft.time, contact, replies };
}

/** An entry with other cells. A cell that now has a number no longer holds refused text. */
export const withCells = (entry: Entry, cells: Cells): Entry => ({
  ...entry,
  cells,
  refused: entry.refused?.map((typed, k) => (cells[k] === undefined ? typed : undefined)),
});

export const withRefused = (entry: Entry, cell: number, typed: string | undefined): Entry => ({
  ...entry,
  refused: entry.cells.map((_, k) => (k === cell ? typed : entry.refused?.[k])),
});

export const withoutCells = (entry: Entry, start: number, count: number): Entry => ({
  ...entry,
  cells: entry.cells.toSpliced(start, count),
  refused: entry.refused?.toSpliced(start, count),
});

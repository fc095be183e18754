import { setupProblem } from "../model/elicitation/checks";
import type { Reply, Unsigned } from "../model/elicitation/techniques";
import { type Asked, MAX_QUESTIONS, MAX_VALUES, TECHNIQUES } from "../model/elicitation/techniques";
import type { Technique } from "../model/types.generated";
import { LIMITS } from "../text/tables.generated";
import { list, number, oneOf, optional, record, refuse, text, whole } from "./shapes";

type Envelope = { study: string; title: string; expert: string; name: string; round: number };

export type PracticeQuestion = { text: string; unit?: string; value: number };

/** An empty `practice` stands for the form's own practice questions. */
export type Invitation = Envelope & {
  briefing?: string;
  contact?: string;
  practice?: PracticeQuestion[];
  questions: Asked[];
};

export const MAX_PRACTICE = 20;

export type AnswerSheet = Envelope & { time: number; contact?: string; replies: Reply[] };

const envelope = { study: text, title: text, expert: text, name: text, round: whole(1, 1_000_000) };
const values = optional(list(number, 3 * MAX_VALUES));
const states = optional(list(text, LIMITS.states));

const unsigned = record<Unsigned>({ values, rationale: optional(text) });

const asked = record<Asked>({
  id: text,
  name: text,
  technique: oneOf(Object.keys(TECHNIQUES) as Technique[]),
  unit: optional(text),
  note: optional(text),
  min: optional(number),
  max: optional(number),
  values,
  states,
  given: optional(list(record({ name: text, state: text }), LIMITS.parents)),
  pool: optional(list(number, 2 * LIMITS.states)),
  scale: optional(oneOf(["log"])),
  earlier: optional(unsigned),
  others: optional(list(unsigned, LIMITS.opinions)),
});

const invitation = record<Invitation>({
  ...envelope,
  briefing: optional(text),
  contact: optional(text),
  practice: optional(list(record<PracticeQuestion>({ text, unit: optional(text), value: number }), MAX_PRACTICE)),
  questions: list(asked, MAX_QUESTIONS),
});

const reply = record<Reply>({
  question: text,
  fingerprint: text,
  values,
  states,
  rationale: optional(text),
  heading: optional(text),
  summary: optional(text),
});
const sheet = record<AnswerSheet>({
  ...envelope,
  time: whole(0, 8e15),
  contact: optional(text),
  replies: list(reply, MAX_QUESTIONS),
});

function refuseRepeats(ids: string[], place: string): void {
  if (new Set(ids).size < ids.length) refuse(place, "holds the same question twice");
}

export function readInvitation(payload: unknown): Invitation {
  const read = invitation(payload, "invitation");
  refuseRepeats(
    read.questions.map(({ id }) => id),
    "the invitation",
  );
  for (const [index, question] of read.questions.entries()) {
    const problem = setupProblem(question);
    if (problem) refuse(`question ${index + 1}`, `cannot be asked. ${problem.slice(0, -1)}`);
  }
  return read;
}

export function readAnswerSheet(payload: unknown): AnswerSheet {
  const read = sheet(payload, "answer");
  refuseRepeats(
    read.replies.map(({ question }) => question),
    "the answer",
  );
  return read;
}

// Reads the record of questions and answers against the study as it now stands.

import { wasDeleted } from "../ids";
import type { Kind } from "../items";
import { isDecision, parentsOf, rowOfStates, sizesOf } from "../network/tables";
import { nameOfPair, type Pair, pairsOf } from "../quantities/pairs";
import type { Named } from "../records";
import { byId, labelOf } from "../records";
import type { Answer, Node, Quantity, Question, Reference, Study } from "../types.generated";
import { graveChanges } from "./fingerprint";
import type { Asked } from "./techniques";

export type Target =
  { asked: Asked; quantity: Quantity } | { asked: Asked; pair: Pair } | { asked: Asked; node: Node; row: number };
export type Version = { round: number; time: number };

/** The name serves when an id was changed by hand, but never for an item that was deleted. */
function subjectIn<T extends Named>(
  study: Study,
  kind: Kind,
  items: T[] | undefined,
  { id, name }: Reference,
): T | undefined {
  const found = byId(items, id);
  if (found || wasDeleted(study, kind, id)) return found;
  const [namesake, another] = items?.filter((item) => labelOf(item) === name) ?? [];
  return another ? undefined : namesake;
}

/** Finds what a question is about in the study as it now stands, or says why that is gone. */
export function resolve(study: Study, question: Question): Target | { problem: string } {
  const { id, technique, subject, note, values, given = [] } = question;
  const gone = { problem: `“${subject.name}” is no longer in the study.` };
  if (technique === "together") {
    const pair = byId(pairsOf(study), subject.id);
    return pair ? { pair, asked: { id, name: nameOfPair(study, pair), technique, note } } : gone;
  }
  if (technique !== "row") {
    const quantity = subjectIn(study, "quantity", study.quantities, subject);
    if (!quantity) return gone;
    const { unit, min, max } = quantity;
    return { quantity, asked: { id, name: labelOf(quantity), technique, unit, note, min, max, values } };
  }
  const node = subjectIn(study, "node", study.network?.nodes, subject);
  if (!study.network || !node) return gone;
  if (isDecision(node)) return { problem: `“${labelOf(node)}” is now a decision.` };
  const parents = parentsOf(study.network, node);
  const states = parents.map(
    (parent) => given.find((item) => subjectIn(study, "node", parents, item.parent) === parent)?.state,
  );
  if (parents.length !== given.length || states.includes(undefined))
    return { problem: `The parents of “${labelOf(node)}” have changed.` };
  const conditions = parents.map((parent, k) => ({ name: labelOf(parent), state: states[k] ?? "" }));
  const indices = parents.map((parent, k) => parent.states.indexOf(states[k] ?? ""));
  const lost = conditions[indices.indexOf(-1)];
  if (lost) return { problem: `“${lost.name}” no longer has the state “${lost.state}”.` };
  const asked = { id, name: labelOf(node), technique, note, states: [...node.states], given: conditions };
  return { node, row: rowOfStates(sizesOf(parents), indices), asked };
}

export function targetsOf(study: Study): Target[] {
  return (study.elicitation?.questions ?? [])
    .map((question) => resolve(study, question))
    .filter((target) => "asked" in target);
}

export const byAge = (a: Version, b: Version): number => a.round - b.round || a.time - b.time;

/** An expert's answers to a question, oldest first. The last is in force. */
export function historyOf(study: Study, expert: string, question: string): Answer[] {
  return (study.elicitation?.answers ?? [])
    .filter((answer) => answer.expert === expert && answer.question === question)
    .sort(byAge);
}

/** An expert's latest figures on each question about a node or quantity that still means what it meant. */
export function answersInForce(study: Study, expert: string, subject: string): { target: Target; answer: Answer }[] {
  return (study.elicitation?.questions ?? []).flatMap((question) => {
    const answer = question.subject.id === subject ? historyOf(study, expert, question.id).at(-1) : undefined;
    if (!answer?.values) return [];
    const target = resolve(study, question);
    return "asked" in target && graveChanges(answer.fingerprint, target.asked).length === 0 ? [{ target, answer }] : [];
  });
}

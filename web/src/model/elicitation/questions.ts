import { MAX_QUESTIONS } from "../../links/messages";
import { edit } from "../../state/store";
import { workspace } from "../../state/workspaces";
import { notify } from "../../ui/notices";
import { parentsOf, rowNames, rowOfStates, sizesOf } from "../network/tables";
import { byId, labelOf, randomId } from "../records";
import type { Elicitation, Node, Quantity, Question, Reference, Study, Technique } from "../types.generated";
import type { Asked } from "./techniques";

type Named = { id: string; name?: string };

export type Target = { asked: Asked; quantity: Quantity } | { asked: Asked; node: Node; row: number };

const referenceTo = (item: Named): Reference => ({ id: item.id, name: labelOf(item) });

function find<T extends Named>(items: T[] | undefined, { id, name }: Reference): T | undefined {
  const namesakes = items?.filter((item) => labelOf(item) === name) ?? [];
  return byId(items, id) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
}

/** Finds what a question is about in the study as it now stands, or says why that is gone. */
export function resolve(study: Study, question: Question): Target | { problem: string } {
  const { id, technique, subject, note, values, given = [] } = question;
  const gone = { problem: `“${subject.name}” is no longer in the study.` };
  if (technique !== "row") {
    const quantity = find(study.quantities, subject);
    if (!quantity) return gone;
    const { unit, min, max } = quantity;
    return { quantity, asked: { id, name: labelOf(quantity), technique, unit, note, min, max, values } };
  }
  const node = find(study.network?.nodes, subject);
  if (!study.network || !node) return gone;
  const parents = parentsOf(study.network, node);
  const states = parents.map((parent) => given.find((item) => find(parents, item.parent) === parent)?.state);
  if (parents.length !== given.length || states.includes(undefined))
    return { problem: `The parents of “${labelOf(node)}” have changed.` };
  const conditions = parents.map((parent, k) => ({ name: labelOf(parent), state: states[k] ?? "" }));
  const indices = parents.map((parent, k) => parent.states.indexOf(states[k] ?? ""));
  const lost = conditions[indices.indexOf(-1)];
  if (lost) return { problem: `“${lost.name}” no longer has the state “${lost.state}”.` };
  const asked = { id, name: labelOf(node), technique, note, states: [...node.states], given: conditions };
  return { node, row: rowOfStates(sizesOf(parents), indices), asked };
}

export function elicitationOf(draft: Study): Elicitation {
  draft.id ??= randomId();
  draft.elicitation ??= {};
  return draft.elicitation;
}

export function editElicitation(change: Partial<Elicitation>): void {
  edit((draft) => Object.assign(elicitationOf(draft), change), `elicitation ${Object.keys(change)}`);
}

export function editQuestion(id: string, change: Partial<Question>): void {
  edit(
    (draft) => Object.assign(byId(draft.elicitation?.questions, id) ?? {}, change),
    `question ${id} ${Object.keys(change)}`,
  );
}

export function targetsOf(study: Study): Target[] {
  return (study.elicitation?.questions ?? [])
    .map((question) => resolve(study, question))
    .filter((target) => "asked" in target);
}

function addQuestions(draft: Study, questions: Omit<Question, "id">[]): void {
  const elicitation = elicitationOf(draft);
  // Ids are random so that a late answer to a deleted question never lands on a new one.
  const all = [
    ...(elicitation.questions ?? []),
    ...questions.map((question) => ({ id: randomId().slice(0, 6), ...question })),
  ];
  if (all.length > MAX_QUESTIONS)
    notify(`No question was added: an invitation holds at most ${MAX_QUESTIONS}.`, { error: true });
  else elicitation.questions = all;
}

export const defaultValues = (technique: Technique): number[] | undefined =>
  technique === "C" ? [0.05, 0.5, 0.95] : undefined;

export function askAboutQuantity(draft: Study, quantity: Quantity): void {
  // The classical model scores seed questions on percentiles.
  const technique = quantity.realisation !== undefined || quantity.pool === "classical" ? "C" : "A";
  addQuestions(draft, [{ technique, subject: referenceTo(quantity), values: defaultValues(technique) }]);
}

/** Adds a question for each row that has none, and shows the workspace. */
export function askAboutRows(rows: { node: string; row: number }[]): void {
  edit((draft) => {
    const taken = new Set(
      targetsOf(draft).flatMap((target) => ("node" in target ? [`${target.row} ${target.node.id}`] : [])),
    );
    const questions: Omit<Question, "id">[] = [];
    for (const { node: id, row } of rows) {
      const node = byId(draft.network?.nodes, id);
      if (!draft.network || !node || taken.has(`${row} ${id}`)) continue;
      taken.add(`${row} ${id}`);
      const parents = parentsOf(draft.network, node);
      const states = rowNames(parents, row);
      const given = parents.map((parent, k) => ({ parent: referenceTo(parent), state: states[k] ?? "" }));
      questions.push({ technique: "row", subject: referenceTo(node), given });
      if (questions.length > MAX_QUESTIONS) break;
    }
    addQuestions(draft, questions);
  });
  workspace.value = "ask";
}

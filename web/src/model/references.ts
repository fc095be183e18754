import { edit } from "../state/store";
import { byId } from "./records";
import type { Question, Study } from "./types.generated";

// A name that is not a function's and not the exponent of a number.
const VARIABLE = /(?<![\p{L}\p{M}\d_.])[\p{L}_][\p{L}\p{M}\d_]*(?![\p{L}\p{M}\d_]|\s*\()/gu;

export function namesIn(formula: string): string[] {
  return (formula.match(VARIABLE) ?? []).filter((name) => name !== "pi");
}

/** Follows a node's or quantity's new id in the questions about it, or drops them when it is deleted. */
export function retargetQuestions(draft: Study, kind: "node" | "quantity", from: string, to: string | undefined): void {
  const { elicitation } = draft;
  if (!elicitation?.questions) return;
  const isAbout = (question: Question): boolean =>
    (question.technique === "row") === (kind === "node") && question.subject.id === from;
  // The id may be used again, and a late answer must not land on its next owner.
  if (to === undefined) elicitation.questions = elicitation.questions.filter((question) => !isAbout(question));
  else for (const question of elicitation.questions.filter(isAbout)) question.subject.id = to;
}

/** Changes a quantity's id, and everything that refers to it. */
export function renameQuantity(from: string, to: string): void {
  const renamed = <T>(id: T): T | string => (id === from ? to : id);
  edit((draft) => {
    Object.assign(byId(draft.quantities, from) ?? {}, { id: to });
    retargetQuestions(draft, "quantity", from, to);
    for (const mode of draft.system?.entities?.flatMap(({ modes }) => modes ?? []) ?? []) {
      if (mode.lifetime === from) mode.lifetime = to;
    }
    for (const condition of draft.hazards?.conditions ?? []) {
      condition.lifetimes = Object.fromEntries(
        Object.entries(condition.lifetimes).map(([component, id]) => [component, renamed(id)]),
      );
    }
    for (const limitState of draft.limitStates ?? []) {
      const { kitagawa, ages } = limitState;
      if (limitState.formula) limitState.formula = limitState.formula.replace(VARIABLE, renamed);
      if (kitagawa)
        Object.assign(
          kitagawa,
          Object.fromEntries(Object.entries(kitagawa).map(([key, input]) => [key, renamed(input)])),
        );
      if (ages)
        Object.assign(ages, {
          replaces: renamed(ages.replaces),
          steps: ages.steps.map((step) => ({ ...step, quantity: renamed(step.quantity) })),
        });
    }
  });
}

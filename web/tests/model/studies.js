import { pathToFileURL } from "node:url";
import { freeze } from "immer";
import { takeAnswers } from "../../src/model/elicitation/answers";
import { fingerprint } from "../../src/model/elicitation/fingerprint";
import { resolve } from "../../src/model/elicitation/record";
import { projectPath, readJson } from "../support.js";

/** A study with every section. It is frozen, so an edit that changes its argument throws. */
export const whole = freeze(readJson("testdata/formats/study-1-whole.json"), true);
export const dependent = freeze(readJson("testdata/formats/study-1-dependent.json"), true);
export const deciding = freeze(readJson("testdata/formats/study-1-deciding.json"), true);
export const empty = freeze({ format: 1 }, true);

export const loadEngine = async () => (await import(pathToFileURL(projectPath("dist/site/credence.js")).href)).load();

/** Applies edits, each given as [edit, ...arguments], in turn. */
export const after = (study, ...steps) => steps.reduce((current, [edit, ...args]) => edit(current, ...args), study);

/** An expert's answer, as it would come back from an invitation made now. */
export function answer(study, expert, question, values, time = 2e12) {
  const { asked } = resolve(study, question);
  const replies = asked
    ? [{ question: question.id, fingerprint: fingerprint(asked), values, states: asked.states }]
    : [];
  return takeAnswers(study, expert, { round: 1, time }, replies).study;
}

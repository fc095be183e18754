import { changedFacets, type Reply } from "../../links/messages";
import { listed } from "../../text/format";
import { emptyOpinion, parentsOf, rowCount, sizesOf } from "../network/tables";
import { byId } from "../records";
import type { Answer, Node, Quantity, Study } from "../types.generated";
import { elicitationOf, resolve, type Target } from "./questions";
import { answerProblem, distributionOf, summaryOf } from "./techniques";
import { headingOf, tailRemark } from "./wording";

export type Outcome = { status: "new" | "revised" | "unchanged" | "older" | "refused"; remark?: string };
type Version = { round: number; time: number };

const byAge = (a: Version, b: Version): number => a.round - b.round || a.time - b.time;

/** An expert's answers to a question, oldest first. The last is in force. */
export function historyOf(study: Study, expert: string, question: string): Answer[] {
  return (study.elicitation?.answers ?? [])
    .filter((answer) => answer.expert === expert && answer.question === question)
    .sort(byAge);
}

function setJudgement(quantity: Quantity, { asked }: Target, { expert, values, rationale }: Answer): void {
  const opinions = quantity.opinions ?? [];
  const old = opinions.find((opinion) => opinion.expert === expert);
  if (!values) {
    if (old) quantity.opinions = opinions.filter((opinion) => opinion !== old);
    return;
  }
  const judgement = { expert, distribution: distributionOf(asked, values), rationale };
  if (old) Object.assign(old, judgement);
  else quantity.opinions = [...opinions, judgement];
  quantity.technique = asked.technique;
}

function setRow(draft: Study, node: Node, row: number, { expert, values }: Answer): void {
  const table = node.opinions?.find((opinion) => opinion.expert === expert && opinion.probabilities)?.probabilities;
  if (table) table[row] = values ? [...values] : null;
  if (table || !values || !draft.network) return;
  const opinion = emptyOpinion("probabilities", rowCount(sizesOf(parentsOf(draft.network, node))), expert);
  node.opinions = [
    ...(node.opinions ?? []),
    { ...opinion, probabilities: opinion.probabilities?.with(row, [...values]) },
  ];
}

// Equal whatever the wording of the question and the order of its states.
function contentOf({ fingerprint, values, states, rationale }: Answer): string {
  const numbers = states ? values?.map((p, k) => `${states[k]}=${p}`).sort() : values;
  return JSON.stringify([fingerprint.split(".").slice(0, -1), numbers, rationale]);
}

function record(draft: Study, target: Target, answer: Answer): Outcome["status"] {
  const history = historyOf(draft, answer.expert, answer.question);
  const same = (old: Answer): boolean => old.round === answer.round && contentOf(old) === contentOf(answer);
  if (history.some((old) => same(old) && old.time >= answer.time)) return "unchanged";
  const latest = history.at(-1);
  if (latest && same(latest)) {
    // Confirmed later, so a version from in between must not replace it.
    latest.time = answer.time;
    return "unchanged";
  }
  const elicitation = elicitationOf(draft);
  elicitation.answers ??= [];
  elicitation.answers.push(answer);
  if (latest && byAge(answer, latest) < 0) return "older";
  if ("quantity" in target) setJudgement(target.quantity, target, answer);
  else setRow(draft, target.node, target.row, answer);
  return latest ? "revised" : "new";
}

function applyReply(draft: Study, expert: string, { round, time }: Version, reply: Reply): Outcome {
  const refused = (remark: string): Outcome => ({ status: "refused", remark });
  const question = byId(draft.elicitation?.questions, reply.question);
  if (!question) return refused("One answer is to a question that has since been removed.");
  const target = resolve(draft, question);
  if ("problem" in target) return refused(target.problem);
  const { asked } = target;
  const name = `“${headingOf(asked)}”`;
  const changes = changedFacets(reply.fingerprint, asked);
  const grave = changes.filter((facet) => facet !== "wording");
  if (grave.length > 0) return refused(`${name}: its ${listed(grave)} changed after the invitation was made.`);

  const { states = asked.states, values: given, fingerprint, rationale } = reply;
  const inStudyOrder = asked.states?.map((state) => given?.[states?.indexOf(state) ?? -1] ?? Number.NaN);
  const values = given && (inStudyOrder ?? given);
  const problem = values && answerProblem(asked, values);
  if (problem) return refused(`${name}: ${problem}`);
  const summary = summaryOf(asked, values);
  const answer = {
    expert,
    question: question.id,
    round,
    time,
    fingerprint,
    values,
    states: asked.states,
    summary,
    rationale,
  };
  const status = record(draft, target, answer);
  if (status === "unchanged" || status === "older") return { status };
  const tails = values && tailRemark(asked, values);
  const remarks = [
    changes.length > 0 && `${name} was worded differently when asked. Check that it means the same.`,
    tails && `${name}: ${tails}`,
  ];
  return { status, remark: remarks.filter(Boolean).join(" ") || undefined };
}

/** Takes one expert's answers into the draft study, and says what became of each. The expert must be in the study. */
export function applyAnswers(draft: Study, expert: string, version: Version, replies: Reply[]): Outcome[] {
  return replies.map((reply) => applyReply(draft, expert, version, reply));
}

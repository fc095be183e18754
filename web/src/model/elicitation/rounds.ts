// What experts said in earlier rounds.

import { produce } from "immer";
import { tidy } from "../../text/tidy";
import { removeOpinions } from "../quantities/opinions";
import { assign, isSame } from "../records";
import type { Answer, Distribution, Judgement, Quantity, Study, Technique } from "../types.generated";
import { answerFault } from "./checks";
import { graveChanges } from "./fingerprint";
import { historyOf, type Target, targetsOf } from "./record";
import { type Asked, distributionOf, type Unsigned } from "./techniques";

export const roundOf = (study: Study): number => study.elicitation?.round ?? 1;

const stillMeans = (answer: Answer, asked: Asked): boolean => graveChanges(answer.fingerprint, asked).length === 0;

/** An expert's last answer before this round, if the question still means the same. A row's values follow its present states. */
export function earlierAnswer(study: Study, expert: string, asked: Asked): Unsigned | undefined {
  const answer = historyOf(study, expert, asked.id).findLast(({ round }) => round < roundOf(study));
  if (!answer || !stillMeans(answer, asked)) return undefined;
  const { values, states, rationale } = answer;
  const reordered = states && asked.states?.map((state) => values?.[states.indexOf(state)] ?? 0);
  return { values: values && (reordered ?? values), rationale };
}

/** An opinion that was typed in or came from a table, as an answer to a later round's question, if it has that form. */
export function opinionAsAnswer({ asked }: Target, { distribution, rationale }: Judgement): Unsigned | undefined {
  const { min, mode, max, points = [] } = distribution;
  const [low, middle, high] = points;
  const candidates: Partial<Record<Technique, (number | undefined)[]>> = {
    A: [min, mode, max],
    interval: [min, max],
    C: points.map(({ x }) => x),
    D: points.map(({ p }) => p),
    steps: [low?.x, high?.x, middle?.x, low && high && tidy(high.p - low.p)],
  };
  const values = candidates[asked.technique]?.filter((x) => x !== undefined) ?? [];
  const fits =
    !answerFault(asked, values) &&
    isSame({ ...distributionOf(asked, values), type: "" }, { ...distribution, type: "" });
  return fits ? { values, rationale } : undefined;
}

/** The answer that closed an expert's first round, if a later round has another. */
export function firstAnswer(study: Study, expert: string, asked: Asked): Answer | undefined {
  const history = historyOf(study, expert, asked.id).filter(({ values }) => values);
  const first = history.findLast(({ round }) => round === history[0]?.round);
  return first && first !== history.at(-1) && stillMeans(first, asked) ? first : undefined;
}

/** An opinion before it was revised. Studies that do not store that have it in the record of answers. */
export function firstOpinion(study: Study, quantity: Quantity, { first, expert }: Judgement): Distribution | undefined {
  if (first || !expert || roundOf(study) < 2) return first;
  for (const target of targetsOf(study)) {
    const asks = "quantity" in target && target.quantity.id === quantity.id;
    const values = asks ? firstAnswer(study, expert, target.asked)?.values : undefined;
    if (values) return distributionOf(target.asked, values);
  }
  return undefined;
}

/** Stores the first opinions, before an edit after which the record would no longer give them. */
export function pinFirstOpinions(draft: Study, quantity: Quantity): void {
  for (const opinion of quantity.opinions ?? []) assign(opinion, { first: firstOpinion(draft, quantity, opinion) });
}

/** The study with its quantities as they stood when this round began, so that early replies sway nobody. */
export const beforeThisRound = (study: Study): Study =>
  produce(study, (draft) => {
    for (const target of targetsOf(draft)) {
      if (!("quantity" in target)) continue;
      // Scores could make the pool one expert's answer.
      if (target.quantity.pool === "classical") target.quantity.pool = "cda";
      for (const opinion of [...(target.quantity.opinions ?? [])]) {
        const { expert = "" } = opinion;
        if (historyOf(study, expert, target.asked.id).at(-1)?.round !== roundOf(study)) continue;
        const { values, rationale } = earlierAnswer(study, expert, target.asked) ?? {};
        if (values) assign(opinion, { distribution: distributionOf(target.asked, values), rationale });
        else removeOpinions(draft, target.quantity, (other) => other === opinion);
      }
    }
  });

export const isSeed = (target: Target): boolean => "quantity" in target && target.quantity.realisation !== undefined;

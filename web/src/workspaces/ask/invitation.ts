import { callEngine } from "../../engine/shared";
import { type Invitation, readInvitation } from "../../links/messages";
import { targetsOf } from "../../model/elicitation/record";
import type { Asked } from "../../model/elicitation/techniques";
import { labelOf, own } from "../../model/records";
import type { Expert, Study } from "../../model/types.generated";

/** From a pool of two, either expert could work out the other's answer. */
export const LEAST_ANONYMOUS = 3;

const brief = (x: number | undefined): number => Number((x ?? Number.NaN).toPrecision(6));

/** The study's questions, with the anonymous pool if this round shows it. */
export async function questionsToSend(study: Study): Promise<Asked[]> {
  const targets = targetsOf(study);
  const { showPool, round = 1 } = study.elicitation ?? {};
  if (!showPool || round < 2) return targets.map(({ asked }) => asked);
  const needed = targets.some((target) => "quantity" in target);
  const result = needed ? await callEngine("evaluate", study, { sections: ["quantities"] }) : undefined;
  return Promise.all(
    targets.map(async (target) => {
      const { asked } = target;
      if ("quantity" in target) {
        const found = own(result?.quantities, target.quantity.id);
        if (!found || Object.values(found.experts).filter(({ weight }) => weight > 0).length < LEAST_ANONYMOUS)
          return asked;
        return { ...asked, pool: ["0.05", "0.5", "0.95"].map((p) => brief(found.pooled.quantiles[p])) };
      }
      if ("pair" in target) return asked;
      const { sources, fused } = await callEngine("explainRow", study, { node: target.node.id, row: target.row });
      if (new Set(sources.flatMap(({ expert, silent }) => (expert && !silent ? [expert] : []))).size < LEAST_ANONYMOUS)
        return asked;
      const bounds = target.node.states.flatMap((state) => [own(fused.belief, state), own(fused.plausibility, state)]);
      return { ...asked, pool: bounds.map(brief) };
    }),
  );
}

/** Passes through the reader, so that no invitation is made that the form would refuse. */
export function invitationFor(study: Study, expert: Expert, questions: Asked[]): Invitation {
  const { briefing, contact, round = 1 } = study.elicitation ?? {};
  const title = study.title || "Untitled study";
  return readInvitation({
    study: study.id,
    title,
    expert: expert.id,
    name: labelOf(expert),
    round,
    briefing,
    contact,
    questions,
  });
}

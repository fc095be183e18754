import { produce } from "immer";
import { pinFirstOpinions } from "./elicitation/rounds";
import { pinReceived } from "./network/received";
import { pinReceivedOpinions } from "./quantities/received";
import { assign } from "./records";
import type { Study } from "./types.generated";

/**
 * The study without what is the analyst's own and no result needs: the questions, the contact address, the history of
 * answers, deleted experts' ids and reworded reasons. Edited figures still show as edited.
 */
export const forOthers = (study: Study): Study =>
  produce(study, (draft) => {
    for (const node of draft.network?.nodes ?? []) pinReceived(draft, node);
    for (const quantity of draft.quantities ?? []) {
      pinReceivedOpinions(draft, quantity);
      pinFirstOpinions(draft, quantity);
      // Only a seed's score needs the first answers.
      if (quantity.realisation === undefined)
        for (const opinion of quantity.opinions ?? []) assign(opinion, { first: undefined });
      for (const { received, rationale } of quantity.opinions ?? []) assign(received ?? {}, { rationale });
    }
    assign(draft, { id: undefined, elicitation: undefined });
    assign(draft.retired ?? {}, { expert: undefined, question: undefined });
  });

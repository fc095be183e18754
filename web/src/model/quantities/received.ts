import { conversionFactor } from "../../text/units";
import { answersInForce } from "../elicitation/record";
import { distributionOf } from "../elicitation/techniques";
import { copyOf, isSame } from "../records";
import type { Judgement, Quantity, Received, Study } from "../types.generated";
import { describeDistribution, scaled } from "./families";

export const asReceived = ({ distribution, rationale }: Judgement, unit: string | undefined): Received =>
  copyOf({ distribution, rationale, unit });

/** An opinion as it arrived, if it did. Studies that do not store that have it in the record of answers. */
function receivedOpinion(study: Study, quantity: Quantity, { expert, received }: Judgement): Received | undefined {
  if (received || !expert) return received;
  const found = answersInForce(study, expert, quantity.id).findLast(({ target }) => "quantity" in target);
  if (!found?.answer.values) return undefined;
  const distribution = distributionOf(found.target.asked, found.answer.values);
  return asReceived({ distribution, rationale: found.answer.rationale }, quantity.unit);
}

/** Stores the received opinions, before an edit after which they could no longer be worked out. */
export function pinReceivedOpinions(draft: Study, quantity: Quantity): void {
  for (const opinion of quantity.opinions ?? []) {
    const received = !opinion.received && receivedOpinion(draft, quantity, opinion);
    if (received) opinion.received = received;
  }
}

/** A received answer in the quantity's present unit, if it can be given in it. */
export function inPresentUnit({ distribution, rationale, unit }: Received, quantity: Quantity): Judgement | undefined {
  const factor = unit ? conversionFactor(unit, quantity.unit) : 1;
  return factor === undefined ? undefined : { distribution: scaled(distribution, factor), rationale };
}

/** The answer as it arrived, if the analyst has changed it since. */
export function editedFrom(study: Study, quantity: Quantity, opinion: Judgement): Received | undefined {
  const received = receivedOpinion(study, quantity, opinion);
  const original = received && inPresentUnit(received, quantity);
  const same =
    isSame(original?.distribution, opinion.distribution) && (original?.rationale ?? "") === (opinion.rationale ?? "");
  return same ? undefined : received;
}

export function describeReceived({ distribution, rationale, unit }: Received): string {
  return `${describeDistribution(distribution)}${unit ? ` (${unit})` : ""}${rationale ? `, “${rationale}”` : ""}`;
}

export const AGREED = "Agreed by the group";

/** An opinion's source, with whatever says that the figures are not that source's own. */
export function describeSource(study: Study, quantity: Quantity, opinion: Judgement, source: string): string {
  const name = opinion.agreed ? AGREED : source;
  if (opinion.placeholders) return `${name} (placeholder)`;
  return editedFrom(study, quantity, opinion) ? `${name} (edited)` : name;
}

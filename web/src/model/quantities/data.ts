import { LIMITS } from "../../text/tables.generated";
import { clearUnread } from "../fields";
import { snapshot } from "../ids";
import { assign } from "../records";
import { dependantsOf } from "../references";
import { Refusal } from "../refusal";
import type { Data, DataFamily, Quantity, Study } from "../types.generated";
import { removeOpinions } from "./opinions";
import { isMadeUp, onQuantity } from "./quantities";

export const DATA_FAMILIES: Record<DataFamily, { title: string }> = {
  weibull: { title: "Weibull" },
  lognormal: { title: "Lognormal" },
  normal: { title: "Normal" },
  gumbel: { title: "Gumbel (maxima)" },
  exponential: { title: "Exponential" },
};

export const DEFAULT_WORTH = 5;

const LISTS = ["values", "intervals", "survivors", "entries"] as const;

export type Observations = Pick<Data, (typeof LISTS)[number]>;

export const countOf = ({ values = [], survivors = [], intervals = [] }: Observations = {}): number =>
  values.length + survivors.length + intervals.length;

/** An opinion's own family, else the usual one for a lifetime, or for any other positive quantity. */
function likelyFamily(
  study: Study,
  { id, opinions = [] }: Quantity,
  { values = [], survivors = [] }: Observations,
): DataFamily {
  if (values.some((x) => x <= 0)) return "normal";
  const stated = opinions.find(
    (opinion) => !isMadeUp(opinion) && Object.hasOwn(DATA_FAMILIES, opinion.distribution.type),
  );
  const isLifetime = dependantsOf(study, "quantity", id).some(
    ({ owner }) => owner === "entity" || owner === "condition",
  );
  return (stated?.distribution.type as DataFamily) ?? (isLifetime || survivors.length > 0 ? "weibull" : "lognormal");
}

function change(draft: Study, quantity: Quantity, observations: Observations): void {
  quantity.data ??= { family: likelyFamily(snapshot(draft), quantity, observations) };
  // Frozen lists are not searched again by every later edit.
  for (const [key, list] of Object.entries(observations))
    assign(quantity.data, { [key]: list.length > 0 ? Object.freeze([...list]) : undefined });
  if (countOf(quantity.data) > LIMITS.observations)
    throw new Refusal(`A quantity takes at most ${LIMITS.observations} observations.`);
  // Figures that nobody gave must not pull the fit.
  if (countOf(quantity.data) > 0) removeOpinions(draft, quantity, (opinion) => !opinion.expert && isMadeUp(opinion));
}

/** Replaces the lists that are given, and starts the data if there are none. */
export const setObservations = onQuantity((quantity, draft, observations: Observations) =>
  change(draft, quantity, observations),
);

/** Takes a table's observations, beside the present ones or in their place. */
export const takeObservations = onQuantity((quantity, draft, taken: Observations, beside: boolean) => {
  const before = beside ? snapshot(draft).quantities?.find(({ id }) => id === quantity.id)?.data : undefined;
  if (!beside) for (const key of LISTS) clearUnread(draft, { owner: "quantity", id: quantity.id }, ["data", key]);
  change(
    draft,
    quantity,
    Object.fromEntries(LISTS.map((key) => [key, [...(before?.[key] ?? []), ...(taken[key] ?? [])]])),
  );
});

export const setFitting = onQuantity(
  ({ data }, _, settings: Partial<Pick<Data, "family" | "worth">>) => data && assign(data, settings),
);

export const deleteData = onQuantity((quantity, draft) => {
  clearUnread(draft, { owner: "quantity", id: quantity.id }, ["data"]);
  assign(quantity, { data: undefined });
});

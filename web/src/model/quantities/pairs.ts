import { labelIn } from "../records";
import type { Correlation, Study } from "../types.generated";

/** A correlation of the open study, which always has an id. */
export type Pair = Correlation & { id: string };

export const pairsOf = (study: Study): Pair[] => (study.correlations ?? []) as Pair[];

/** "Load and Resistance" */
export const nameOfPair = ({ quantities }: Study, { between }: Correlation): string =>
  between.map((id) => labelIn(quantities, id)).join(" and ");

export const pairBetween = (study: Study, first: string, second: string): Pair | undefined =>
  pairsOf(study).find(({ between }) => between.includes(first) && between.includes(second));

import { labelIn } from "../../model/records";
import type { DilutionResult, Expert } from "../../model/types.generated";
import { formatChance } from "../../text/format";

/** What a headline adds when pooling the opinions hides a pessimist. */
export const describeDilution = (experts: Expert[] | undefined, diluted: DilutionResult | undefined): string =>
  diluted
    ? ` But pooling hides a warning: the experts’ own answers average ${formatChance(diluted.mean)}, and ${labelIn(experts, diluted.expert)} alone gives ${formatChance(diluted.worst)}.`
    : "";

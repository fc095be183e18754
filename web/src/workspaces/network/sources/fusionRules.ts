import type { Fusion, Network } from "../../../model/types.generated";

/** Each hint says what the rule does to a dissenter. */
export const FUSION_RULES: Record<Fusion, { title: string; hint: string }> = {
  inclusive: {
    title: "Keep disagreement",
    hint: "A dissenter’s best guess stays inside the range, and only counted cases can overrule it.",
  },
  cautious: {
    title: "Cautious",
    hint: "The surer source overrules a dissenter, so on a rare failure the optimist wins.",
  },
  dempster: {
    title: "Dempster",
    hint: "Only what all sources allow is kept, so a dissenter’s view is thrown away and the rest looks surer.",
  },
  yager: {
    title: "Yager",
    hint: "A flat contradiction becomes “don’t know”, but a vaguer dissenter is still overruled.",
  },
  disjunctive: {
    title: "Disjunctive",
    hint: "Whatever a dissenter allows stays possible, and each further source widens the range.",
  },
  average: {
    title: "Average",
    hint: "A dissenter counts as one vote, and their own figure may fall outside the range.",
  },
};

export const ruleOf = (network: Network | undefined): Fusion => network?.fusion ?? "cautious";

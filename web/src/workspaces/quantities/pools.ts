import type { Pool } from "../../model/types.generated";

export const POOLS: Record<Pool, { title: string; hint: string }> = {
  cda: {
    title: "Weighted average of the curves",
    hint: "Keeps every opinion’s spread, so disagreement stays visible.",
  },
  triangle: {
    title: "Team triangle",
    hint: "Averages the minima, the most likely values and the maxima. It hides disagreement.",
  },
  classical: { title: "Cooke’s classical model", hint: "Weighs the experts by their scores on the seed questions." },
};

// What each technique asks for and accepts. The form and the analyst's page apply the same rules.

import { sum } from "../../text/sum";
import { tidy } from "../../text/tidy";
import type { Distribution, Percentile, Technique } from "../types.generated";

/** A question as the expert sees it. */
export type Asked = {
  id: string;
  name: string;
  technique: Technique;
  unit?: string;
  note?: string;
  min?: number;
  max?: number;
  values?: number[];
  states?: string[];
  given?: { name: string; state: string }[];
  /** The pool's 5th, 50th and 95th percentiles; for a row, belief and plausibility state by state. */
  pool?: number[];
};

/** No values means "I don't know". A row's values follow `states`. */
export type Reply = { question: string; fingerprint: string; values?: number[]; states?: string[]; rationale?: string };

export const MAX_QUESTIONS = 500;
export const MAX_VALUES = 30;
export const MAX_CHIPS = 100;

export const TECHNIQUES: Record<Technique, string> = {
  A: "A: minimum, most likely, maximum",
  B: "B: minimum and maximum around a given value",
  C: "C: values for given percentiles",
  D: "D: probabilities for given values",
  interval: "A plain interval",
  weighted: "Weighted intervals",
  chips: "Chips in bins",
  row: "Probabilities of states",
  together: "Do two quantities move together?",
};

export type QuantityTechnique = Exclude<Technique, "row" | "together">;

export const isOnQuantity = (technique: Technique): technique is QuantityTechnique =>
  technique !== "row" && technique !== "together";

export const percent = (p: number): string => `${tidy(100 * p)} %`;
export const amount = (x: number, { unit }: Asked): string => (unit ? `${x} ${unit}` : String(x));

export function groupsOf<T>(size: number, values: T[]): T[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, k) => values.slice(size * k, size * (k + 1)));
}

/** The name of each number in an answer. Weighted intervals repeat theirs. */
export function labelsOf(asked: Asked): string[] {
  const { values = [], states = [] } = asked;
  const labels: Record<Technique, string[]> = {
    A: ["Minimum", "Most likely", "Maximum"],
    B: ["Minimum", "Maximum"],
    C: values.map((p) => `${percent(p)} chance it is below`),
    D: values.map((x) => `Chance it is below ${amount(x, asked)}`),
    interval: ["Minimum", "Maximum"],
    weighted: ["From", "To", "Weight"],
    chips: values.slice(1).map((edge, k) => `${values[k]} to ${amount(edge, asked)}`),
    row: states,
    together: ["Chance that the other is also above"],
  };
  return labels[asked.technique];
}

function firstOutOfOrder(values: number[], strictly: boolean): number {
  return values.findIndex((x, k) => k > 0 && (strictly ? x <= (values[k - 1] ?? x) : x < (values[k - 1] ?? x)));
}

function limitProblem(asked: Asked, values: number[]): string | undefined {
  const { min = -Infinity, max = Infinity } = asked;
  if (values.some((x) => x < min)) return `The value cannot be below ${amount(min, asked)}.`;
  if (values.some((x) => x > max)) return `The value cannot be above ${amount(max, asked)}.`;
  return values.some((x) => Math.abs(x) > 1e100) ? "A value is too large to work with." : undefined;
}

/** Says why a question cannot be put as it stands. */
export function setupProblem(asked: Asked): string | undefined {
  const { technique, values = [], states = [] } = asked;
  if (technique === "row") {
    return states.length < 2 || new Set(states).size < states.length
      ? "It needs two or more distinct states."
      : undefined;
  }
  if (technique === "B") return values.length === 1 ? limitProblem(asked, values) : "Give one value.";
  if (technique !== "C" && technique !== "D" && technique !== "chips") return undefined;
  const least = technique === "chips" ? 3 : 2;
  if (values.length < least || values.length > MAX_VALUES) return `Give from ${least} to ${MAX_VALUES} numbers.`;
  if (firstOutOfOrder(values, true) >= 0) return "Each number must be larger than the one before.";
  if (technique !== "C") return limitProblem(asked, values);
  return values.some((p) => p < 0 || p > 1) ? "Percentiles lie between 0 and 100." : undefined;
}

const chanceProblem = (chances: number[]): string | undefined =>
  chances.some((p) => p < 0 || p > 1) ? "A chance lies between 0 and 100 %." : undefined;

function totalProblem(shares: number[], noun: string): string | undefined {
  const total = sum(shares);
  return Math.abs(total - 1) > 1e-9 ? `The ${noun} add up to ${percent(total)}; they must add up to 100 %.` : undefined;
}

function rangeProblem(asked: Asked, values: number[]): string | undefined {
  const [min = 0, max = 0] = [values[0], values.at(-1)];
  if (min >= max) return `The minimum (${min}) must be below the maximum (${max}).`;
  const mode = asked.technique === "B" ? asked.values?.[0] : asked.technique === "A" ? values[1] : undefined;
  if (mode === undefined || (min <= mode && mode <= max)) return limitProblem(asked, values);
  return `The ${asked.technique === "B" ? "given" : "most likely"} value (${mode}) must lie between the minimum and the maximum.`;
}

function cumulativeProblem(asked: Asked, values: number[]): string | undefined {
  const given = asked.values ?? [];
  const k = firstOutOfOrder(values, asked.technique === "C");
  if (k < 0) return asked.technique === "C" ? limitProblem(asked, values) : chanceProblem(values);
  const [before = 0, after = 0] = given.slice(k - 1);
  return asked.technique === "C"
    ? `The value for ${percent(after)} must be larger than the one for ${percent(before)}: to be surer of staying below a value, you need a higher one.`
    : `The chance for ${amount(after, asked)} cannot be smaller than the one for ${amount(before, asked)}: whatever is below ${before} is also below ${after}.`;
}

function weightedProblem(asked: Asked, values: number[]): string | undefined {
  const focal = focalOf(values);
  const reversed = focal.findIndex(({ min, max }) => min >= max);
  if (reversed >= 0) return `Interval ${reversed + 1} must end above where it starts.`;
  const masses = focal.map(({ mass }) => mass);
  const ends = focal.flatMap(({ min, max }) => [min, max]);
  return limitProblem(asked, ends) ?? chanceProblem(masses) ?? totalProblem(masses, "weights");
}

/** Says why these numbers are no answer to the question. */
export function answerProblem(asked: Asked, values: number[]): string | undefined {
  const { technique } = asked;
  const size = labelsOf(asked).length;
  const complete = technique === "weighted" ? values.length % size === 0 : values.length === size;
  if (!complete || !values.every(Number.isFinite)) return "Some numbers are missing.";
  if (technique === "row") return chanceProblem(values) ?? totalProblem(values, "chances");
  if (technique === "together") return chanceProblem(values);
  if (technique === "weighted") return weightedProblem(asked, values);
  if (technique === "C" || technique === "D") return cumulativeProblem(asked, values);
  if (technique !== "chips") return rangeProblem(asked, values);
  if (values.some((n) => !Number.isInteger(n) || n < 0 || n > MAX_CHIPS)) return `A bin holds 0 to ${MAX_CHIPS} chips.`;
  return sum(values) === 0 ? "Place at least one chip." : undefined;
}

function focalOf(values: number[]): NonNullable<Distribution["focal"]> {
  return groupsOf(3, values).map(([min = 0, max = 0, mass = 0]) => ({ min, max, mass }));
}

function chipPoints(edges: number[], chips: number[]): Percentile[] {
  const points = edges.map((x, k) => ({ p: sum(chips.slice(0, k)) / sum(chips), x }));
  return points.slice(
    points.findLastIndex(({ p }) => p === 0),
    points.findIndex(({ p }) => p === 1) + 1,
  );
}

/** A valid answer on a quantity, as an opinion in the study format. */
export function distributionOf({ technique, values: given = [] }: Asked, values: number[]): Distribution {
  const [min, max] = [values[0], values.at(-1)];
  switch (technique) {
    case "A":
      return { type: "possibility", min, mode: values[1], max };
    case "B":
      return { type: "possibility", min, mode: given[0], max };
    case "C":
      return { type: "quantiles", points: values.map((x, k) => ({ p: given[k] ?? 0, x })) };
    case "D":
      return { type: "quantiles", points: values.map((p, k) => ({ p, x: given[k] ?? 0 })) };
    case "chips": {
      const points = chipPoints(given, values);
      return { type: "quantiles", min: points[0]?.x, max: points.at(-1)?.x, points };
    }
    case "weighted":
      return { type: "evidence", focal: focalOf(values) };
    default:
      return { type: "interval", min, max };
  }
}

/** An answer in one line. */
export function summaryOf(asked: Asked, values: number[] | undefined): string {
  const { technique } = asked;
  if (!values) return "I don’t know";
  if (technique === "weighted") {
    return focalOf(values)
      .map(({ min, max, mass }) => `${min} to ${amount(max, asked)}: ${percent(mass)}`)
      .join("; ");
  }
  const shown = (x: number): string =>
    ["row", "D", "together"].includes(technique) ? percent(x) : technique === "chips" ? `${x} chips` : amount(x, asked);
  return labelsOf(asked)
    .map((label, k) => `${label}: ${shown(values[k] ?? 0)}`)
    .join("; ");
}

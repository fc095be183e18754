// What each technique accepts. The form and the analyst's page apply the same rules.

import { say, withDecimalMark } from "../../text/language";
import { sum } from "../../text/sum";
import { type Asked, amount, focalOf, isChanceAt, labelsOf, MAX_CHIPS, MAX_VALUES, percent } from "./techniques";

/** What is wrong with an answer, and the place of the number to look at first. */
export type Fault = { problem: string; at: number };

const LEAST_CONFIDENCE = 0.5;

function firstOutOfOrder(values: number[], strictly: boolean): number {
  return values.findIndex((x, k) => k > 0 && (strictly ? x <= (values[k - 1] ?? x) : x < (values[k - 1] ?? x)));
}

function limitProblem(asked: Asked, x: number): string | undefined {
  const { min = -Infinity, max = Infinity } = asked;
  if (x < min) return say("The value cannot be below {0}.", amount(min, asked));
  if (x > max) return say("The value cannot be above {0}.", amount(max, asked));
  return Math.abs(x) > 1e100 ? say("A value is too large to work with.") : undefined;
}

/** Says why a question cannot be put as it stands. */
export function setupProblem(asked: Asked): string | undefined {
  const { technique, values = [], states = [] } = asked;
  if (technique === "row") {
    return states.length < 2 || new Set(states).size < states.length
      ? "It needs two or more distinct states."
      : undefined;
  }
  const outOfLimits = values.map((x) => limitProblem(asked, x)).find(Boolean);
  if (technique === "B") return values.length === 1 ? outOfLimits : "Give one value.";
  if (technique !== "C" && technique !== "D" && technique !== "chips") return undefined;
  const least = technique === "chips" ? 3 : 2;
  if (values.length < least || values.length > MAX_VALUES) return `Give from ${least} to ${MAX_VALUES} numbers.`;
  if (firstOutOfOrder(values, true) >= 0) return "Each number must be larger than the one before.";
  if (technique !== "C") return outOfLimits;
  return values.some((p) => p < 0 || p > 1) ? "Percentiles lie between 0 and 100." : undefined;
}

function numberProblem(asked: Asked, x: number, at: number): string | undefined {
  if (asked.technique === "chips")
    return Number.isInteger(x) && x >= 0 && x <= MAX_CHIPS ? undefined : say("A bin holds 0 to {0} chips.", MAX_CHIPS);
  if (isChanceAt(asked, at)) return x < 0 || x > 1 ? say("A chance lies between 0 and 100 %.") : undefined;
  if (asked.scale === "log" && x <= 0)
    return say("This quantity is on a logarithmic scale, so give a value above 0, however small.");
  return limitProblem(asked, x);
}

const faultIf = (applies: boolean, at: number, problem: string): Fault | undefined =>
  applies ? { problem, at } : undefined;

const missesOne = (shares: number[]): boolean => Math.abs(sum(shares) - 1) > 1e-9;

function rangeFault({ technique, values: given = [] }: Asked, values: number[]): Fault | undefined {
  const last = values.length - 1;
  const [min = 0, max = 0] = [values[0], values[last]];
  const mode = (technique === "B" ? given[0] : technique === "A" ? values[1] : undefined) ?? min;
  const outside =
    technique === "B"
      ? "The given value ({0}) must lie between the minimum and the maximum."
      : "The most likely value ({0}) must lie between the minimum and the maximum.";
  return (
    faultIf(
      min >= max,
      last,
      say("The minimum ({0}) must be below the maximum ({1}).", withDecimalMark(min), withDecimalMark(max)),
    ) ?? faultIf(mode < min || mode > max, technique === "B" && mode < min ? 0 : 1, say(outside, withDecimalMark(mode)))
  );
}

function stepsFault([lowest = 0, highest = 0, best = 0, confidence = 0]: number[]): Fault | undefined {
  return (
    faultIf(lowest >= highest, 1, say("The highest value must be above the lowest.")) ??
    faultIf(
      best < lowest || best > highest,
      2,
      say("The best guess must lie between the lowest and the highest value."),
    ) ??
    faultIf(
      confidence < LEAST_CONFIDENCE,
      3,
      say("Give a confidence from 50 to 100 %. Below 50 %, the value is more likely outside your range: widen it."),
    )
  );
}

function cumulativeFault(asked: Asked, values: number[]): Fault | undefined {
  const at = firstOutOfOrder(values, asked.technique === "C");
  const [before = 0, after = 0] = asked.values?.slice(at - 1) ?? [];
  const problem =
    asked.technique === "C"
      ? say(
          "The value for {1} must be larger than the one for {0}: to be surer of staying below a value, you need a higher one.",
          percent(before),
          percent(after),
        )
      : say(
          "The chance for {1} cannot be smaller than the one for {0}: whatever is below {0} is also below {1}.",
          amount(before, asked),
          amount(after, asked),
        );
  return faultIf(at >= 0, at, problem);
}

function weightedFault(values: number[]): Fault | undefined {
  const focal = focalOf(values);
  const reversed = focal.findIndex(({ min, max }) => min >= max);
  const masses = focal.map(({ mass }) => mass);
  return (
    faultIf(reversed >= 0, 3 * reversed + 1, say("Interval {0} must end above where it starts.", reversed + 1)) ??
    faultIf(
      missesOne(masses),
      values.length - 1,
      say("The weights add up to {0}; they must add up to 100 %.", percent(sum(masses))),
    )
  );
}

/** Says why these numbers are no answer to the question. */
export function answerFault(asked: Asked, values: number[]): Fault | undefined {
  const { technique } = asked;
  const size = labelsOf(asked).length;
  const complete = technique === "weighted" ? values.length % size === 0 : values.length === size;
  if (!complete || !values.every(Number.isFinite)) return { problem: say("Some numbers are missing."), at: 0 };
  for (const [at, x] of values.entries()) {
    const problem = numberProblem(asked, x, at);
    if (problem) return { problem, at };
  }
  switch (technique) {
    case "row":
      return faultIf(
        missesOne(values),
        size - 1,
        say("The chances add up to {0}; they must add up to 100 %.", percent(sum(values))),
      );
    case "together":
      return undefined;
    case "weighted":
      return weightedFault(values);
    case "steps":
      return stepsFault(values);
    case "C":
    case "D":
      return cumulativeFault(asked, values);
    case "chips":
      return faultIf(sum(values) === 0, 0, say("Place at least one chip."));
    default:
      return rangeFault(asked, values);
  }
}

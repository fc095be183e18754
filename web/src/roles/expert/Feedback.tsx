import type { JSX } from "preact";
import { type Asked, distributionOf } from "../../model/elicitation/techniques";
import { tailRemark } from "../../model/elicitation/wording";
import type { CurveResult } from "../../model/types.generated";
import { useQuery } from "../../state/shown";
import { capitalised, formatChance, formatNumber, listed } from "../../text/format";
import { say } from "../../text/language";
import { plainAxis } from "../../ui/charts/plainAxis";

const BOX = { left: 44, right: 328, top: 10, bottom: 110 };

export const rounded = (x: number | undefined, { unit }: Asked): string =>
  `${formatNumber(x)}${unit ? `\u00a0${unit}` : ""}`;

function Curve({ asked, curve }: { asked: Asked; curve: CurveResult }): JSX.Element {
  const [from = 0, to = 1] = [curve.x[0], curve.x.at(-1)];
  const isLog = asked.scale === "log" && from > 0;
  const { share, ticks } = plainAxis(from, to, isLog);
  const across = (x: number): number => BOX.left + share(x) * (BOX.right - BOX.left);
  const up = (p: number): number => BOX.bottom - p * (BOX.bottom - BOX.top);
  const points = (ps: number[]): string[] => ps.map((p, k) => `${across(curve.x[k] ?? 0)},${up(p)}`);
  const { lower, upper } = curve;
  return (
    <figure class="answer-curve">
      <svg
        viewBox="0 0 340 146"
        role="img"
        aria-label={say("Your answer as a curve: the chance that {0} is below each value", asked.name)}
      >
        {[0, 0.5, 1].map((p) => (
          <g key={p}>
            <line x1={BOX.left} x2={BOX.right} y1={up(p)} y2={up(p)} />
            <text x={BOX.left - 5} y={up(p) + 4} text-anchor="end">
              {formatChance(p)}
            </text>
          </g>
        ))}
        {lower && upper && <polygon points={[...points(upper), ...points(lower).reverse()].join(" ")} />}
        <polyline points={points(curve.cdf).join(" ")} />
        {ticks.map((x) => (
          <g key={x}>
            <line x1={across(x)} x2={across(x)} y1={BOX.top} y2={BOX.bottom + 3} />
            <text x={across(x)} y={BOX.bottom + 15} text-anchor={across(x) > BOX.right - 15 ? "end" : "middle"}>
              {formatNumber(x, 7)}
            </text>
          </g>
        ))}
        <text x={(BOX.left + BOX.right) / 2} y={BOX.bottom + 31} text-anchor="middle">
          {say("Value")}
          {asked.unit && ` (${asked.unit})`}
          {isLog && `, ${say("logarithmic axis")}`}
        </text>
      </svg>
      <figcaption class="hint">
        {say("The chance that the true value is below each value.")}
        {lower && ` ${say("Shading shows what your answer leaves open; the figures above come from the line.")}`}
      </figcaption>
    </figure>
  );
}

/** What an answer on a quantity implies. The form works without it while the engine loads. */
export function QuantityFeedback({ asked, values }: { asked: Asked; values: number[] }): JSX.Element {
  const { min, max, scale } = asked;
  const { value, error } = useQuery(
    "describe",
    { distribution: distributionOf(asked, values), min, max, scale },
    "no study",
  );
  if (error)
    return (
      <p class="hint">
        {say("No curve can be shown.")} {capitalised(error.message)}
      </p>
    );
  if (!value) return <p class="hint">{say("Your answer is noted. Its curve is on the way.")}</p>;
  const tails = tailRemark(asked, values);
  const at = (p: string): string => rounded(value.quantiles[p], asked);
  return (
    <>
      <p role="status">
        {say(
          "This says it is as likely to be below {0} as above, with a 90 % chance of lying between {1} and {2}.",
          at("0.5"),
          at("0.05"),
          at("0.95"),
        )}
      </p>
      {asked.unit === "%" && (value.quantiles["0.95"] ?? 2) <= 1 && (
        <p class="banner warning">{say("These are percentages: 0.9 means 0.9 %. For nine in ten, type 90.")}</p>
      )}
      <Curve asked={asked} curve={value.curve} />
      {tails && (
        <p class="banner warning">
          {tails} {say("If that is wrong, say so in your reasons.")}
        </p>
      )}
    </>
  );
}

export function RowFeedback({ asked, values }: { asked: Asked; values: number[] }): JSX.Element {
  const cases = values.some((p) => p > 0 && p < 0.01) ? 10_000 : 100;
  const shares = values.map((p, k) => say("“{0}” in {1}", asked.states?.[k] ?? "", formatNumber(p * cases)));
  return <p role="status">{say("Out of {0} such cases, you expect {1}.", formatNumber(cases), listed(shares))}</p>;
}

export function PairFeedback({ values: [chance = 0.5] }: { values: number[] }): JSX.Element {
  const away = Math.abs(chance - 0.5);
  const strength = say(away < 0.12 ? "slightly" : away < 0.3 ? "clearly" : away < 0.5 ? "closely" : "always");
  const direction = chance > 0.5 ? "they {0} move together" : "they {0} move in opposite directions";
  const meaning = say(away === 0 ? "they are unrelated" : direction, strength);
  return (
    <p role="status">
      {say(
        "This says that {0}: of 100 cases in which one is high, the other is high in {1}.",
        meaning,
        formatNumber(100 * chance),
      )}
    </p>
  );
}

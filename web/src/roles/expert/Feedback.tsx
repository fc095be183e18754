import type { JSX } from "preact";
import { type Asked, distributionOf } from "../../model/elicitation/techniques";
import { tailRemark } from "../../model/elicitation/wording";
import type { CurveResult } from "../../model/types.generated";
import { useQuery } from "../../state/shown";
import { capitalised, formatChance, formatNumber, formatRange, listed } from "../../text/format";

const BOX = { left: 44, right: 328, top: 10, bottom: 110 };

const rounded = (x: number | undefined, { unit }: Asked): string => `${formatNumber(x)}${unit ? `\u00a0${unit}` : ""}`;

/** Two to five round values for an axis. The form does without the chart library, to load quickly. */
function roundValues(from: number, to: number): number[] {
  if (!(to > from)) return [from];
  const least = (to - from) / 4.5;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 2.5, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(from / step);
  return [0, 1, 2, 3, 4].map((k) => (first + k) * step).filter((x) => x <= to);
}

function Curve({ asked, curve }: { asked: Asked; curve: CurveResult }): JSX.Element {
  const [from = 0, to = 1] = [curve.x[0], curve.x.at(-1)];
  const across = (x: number): number => BOX.left + ((x - from) / (to - from || 1)) * (BOX.right - BOX.left);
  const up = (p: number): number => BOX.bottom - p * (BOX.bottom - BOX.top);
  const points = (ps: number[]): string[] => ps.map((p, k) => `${across(curve.x[k] ?? 0)},${up(p)}`);
  const { lower, upper } = curve;
  return (
    <figure class="answer-curve">
      <svg
        viewBox="0 0 340 146"
        role="img"
        aria-label={`Your answer as a curve: the chance that ${asked.name} is below each value`}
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
        {roundValues(from, to).map((x) => (
          <g key={x}>
            <line x1={across(x)} x2={across(x)} y1={BOX.top} y2={BOX.bottom + 3} />
            <text x={across(x)} y={BOX.bottom + 15} text-anchor={across(x) > BOX.right - 15 ? "end" : "middle"}>
              {formatNumber(x, 7)}
            </text>
          </g>
        ))}
        <text x={(BOX.left + BOX.right) / 2} y={BOX.bottom + 31} text-anchor="middle">
          Value{asked.unit && ` (${asked.unit})`}
        </text>
      </svg>
      <figcaption class="hint">
        The chance that the true value is below each value.
        {lower && " The band is what your answer leaves open; the figures follow the line."}
      </figcaption>
    </figure>
  );
}

/** What an answer on a quantity implies. The form works without it while the engine loads. */
export function QuantityFeedback({ asked, values }: { asked: Asked; values: number[] }): JSX.Element {
  const { min, max } = asked;
  const { value, error } = useQuery("describe", { distribution: distributionOf(asked, values), min, max }, "no study");
  if (error) return <p class="hint">No curve can be shown. {capitalised(error.message)}</p>;
  if (!value) return <p class="hint">Your answer is noted. Its curve is on the way.</p>;
  const tails = tailRemark(asked, values);
  const at = (p: string): string => rounded(value.quantiles[p], asked);
  return (
    <>
      <p role="status">
        This says it is as likely to be below <strong>{at("0.5")}</strong> as above, with a 90 % chance of lying between{" "}
        {at("0.05")} and {at("0.95")}.
      </p>
      <Curve asked={asked} curve={value.curve} />
      {tails && <p class="banner warning">{tails} If that is wrong, say so in your reasons.</p>}
    </>
  );
}

export function RowFeedback({ asked, values }: { asked: Asked; values: number[] }): JSX.Element {
  const cases = values.some((p) => p > 0 && p < 0.01) ? 10_000 : 100;
  const shares = values.map((p, k) => `“${asked.states?.[k]}” in ${formatNumber(p * cases)}`);
  return (
    <p role="status">
      Out of {formatNumber(cases)} such cases, you expect {listed(shares)}.
    </p>
  );
}

export function PairFeedback({ values: [chance = 0.5] }: { values: number[] }): JSX.Element {
  const away = Math.abs(chance - 0.5);
  const strength = away < 0.12 ? "slightly" : away < 0.3 ? "clearly" : away < 0.5 ? "closely" : "always";
  const meaning =
    away === 0 ? "they are unrelated" : `they ${strength} move ${chance > 0.5 ? "together" : "in opposite directions"}`;
  return (
    <p role="status">
      This says that {meaning}: of 100 cases in which one is high, the other is high in {formatNumber(100 * chance)}.
    </p>
  );
}

export function PoolSoFar({ asked }: { asked: Asked }): JSX.Element | null {
  const { pool, states } = asked;
  if (!pool) return null;
  const [low, middle, high] = pool.map((x) => rounded(x, asked));
  const view = states
    ? listed(states.map((state, k) => `“${state}” ${formatRange(pool[2 * k] ?? 0, pool[2 * k + 1] ?? 1)}`))
    : `a middle value of ${middle}, and a 90 % chance of ${low} to ${high}`;
  return <p class="banner">The pooled view so far: {view}. You need not agree.</p>;
}

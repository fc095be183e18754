import { areaX, areaY, dot, line } from "@observablehq/plot";
import type { JSX } from "preact";
import type { CurveResult, DataCurvesResult, PaperResult } from "../../model/types.generated";
import { formatChance, formatNumber } from "../../text/format";
import { Chart, HATCH, logTick } from "../../ui/charts/Chart";
import { CurveChart, xScale } from "../../ui/charts/CurveChart";
import { hatchedSeries, mainSeries, nthSeries, type Series, strokeOf } from "../../ui/charts/series";

const DATA: Series = { name: "The data", stroke: "var(--bad)", strokeWidth: 1.8 };
const POOL = nthSeries(2, "The opinions");
const FORECAST = mainSeries("Forecast");
const BAND = hatchedSeries("Unknown (95 %)");

type Props = { curves: DataCurvesResult; title: string };

/** The pool, the data as steps, and the forecast with its band. */
export function UpdateChart({ curves, title }: Props): JSX.Element {
  const { axis, pooled, updated, steps, survivors } = curves;
  const last = Math.max(steps.at(-1)?.x ?? axis.min, survivors.at(-1)?.x ?? axis.min);
  const stairs = [{ x: axis.min, p: 0 }, ...steps, { x: last, p: steps.at(-1)?.p ?? 0 }].filter(
    ({ x }) => x >= axis.min,
  );
  const data = survivors.length > 0 ? { ...DATA, name: "The data (Kaplan–Meier; a ring is a survivor)" } : DATA;
  return (
    <Chart
      label={pooled ? "Opinions, data and the forecast" : "The data and the forecast"}
      height={320}
      data={[curves, title]}
      legend={[...(pooled ? [POOL] : []), data, FORECAST, BAND]}
      options={() => ({
        marginLeft: 48,
        x: xScale(axis, title),
        y: {
          label: "Probability of being at most this",
          domain: [0, 1],
          tickFormat: (p: number) => `${Math.round(100 * p)} %`,
        },
        marks: [
          areaY(updated.x, { x: updated.x, y1: updated.lower, y2: updated.upper, fill: HATCH, fillOpacity: 0.55 }),
          pooled && line(pooled.x, { x: pooled.x, y: pooled.cdf, ...strokeOf(POOL) }),
          line(updated.x, { x: updated.x, y: updated.cdf, ...strokeOf(FORECAST) }),
          line(stairs, { x: "x", y: "p", curve: "step-after", ...strokeOf(DATA) }),
          dot(
            survivors.filter(({ x }) => x >= axis.min),
            { x: "x", y: "p", r: 3.5, stroke: DATA.stroke, fill: "var(--surface)" },
          ),
        ],
      })}
    />
  );
}

/** A forecast's rate can be infinite at 0, which would flatten the rest of the chart. */
function withoutStart({ key, x, cdf, density, failureRate }: CurveResult): CurveResult {
  const peak = Math.max(...failureRate.filter((_, k) => (cdf[k] ?? 0) > 0.02));
  const from = failureRate.findLastIndex((rate, k) => (cdf[k] ?? 0) <= 0.02 && rate > 1.5 * peak) + 1;
  return {
    key,
    x: x.slice(from),
    cdf: cdf.slice(from),
    density: density.slice(from),
    failureRate: failureRate.slice(from),
  };
}

export function RateChart({ curves: { axis, pooled, updated }, title, unit }: Props & { unit?: string }): JSX.Element {
  return (
    <CurveChart
      label="Failure rate, with the data"
      measure="failureRate"
      axis={axis}
      xTitle={title}
      unit={unit}
      curves={[
        ...(pooled ? [{ curve: withoutStart(pooled), series: POOL }] : []),
        { curve: withoutStart(updated), series: FORECAST },
      ]}
    >
      <p class="hint">
        This rate can fall with age even for parts that wear out: the longer one lasts, the likelier the hopeful laws
        become.
      </p>
    </CurveChart>
  );
}

/** Values that follow the family lie on a straight line here. */
export function ProbabilityPlot({
  paper,
  title,
  family,
}: {
  paper: PaperResult;
  title: string;
  family: string;
}): JSX.Element {
  const { points, line: fit, ticks, logarithmic } = paper;
  const xs = [...points, ...fit].map(({ x }) => x);
  const [least, most] = [Math.min(...xs), Math.max(...xs)];
  const domain = logarithmic
    ? ([least / 1.3, most * 1.3] as const)
    : ([least - (most - least) / 10, most + (most - least) / 10] as const);
  const within = (x = 0): number => Math.min(Math.max(x, domain[0]), domain[1]);
  const labels = new Map(
    ticks.map(({ z, p }) => [z, p > 0.99 ? `${formatNumber(100 * p, 6)}\u00a0%` : formatChance(p)]),
  );
  return (
    <Chart
      label={`${family} probability plot`}
      data={[paper, title]}
      options={() => ({
        marginLeft: 62,
        x: logarithmic
          ? {
              label: `${title}, logarithmic scale`,
              domain,
              type: "log",
              tickFormat: (x: number) => logTick(x, Math.log10(domain[1] / domain[0])),
            }
          : { label: title, domain },
        y: {
          label: "Probability of being at most this",
          ticks: [...labels.keys()],
          tickFormat: (z: number) => labels.get(z),
        },
        marks: [
          areaX(fit, {
            y: "z",
            x1: ({ lower }) => within(lower),
            x2: ({ upper }) => within(upper),
            fill: HATCH,
            fillOpacity: 0.55,
          }),
          line(fit, { x: "x", y: "z", ...strokeOf(mainSeries("")) }),
          dot(points, { x: "x", y: "z", r: 3, fill: DATA.stroke }),
        ],
      })}
    >
      <p class="hint">
        If the family is right, the dots lie on a straight line. The line drawn is the forecast, or without opinions the
        best fit.
      </p>
    </Chart>
  );
}

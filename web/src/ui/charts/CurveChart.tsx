import { areaY, line, type Markish, ruleX, type ScaleOptions } from "@observablehq/plot";
import type { ComponentChildren, JSX } from "preact";
import type { AxisResult, CurveResult } from "../../model/types.generated";
import { Chart, HATCH, logTick } from "./Chart";
import { hatchedSeries, type Series, strokeOf } from "./series";

export type Drawn = { curve: CurveResult; series: Series };

type Props = {
  label: string;
  measure: "cdf" | "density" | "failureRate";
  axis: AxisResult;
  xTitle: string;
  unit: string | undefined;
  curves: Drawn[];
  /** A value to mark with a vertical rule. */
  marked?: number;
  children?: ComponentChildren;
};

export function xScale({ scale, constant, min, max }: AxisResult, label: string): ScaleOptions {
  const domain = [min, max];
  if (scale === "linear") return { label, domain };
  const titled = `${label}, logarithmic scale`;
  if (scale === "log")
    return { label: titled, domain, type: "log", tickFormat: (x) => logTick(x, Math.log10(max / min)) };
  const decades = Array.from({ length: 40 }, (_, k) => 10 ** (Math.ceil(Math.log10(constant)) + 1 + k));
  const ticks = [0, ...decades, ...decades.map((x) => -x)].filter((x) => x >= min && x <= max);
  return { label: titled, domain, type: "symlog", constant, ticks };
}

/** Distributions as cumulative curves, densities or failure rates. Imprecise ones get a band. */
export function CurveChart({ label, measure, axis, xTitle, unit, curves, marked, children }: Props): JSX.Element {
  const per = `per ${unit || "unit"}`;
  const logRate = measure === "failureRate" && axis.scale !== "linear";
  const peak = Math.max(...curves.map(({ curve }) => Math.max(...curve[measure])));
  const y: ScaleOptions = {
    cdf: {
      label: "Probability of being at most this",
      domain: [0, 1],
      tickFormat: (p: number) => `${Math.round(100 * p)} %`,
    },
    density: { label: axis.scale === "linear" ? `Density ${per}` : "Density per unit of the logarithm", zero: true },
    failureRate: logRate
      ? {
          label: `Failure rate ${per}, logarithmic scale`,
          type: "log" as const,
          domain: [peak / 1e7, peak],
          tickFormat: (x: number) => logTick(x),
        }
      : { label: `Failure rate ${per}`, zero: true },
  }[measure];
  const banded = measure === "cdf" ? curves.filter(({ curve }) => curve.lower) : [];

  const marks = (): Markish[] => [
    banded.map(({ curve, series }) =>
      areaY(curve.x, {
        x: curve.x,
        y1: curve.lower,
        y2: curve.upper,
        ...(curve.key ? { fill: series.stroke, fillOpacity: 0.13 } : { fill: HATCH }),
      }),
    ),
    curves.map(({ curve, series }) => {
      // A rate is drawn only where it is defined and on the scale.
      const values = curve[measure].map((value) =>
        measure === "failureRate" && value <= (logRate ? peak / 1e7 : 0) ? NaN : value,
      );
      return line(curve.x, { x: curve.x, y: values, ...strokeOf(series) });
    }),
    marked !== undefined && marked >= axis.min && marked <= axis.max ? ruleX([marked], { stroke: "var(--bad)" }) : null,
  ];
  const legend = curves.map(({ series }) => series);
  if (banded.some(({ curve }) => !curve.key)) legend.push(hatchedSeries("Unknown in the pool"));
  return (
    <Chart
      label={label}
      height={measure === "cdf" ? 320 : 240}
      data={[...curves.map(({ curve }) => curve).slice(-1), xTitle, marked]}
      legend={legend}
      options={() => ({ marginLeft: measure === "cdf" ? 48 : 62, x: xScale(axis, xTitle), y, marks: marks() })}
    >
      {children}
    </Chart>
  );
}

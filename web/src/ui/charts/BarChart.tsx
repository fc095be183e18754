import { barX, ruleX, text, tickX } from "@observablehq/plot";
import type { ComponentChildren, JSX } from "preact";
import { clipped, formatChance, formatNumber } from "../../text/format";
import { Chart, HATCH } from "./Chart";

/** `upper` extends the bar with hatching, and `tick` marks the best bet. */
export type Bar = { name: string; value: number; upper?: number; tick?: number; text?: string };

type Props = { label: string; title: string; bars: Bar[]; limit?: number; children?: ComponentChildren };

/** Named horizontal bars, in the order given, each with its figure. */
export function BarChart({ label, title, bars, limit, children }: Props): JSX.Element {
  const y = (_: Bar, index: number): number => index;
  const end = (bar: Bar): number => Math.max(0, bar.upper ?? bar.value);
  const figure = (bar: Bar): string => bar.text ?? formatNumber(bar.value);
  const longest = (of: (bar: Bar) => string): number => Math.max(1, ...bars.map((bar) => of(bar).length));
  return (
    <Chart
      label={label}
      height={46 + 22 * bars.length}
      data={[JSON.stringify(bars), title, limit]}
      options={(width) => {
        const letters = Math.min(
          longest((bar) => bar.name),
          Math.floor(width / 18),
        );
        return {
          marginTop: 4,
          marginLeft: 14 + 6.6 * letters,
          marginRight: 10 + 6.6 * longest(figure),
          x: {
            label: title,
            grid: true,
            ...(bars.some((bar) => bar.text?.includes("%")) && { tickFormat: (p: number) => formatChance(p) }),
            ticks: width / 160,
            ...(bars.every((bar) => !bar.value && !bar.upper) && { domain: [0, 1] }),
          },
          y: {
            type: "band",
            label: null,
            grid: false,
            ticks: undefined,
            tickSize: 0,
            padding: 0.35,
            tickFormat: (index: number) => clipped(bars[index]?.name ?? "", letters),
          },
          marks: [
            barX(bars, { y, x1: "value", x2: (bar) => bar.upper ?? bar.value, fill: HATCH }),
            barX(bars, { y, x: "value", fill: "var(--accent)", title: "name" }),
            tickX(bars, { y, x: (bar) => bar.tick, strokeWidth: 2 }),
            ruleX([0]),
            limit === undefined ? null : ruleX([limit], { stroke: "var(--bad)", strokeDasharray: "4 3" }),
            text(bars, {
              y,
              x: end,
              text: figure,
              textAnchor: "start",
              dx: 5,
              fill: "currentColor",
              stroke: "var(--surface)",
            }),
          ],
        };
      }}
    >
      {children}
    </Chart>
  );
}

import { ruleX, ruleY, text, tickX } from "@observablehq/plot";
import type { ComponentChildren, JSX } from "preact";
import { BODY, fitText, STRONG, widthOf } from "../diagram/measure";
import { Chart, HATCH } from "./Chart";

/** `solid` is for a range that is no lack of knowledge, and `strong` sets one bar off from the others. */
export type Range = {
  name: string;
  /** Stands in for a name that does not fit. */
  short?: string;
  text: string;
  lower: number;
  upper: number;
  tick?: number;
  solid?: boolean;
  strong?: boolean;
};

type Props = {
  label: string;
  title: string;
  ranges: Range[];
  /** Draws a line where the figure now stands, and a red one at a limit. */
  base?: number;
  limit?: number;
  children?: ComponentChildren;
};

/** Ranges on one axis, of either sign. Each has its name and figures above it, so that long names fit a narrow panel. */
export function RangeChart({ label, title, ranges, base, limit, children }: Props): JSX.Element {
  const rows = ranges.map((range, y) => ({ ...range, y }));
  const ends = [...ranges.flatMap(({ lower, upper }) => [lower, upper]), ...(limit === undefined ? [] : [limit])];
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const margin = (most - least) / 30 || Math.abs(most) / 10 || 1;
  const above = { y: "y", dy: -15, fill: "currentColor", stroke: "var(--surface)" };
  return (
    <Chart
      label={label}
      height={50 + 36 * ranges.length}
      data={[JSON.stringify(ranges), title, base, limit]}
      options={(width) => {
        const name = ({ name: long, short = long, text: figures }: Range): string => {
          const room = width - 30 - widthOf(figures, BODY);
          return fitText(widthOf(long, STRONG) <= room ? long : short, room, STRONG);
        };
        return {
          marginTop: 12,
          marginLeft: 10,
          marginRight: 10,
          x: { label: title, grid: true, domain: [least - margin, most + margin], ticks: width / 110 },
          y: { type: "band", axis: null, grid: false, paddingInner: 0.55, paddingOuter: 0.3 },
          marks: [
            base === undefined ? null : ruleX([base]),
            limit === undefined ? null : ruleX([limit], { stroke: "var(--bad)", strokeDasharray: "4 3" }),
            ruleY(rows, {
              y: "y",
              x1: "lower",
              x2: "upper",
              stroke: ({ solid }) => (solid ? "var(--line-strong)" : HATCH),
              strokeWidth: 11,
            }),
            tickX(rows, { y: "y", x: "tick", strokeWidth: 2 }),
            ...[true, false].map((bold) =>
              text(
                rows.filter(({ strong = false }) => strong === bold),
                { ...above, text: name, frameAnchor: "left", fontWeight: bold ? 650 : 400 },
              ),
            ),
            text(rows, { ...above, text: "text", frameAnchor: "right" }),
          ],
        };
      }}
    >
      {children}
    </Chart>
  );
}

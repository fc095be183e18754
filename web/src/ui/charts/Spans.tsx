import type { JSX } from "preact";
import { formatNumber } from "../../text/format";
import { say } from "../../text/language";
import { plainAxis } from "./plainAxis";

/** A low, a middle and a high value. */
export type Span = { name: string; values: number[]; tone?: "faint" | "strong"; remark?: string };

export const describeSpan = ([low, middle, high]: number[]): string =>
  `${formatNumber(middle)} (${say("{0} to {1}", formatNumber(low), formatNumber(high))})`;

/** Ranges on one axis, each under its own figures. It is text first, so it reads on a phone, aloud and on paper. */
export function Spans({ label, spans, log }: { label: string; spans: Span[]; log: boolean }): JSX.Element {
  const all = spans.flatMap(({ values }) => values);
  const { share, ticks } = plainAxis(Math.min(...all), Math.max(...all), log);
  const place = (x = 0): string => `${100 * share(x)}%`;
  return (
    <figure class="spans" aria-label={label}>
      <ul>
        {spans.map(({ name, values, tone, remark }, k) => (
          <li key={k} class={tone}>
            <span>{say("{0}: {1}", name, describeSpan(values))}</span>
            <svg height="14" width="100%" aria-hidden="true">
              <line class="track" x1="0" x2="100%" y1="7" y2="7" />
              <line x1={place(values[0])} x2={place(values[2])} y1="7" y2="7" />
              <circle cx={place(values[1])} cy="7" r="5" />
            </svg>
            {remark && <q class="notes">{remark}</q>}
          </li>
        ))}
      </ul>
      <svg height="22" width="100%" aria-hidden="true">
        {ticks.map((x) => (
          <g key={x}>
            <line class="track" x1={place(x)} x2={place(x)} y1="0" y2="6" />
            <text x={place(x)} y="18" text-anchor={share(x) < 0.06 ? "start" : share(x) > 0.94 ? "end" : "middle"}>
              {formatNumber(x, 7)}
            </text>
          </g>
        ))}
      </svg>
      <figcaption class="hint">{label}</figcaption>
    </figure>
  );
}

import type { JSX } from "preact";
import { own } from "../../model/records";
import type { BeliefsResult } from "../../model/types.generated";
import { formatRange } from "../../text/format";
import { Term } from "../controls/Term";

/** A range and its best bet, on any common scale. */
export type Span = { lower: number; upper: number; tick?: number };

/** A node has a best bet on each state, and a system's entity only on being down. */
export type Beliefs = Pick<BeliefsResult, "belief" | "plausibility"> & { estimate?: Record<string, number> | number };

export const holding = (lower: number, upper: number, tick: number | undefined): Span => ({
  lower: Math.min(lower, tick ?? lower),
  upper: Math.max(upper, tick ?? upper),
  tick,
});

export function spanOf(beliefs: Beliefs | undefined, state: string): Span | undefined {
  const [lower, upper] = [own(beliefs?.belief, state), own(beliefs?.plausibility, state)];
  const bets = typeof beliefs?.estimate === "number" ? { KO: beliefs.estimate } : beliefs?.estimate;
  return lower === undefined || upper === undefined ? undefined : holding(lower, upper, own(bets, state));
}

type BarProps = { span: Span; scale?: number; muted?: boolean };

/** Solid up to belief, hatched up to plausibility, and a tick at the best bet. */
export function BeliefBar({ span, scale = 1, muted }: BarProps): JSX.Element {
  const share = (x: number): string => `${Math.min(100, (100 * x) / scale)}%`;
  return (
    <span class={muted ? "bar muted" : "bar"} aria-hidden="true">
      <span class="hatched" style={{ width: share(span.upper) }} />
      <span class="solid" style={{ width: share(span.lower) }} />
      {span.tick !== undefined && <span class="tick" style={{ left: share(span.tick) }} />}
    </span>
  );
}

export type SvgBar = { span: Span; x: number; y: number; width: number; height: number };

/** The same bars inside a diagram, which supplies the hatching. One path per layer keeps large diagrams quick. */
export function svgBeliefBars(bars: SvgBar[], muted = false): JSX.Element {
  const layer = (share: (span: Span) => number): string =>
    bars
      .map(({ span, x, y, width, height }) => `M${x} ${y}v${height}h${(width * share(span)).toFixed(1)}V${y}z`)
      .join("");
  const ticks = bars.map(({ span, x, y, width, height }) =>
    span.tick === undefined ? "" : `M${(x + width * span.tick - 0.75).toFixed(1)} ${y - 1.5}h1.5v${height + 3}h-1.5z`,
  );
  return (
    <g class={muted ? "svg-bar muted" : "svg-bar"}>
      <path class="track" d={layer(() => 1)} />
      {bars.some(({ span }) => span.upper > span.lower) && <path class="hatched" d={layer((span) => span.upper)} />}
      <path class="solid" d={layer((span) => span.lower)} />
      {!muted && <path d={ticks.join("")} />}
    </g>
  );
}

/** A labelled bar for each state. */
export function StateBars({ beliefs, states }: { beliefs: Beliefs | undefined; states: string[] }): JSX.Element {
  return (
    <dl class="state-bars">
      {states.map((state) => {
        const span = spanOf(beliefs, state);
        return (
          <div key={state}>
            <dt>{state}</dt>
            <dd>{span && <BeliefBar span={span} />}</dd>
            <dd class="figure">{span && formatRange(span.lower, span.upper)}</dd>
          </div>
        );
      })}
    </dl>
  );
}

export function BeliefLegend(): JSX.Element {
  return (
    <p class="legend">
      <span>
        <span class="swatch solid" /> <Term name="belief">belief</Term>
      </span>
      <span>
        <span class="swatch hatched" /> unknown, up to <Term name="plausibility">plausibility</Term>
      </span>
      <span>
        <span class="swatch tick" /> <Term name="estimate">best bet</Term>
      </span>
    </p>
  );
}

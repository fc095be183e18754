import type { JSX } from "preact";
import { own } from "../../model/records";
import type { FunctionResult } from "../../model/types.generated";
import { formatRange } from "../../text/format";
import { Term } from "../controls/Term";

/** Belief, plausibility and the pignistic value, on any common scale. */
export type Span = { lower: number; upper: number; tick?: number };

export type Beliefs = Pick<FunctionResult, "belief" | "plausibility" | "pignistic">;

export function spanOf(beliefs: Beliefs | undefined, state: string): Span | undefined {
  const [lower, upper] = [own(beliefs?.belief, state), own(beliefs?.plausibility, state)];
  return lower === undefined || upper === undefined
    ? undefined
    : { lower, upper, tick: own(beliefs?.pignistic, state) };
}

type BarProps = { span: Span; whisker?: Span; scale?: number; muted?: boolean };

/** Solid up to belief, hatched up to plausibility, a tick at the pignistic value, and a whisker for what another reading allows. */
export function BeliefBar({ span, whisker, scale = 1, muted }: BarProps): JSX.Element {
  const share = (x: number): string => `${Math.min(100, (100 * x) / scale)}%`;
  return (
    <span class={muted ? "bar muted" : "bar"} aria-hidden="true">
      <span class="hatched" style={{ width: share(span.upper) }} />
      <span class="solid" style={{ width: share(span.lower) }} />
      {span.tick !== undefined && <span class="tick" style={{ left: share(span.tick) }} />}
      {whisker && (
        <span class="whisker" style={{ left: share(whisker.lower), width: share(whisker.upper - whisker.lower) }} />
      )}
    </span>
  );
}

export type SvgBar = { span: Span; whisker?: Span; x: number; y: number; width: number; height: number };

/** The same bars inside a diagram, which supplies the hatching. One path per layer keeps large diagrams quick. */
export function svgBeliefBars(bars: SvgBar[], muted = false): JSX.Element {
  const layer = (share: (span: Span) => number): string =>
    bars
      .map(({ span, x, y, width, height }) => `M${x} ${y}v${height}h${(width * share(span)).toFixed(1)}V${y}z`)
      .join("");
  const ticks = bars.map(({ span, x, y, width, height }) =>
    span.tick === undefined ? "" : `M${(x + width * span.tick - 0.75).toFixed(1)} ${y - 1.5}h1.5v${height + 3}h-1.5z`,
  );
  const whiskers = bars.map(({ whisker, x, y, width, height }) => {
    if (!whisker) return "";
    const [from, to] = [whisker.lower, whisker.upper].map((end) => (x + width * end).toFixed(1));
    return `M${from} ${y + height + 1}v4m0-2H${to}m0-2v4`;
  });
  return (
    <g class={muted ? "svg-bar muted" : "svg-bar"}>
      <path class="track" d={layer(() => 1)} />
      {bars.some(({ span }) => span.upper > span.lower) && <path class="hatched" d={layer((span) => span.upper)} />}
      <path class="solid" d={layer((span) => span.lower)} />
      {!muted && <path d={ticks.join("")} />}
      {whiskers.some(Boolean) && <path class="whiskers" d={whiskers.join("")} />}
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
        <span class="swatch tick" /> <Term name="pignistic">best bet</Term>
      </span>
    </p>
  );
}

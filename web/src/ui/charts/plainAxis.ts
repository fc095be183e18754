// An axis without the chart library, which the expert's form does without so as to load quickly.

export type PlainAxis = { share(x: number): number; ticks: number[] };

/** Two to five round values. */
function roundValues(from: number, to: number): number[] {
  if (!(to > from)) return [from];
  const least = (to - from) / 4.5;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 2.5, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(from / step);
  return [0, 1, 2, 3, 4].map((k) => (first + k) * step).filter((x) => x <= to);
}

function logValues(from: number, to: number): number[] {
  const [low, high] = [Math.log10(from), Math.log10(to)];
  if (high - low < 0.8) return roundValues(from, to);
  const step = Math.ceil((high - low) / 4.5);
  const decades = [0, 1, 2, 3, 4, 5].map((k) => 10 ** (step * (Math.floor(low / step) + k)));
  const factors = high - low < 1.6 ? [1, 2, 5] : high - low < 2.4 ? [1, 3] : [1];
  return decades.flatMap((decade) => factors.map((factor) => factor * decade)).filter((x) => from <= x && x <= to);
}

/** `share` runs from 0 to 1 along the axis. It is linear unless all of it is above 0. */
export function plainAxis(from: number, to: number, wantsLog: boolean): PlainAxis {
  const isLog = wantsLog && from > 0;
  const along = isLog ? Math.log : Number;
  return {
    share: (x) => (along(x) - along(from)) / (along(to) - along(from) || 1),
    ticks: isLog ? logValues(from, to) : roundValues(from, to),
  };
}

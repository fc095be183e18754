import { ms, report, reportTimes, rounded } from "./harness.js";

/** Distinct Weibull lives, of which the longest third are survivors. Each run has others, so that nothing can be reused. */
function studyOf(count, run) {
  const lives = Array.from({ length: count }, (_, i) => (5000 + run) * Math.sqrt(-Math.log((i + 0.5) / count)));
  const cut = Math.floor(count / 3);
  const data = {
    family: "weibull",
    values: lives.slice(cut),
    survivors: lives.slice(0, cut).map((life) => 0.7 * life),
  };
  const opinions = [
    { type: "triangular", min: 1000, mode: 4000, max: 12_000 },
    { type: "weibull", shape: 2, scale: 6000 },
    { type: "lognormal", meanlog: 8.2, sdlog: 0.6 },
  ].map((distribution) => ({ distribution }));
  return { format: 1, quantities: [{ id: "q", data, opinions }] };
}

function fleetOn(study) {
  const modes = [{ id: "wear", lifetime: "q" }];
  const parts = Array.from({ length: 40 }, (_, i) => ({ id: `p${i}`, kind: "component", age: 500 * (i % 4), modes }));
  const top = { id: "top", kind: "parallel", need: 30, members: parts.map(({ id }) => id) };
  return { ...study, system: { horizon: 1000, entities: [...parts, top], task: { maxKO: 0.05 } } };
}

export default async function data(site) {
  const timesOf = (count, runs, warmUp) =>
    site.timeEvaluations(
      Array.from({ length: runs }, (_, run) => studyOf(count, run)),
      warmUp,
    );
  const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
  const times = await timesOf(1000, 40, 10);
  reportTimes(
    "1,000 observations update three opinions, with the band and the families ranked, in Chromium",
    times,
    150,
  );
  const [some, many] = [median(await timesOf(10_000, 8, 3)), median(await timesOf(100_000, 4, 1))];
  report("10,000 → 100,000 observations, in Chromium", `${ms(some)} → ${ms(many)} (${rounded(many / some)} ×)`, {
    target: "2 s",
    met: many <= 2000,
  });
  const fleets = Array.from({ length: 15 }, (_, run) => fleetOn(studyOf(30, run)));
  reportTimes("40 parts of four ages on one updated lifetime, in Chromium", await site.timeEvaluations(fleets, 3), 300);
}

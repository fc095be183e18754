import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measure, typical } from "./commands.js";
import { ms, report, reportTimes, rounded } from "./harness.js";

const TREES = process.env.FAULT_TREES ?? "../shared/data/fault-trees";
const SCRAM = ["scram", "--bdd", "--probability", "true", "-l", "1"];

const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);

function faultTrees() {
  if (!existsSync(TREES)) return report("Fault trees", "skipped: set FAULT_TREES to a folder of Open-PSA files");
  const hasScram = spawnSync("scram", ["--version"]).status === 0;
  const rows = readdirSync(TREES)
    .filter((file) => file.endsWith(".xml") && !/<(not|xor|nand|nor)\b/.test(readFileSync(join(TREES, file), "utf8")))
    .map((file) => ({
      file,
      ...typical(["dist/credence", "run", join(TREES, file)]),
      peer: hasScram && typical([...SCRAM, join(TREES, file)]),
    }));
  const mean = geometricMean(rows.map((row) => row.time));
  let goal = { peer: "skipped: install scram" };
  if (hasScram) {
    const theirs = geometricMean(rows.map((row) => row.peer.time));
    goal = { peer: `${ms(theirs)} (SCRAM): ${rounded(theirs / mean)} ×`, target: "2 ×", met: theirs >= 2 * mean };
  }
  report(`Fault trees: geometric mean of ${rows.length}, natively`, ms(mean), goal);
  for (const [what, key, show, limit] of [
    ["slowest", "time", ms, 10_000],
    ["most memory", "megabytes", (x) => `${rounded(x)} MB`, 1000],
  ]) {
    const [worst] = rows.toSorted((a, b) => b[key] - a[key]);
    const peer = hasScram ? `${show(worst.peer[key])} (SCRAM)` : "";
    report(`Fault trees: ${what} (${worst.file})`, show(worst[key]), {
      peer,
      target: show(limit),
      met: worst[key] <= limit,
    });
  }
}

/** Any of 900 scattered pairs takes this system down, which no variable order keeps small. */
function outgrowing(path) {
  let seed = 1;
  const pick = () => {
    seed = (seed * 48271) % 2147483647;
    return seed % 150;
  };
  const pairs = range(900, (i) => ({ id: `pair${i}`, kind: "parallel", members: [`c${pick()}`, `c${150 + pick()}`] }));
  const entities = [
    ...range(300, (i) => ({ id: `c${i}`, kind: "component", modes: [{ id: "m", fails: [0.01, 0.02] }] })),
    ...pairs,
    { id: "top", kind: "series", members: pairs.map((pair) => pair.id) },
  ];
  writeFileSync(path, JSON.stringify({ format: 1, system: { entities } }));
  const { time, megabytes, message } = measure(["dist/credence", "run", path]);
  const goal = { target: "a message, 1000 MB", met: message.includes("outgrew") && megabytes <= 1000 };
  report("System: a diagram that outgrows its limit, natively", `${ms(time)}, ${rounded(megabytes)} MB`, goal);
}

/** Ten lines, each of six 2-of-3 stations on two supplies, of which one also feeds the next line. */
function plant() {
  const entities = [];
  const add = (entity) => {
    entities.push(entity);
    return entity.id;
  };
  const component = (id, needs) => {
    const life = 20_000 + 100 * entities.length;
    return add({ id, kind: "component", needs, modes: [{ id: "wear", mttf: [life, 2 * life] }] });
  };
  const lines = range(10, (line) => {
    const supplies = [...range(2, (k) => component(`supply${line}.${k}`, [])), `supply${Math.max(line - 1, 0)}.0`];
    const stations = range(6, (station) => {
      const members = supplies.map((supply, k) => component(`machine${line}.${station}.${k}`, [supply]));
      return add({ id: `station${line}.${station}`, kind: "parallel", need: 2, members });
    });
    return add({ id: `line${line}`, kind: "series", members: stations });
  });
  add({ id: "plant", kind: "parallel", need: 8, members: lines });
  return entities;
}

/** Four members of one strength law under one load. Each load is new, so nothing is reused. */
function underOneLoad(load, need) {
  const normal = (id, mean, sd) => ({ id, opinions: [{ distribution: { type: "normal", mean, sd } }] });
  const members = range(4, (k) => ({ id: `m${k}`, kind: "component", modes: [{ id: "m", limitState: `g${k}` }] }));
  return {
    format: 1,
    quantities: [normal("S", load, 35), ...range(4, (k) => normal(`R${k}`, 300, 10))],
    limitStates: range(4, (k) => ({ id: `g${k}`, formula: `R${k} - S` })),
    system: {
      entities: [...members, { id: "top", kind: "parallel", need, members: members.map(({ id }) => id) }],
      task: { maxKO: 1e-4 },
    },
  };
}

export default async function system(site) {
  const entities = plant();
  const task = { maxKO: 0.01, maxLR: 0.2 };
  const studies = range(200, (i) => ({ format: 1, system: { horizon: 100 + 10 * i, entities, task } }));
  const times = await site.timeEvaluations(studies, 50, { sections: ["system"] });
  reportTimes("System: moving the horizon on 200 components, in Chromium", times, 16);
  const loaded = range(12, (i) => underOneLoad(200 - 4 * i, 1 + (i % 3)));
  reportTimes("System: four members under one load, in Chromium", await site.timeEvaluations(loaded, 0), 1000);

  const folder = mkdtempSync(join(tmpdir(), "credence-"));
  try {
    faultTrees();
    outgrowing(join(folder, "tangle.json"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { measure } from "./commands.js";
import { median, ms, report, rounded } from "./harness.js";

const FOLDER = process.env.LARGE_NETWORKS ?? "../shared/data/more";
const PYTHON = process.env.AGRUM_PYTHON ?? "python3";
const FINDINGS = 8;
const PEER_SECONDS = 60;

const credence = (...args) => JSON.parse(execFileSync("dist/credence", args, { maxBuffer: 1 << 28, stdio: "pipe" }));

/** Childless nodes from all over the file, each in its likeliest state, as those make the most nodes relevant. */
function findingsOn(path) {
  const { nodes } = credence("convert", path, "-").network;
  const prior = credence("run", "--json", path).network.nodes;
  const parents = new Set(nodes.flatMap((node) => node.parents ?? []));
  const leaves = nodes.filter(({ id }) => !parents.has(id));
  const count = Math.min(FINDINGS, leaves.length);
  return Array.from({ length: count }, (_, k) => {
    const { id, states } = leaves[Math.floor((k * leaves.length) / count)];
    return [id, states.toSorted((a, b) => prior[id].belief[b] - prior[id].belief[a])[0]];
  });
}

function besideAgrum(path, [node, state]) {
  if (spawnSync(PYTHON, ["-c", "import pyagrum"]).status !== 0) return "skipped: set AGRUM_PYTHON";
  const options = { encoding: "utf8", timeout: 1000 * PEER_SECONDS };
  const run = spawnSync(PYTHON, ["tools/bench/large.py", path, node, state], options);
  if (run.status !== 0) return `no answer in ${PEER_SECONDS} s (aGrUM)`;
  const { time, version, marginals } = JSON.parse(run.stdout);
  const ours = credence("run", "--json", "--observe", `${node}=${state}`, path).network.nodes;
  for (const [id, theirs] of Object.entries(marginals))
    if (Object.entries(theirs).some(([name, p]) => !(Math.abs(ours[id].belief[name] - p) < 1e-5)))
      throw new Error(`${path}: the two disagree on ${id}`);
  return `${ms(time)} (aGrUM ${version})`;
}

export default function large() {
  for (const name of ["munin1", "link", "barley"]) {
    const path = `${FOLDER}/${name}.bif`;
    if (!existsSync(path)) {
      report(name, "", { peer: `skipped: set LARGE_NETWORKS to a folder with ${name}.bif` });
      continue;
    }
    const runs = findingsOn(path).map((finding) => ({
      finding,
      ...measure(["dist/credence", "run", "--json", "--observe", finding.join("="), path]),
    }));
    const [worst] = runs.toSorted((a, b) => b.time - a.time);
    const figures = `${ms(worst.time)} (median ${ms(median(runs.map(({ time }) => time)))}), ${rounded(worst.megabytes)} MB`;
    report(`${name}: all marginals after the worst of ${runs.length} findings, natively`, figures, {
      peer: besideAgrum(path, worst.finding),
      target: "2000 ms",
      met: worst.time <= 2000 && !runs.some(({ failed }) => failed),
    });
  }
}

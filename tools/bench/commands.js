import { spawnSync } from "node:child_process";
import { median } from "./harness.js";

const TIME = "/usr/bin/time";

/** Runs a command under GNU time, whose last line is the peak memory in kB. */
export function measure(command) {
  const started = performance.now();
  const run = spawnSync(TIME, ["-f", "%M", ...command], { encoding: "utf8", stdio: ["ignore", "ignore", "pipe"] });
  const megabytes = Number(run.stderr.trim().split("\n").at(-1)) / 1000;
  return { time: performance.now() - started, megabytes, failed: run.status !== 0, message: run.stderr };
}

export function typical(command, times = 3) {
  const runs = Array.from({ length: times }, () => measure(command));
  const failure = runs.find((run) => run.failed);
  if (failure) throw new Error(`${command.join(" ")}: ${failure.message}`);
  return { time: median(runs.map((run) => run.time)), megabytes: Math.max(...runs.map((run) => run.megabytes)) };
}

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, expectClose, projectPath, readJson, runCommandLine, start, test } from "./support.js";

const version = readFileSync(projectPath("engine/origin.go"), "utf8").match(/^const Version = "(.*)"/m)[1];
const aircraft = readJson("testdata/examples/aircraft.json");

function unpack() {
  const folder = test.info().outputPath();
  execFileSync("tar", ["-xzf", projectPath(`dist/credence-${version}.tar.gz`), "-C", folder]);
  expect(readdirSync(folder)).toEqual([`credence-${version}`]);
  const cwd = join(folder, `credence-${version}`);
  return { cwd, run: (command, ...flags) => execFileSync(command, flags, { cwd, encoding: "utf8" }) };
}

test("the archive runs the aircraft case, and credits what it links", async ({ page }) => {
  const { cwd, run } = unpack();
  expect(run("./credence", "--version")).toContain(version);
  expect(JSON.parse(run("./credence", "run", "--json", "examples/aircraft.json"))).toEqual(runCommandLine(aircraft));
  const notices = readFileSync(join(cwd, "THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const name of ["Go", "gonum.org/v1/gonum", ...Object.keys(readJson("web/package.json").dependencies)])
    expect(notices).toContain(`======== ${name} `);
  await start(page, pathToFileURL(join(cwd, "credence.html")).href);
});

test("credence.js runs in Node, and its declarations catch a mistake", () => {
  const { cwd, run } = unpack();
  writeFileSync(
    join(cwd, "run.mjs"),
    `import { load } from "./site/credence.js";
    console.log(JSON.stringify(await (await load()).evaluate(${JSON.stringify(aircraft)})));`,
  );
  expectClose(JSON.parse(run(process.execPath, "run.mjs")), runCommandLine(aircraft));

  writeFileSync(
    join(cwd, "typed.mts"),
    `import { load } from "./site/credence.js";
    const engine = await load();
    export const conflict: number | undefined = (await engine.evaluate({ format: 1 })).network?.conflict;
    // @ts-expect-error There is no such rule.
    await engine.evaluate({ format: 1, network: { fusion: "majority" } });`,
  );
  const flags = ["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext", "typed.mts"];
  expect(run(projectPath("web/node_modules/.bin/tsc"), ...flags)).toBe("");
});

test("in Node, an onProgress that throws fails its own call and nothing else", () => {
  const { cwd, run } = unpack();
  const slow = { ...aircraft, network: { ...aircraft.network, method: "sampled", precision: 0.0001 } };
  writeFileSync(
    join(cwd, "run.mjs"),
    `import { load } from "./site/credence.js";
    const engine = await load();
    for (const onProgress of [() => { throw new Error("now"); }, async () => { throw new Error("later"); }])
      console.log(await engine.evaluate(${JSON.stringify(slow)}, { onProgress }).catch((error) => error.message));
    console.log((await engine.evaluate(${JSON.stringify(aircraft)})).network.method);`,
  );
  expect(run(process.execPath, "run.mjs")).toBe("now\nlater\nexact\n");
});

import { readdirSync } from "node:fs";
import { expect, expectClose, projectPath, readJson, runCommandLine, test } from "./support.js";

const aircraft = readJson("testdata/examples/aircraft.json");

test.beforeEach(async ({ page }) => {
  await page.goto("");
  await page.evaluate(async () => {
    window.engine = await (await import("./credence.js")).load();
  });
});

for (const name of readdirSync(projectPath("testdata/examples")).filter((file) => file.endsWith(".json"))) {
  test(`the browser and the command line agree on ${name}`, async ({ page }) => {
    const study = readJson(`testdata/examples/${name}`);
    expectClose(await page.evaluate((input) => engine.evaluate(input), study), runCommandLine(study));
  });
}

test("the browser and the command line agree on an audit", async ({ page }) => {
  const study = readJson("testdata/cases/disagreement/audit-experts.json").study;
  study.network.evidence = { leak: "Yes" };
  const result = await page.evaluate((input) => engine.evaluate(input, { audit: true }), study);
  expect(Object.keys(result.audit.experts)).toHaveLength(2);
  expectClose(result, runCommandLine(study, "--audit"));
});

test("a study changed in place is evaluated afresh", async ({ page }) => {
  const [result, changed] = await page.evaluate(async (study) => {
    await engine.evaluate(study);
    study.network.evidence.P11 = "Yes";
    study.network.nodes[0].opinions[1].counts[0] = [100, 100];
    return [await engine.evaluate(study), study];
  }, aircraft);
  expectClose(result, runCommandLine(changed));
});

test("bad input is rejected with its place, and the next call works", async ({ page }) => {
  const outcome = await page.evaluate(async (study) => {
    const broken = structuredClone(study);
    broken.network.nodes[2].opinions[0].probabilities[0] = [0.5, 0.3];
    const misspelt = { ...study, titel: "" };
    const failures = await Promise.all(
      [broken, misspelt, null, { format: 1, network: 3 }].map((input) =>
        engine.evaluate(input).catch((error) => error),
      ),
    );
    return { failures: failures.map(({ message, path }) => ({ message, path })), next: await engine.evaluate(study) };
  }, aircraft);
  expect(outcome.failures).toEqual([
    { message: expect.stringMatching(/C13.*row 1.*0\.8/), path: "/network/nodes/2/opinions/0/probabilities/0" },
    { message: expect.stringContaining('did you mean "title"'), path: "/titel" },
    { message: expect.stringContaining("study object"), path: "" },
    { message: expect.stringContaining("an object"), path: "/network" },
  ]);
  expectClose(outcome.next, runCommandLine(aircraft));
});

test("a cancelled call is rejected and leaves the engine usable", async ({ page }) => {
  const [name, result] = await page.evaluate(async (study) => {
    const controller = new AbortController();
    const call = engine.evaluate(study, { signal: controller.signal }).catch((error) => error.name);
    controller.abort();
    return [await call, await engine.evaluate(study)];
  }, aircraft);
  expect(name).toBe("AbortError");
  expectClose(result, runCommandLine(aircraft));
});

test("what JSON would turn into a default is refused", async ({ page }) => {
  const outcomes = await page.evaluate(() => {
    const studies = [
      { experts: [{ id: "a", weight: Number.NaN }] },
      { system: { horizon: 1 / 0 } },
      { network: { evidence: new Map([["a", "Yes"]]) } },
      { quantities: [{ id: "q", max: 1 / 0, name: undefined }] },
    ];
    return Promise.all(
      studies.map((study) =>
        engine.evaluate({ format: 1, ...study }).then(
          () => "accepted",
          (error) => `${error.name} ${error.path}`,
        ),
      ),
    );
  });
  expect(outcomes).toEqual([
    "CredenceError /experts/0/weight",
    "CredenceError /system/horizon",
    "CredenceError /network/evidence",
    "accepted",
  ]);
});

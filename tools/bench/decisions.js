import { readJson, report, reportTimes } from "./harness.js";

/** A crack that is tested and decided on again and again, with nothing forgotten. */
function tooLarge(rounds) {
  const { network, ...rest } = readJson("testdata/examples/repair-or-leave.json");
  const [crack, test, action] = network.nodes;
  const again = Array.from({ length: rounds }, (_, k) => [
    { ...test, id: `t${k}` },
    { ...action, id: `d${k}`, parents: [`t${k}`] },
  ]);
  return { ...rest, network: { ...network, nodes: [crack, test, action, ...again.flat()] } };
}

async function timeRefusals(site) {
  const page = await site.newPage();
  await page.goto(site.address);
  const refuse = async (studies) => {
    const engine = await (await import("./credence.js")).load();
    const answers = [];
    for (const study of studies) {
      const started = performance.now();
      const message = await engine.evaluate(study).then(
        () => "solved",
        (error) => error.message,
      );
      answers.push({ message, time: performance.now() - started });
    }
    return answers;
  };
  const answers = await page.evaluate(refuse, [25, 50, 99].map(tooLarge));
  await page.close();
  const odd = answers.find(({ message }) => !message.includes("too large to solve"));
  if (odd) throw new Error(`a diagram was not refused: ${odd.message}`);
  return Math.max(...answers.map(({ time }) => time));
}

export default async function decisions(site) {
  const aircraft = readJson("testdata/examples/aircraft-decision.json");
  // Another discount each time, so that no work is kept.
  const studies = Array.from({ length: 30 }, (_, i) => ({
    ...aircraft,
    experts: aircraft.experts.map((expert) => ({ ...expert, discount: 0.1 + i / 1000 })),
  }));
  const title = "Aircraft decision: ranges and the worth of knowing each of 21 nodes, in Chromium";
  reportTimes(title, await site.timeEvaluations(studies, 0), 500);
  const slowest = await timeRefusals(site);
  report("Refusing a diagram of up to 100 decisions, in Chromium", `${Math.round(slowest)} ms`, {
    target: "2000 ms",
    met: slowest <= 2000,
  });
}

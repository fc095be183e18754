import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { report, reportTimes, rounded, SITE } from "./harness.js";

export default async function size(site) {
  const page = await site.newPage();
  const responses = [];
  page.on("response", (response) => response.url().startsWith("http") && responses.push(response));
  await page.goto(site.address);
  await page.getByText("lack of knowledge").first().waitFor();
  const weigh = async (extension) => {
    const bodies = await Promise.all(responses.filter((r) => r.url().endsWith(extension)).map((r) => r.body()));
    const total = (sizeOf) => bodies.reduce((sum, body) => sum + sizeOf(body), 0);
    return { plain: total((body) => body.length), gzipped: total((body) => gzipSync(body).length) };
  };
  const [engine, scripts] = [await weigh(".wasm"), await weigh(".js")];
  report("Core module, gzipped", `${rounded(engine.gzipped / 1e6)} MB`, {
    target: "2.5 MB",
    met: engine.gzipped <= 2.5e6,
  });
  const whole = readdirSync(`${SITE}/assets`).find((name) => name.startsWith("engine-"));
  report(
    "Whole module, with the readers and writers, gzipped",
    `${rounded(gzipSync(readFileSync(`${SITE}/assets/${whole}`)).length / 1e6)} MB`,
  );
  report(
    "Scripts loaded at start, gzipped",
    `${rounded(scripts.gzipped / 1e3)} kB (${rounded(scripts.plain / 1e3)} kB plain)`,
    {
      target: "250 kB",
      met: scripts.gzipped <= 250e3,
    },
  );
  await page.close();
  await singleFile(site);
}

/** Runs in the page, and notes when the frame with the first result begins. */
function watchForResult() {
  globalThis.firstResult = new Promise((shown) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".lead")?.textContent.includes("lack of knowledge")) return;
      observer.disconnect();
      requestAnimationFrame(() => shown(performance.now()));
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
}

/** Each opening has a new profile, so nothing is cached. */
async function singleFile(site) {
  const times = [];
  for (let opening = 0; opening < 7; opening++) {
    const page = await site.newPage();
    await page.addInitScript(watchForResult);
    // Making a profile keeps the browser busy for a moment.
    await page.waitForTimeout(1500);
    await page.goto(pathToFileURL("dist/credence.html").href);
    times.push(await page.evaluate(() => globalThis.firstResult));
    await page.close();
  }
  reportTimes("Single file, from opening to the first result", times, 1500);
  const script = gzipSync(readFileSync("dist/credence.html", "utf8").split("<script>").at(-1)).length;
  report("Single file, scripts run at start, gzipped", `${rounded(script / 1e3)} kB`, {
    target: "250 kB",
    met: script <= 250e3,
  });
}

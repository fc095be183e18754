import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { pack } from "../src/links/codec";
import { linkFor, openAsk, payloadOf, received, take } from "./asking.js";
import {
  button,
  downloaded,
  expect,
  expectAccessible,
  field,
  frozenPacket,
  goTo,
  lead,
  menu,
  openExample,
  readJson,
  runCommandLine,
  savedStudy,
  start,
  test,
  type,
} from "./support.js";

const NAMES = ["Site inspector", "Design office", "Atelier de soudage"];
const blank = {
  format: 1,
  title: "Runner inspection",
  experts: NAMES.map((name, k) => ({ id: `e${k}`, name })),
  quantities: [
    { id: "size", name: "Defect size", unit: "mm", max: 80, scale: "log" },
    { id: "welds", name: "Welds repaired last year", realisation: 4321 },
  ],
};
const ENGLISH = {
  steps: ["Lowest plausible", "Highest plausible", "Best guess", "Confidence in that range"],
  seed: ["5 % chance it is below", "50 % chance it is below", "95 % chance it is below"],
  words: [
    "Start the practice",
    "Show the true value",
    "Your reasons (optional)",
    "Finish",
    "Return link",
    "too narrow",
  ],
};
const FRENCH = {
  steps: [
    "Valeur plausible la plus basse",
    "Valeur plausible la plus haute",
    "Meilleure estimation",
    "Confiance dans cet intervalle",
  ],
  seed: ["5 % de chances d’être sous", "50 % de chances d’être sous", "95 % de chances d’être sous"],
  words: [
    "Commencer l’entraînement",
    "Voir la vraie valeur",
    "Vos raisons (facultatif)",
    "Terminer",
    "Lien de retour",
    "trop étroits",
  ],
};
const SAID = [
  { first: ["1", "9", "3", "80"], second: ["2", "12", "5", "90"], why: "Seen at three overhauls." },
  { first: ["4", "16", "8", "90"], why: "I told the Site inspector so." },
  { first: ["0,5", "4,5", "1,5", "90"], second: ["1,5", "9", "3,5", "90"], why: "Soudures refaites." },
];

const card = (form, k) => form.locator(".question").nth(k);
async function fill(scope, labels, texts) {
  for (const [k, label] of labels.entries()) await type(field(scope, label), texts[k]);
}

test("three experts, one in French, go through practice and two rounds to a report", async ({
  page,
  browser,
  context,
}) => {
  test.slow();
  await openAsk(page, blank);
  await button(page, "Ask about all quantities").click();
  await menu(page, "Technique")
    .first()
    .selectOption({ label: "Four steps (IDEA): lowest, highest, best guess, confidence" });
  await field(page, "What the experts should know first").fill("Think of ten years of base load.");
  await page.getByLabel("Offer practice questions first").check();
  const phones = [];
  for (const locale of ["en-GB", "en-US", "fr-CA"])
    phones.push(await (await browser.newContext({ locale, viewport: { width: 360, height: 700 } })).newPage());

  const invite = async (k) => {
    const link = await linkFor(page, NAMES[k]);
    await button(page, "Copy link").nth(k).click();
    expect(payloadOf(link)).not.toContain("4321");
    const notTheirOwn = payloadOf(link).replace(/"earlier":\{.*?\}/g, "");
    for (const other of NAMES.toSpliced(k, 1)) expect(notTheirOwn).not.toContain(other);
    await phones[k].goto("about:blank");
    await phones[k].goto(link);
    return [phones[k], k === 2 ? FRENCH : ENGLISH];
  };
  const send = async (form, { words }) => {
    await button(form, words[3]).click();
    const link = await field(form, words[4]).inputValue();
    await expectAccessible(form);
    expect(await form.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
    await take(page, link);
    await expect(field(page, "Return links")).toHaveValue("");
    return link;
  };

  for (const [k, { first, why }] of SAID.entries()) {
    const [form, texts] = await invite(k);
    const [begin, check, reasons, , , narrow] = texts.words;
    await button(form, begin).click();
    // The tunnel is inside the range. The other four are not.
    for (let question = 0; question < 5; question++) {
      if (question % 2) await fill(form.locator("form"), texts.seed, ["40", "50", "60"]);
      else await fill(form.locator("form"), texts.steps, ["40", "60", "50", "90"]);
      await button(form, check).click();
    }
    await expect(form.getByText(narrow)).toContainText(/1 (of|sur) 5/);
    await fill(card(form, 0), texts.steps, first);
    await field(card(form, 0), reasons).fill(why);
    if (k === 1) await card(form, 1).getByLabel("I don’t know").check();
    else await fill(card(form, 1), texts.seed, ["1000", "4000", "9000"]);
    await send(form, texts);
  }
  await expect(phones[2].locator("html")).toHaveAttribute("lang", "fr");
  await expect(card(phones[2], 0)).toContainText("entre 0,5 mm et 4,5 mm");
  await expect(card(phones[2], 0)).toContainText("axe logarithmique");

  await button(page, "Start round 2").click();
  let returned;
  for (const [k, { first, second }] of SAID.entries()) {
    const [form, texts] = await invite(k);
    await expect(form.locator(".question")).toHaveCount(1);
    for (const [at, label] of texts.steps.entries()) await expect(field(form, label)).toHaveValue(first[at]);
    // Whoever has replied meanwhile, these are the first round's.
    if (k === 1) await expect(form.getByText("Colleague 2: 3 (")).toBeVisible();
    if (k === 2)
      await expect(form.getByRole("listitem").nth(1)).toHaveText("Collègue 2 : 8 (4 à 16)I told the […] so.");
    if (second) await fill(form, texts.steps, second);
    returned = await send(form, texts);
    await expect(received(page)).toContainText(second ? "1 answer revised" : "1 answer confirmed");
  }
  await expect(lead(page)).toHaveText("3 of 3 experts have replied in round 2.");
  await expect(page.getByText("Atelier de soudage, first: 1.5 (0.5 to 4.5)")).toBeVisible();
  await expect(page.getByText("Atelier de soudage, latest: 3.5 (1.5 to 9)")).toBeVisible();
  await expect(page.getByText("Design office, unchanged: 8 (4 to 16)")).toBeVisible();
  await expectAccessible(page);

  await phones[2].goto(returned);
  await expect(phones[2].getByText("Ouvrir ce lien ne l’envoie pas")).toBeVisible();
  await expect(phones[2].getByText("Meilleure estimation : 3,5 mm")).toBeVisible();
  await expectAccessible(phones[2]);

  await goTo(page, "Quantities");
  await expect(page.getByRole("img", { name: "Density" })).toBeVisible();
  await expect(page.getByText(/^(brave|Failure rate)$/)).toHaveCount(0);
  await button(page, "High, as for a defect size").click();
  await expect(page.getByRole("row", { name: "Design office" }).first()).toContainText("careful");
  const pooled = await lead(page).textContent();
  await button(page, "Record what the group agreed").click();
  const agreed = page.getByRole("group", { name: "Agreed by the group" });
  await expect(field(agreed, "Value, point 1")).toBeFocused();
  await fill(
    agreed,
    [1, 2, 3].map((k) => `Value, point ${k}`),
    ["2", "6", "14"],
  );
  await expect(page.getByText("agreed on a 90 % range of 2 to 14 mm, with a median of 6.")).toBeVisible();
  await expect(lead(page)).toHaveText(pooled);
  await page.getByText("Robustness: without each seed").click();
  await expect(page.getByRole("region", { name: "The pool without each expert" })).toBeVisible();
  await expectAccessible(page);

  const [opinion] = (await savedStudy(page)).quantities[0].opinions;
  expect(opinion.first.points).toEqual([
    { p: 0.1, x: 1 },
    { p: 0.5, x: 3 },
    { p: 0.9, x: 9 },
  ]);
  const file = test.info().outputPath("report.html");
  writeFileSync(file, await downloaded(page, () => button(page, "Report").click()));
  const paper = await context.newPage();
  await paper.goto(pathToFileURL(file).href);
  for (const text of [
    pooled,
    "range of 2 to 14",
    "6 answers in force, to 2 questions in 2 rounds, of which 1 “I don’t know”",
    "Checked by",
  ])
    await expect(paper.locator(".front")).toContainText(text);
  await expect(paper.getByText("Think of ten years of base load.")).toBeVisible();
  const cellsOf = (table, row) =>
    paper.getByRole("region", { name: table }).getByRole("row").nth(row).getByRole("cell");
  await expect(cellsOf("Question 1.", 1)).toHaveText(["Site inspector", "1, replaced", "1", "9", "3", "80 %"]);
  await expect(cellsOf("Question 2.", 2).nth(1)).toHaveText("Does not know");
  await expect(cellsOf("Who was asked what", 1)).toHaveText([
    "Site inspector, round 1",
    /\d:\d\d/,
    "1–2",
    /\d:\d\d/,
    "1–2",
  ]);
  await expect(cellsOf("Who was asked what", 4).nth(2)).toHaveText("1, with the others’ answers");
});

const single = (question) => ({
  study: "s",
  title: "T",
  expert: "a",
  name: "A",
  round: 1,
  questions: [
    { id: "q0", name: "Other", technique: "A" },
    { id: "q1", name: "Life", ...question },
  ],
});

test("the form shows limits, refuses 0 on a log scale, leads to the fault, and changes language without loss", async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 600 });
  await page.goto(
    `#${await pack("invitation", single({ technique: "steps", unit: "cycles", scale: "log", max: 1e15 }))}`,
  );
  await expect(page.getByText("It is above 0. It cannot be above 1000000000000000 cycles.")).toBeVisible();
  const [lowest, highest, best, confidence] = ENGLISH.steps.map((label) => field(page, label));
  for (const [texts, faulty, problem] of [
    [["0", "9", "3", "80"], lowest, "give a value above 0"],
    [["1", "9", "30", "80"], best, "must lie between"],
    [["1", "9", "3", "0.8"], confidence, "from 50 to 100 %. Below"],
    [["1.5", "123456789012345", "3", " "], confidence, "Fill in every number"],
  ]) {
    await fill(page, ENGLISH.steps, texts);
    await button(page, "Finish").click();
    await expect(faulty).toBeFocused();
    await expect(faulty).toBeInViewport();
    await expect(card(page, 1)).toContainText(problem);
  }
  expect(await highest.evaluate((input) => input.scrollWidth - input.clientWidth)).toBe(0);
  await button(page, "Français").click();
  await expect(field(page, FRENCH.steps[0])).toHaveValue("1,5");
  await page.reload();
  await expect(field(page, FRENCH.steps[0])).toHaveValue("1,5");
});

test("version 0.1.0's draft comes back, and its return link shows its answers", async ({ page, context }) => {
  await page.addInitScript((stored) => Object.assign(localStorage, stored), readJson("testdata/formats/draft-1.json"));
  await page.goto(`#${frozenPacket("invitation-1")}`);
  await expect(field(page, "50 % chance it is below")).toHaveValue("2.5");
  const other = await context.newPage();
  await other.goto(`#${frozenPacket("answer-1")}`);
  await expect(other.getByText("Opening this link does not send it")).toBeVisible();
  await expect(other.getByText(readJson("testdata/formats/answer-1.json").replies[0].values.join("; "))).toBeVisible();
});

test("a seed that is answered again in a later round keeps its first score, in any order of arrival", async ({
  page,
}) => {
  const sheet = readJson("testdata/formats/answer-1.json");
  const question = {
    id: "q1",
    technique: "C",
    subject: { id: "size", name: "Defect size" },
    values: [0.05, 0.5, 0.95],
  };
  const quantities = [{ id: "size", name: "Defect size", unit: "mm", realisation: 50 }];
  const study = {
    format: 1,
    id: sheet.study,
    experts: [{ id: sheet.expert, name: sheet.name }],
    quantities,
    elicitation: { round: 2, questions: [question] },
  };
  const versions = await Promise.all(
    [
      [1, 2, 3],
      [40, 50, 60],
    ].map((values, k) => pack("answer", { ...sheet, round: k + 1, replies: [{ ...sheet.replies[0], values }] })),
  );
  for (const order of [versions, versions.toReversed()]) {
    await openAsk(page, study);
    await take(page, order.join("\n"));
    await expect(received(page).getByRole("listitem")).toHaveCount(2);
    const { elicitation: _, ...taken } = await savedStudy(page);
    // One true value beyond the 95th percentile: the χ² tail, with three degrees of freedom, at 2 ln 20.
    expect(runCommandLine(taken).classical.experts[sheet.expert].calibration).toBeCloseTo(0.112, 3);
    await page.evaluate(() => localStorage.clear());
    await openExample(page, "First lesson");
    await page.reload();
  }
});

test("the example arrives with seeds, invitations and two rounds", async ({ page }) => {
  await start(page);
  await openExample(page, "An elicitation in two rounds");
  await expect(lead(page)).toHaveText("4 of 4 experts have replied in round 2.");
  await expect(page.getByText(/changed since|by you/)).toHaveCount(0);
  const { questions } = JSON.parse(payloadOf(await linkFor(page, "Seal supplier")));
  expect(questions.map(({ others }) => others.length)).toEqual([3, 3]);
});

test("round 2 starts from an opinion that came from a table, and shows a newcomer nobody's", async ({ page }) => {
  const opinions = [1, 2, 3].map((k) => ({
    expert: `e${k - 1}`,
    distribution: { type: "triangular", min: k, mode: 2 * k, max: 4 * k },
  }));
  const questions = [{ id: "q", technique: "A", subject: { id: "size", name: "Size" } }];
  const experts = [...blank.experts, { id: "new", name: "Latecomer" }];
  await openAsk(page, {
    format: 1,
    id: "s",
    experts,
    quantities: [{ id: "size", opinions }],
    elicitation: { round: 2, showPool: true, questions },
  });
  const askedOf = async (name) => JSON.parse(payloadOf(await linkFor(page, name))).questions[0];
  expect(await askedOf(NAMES[1])).toMatchObject({ earlier: { values: [2, 4, 8] }, others: [{}, {}] });
  expect(Object.keys(await askedOf("Latecomer"))).toEqual(["id", "name", "technique"]);
});

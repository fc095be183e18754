import { readFileSync } from "node:fs";
import {
  button,
  downloaded,
  drop,
  editBox,
  expect,
  expectAccessible,
  field,
  kept,
  lead,
  menu,
  newStudy,
  openExample,
  openStudy,
  projectPath,
  readJson,
  runCommandLine,
  savedStudy,
  showTab,
  start,
  stateOf,
  test,
  type,
} from "./support.js";

test.beforeEach(({ page }) => start(page));

const lesson = readJson("testdata/examples/repair-or-leave.json");
const chart = (page, name) => page.getByRole("img", { name });

test("an empty study comes to a recommendation by pointing and typing", async ({ page }) => {
  await newStudy(page);
  await button(page, "Add node").click();
  await type(field(page, "Name"), "Leak");
  await menu(page, "Add an opinion").selectOption("Known chances");
  await type(field(page, "Opinion 1: Yes"), "10 %");
  await showTab(page, "Decide");
  await button(page, "Add a choice").click();
  await expect(button(page, "Add the choice")).toBeDisabled();
  await type(field(page, "Unit of the costs"), "k€");
  await type(field(page, "Loss from Leak: Yes"), "200 to 400");
  await type(field(page, "Cost of action 2"), "8-12");
  await type(field(page, "Risk left after action 2"), "10 to 30");
  await type(field(page, "Cost of action 3"), "50 k€");
  await type(field(page, "Risk left after action 3"), "0");
  await expectAccessible(page);
  await button(page, "Add the choice").click();
  // Leaving costs 0.1 × (200 to 400), and repairing (8 to 12) + 0.1 × (0.1 to 0.3) × (200 to 400).
  await expect(lead(page)).toHaveText("Repair: it is best however the unknowns fall.");
  await expect(chart(page, "What to do")).toContainText(/30 \(20\sto\s40\).*16 \(10\sto\s24\).*50/);
  await expect(page.getByText("The ranges overlap, but they move together")).toBeVisible();
  // Knowing first, one would pay 50 for a leak and nothing otherwise: 5 against 16.
  await expect(page.getByText(/Knowing Leak first is worth 11\sk€/)).toBeVisible();
  await menu(page, "Mark a node that can be inspected").selectOption("Leak");
  await type(field(page, "Price of inspecting Leak"), "2");
  await expect(page.getByText(/Inspecting Leak first is a better bet still: 7\sk€, with its price/)).toBeVisible();
  await type(field(page, "Price of inspecting Leak"), "12");
  await expect(page.getByText("No inspection pays for itself.")).toBeVisible();
  await expectAccessible(page);

  await editBox(page, "Cost of the action");
  await type(field(page, "Cost if What to do: Repair"), "8 to 20");
  await expect(lead(page)).toHaveText("Repair is the best bet, but the evidence cannot decide.");
  // 20 + 0.3 × 20 against 20
  await expect(page.getByText(/Leave as is could be better by up to 6\sk€/)).toBeVisible();
  await editBox(page, "What to do");
  await button(page, "Add action").click();
  await expect(lead(page)).toContainText("provisional");
});

test("a choice keeps the attached cases counting", async ({ page }) => {
  await openExample(page, "Aircraft, from a table of past cases");
  const before = runCommandLine(await savedStudy(page)).network;
  await showTab(page, "Decide");
  await button(page, "Add a choice").click();
  await type(field(page, "Loss from Disintegration: Yes"), "1000");
  await button(page, "Remove action 3").click();
  await type(field(page, "Cost of action 2"), "5");
  await type(field(page, "Risk left after action 2"), "50");
  await button(page, "Add the choice").click();
  const after = runCommandLine(await savedStudy(page)).network;
  expect(after.cases).toEqual(before.cases);
  expect(after.nodes.P32.plausibility.Yes).toBeCloseTo(before.nodes.P32.plausibility.Yes, 10);
  expect(after.decision.actions.Repair.value).toBeCloseTo(after.decision.actions["Leave as is"].value / 2 - 5, 8);
});

test("a policy is written as rules, and a later finding asks for the decision first", async ({ page }) => {
  await openStudy(page, readJson("testdata/cases/decisions/policy.json").study);
  await expect(lead(page)).toContainText("repair if test is Yes; reuse if test is No");
  await expect(page.getByRole("region", { name: "Rules for action" })).toContainText(
    /If test is Yes: repair.*cannot decide.*If test is No: reuse/,
  );
  await stateOf(page, "fails", "Yes").click();
  await expect(page.getByRole("alert")).toContainText("take that decision first");
  await stateOf(page, "action", "scrap").click();
  await expect(lead(page)).toHaveText(/With “scrap” chosen, the expected cost is 280\sk€/);
});

test("each expert's own choice is shown when they differ", async ({ page }) => {
  const study = structuredClone(lesson);
  study.experts = [
    { id: "a", name: "Supplier" },
    { id: "b", name: "Inspector" },
  ];
  study.network.nodes[0].opinions = [0.01, 0.3].map((p, k) => ({ expert: "ab"[k], probabilities: [[p, 1 - p]] }));
  await openStudy(page, study);
  await expect(page.getByText("Supplier alone would choose Leave.")).toBeVisible();
  await expect(page.getByRole("row", { name: "Inspector alone" })).toContainText("Repair");
});

test("the tornado leads to the experts, and moves a precise network by a share", async ({ page }) => {
  await openStudy(page, lesson);
  await page.getByText("What could turn the choice").click();
  await expect(
    page.getByText(/“Crack” moves the lead of Repair most.*Each of 2 figures can turn the choice/),
  ).toBeVisible();
  await button(page, "Ask the experts about the top probability").click();
  expect((await savedStudy(page)).elicitation.questions.map(({ subject }) => subject.id)).toEqual(["crack"]);

  await drop(page, { "weld.dne": readFileSync(projectPath("testdata/imports/weld.dne")) });
  await expect(lead(page)).toContainText("Repair if Test is Flaw; Leave if Test is Clean");
  await menu(page, "The risk of").selectOption("Test");
  await page.getByText("What moves the risk", { exact: true }).click();
  await type(field(page, "Also move each precise figure by"), "50");
  await expect(chart(page, "What moves the risk")).toContainText(/18 to 36.*23\.5 to 30\.5/);
});

test("scenarios outlive a reload, and the report carries them with the decision", async ({ page }) => {
  await openStudy(page, { ...lesson, network: { ...lesson.network, scenarios: undefined } });
  await showTab(page, "Results");
  await button(page, "Keep as a scenario").click();
  await stateOf(page, "Dye test", "No flaw").click();
  await button(page, "Keep as a scenario").click();
  await type(field(page, "Scenario 2"), "<b>Clean</b>");
  await kept(page);
  await page.reload();
  await expect(lead(page)).toHaveText("Leave: it is best however the unknowns fall.");
  await showTab(page, "Results");
  await button(page, "Compare side by side").click();
  const table = page.getByRole("dialog");
  await expect(table.getByRole("columnheader")).toHaveText(["Scenario", "No findings", "<b>Clean</b>"]);
  await expect(table.getByRole("row", { name: "Best bet" }).getByRole("cell")).toHaveText([
    "Best bet",
    "Repair",
    "Leave",
  ]);
  await expect(table.getByRole("row", { name: "Crack: Yes" })).toContainText(/1\.9–28\s%0\.21–4\.2\s%/);
  await button(table, "Close").click();
  await button(page, "Show").first().click();
  await expect(lead(page)).toContainText("Repair is the best bet");
  const report = String(await downloaded(page, () => button(page, "Report").click()));
  for (const words of [
    "the evidence cannot decide",
    "Inspect Dye test first",
    "&lt;b&gt;Clean",
    "What moves the lead of Repair",
    "−200 to −120",
  ])
    expect(report).toContain(words);
});

test("the course's lesson switches scenarios", async ({ page }) => {
  await page.goto("course.html");
  const element = page.locator("credence-study[title='Repair or leave?']");
  await element.scrollIntoViewIfNeeded();
  const frame = element.locator("iframe").contentFrame();
  await expect(lead(frame)).toContainText("cannot decide");
  await button(frame, "A flaw shows").click();
  await expect(lead(frame)).toHaveText("Repair: it is best however the unknowns fall.");
});

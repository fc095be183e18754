import {
  button,
  downloaded,
  editBox,
  expect,
  field,
  goTo,
  lead,
  menu,
  openStudy,
  readJson,
  savedStudy,
  showTab,
  start,
  test,
  type,
} from "./support.js";

const studyOf = (name) => readJson(`testdata/cases/${name}.json`).study;
const reportOf = async (page) => String(await downloaded(page, () => button(page, "Report").click()));
const normal = (id, mean) => ({ id, opinions: [{ distribution: { type: "normal", mean, sd: 40 } }] });

test.beforeEach(({ page }) => start(page));

test("welds on one limit state fail as one, until each has its own strength", async ({ page }) => {
  const welds = ["w1", "w2", "w3"].map((id) => ({ id, kind: "component", modes: [{ id: "m", limitState: "g" }] }));
  await openStudy(page, {
    format: 1,
    quantities: [normal("strength", 400), normal("load", 280)],
    limitStates: [{ id: "g", formula: "strength - load" }],
    system: { entities: [...welds, { id: "frame", kind: "series", members: ["w1", "w2", "w3"] }] },
  });
  await goTo(page, "System");
  // Φ(−120/√3200), and then the mean over the load of 1 − Φ((400 − load)/40)³, which is 4.4 %.
  await expect(lead(page)).toContainText(/1\.7\s% likely.*fail as one/);
  await editBox(page, "w2");
  await page.getByRole("checkbox", { name: "Its own strength" }).check();
  await expect(lead(page)).toHaveText(/is 4\.[3-5]\s% likely\.$/);
  expect((await savedStudy(page)).system.entities.map(({ modes }) => modes?.[0].own)).toEqual([
    ["strength"],
    ["strength"],
    ["strength"],
    undefined,
  ]);
  expect(await reportOf(page)).toContain("with its own strength");
});

test("a chance per year grows with the horizon, and a rate is a source of its own", async ({ page }) => {
  await openStudy(page, {
    format: 1,
    quantities: [{ id: "p", unit: "per year", opinions: [{ distribution: { type: "constant", value: 0.02 } }] }],
    system: {
      horizon: 10,
      unit: "years",
      entities: [{ id: "valve", kind: "component", modes: [{ id: "m", chance: "p" }] }],
    },
  });
  await goTo(page, "System");
  await expect(lead(page)).toContainText(/within 10 years is 18\s%/);
  await type(field(page, "Horizon"), "20");
  await expect(lead(page)).toContainText(/within 20 years is 33\s%/);
  await showTab(page, "Over time");
  await expect(page.getByRole("img", { name: "Going down, against the horizon" })).toBeVisible();
  await editBox(page, "valve");
  await expect(page.getByText("read as a rate of failures")).toBeVisible();
  await menu(page, "Known from").selectOption("Experts’ failure rate");
  await expect(lead(page)).toContainText("provisional");
  await menu(page, "Failure rate").selectOption("p");
  await expect(lead(page)).toHaveText(/within 20 years is 33\s% likely\.$/);
});

test("a headline says when pooling hides a pessimist", async ({ page }) => {
  await openStudy(page, studyOf("faults/triangle-pool-zero"));
  await goTo(page, "Reliability");
  await expect(lead(page)).toContainText(/own answers average 27\s%, and C alone gives 82\s%/);
  expect(await reportOf(page)).toContain("pooling hides a warning");
});

test("a common cause that strikes nothing gives no go", async ({ page }) => {
  await openStudy(page, studyOf("faults/common-cause-on-trains"));
  await goTo(page, "System");
  await expect(page.getByText("No verdict yet.")).toBeVisible();
  await expect(lead(page)).toContainText("provisional");
  expect(await reportOf(page)).toMatch(/Provisional: [^<]*counts for nothing/);
});

test("a condition's probability has its range in the headline", async ({ page }) => {
  await openStudy(page, studyOf("faults/hazard-interval-posterior"));
  await goTo(page, "Hazards");
  await expect(lead(page)).toContainText(/at 99(\.0)?\s%.*could be 0–100\s%/);
});

test("each expert's count of a condition gives an answer of its own", async ({ page }) => {
  const study = studyOf("faults/hazard-zero-count");
  study.experts.push({ id: "B" });
  study.hazards.conditions[0].counts.push({ expert: "B", cases: 5, outOf: 10 });
  await openStudy(page, study);
  await goTo(page, "Hazards");
  await expect(page.getByRole("img", { name: "Who says what of the condition" })).toContainText(/A alone.*99\.2\s%/);
});

test("an expert who answered one seed can be left out of the scoring", async ({ page }) => {
  await openStudy(page, studyOf("faults/cooke-one-seed-expert"));
  await goTo(page, "Quantities");
  await button(page, "Leave them out of the scoring").first().click();
  await expect(page.getByText("answered under half as many")).toHaveCount(0);
  const left = (await savedStudy(page)).quantities.flatMap(({ opinions }) =>
    opinions.filter(({ excluded }) => excluded),
  );
  expect(left).toHaveLength(1);
});

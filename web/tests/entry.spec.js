import {
  button,
  downloaded,
  drop,
  editBox,
  expect,
  field,
  goTo,
  kept,
  lead,
  menu,
  newStudy,
  openStudy,
  paste,
  readJson,
  runCommandLine,
  savedStudy,
  showTab,
  start,
  test,
  type,
} from "./support.js";

const whole = readJson("testdata/formats/study-1-whole.json");
const pump = {
  format: 1,
  system: { entities: [{ id: "Pump", kind: "component", modes: [{ id: "m", fails: [0.001, 0.002] }] }] },
};
const quantity = (name, unit, distribution) => ({
  id: name.replace(" ", "_"),
  name,
  unit,
  opinions: [{ distribution }],
});

test.beforeEach(({ page }) => start(page));

test("a limit of 1 in 10000 is that, typed key by key", async ({ page }) => {
  await openStudy(page, pump);
  await type(field(page, "Limit on going down"), "1 in 10000");
  await expect(page.getByText(/Read as 0\.01\s% \(1 in 10\s000\)/)).toBeVisible();
  await showTab(page, "Part");
  await showTab(page, "Plan");
  await expect(field(page, "Limit on going down")).toHaveValue("0.01");
  await expect(page.getByText("No-go.")).toBeVisible();
  await button(page, "Undo").click();
  expect(await savedStudy(page)).toEqual(pump);
});

test("refused text stays, marked, leaves no digits behind and gives no go", async ({ page }) => {
  await openStudy(page, { format: 1, system: { ...pump.system, task: { maxKO: 0.5 } } });
  const limit = field(page, "Limit on going down");
  await type(limit, "1 per 10000");
  await showTab(page, "Part");
  await kept(page);
  await page.reload();
  await expect(limit).toHaveValue("1 per 10000");
  await expect(limit).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByText("No verdict yet.")).toBeVisible();
  const saved = await savedStudy(page);
  expect([saved.system.task.maxKO, runCommandLine(saved).system.task.verdict]).toEqual([0.5, "undecided"]);
  await button(page, "Discard the text").click();
  await expect(limit).toHaveValue("50");
  await expect(page.getByText("Go.", { exact: true })).toBeVisible();
});

test("no number field of any workspace keeps the start of a refused text", async ({ page }) => {
  await openStudy(page, whole);
  const views = [
    ["Network", () => editBox(page, "leak")],
    ["Network", () => showTab(page, "Sources")],
    ["Quantities", () => page.getByText("Limits, true value and other settings").click()],
    ["Reliability", () => page.getByText("Sampling", { exact: true }).click()],
    ["System", () => showTab(page, "Plan")],
    ["System", () => editBox(page, "Pump 2")],
    ["System", () => showTab(page, "Event tree")],
    ["Hazards", () => {}],
  ];
  for (const [workspace, open] of views) {
    await goTo(page, workspace);
    await expect(lead(page)).toContainText(/\d/);
    await open();
    await expect(page.locator(".number input").first()).toBeVisible();
    for (const input of await page.locator(".number input").all()) {
      await input.focus();
      await page.keyboard.press("Control+a");
      await page.keyboard.type("1?");
      await expect(input).toHaveValue("1?");
    }
  }
  const { unread, ...rest } = await savedStudy(page);
  expect(rest).toEqual(whole);
  expect(unread.length).toBeGreaterThan(40);
});

test("a warning gives names, and leads to its place from another workspace", async ({ page }) => {
  await openStudy(page, whole);
  await goTo(page, "Quantities");
  await menu(page, "Quantity").selectOption("Seal life");
  await type(field(page, "Scale"), "3 years");
  await expect(page.getByText("This field is in h, not “years”.")).toBeVisible();
  await menu(page, "Quantity").selectOption("Duty");
  await goTo(page, "System");
  await button(page.getByRole("listitem").filter({ hasText: 'Quantity "Seal life"' }), "Show").click();
  await expect(field(page, "Scale")).toBeFocused();
  await expect(field(page, "Scale")).toHaveValue("3 years");
});

test("an error goes when another file opens", async ({ page }) => {
  await drop(page, { "broken.json": "{" });
  await expect(page.getByRole("alert")).toContainText("broken.json");
  await openStudy(page, pump);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a new unit converts the figures or relabels them, as the user says", async ({ page }) => {
  await openStudy(page, { format: 1, quantities: [quantity("Life", "h", { type: "constant", value: 17532 })] });
  const change = async (unit, choice) => {
    await type(field(page, "Unit"), unit);
    await page.keyboard.press("Enter");
    await button(page, choice).click();
  };
  await change("years", "Keep h");
  await expect(field(page, "Unit")).toHaveValue("h");
  await change("years", "Convert the figures");
  await expect(lead(page)).toHaveText(/Life is 2\syears/);
  await change("cycles", "Only relabel");
  await expect(lead(page)).toHaveText(/Life is 2\scycles/);
});

test("another form keeps every digit, or leaves the opinion alone", async ({ page }) => {
  await openStudy(page, {
    format: 1,
    quantities: [
      quantity("Bore", "mm", { type: "normal", mean: 1234567.891, sd: 0.002 }),
      quantity("Offset", "mm", { type: "normal", mean: -5, sd: 1 }),
    ],
  });
  await menu(page, "Form").selectOption("Known value");
  await expect(field(page, "Value")).toHaveValue("1234567.891");
  await menu(page, "Quantity").selectOption("Offset");
  await menu(page, "Form").selectOption("Lognormal");
  await expect(page.getByText("The form was left as it is")).toBeVisible();
  await expect(field(page, "Mean")).toHaveValue("-5");
});

test("a fatigue limit state uses the study's quantities, or asks, and marks what it made up", async ({ page }) => {
  const stress = { type: "normal", mean: 80, sd: 4 };
  const defect = quantity("Defect size", "mm", { type: "uniform", min: 4, max: 6 });
  for (const name of ["Stress range", "Load"]) {
    await openStudy(page, { format: 1, quantities: [defect, quantity(name, "MPa", stress)] });
    await goTo(page, "Reliability");
    await button(page, "Add a fatigue limit state").click();
    if (name === "Load") {
      await menu(page, "Stress range (MPa)").selectOption("Load");
      await button(page, "Add the limit state").click();
    }
    // 80 MPa is six standard deviations above even the fatigue limit.
    await expect(lead(page)).toContainText(/is (>99\.9|100)\s%/);
    await expect(page.getByText("its fatigue limit is a placeholder")).toBeVisible();
    expect((await savedStudy(page)).quantities).toHaveLength(2);
    await button(page, "Dismiss")
      .click({ timeout: 1000 })
      .catch(() => {});
  }
  expect(`${await downloaded(page, () => button(page, "Report").click())}`).toContain("This result is provisional");
  await button(page, "keep these").click();
  await expect(page.getByText("This result is provisional")).toBeHidden();
});

test("deleting a limit state that a mode uses asks first, and no new one takes its place", async ({ page }) => {
  await openStudy(page, whole);
  await goTo(page, "Reliability");
  await menu(page, "Limit state").selectOption("Margin");
  await button(page, "Delete this limit state").click();
  await expect(page.getByRole("dialog")).toContainText("the part “Pump 1”");
  await button(page, "Delete anyway").click();
  await menu(page, "Add a limit state").selectOption("A formula");
  await goTo(page, "System");
  await expect(page.getByRole("alert")).toContainText(
    'Part "Pump 1", mode "Shaft": it uses a limit state that was deleted',
  );
  await button(page, "Show").click();
  await expect(menu(page, "Limit state")).toHaveAttribute("aria-invalid", "true");
});

test("a file saved after deleting an expert who gave a count opens, with a note", async ({ page }) => {
  const saved = structuredClone(whole);
  saved.hazards.conditions[1].counts[0].expert = "e3";
  await openStudy(page, saved);
  await expect(
    page.getByText(/Opened study\.json.*7 out of 100 is by an expert who is not in the study/),
  ).toBeVisible();
  await expect(lead(page)).toContainText("likeliest condition");
});

test("a new node is named at once, takes percentages, and is copied and deleted", async ({ page }) => {
  await newStudy(page);
  await button(page, "Add node").click();
  await page.keyboard.type("Coating");
  await button(page, "Add state").click();
  await expect(field(page, "State 3")).toBeFocused();
  await page.keyboard.type("Gone\n");
  await menu(page, "Add an opinion").selectOption("Known chances");
  const row = async () => (await savedStudy(page)).network.nodes[0].opinions[0].chances[0];
  await field(page, "Opinion 1: Yes").click();
  for (const keys of ["1", "9", "90"]) {
    await page.keyboard.type(keys);
    await page.keyboard.press("Tab");
  }
  expect(await row()).toEqual([0.01, 0.09, 0.9]);
  await kept(page);
  await page.reload();
  await editBox(page, "Coating");
  await expect(field(page, "Opinion 1: Gone")).toHaveValue("90");
  await type(field(page, "Opinion 1: Yes"), "50/30/20");
  await expect(page.getByText(/Read as 50\s%, 30\s%, 20\s%/)).toBeVisible();
  await button(page, "Move state Gone up").click();
  expect(await row()).toEqual([0.5, 0.2, 0.3]);

  await button(page, "Duplicate this node").click();
  await expect(field(page, "Name")).toBeFocused();
  await page.keyboard.press("Delete");
  await page.keyboard.type("Lining");
  await editBox(page, "Coating");
  await page.keyboard.press("Delete");
  expect((await savedStudy(page)).network.nodes).toMatchObject([{ name: "Lining", states: ["Yes", "Gone", "No"] }]);
});

test("a table with five causes shows its numbers, and takes a block with the states down", async ({ page }) => {
  const causes = ["Hyperbilirubinemia", "Cirrhosis", "Gallstones", "Hepatitis", "Steatosis"];
  const nodes = causes.map((id) => ({ id, states: ["present", "absent"], opinions: [{ chances: [[0.25, 0.75]] }] }));
  const level = {
    id: "Level",
    states: ["high", "raised", "normal", "low"],
    parents: causes,
    opinions: [{ chances: Array(32).fill(null) }],
  };
  await openStudy(page, { format: 1, network: { nodes: [...nodes, level] } });
  await editBox(page, "Level");
  const cell = (state) => field(page, `${state} given ${Array(5).fill("present").join(", ")}`);
  const scrollsSideways = () =>
    page.getByRole("region", { name: "Opinion 1" }).evaluate((table) => table.scrollWidth > table.clientWidth);
  expect(await scrollsSideways()).toBe(false);
  await button(page, "Edit at full width").click();
  await expect(cell("low")).toBeInViewport();
  expect(await scrollsSideways()).toBe(false);
  // The first cause is present in the first 16 rows.
  const lines = [
    ["high", 40, 8],
    ["raised", 30, 12],
    ["normal", 20, 40],
    ["low", 10, 40],
  ];
  await paste(
    cell("high"),
    lines.map(([state, a, b]) => [state, ...Array(16).fill(a), ...Array(16).fill(b)].join("\t")).join("\n"),
  );
  // 0.25 × 40 + 0.75 × 8
  await expect(lead(page)).toContainText(/“high” is 16\s% likely/);

  await button(page, "Back to the diagram").click();
  await editBox(page, "Hyperbilirubinemia");
  await page.keyboard.press("Delete");
  await expect(page.getByRole("radio", { name: /by how likely each state is: present 25/ })).toBeChecked();
  await button(page.getByRole("dialog"), "Delete").click();
  expect((await savedStudy(page)).network.nodes.at(-1).opinions[0].chances[0]).toEqual([0.16, 0.165, 0.35, 0.325]);
});

import fc from "fast-check";
import { listText, readList } from "../src/text/readList";
import {
  button,
  downloaded,
  drop,
  expect,
  expectAccessible,
  field,
  goTo,
  lead,
  menu,
  newStudy,
  openExample,
  openStudy,
  paste,
  readJson,
  savedStudy,
  start,
  test,
  type,
} from "./support.js";

const VALUES = "Values or failures";
const dataOf = async (page) => (await savedStudy(page)).quantities[0].data;

async function newQuantity(page) {
  await start(page);
  await newStudy(page);
  await goTo(page, "Quantities");
  await button(page, "Add quantity").click();
}

test("a list is read as people type it, and an unclear one is refused", () => {
  expect(readList("1.5, 2;3\n\n2 at 1e3\n40 50.5\n", "h").numbers).toEqual([1.5, 2, 3, 1000, 1000, 40, 50.5]);
  expect(readList("5K", "cycles").numbers).toEqual([5000]);
  expect(readList("5K", "K").numbers).toEqual([5]);
  expect(readList("1200,19", "h").remark).toContain("Read as 1200.19");
  for (const text of ["254 267 284", "254,267,284", "5\n3 days", "999999 at 1"])
    expect(readList(text, "h").problem, text).toMatch(/^Line/);
});

test("a list of values takes intervals, and an upper end is never a survivor", () => {
  const { numbers, intervals } = readList("7\n2 at 500 to 1000\n<2\n≤ 3", "h", true);
  expect([numbers, intervals]).toEqual([
    [7],
    [
      [500, 1000],
      [500, 1000],
      [null, 2],
      [null, 3],
    ],
  ]);
  expect(listText(numbers, intervals)).toBe("7\n2 at 500 to 1000\n<2\n<3");
  expect(readList("<2", "h").problem).toContain("belongs under Values");
  expect(readList(">2", "h", true).problem).toContain("survivor");
  for (const text of ["9 to 3", "<1 to 2", "1 to 2 to 3", "<", "5 to"])
    expect(readList(text, "h", true).problem, text).toMatch(/^Line 1/);
});

test("any text gives a list that reads back the same, or a problem", () => {
  const pieces = fc.constantFrom("1", "20", ".5", " to ", " at ", "<", ">", "\n", ";", ",", " ", "-", "e3", "h");
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 9 }), (parts) => {
      const { problem, numbers, intervals } = readList(parts.join(""), "h", true);
      if (problem) return expect(problem).toMatch(/^Line \d+: ./);
      expect(listText(...Object.values(readList(listText(numbers, intervals), "h", true)).slice(0, 2))).toBe(
        listText(numbers, intervals),
      );
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("the update starts from the pool's median, and shows whom the data favour", async ({ page }) => {
  const { study, expect: known } = readJson("testdata/cases/evidence/data-defects.json");
  const { data, ...opinions } = study.quantities[0];
  await start(page);
  await openStudy(page, { ...study, quantities: [{ ...opinions, lifetime: true }] });
  await goTo(page, "Quantities");
  await expect(lead(page)).toContainText(/median of \d/);
  const [, median] = (await lead(page).textContent()).match(/median of (\d+\.\d+)/);
  await button(page, "Type values").click();
  await page.keyboard.type(data.values.join("\n"));
  await type(field(page, "The opinions are worth"), String(data.worth));
  const { forecast, weights, dataShare } = known.quantities.q.updated;
  await expect(lead(page)).toContainText(`moves from ${median} to ${Number(forecast["0.5"].toPrecision(3))}.`);
  const percent = (share) => `${Math.round(100 * share)}\\s%`;
  await expect(page.getByRole("region", { name: "Weights before and after" })).toContainText(
    new RegExp(`e150\\s%${percent(weights.e1)}e250\\s%${percent(weights.e2)}.*data alone.*${percent(dataShare)}`),
  );
  await expect(page.getByText(/The mean life is [\d.]+, from [\d.]+ before the data/)).toBeVisible();
  await expect(page.getByRole("img", { name: "Failure rate, with the data" })).toBeVisible();
  await expectAccessible(page);
});

test("intervals and late starts are typed, converted and reported", async ({ page }) => {
  await newQuantity(page);
  await type(field(page, "Unit"), "h");
  await page.keyboard.press("Enter");
  await button(page, "Type values").click();
  await page.keyboard.type("480\n240 to 720\n<120\n960");
  await page.getByText("Parts that were not watched from new").click();
  await type(field(page, "Ages at entry (h)"), "2 at 48");
  await expect(lead(page)).toContainText("With 4 values (2 not watched from new)");
  await type(field(page, "Unit"), "days");
  await page.keyboard.press("Enter");
  await button(page, "Convert the figures").click();
  expect(await dataOf(page)).toMatchObject({
    values: [20, 40],
    intervals: [
      [10, 30],
      [null, 5],
    ],
    entries: [2, 2],
  });
  expect(String(await downloaded(page, () => button(page, "Report").click()))).toMatch(/10 to 30; &lt;5.*2 at 2</s);
});

test("typed values are fitted, and a bad one is named and kept", async ({ page }) => {
  await newQuantity(page);
  await button(page, "Type values").click();
  await page.keyboard.type("254\n267\n284\n289\n292\n306\n318\n328");
  await menu(page, "Family to fit").selectOption("Normal");
  await expect(lead(page)).toHaveText(
    "With 8 values, the median of Quantity 1 is 292. For lack of knowledge it could be anywhere from 274 to 310.",
  );
  await expect(page.getByText(/fewer than ten observations/)).toBeVisible();
  await expect(page.getByRole("img", { name: "Normal probability plot" })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("row", { name: "Weibull" }).getByRole("button", { name: "Use" }).click();
  await field(page, VALUES).press("Control+End");
  await page.keyboard.type("\n-4");
  await expect(page.getByRole("alert")).toContainText("value 9 of the data is -4");
  expect((await dataOf(page)).values.at(-1)).toBe(-4);
  await field(page, VALUES).press("Control+End");
  await page.keyboard.type("x");
  await expect(page.getByText(/Line 9: “-4x”/)).toBeVisible();
  expect((await savedStudy(page)).unread[0].text).toMatch(/^254.*-4x$/s);
});

test("a pasted table shows how its status was read before it is used", async ({ page }) => {
  await newQuantity(page);
  await button(page, "Type values").click();
  await paste(field(page, VALUES), "Time\tStatus\tQty\n1200\t1\t1\n1900\t1\t1\n2000\t0\t16\n");
  await expect(page.getByRole("dialog")).toContainText("2 failures (1200 to 1900) and 16 survivors (2000).");
  await menu(page, "What the status 0 means").selectOption("Failed: a value");
  await expect(page.getByRole("dialog")).toContainText("18 failures");
  await menu(page, "What the status 0 means").selectOption("Still running: a survivor");
  await expect(page.getByRole("dialog")).toContainText("16 survivors");
  await button(page, "Add to the data").click();
  await expect(field(page, "Survivors")).toHaveValue("16 at 2000");
  await drop(page, { "more.csv": "Hours\n2500\n2600\n" });
  await menu(page, "They are data on").selectOption("Quantity 1");
  await button(page, "Add to the data").click();
  await expect(lead(page)).toContainText("With 4 failures and 16 survivors");
});

test("no failure so far is one step, and follows a change of unit", async ({ page }) => {
  const { study } = readJson("testdata/cases/evidence/data-no-failure.json");
  study.quantities[0] = { ...study.quantities[0], unit: "h", data: undefined };
  await start(page);
  await openStudy(page, study);
  await goTo(page, "Quantities");
  await button(page, "No failure so far…").click();
  await type(field(page, "Each part has run for"), "8760");
  await type(field(page, "Number of parts"), "12");
  await button(page, "Add to the data").click();
  await type(field(page, "The opinions are worth"), "2");
  await expect(lead(page)).toContainText(/With 12 survivors, the median of q moves from 6931 to 43\s363\sh\.$/);
  await type(field(page, "Unit"), "days");
  await page.keyboard.press("Enter");
  await button(page, "Convert the figures").click();
  await expect(field(page, "Survivors (days)")).toHaveValue("12 at 365");
});

test("survivors alone ask for an opinion, and hide no other quantity", async ({ page }) => {
  const { study } = readJson("testdata/cases/data/strength.json");
  await start(page);
  await openStudy(page, study);
  await goTo(page, "Quantities");
  await button(page, "Add quantity").click();
  await button(page, "No failure so far…").click();
  await type(field(page, "Each part has run for"), "8000");
  await type(field(page, "Number of parts"), "6");
  await button(page, "Add to the data").click();
  await expect(page.getByRole("alert")).toContainText(/at least 60\.6 % reach 8000.*add an opinion/);
  await menu(page, "Quantity").selectOption("q");
  await menu(page, "Family to fit").selectOption("Lognormal");
  await expect(lead(page)).toContainText("the median of q is 301");
});

test("field returns contradict the supplier, turn a go, and reach the report", async ({ page }) => {
  await start(page);
  await openExample(page, "A supplier’s optimism");
  await expect(lead(page)).toContainText("The data contradict Supplier.");
  await page.getByRole("checkbox", { name: "Operator" }).uncheck();
  const report = String(await downloaded(page, () => button(page, "Report").click()));
  for (const words of ["The data contradict Supplier", "Weibull probability plot", "8 at 2000; 11 at 4000", "No-go."])
    expect(report).toContain(words);
  expect(report).toContain("and leave them little weight: Supplier on Seal life.</li>");
  await button(page, "Delete the data").click();
  await goTo(page, "System");
  await expect(page.getByText("Go.", { exact: true })).toBeVisible();
});

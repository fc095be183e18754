import { readList } from "../src/text/readList";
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
  expect(readList("1200,19", "h").remark).toContain("Read as 1200.19");
  for (const text of ["254 267 284", "254,267,284", "5\n3 days", "999999 at 1"])
    expect(readList(text, "h").problem, text).toMatch(/^Line/);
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
  await paste(field(page, VALUES), "Time\tCode\tQty\n1200\t1\t1\n1900\t1\t1\n2000\t0\t16\n");
  await expect(page.getByRole("dialog")).toContainText("2 values (1200 to 1900) and 16 survivors (2000).");
  await menu(page, "What the status 0 means").selectOption("Failed: a value");
  await expect(page.getByRole("dialog")).toContainText("18 values");
  await menu(page, "What the status 0 means").selectOption("Still running: a survivor");
  await expect(page.getByRole("dialog")).toContainText("16 survivors");
  await button(page, "Add to the data").click();
  await expect(field(page, "Survivors")).toHaveValue("16 at 2000");
  await drop(page, { "more.csv": "Hours\n2500\n2600\n" });
  await menu(page, "Read it as data").selectOption("Quantity 1");
  await button(page, "Add to the data").click();
  await expect(lead(page)).toContainText("With 4 failures and 16 survivors");
});

test("no failure so far is one step, and follows a change of unit", async ({ page }) => {
  const { study } = readJson("testdata/cases/data/no-failure.json");
  study.quantities[0] = { ...study.quantities[0], unit: "h", data: undefined };
  await start(page);
  await openStudy(page, study);
  await goTo(page, "Quantities");
  await button(page, "No failure so far…").click();
  await type(field(page, "Each part has run for"), "8760");
  await type(field(page, "Number of parts"), "12");
  await button(page, "Add to the data").click();
  await type(field(page, "The opinions are worth"), "2");
  await expect(lead(page)).toContainText(
    /With 12 survivors, the median of q moves from 69\d0 to 43\s300\sh.*from 14\s000 to 261\s000/,
  );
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
  await expect(lead(page)).toContainText("the median of q is 291");
});

test("field returns contradict the supplier, turn a go, and reach the report", async ({ page }) => {
  await start(page);
  await openExample(page, "A supplier’s optimism");
  await expect(lead(page)).toContainText("The data contradict Supplier, whose opinion is left out.");
  await page.getByRole("checkbox", { name: "Operator" }).uncheck();
  const report = String(await downloaded(page, () => button(page, "Report").click()));
  for (const words of ["The data contradict Supplier", "Weibull probability plot", "8 at 2000; 11 at 4000", "No-go."])
    expect(report).toContain(words);
  expect(report).toContain("<li>Left out, as the data contradict them: Supplier on Seal life.</li>");
  await button(page, "Delete the data").click();
  await goTo(page, "System");
  await expect(page.getByText("Go.", { exact: true })).toBeVisible();
});

import {
  button,
  drop,
  expect,
  expectAccessible,
  field,
  lead,
  menu,
  newStudy,
  paste,
  savedStudy,
  start,
  test,
  type,
} from "./support.js";

const dialog = (page) => page.getByRole("dialog");
const lastQuantity = async (page) => (await savedStudy(page)).quantities.at(-1);

test.beforeEach(({ page }) => start(page));

const LAYOUTS = {
  "Hours,Still running\n15,no\n40,no\n72,no\n90,yes": { values: [15, 40, 72], survivors: [90] },
  "time,event,entry\n34,1,33\n28,1,0\n40,1,5\n20,0,7": { values: [34, 28, 40], entries: [33, 5, 7] },
  "month,failed,survived\n15,2,0\n40,1,1\n50,1,0": { values: [15, 15, 40, 50], survivors: [40] },
  "Last inspected (h),Found failed (h)\n0,500\n500,900\n900,": {
    intervals: [
      [0, 500],
      [500, 900],
    ],
    survivors: [900],
  },
  "Unit,Operating hours,Failures\nA,300,0\nB,600,2": { family: "exponential", averaged: true, values: [300, 300] },
};

for (const [content, data] of Object.entries(LAYOUTS)) {
  test(`a table headed ${content.split("\n")[0]} lands on a fitted lifetime, dropped or pasted`, async ({ page }) => {
    for (const enter of [
      () => drop(page, { "log.csv": content }),
      () => paste(page.locator("body"), content.replaceAll(",", "\t")),
    ]) {
      await enter();
      await button(page, "Fit a lifetime").click();
      await expect(lead(page)).toContainText("the median of Lifetime");
      expect((await lastQuantity(page)).data).toMatchObject({ family: "weibull", ...data });
    }
  });
}

test("the preview asks about every column and code in doubt", async ({ page }) => {
  await drop(page, { "log.csv": "week,status,age,score\n20,2,3,11\n17,2,5,46\n52,1,4,9\n25,2,2,70\n" });
  await expect(dialog(page).getByRole("alert")).toContainText(/"week", "age", "score" could change the fit/);
  await expect(button(page, "Fit a lifetime")).toBeDisabled();
  await expectAccessible(page);
  await menu(page, "What column week holds").selectOption("The value or time");
  await button(page, "Ignore the columns not chosen").click();
  await menu(page, "What the status 2 means").selectOption("Failed: a value");
  await expect(button(page, "Fit a lifetime")).toBeDisabled();
  await menu(page, "What the status 1 means").selectOption("Still running: a survivor");
  await expect(dialog(page)).toContainText("3 failures (17 to 25 week) and 1 survivor (52 week).");
});

test("dates ask for their order, and for the day until which parts have run", async ({ page }) => {
  await drop(page, {
    "log.csv": "Pump,Installed,Removed\n1,01/02/2020,11/02/2020\n2,01/03/2020,\n3,01/03/2020,06/03/2020\n",
  });
  await menu(page, "Dates are written").selectOption("Day first: 31/12/2021");
  await type(field(page, "The parts without an end date had run until"), "2020-04-01");
  await button(page, "Fit a lifetime").click();
  expect(await lastQuantity(page)).toMatchObject({ unit: "days", data: { values: [10, 5], survivors: [31] } });
});

test("a life of 0 is named, and does not change the family", async ({ page }) => {
  await drop(page, { "log.csv": "time,status\n340,F\n0,F\n820,S\n" });
  await expect(dialog(page)).toContainText("Row 3 has 0");
  await button(page, "Fit a lifetime").click();
  expect((await lastQuantity(page)).data.family).toBe("weibull");
});

test("a table that is not recognised can still be read as measurements", async ({ page }) => {
  await newStudy(page);
  await drop(page, { "lab.csv": "Sample,Depth (mm)\n1,0.5\n2,<0.1\n3,0.8\n4,0.3\n" });
  await button(page, "These are measurements or failure records").click();
  await button(page, "Fit a quantity").click();
  await expect(lead(page)).toContainText("With 4 values, the median of Measurement");
  expect(await lastQuantity(page)).toMatchObject({ unit: "mm", data: { intervals: [[null, 0.1]] } });
});

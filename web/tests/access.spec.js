import AxeBuilder from "@axe-core/playwright";
import {
  button,
  downloaded,
  drop,
  editBox,
  expect,
  field,
  frozenPacket,
  goTo,
  lead,
  newStudy,
  openExample,
  openStudy,
  readJson,
  showTab,
  start,
  stateOf,
  test,
} from "./support.js";

const whole = readJson("testdata/formats/study-1-whole.json");
const WORKSPACES = ["Network", "Quantities", "Reliability", "System", "Hazards", "Ask experts"];

/** Each tour calls `check` with the name of every view that it reaches. */
const TOURS = {
  async workspaces(page, check) {
    await start(page);
    await openStudy(page, whole);
    for (const workspace of WORKSPACES) {
      await goTo(page, workspace);
      await expect(lead(page)).toContainText(/%|experts/);
      if (workspace === "Network") await editBox(page, "Seal wear");
      if (workspace === "System") await editBox(page, "Pump 1");
      const tabs = await page.getByRole("tab").allTextContents();
      for (const tab of tabs) {
        await showTab(page, tab);
        await check(`${workspace}, ${tab}`);
      }
      if (tabs.length === 0) await check(workspace);
    }
  },
  async "provisional results, the table editor and what asks first"(page, check) {
    await start(page);
    await openStudy(page, readJson("testdata/formats/study-1-entered.json"));
    for (const workspace of ["Reliability", "System", "Hazards"]) {
      await goTo(page, workspace);
      await expect(page.getByText("This result is provisional")).toBeVisible();
      await check(`${workspace}, provisional`);
    }
    await goTo(page, "Quantities");
    await field(page, "Unit").fill("grains");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog")).toBeVisible();
    await check("Unit");
    await page.keyboard.press("Escape");
    await goTo(page, "Network");
    await editBox(page, "leak");
    await button(page, "Unlink Seal wear").click();
    await check("Unlink");
    await page.keyboard.press("Escape");
    await button(page, "Edit at full width").last().click();
    await check("Table editor");
  },
  async "dissent and the audit"(page, check) {
    await start(page);
    await openExample(page, "The optimist who wins");
    await expect(page.getByRole("img", { name: "Who says what" })).toBeVisible();
    await check("Dissent");
    await openStudy(page, readJson("testdata/cases/disagreement/audit-loop.json").study);
    await page.getByText("Every state by Bayes’ rule").click();
    await expect(page.getByRole("region", { name: "by Bayes" })).toBeVisible();
    await check("Audit");
  },
  async "correlations, common causes and whose verdict"(page, check) {
    await start(page);
    await openStudy(page, readJson("testdata/formats/study-1-dependent.json"));
    await goTo(page, "Reliability");
    await expect(lead(page)).toContainText("probability of failure");
    await check("Correlations");
    await goTo(page, "System");
    await expect(page.getByRole("img", { name: "Who says what" })).toBeVisible();
    await check("Whose verdict");
    await button(page, "Add common cause").click();
    await check("Common cause");
  },
  async "dialogs and empty workspaces"(page, check) {
    await start(page);
    for (const name of ["Examples", "Studies", "Share", "Embed"]) {
      await button(page, name).click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await check(name);
      await page.keyboard.press("Escape");
    }
    await drop(page, { "cases.csv": "Surface defect,Weather\nmaybe,wet\nYes,dry\n" });
    await expect(page.getByRole("dialog")).toContainText("maybe");
    await check("Import");
    await page.keyboard.press("Escape");
    await newStudy(page);
    for (const workspace of WORKSPACES) {
      await goTo(page, workspace);
      await check(`${workspace}, empty`);
    }
  },
  async "the form, an embed and a report"(page, check) {
    await page.goto(`#${frozenPacket("invitation-1")}`);
    await expect(button(page, "Finish")).toBeVisible();
    await check("Form");
    await page.goto(`credence.html#${frozenPacket("embed-1")}`);
    await expect(lead(page)).toContainText("median");
    await check("Embed");
    await start(page);
    await openStudy(page, whole);
    const report = await downloaded(page, () => button(page, "Report").click());
    await page.goto("about:blank");
    await page.setContent(`${report}`.replace(/<meta http-equiv[^>]*>/, ""));
    await check("Report");
  },
};

for (const [name, tour] of Object.entries(TOURS)) {
  for (const [colorScheme, width] of [
    ["light", 1440],
    ["dark", 375],
  ]) {
    test.describe(`${colorScheme}, at ${width} px`, () => {
      test.use({ colorScheme, viewport: { width, height: 800 } });

      test(`nothing serious and no sideways scroll in ${name}`, async ({ page }) => {
        test.slow();
        const faults = [];
        await tour(page, async (view) => {
          await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
          const { violations } = await new AxeBuilder({ page })
            .options({ resultTypes: ["violations"] })
            .setLegacyMode()
            .analyze();
          for (const { id, impact, nodes } of violations)
            if (["serious", "critical"].includes(impact)) faults.push(`${view}: ${id}: ${nodes[0].html}`);
          if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
            faults.push(`${view}: too wide`);
        });
        expect(faults).toEqual([]);
      });
    });
  }
}

/** Presses Tab until the target has the focus, and then a key. */
async function byKeyboard(page, target, key = "Enter") {
  await expect(target).toBeVisible();
  const element = await target.elementHandle();
  for (
    let presses = 0;
    presses < 150 && !(await element.evaluate((part) => part === document.activeElement));
    presses++
  )
    await page.keyboard.press("Tab");
  await expect(target).toBeFocused();
  await page.keyboard.press(key);
}

test.describe("by keyboard at 375 px", () => {
  test.use({ viewport: { width: 375, height: 700 } });

  test("an analyst opens an example, observes, undoes, moves a horizon and reports", async ({ page }) => {
    const choose = async (title) => {
      await byKeyboard(page, button(page, "Examples"));
      await byKeyboard(page, page.getByRole("dialog").getByRole("button", { name: title }));
    };
    await start(page);
    await choose("First lesson");
    await expect(lead(page)).toContainText("Leak");
    const before = await lead(page).textContent();
    await byKeyboard(page, stateOf(page, "Dye test shows a flaw", "Yes"));
    await expect(lead(page)).not.toHaveText(before);
    await page.keyboard.press("Control+z");
    await expect(lead(page)).toHaveText(before);
    await choose("Two pumps");
    await expect(lead(page)).toContainText("within 700 h");
    await byKeyboard(page, page.getByRole("slider", { name: "Horizon" }), "PageUp");
    await expect(lead(page)).not.toContainText("within 700 h");
    expect(`${await downloaded(page, () => byKeyboard(page, button(page, "Report")))}`).toContain("Pumping going down");
  });

  test("an expert answers", async ({ page }) => {
    await page.goto(`#${frozenPacket("invitation-1")}`);
    await expect(button(page, "Finish")).toBeVisible();
    const boxes = await page.getByRole("textbox", { name: /^(?!Your reasons)/ }).all();
    expect(boxes).toHaveLength(4);
    for (const [k, box] of boxes.entries()) await byKeyboard(page, box, String(k + 1));
    await byKeyboard(page, button(page, "Finish"));
    await expect(field(page, "Return link")).toHaveValue(/#credence\.answer\./);
  });
});

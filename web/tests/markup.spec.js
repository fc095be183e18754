import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  button,
  downloaded,
  drop,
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
} from "./support.js";

const MARKUP = `"'></script></title></style></textarea><img class=planted src=x onerror=alert(1)><!--$&]]>`;
const TEXT_KEYS = /^(title|name|notes?|unit|condition|rationale|briefing|contact|summary)$/;
// A state, a failure mode and a component are named by their ids, wherever they occur.
const NAMES = /"(High|Seal|Outage|Bearing)"/g;

const marked = JSON.parse(
  JSON.stringify(readJson("testdata/formats/study-1-whole.json"), (key, value) =>
    TEXT_KEYS.test(key) ? value + MARKUP : value,
  ).replace(NAMES, (_, name) => JSON.stringify(name + MARKUP)),
);
marked.network.cases.columns[0].node = "wear";

async function expectText(scope) {
  await expect(scope.locator("body")).toContainText("<img class=planted");
  await expect(scope.locator(".planted")).toHaveCount(0);
}

async function openSaved(context, name, content) {
  const file = test.info().outputPath(name);
  writeFileSync(file, content);
  const page = await context.newPage();
  await page.goto(pathToFileURL(file).href);
  return page;
}

test.beforeEach(async ({ page }) => {
  await start(page);
  await openStudy(page, marked);
});

test("markup stays text in every workspace and saved picture", async ({ page }) => {
  const pictures = [];
  for (const workspace of ["Network", "Quantities", "Reliability", "System", "Hazards"]) {
    await goTo(page, workspace);
    await expect(lead(page)).toContainText("%");
    await expectText(page);
    pictures.push(
      `${await downloaded(page, () =>
        page
          .getByRole("button", { name: /^Save as SVG/ })
          .first()
          .click(),
      )}`,
    );
  }
  const faults = (text) =>
    new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("parsererror, img, script").length;
  for (const picture of pictures) expect(await page.evaluate(faults, picture)).toBe(0);
  expect(pictures[1]).toContain("&lt;img class=planted");
  await goTo(page, "Network");
  await editBox(page, marked.network.nodes[0].name);
  await expectText(page);
  await showTab(page, "Sources");
  await expectText(page);
  await button(page, "Studies").click();
  await expectText(page);
});

test("markup stays text in a report, which reopens", async ({ page, context }) => {
  const report = await downloaded(page, () => button(page, "Report").click());
  const paper = await openSaved(context, "report.html", report);
  await expectText(paper);
  await expect(paper).toHaveTitle(marked.title);
  await drop(page, { "report.html": report });
  await expect(page.getByText("Opened report.html")).toBeVisible();
  expect(await savedStudy(page)).toEqual(marked);
});

test("markup stays text in an invitation and its answer", async ({ page, context }) => {
  await goTo(page, "Ask experts");
  const link = await field(page, `Link for ${marked.experts[1].name}`).inputValue();
  const saved = await downloaded(page, () => button(page, "Save as a page that works offline").last().click());
  const form = await openSaved(context, "invitation.html", saved);
  await expectText(form);
  await form.goto(link);
  await expectText(form);
  for (const [label, value] of Object.entries({ Minimum: "1", "Most likely": "2", Maximum: "3", Chance: "20" }))
    await field(form, label).fill(value);
  await form.locator("textarea").first().fill(`Because ${MARKUP}`);
  await button(form, "Finish").click();
  await drop(page, { "answer.txt": await field(form, "Return link").inputValue() });
  await expect(lead(page)).toContainText("2 of 2 experts");
  await page.getByRole("row", { name: "Defect size" }).getByRole("button").last().click();
  await expect(page.getByRole("dialog")).toContainText(`Because ${MARKUP}`);
  await expectText(page);
});

test("markup stays text in an embed and its snippets", async ({ page, context }) => {
  await button(page, "Embed").click();
  const preview = page.frameLocator("iframe.preview");
  const words = {
    Network: "lack of knowledge",
    Quantities: "median",
    Reliability: "β",
    System: "going down",
    Hazards: "likeliest",
  };
  for (const [label, word] of Object.entries(words)) {
    await menu(page, "View").selectOption({ label });
    await expect(lead(preview)).toContainText(word);
    await expectText(preview);
  }
  const snippets = await page
    .getByRole("dialog")
    .locator("textarea[readonly]")
    .evaluateAll((all) => all.map(({ value }) => value));
  const host = await openSaved(context, "course.html", snippets.join(""));
  await expect(host.locator("iframe")).toHaveCount(2);
  await expect(host.locator(".planted")).toHaveCount(0);
  for (const frame of await host.locator("iframe").all()) {
    await expect(frame).toHaveAttribute("title", marked.title);
    await frame.scrollIntoViewIfNeeded();
    await expectText(frame.contentFrame());
  }
});

import {
  button,
  downloaded,
  drop,
  expect,
  field,
  lead,
  menu,
  openStudy,
  showTab,
  start,
  stateOf,
  test,
} from "./support.js";

test.beforeEach(({ page }) => start(page));

test("the analyses lead from a risk to an invitation", async ({ page }) => {
  await showTab(page, "Decide");
  await expect(page.getByText(/^Inspect Crack initiation 3:/)).toBeVisible();
  await page.getByText("The risk under each fusion rule").click();
  // The cautious range is that of testdata/cases/network/aircraft-arrival.json.
  await expect(page.getByRole("img", { name: "each fusion rule" })).toContainText(/Cautious.*0\.65–23/);
  await page.getByText("How ignorance of the causes spreads").click();
  await expect(page.getByRole("img", { name: "Without findings" })).toBeVisible();
  await page.getByText("The local method against").click();
  await expect(page.getByText(/Here it is off by up to/)).toBeVisible();
  await page.getByText("Where the ignorance comes from").click();
  await button(page, "Ask the experts about the top 5").click();
  await expect(page.getByRole("navigation").getByRole("button", { name: "Ask experts" })).toHaveAttribute(
    "aria-current",
    "page",
  );
  await expect(page.getByText(/how likely is/i).first()).toBeVisible();
});

test("an exported network opens as a Bayesian one, whose discount is a slider", async ({ page }) => {
  await showTab(page, "Sources");
  for (const [name, file] of [
    ["Export as BIF", "net.bif"],
    ["Export as XDSL (GeNIe)", "net.xdsl"],
  ]) {
    const exported = await downloaded(page, () => button(page, name).click());
    if (file === "net.bif") await expect(page.getByText(/reduced to their best bets/)).toBeVisible();
    await drop(page, { [file]: exported });
    await expect(page.getByText(`Opened ${file}`)).toBeVisible();
    // The pignistic probability of the first cause, from the same case.
    await expect(page.getByRole("button", { name: /: Yes, 5\.6\s%$/ })).toBeVisible();
    await showTab(page, "Sources");
  }
  await page.getByRole("slider", { name: /Discount of Imported tables/ }).press("PageUp");
  await expect(lead(page)).toContainText("lack of knowledge");
});

test("sampling shows early results, sharpens and can be cancelled", async ({ page }) => {
  await showTab(page, "Sources");
  await menu(page, "Method").selectOption("Sampled");
  await expect(lead(page)).toContainText("sampled, ± 0.2 points");
  await field(page, "Sampling error to aim for").fill("0.01");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(lead(page)).toContainText(/sampled, ± 0\.(0|1)/);
  await button(page, "Cancel").click();
  await expect(page.getByText("early estimates")).toBeVisible();
});

test("in a large network a node is found, shown with its neighbours and observed", async ({ page }) => {
  const copy = [
    [0.9, 0.1],
    [0.1, 0.9],
  ];
  const nodes = Array.from({ length: 441 }, (_, i) => ({
    id: `n${i}`,
    states: ["a", "b"],
    ...(i === 0
      ? { opinions: [{ chances: [[0.5, 0.5]] }] }
      : { parents: [`n${(i - 1) >> 1}`], opinions: [{ chances: copy }] }),
  }));
  await openStudy(page, { format: 1, network: { nodes } });
  await menu(page, "Find a node").fill("n200");
  await stateOf(page, "n200", "a").click();
  await button(page, "Neighbours only").click();
  await expect(page.locator(".box")).toHaveCount(4);
  await expect(stateOf(page, "n99", "a")).toHaveAccessibleName(/90\s%/);
});

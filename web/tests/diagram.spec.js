import { button, expect, openStudy, start, test } from "./support.js";

/** A few causes with many effects, as in a diagnostic network, and some links that skip a layer. */
function broadNetwork(count) {
  const nodes = Array.from({ length: count }, (_, k) => {
    const parents = k < 4 ? [] : [...new Set([k % 4, (k * k) % Math.min(k, 14)])].map((parent) => `n${parent}`);
    const states = k % 3 ? ["WWWWWWWWWWWWWWWWWWWW", "absent"] : ["present", "a very long name of a state", "absent"];
    return {
      id: `n${k}`,
      name: `${"MW".repeat(1 + (k % 12))} ${k}`,
      states,
      parents,
      impact: k % 5 ? undefined : { absent: 33.3333333 },
    };
  });
  for (const [k, node] of nodes.entries()) {
    const rare = 10 ** -(1 + (k % 8));
    const rows = node.parents.reduce((size, id) => size * nodes[id.slice(1)].states.length, 1);
    node.opinions = [{ chances: Array(rows).fill([rare, ...node.states.slice(1).map((_, s) => (s ? 0 : 1 - rare))]) }];
  }
  return { format: 1, network: { nodes } };
}

function measure() {
  const boxes = [...document.querySelectorAll(".box")].map((box) => ({
    frame: box.querySelector(".frame").getBoundingClientRect(),
    labels: [...box.querySelectorAll("text")]
      .filter((text) => text.textContent)
      .map((text) => text.getBoundingClientRect()),
  }));
  const toScreen = document.querySelector(".scene").getScreenCTM();
  const within = ({ left, right, top, bottom }, { x, y }) =>
    x > left + 1 && x < right - 1 && y > top + 1 && y < bottom - 1;
  const runsBehind = (link) =>
    Array.from({ length: 100 }, (_, k) =>
      link.getPointAtLength((link.getTotalLength() * k) / 100).matrixTransform(toScreen),
    ).some((point) => boxes.some(({ frame }) => within(frame, point)));
  const links = [...document.querySelectorAll(".scene .edge.arrow")];
  const collide = (a, b) => a !== b && Math.abs(a.top - b.top) < 2 && a.left < b.right && b.left < a.right;
  const strays = ({ frame, labels }) =>
    labels.some((a) => a.left < frame.left || a.right > frame.right || labels.some((b) => collide(a, b)));
  return {
    links: links.length,
    behind: links.filter(runsBehind).length,
    straying: boxes.filter(strays).length,
    smallestText: Math.min(
      ...[...document.querySelectorAll(".box text")].map(
        (text) => toScreen.a * Number.parseFloat(getComputedStyle(text).fontSize),
      ),
    ),
  };
}

for (const count of [70, 400]) {
  test(`a network of ${count} nodes opens readable, with its labels in their boxes and no link behind one`, async ({
    page,
  }) => {
    await start(page);
    await openStudy(page, broadNetwork(count));
    await expect(page.locator(".box", { hasText: "×10" }).first()).toBeVisible();
    const { links, smallestText, ...faults } = await page.evaluate(measure);
    expect(faults).toEqual({ behind: 0, straying: 0 });
    expect(links).toBeGreaterThan(30);
    expect(smallestText).toBeGreaterThan(10);
  });
}

test("seen whole, a broad network is no strip, and still shows its names", async ({ page }) => {
  await start(page);
  await openStudy(page, broadNetwork(70));
  await button(page, "Fit to view").click();
  await expect(page.getByRole("button", { name: /^Zoom in on/ })).toHaveCount(70);
  const { width, height } = await page.locator(".scene").boundingBox();
  expect(width / height).toBeLessThan(3);
  expect(await page.evaluate(measure)).toMatchObject({ behind: 0, straying: 0 });
  await button(page, "Zoom in on MW 12").click();
  await expect(button(page, "Edit MW 12")).toBeInViewport();
});

test("a link goes around a box that was placed in its way", async ({ page }) => {
  const nodes = ["A", "B", "C"].map((id) => ({ id, states: ["Yes", "No"], parents: id === "C" ? ["A"] : [] }));
  await start(page);
  await openStudy(page, {
    format: 1,
    network: { nodes, positions: { A: { x: 0, y: 0 }, B: { x: 0, y: 100 }, C: { x: 0, y: 200 } } },
  });
  await expect(button(page, "Edit C")).toBeVisible();
  expect(await page.evaluate(measure)).toMatchObject({ links: 1, behind: 0 });
});

// The links and the draft in testdata/formats that version 0.2.0 wrote.
import { findPackets, unpack } from "../src/links/codec";
import { readEmbed } from "../src/links/embed";
import { readAnswerSheet, readInvitation } from "../src/links/messages";
import { openAsk, received, take } from "./asking.js";
import { button, expect, field, frozenPacket, readJson, savedStudy, start, test } from "./support.js";

const study = readJson("testdata/formats/study-1-v0.2.json");
const packet = (kind) => frozenPacket(`${kind}-1-v0.2`);
const contentOf = (kind) => unpack(findPackets(packet(kind))[0]);

test("no key of an invitation, an answer or an embed is dropped", async () => {
  const readers = { practice: readInvitation, invitation: readInvitation, answer: readAnswerSheet };
  for (const [kind, read] of Object.entries(readers))
    expect(read(await contentOf(kind))).toEqual(readJson(`testdata/formats/${kind}-1-v0.2.json`));
  const embed = await contentOf("embed");
  expect(readEmbed(embed)).toEqual(embed);
});

test("an invitation opens with its draft, refused text included", async ({ page }) => {
  const draft = readJson("testdata/formats/draft-1-v0.2.json");
  await page.addInitScript((stored) => Object.assign(localStorage, stored), draft);
  await page.goto(`#${packet("invitation")}`);
  await expect(field(page, "Best guess")).toHaveValue(/^11.?000$/);
  await expect(field(page, "Highest plausible")).toHaveValue("19 x");
});

test("an answer is taken into its study", async ({ page }) => {
  await openAsk(page, study);
  await take(page, packet("answer"));
  await expect(received(page)).toContainText("1 answer revised");
  const { opinions } = (await savedStudy(page)).quantities[0];
  expect(opinions.find(({ expert }) => expert === "operator").distribution.points[1].x).toBe(11000);
});

test("a shared study opens whole, on its notes", async ({ page }) => {
  await start(page);
  await page.goto("about:blank");
  await page.goto(`#${packet("shared")}`);
  await expect(page.getByRole("dialog")).toContainText("Read these first");
  await button(page, "Go to the study").click();
  expect(await savedStudy(page)).toEqual((await contentOf("shared")).study);
});

test("an embed shows its item", async ({ page }) => {
  await page.goto(`credence.html#${packet("embed")}`);
  await expect(page.locator(".lead").first()).toContainText("median");
});

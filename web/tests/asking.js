import { inflateRawSync } from "node:zlib";
import { button, expect, field, goTo, openStudy, start } from "./support.js";

export async function openAsk(page, study) {
  await start(page);
  await openStudy(page, study);
  await goTo(page, "Ask experts");
}

export async function linkFor(page, name) {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  return field(page, `Link for ${name}`).inputValue();
}

export async function take(page, text) {
  await field(page, "Return links").fill(text);
  await button(page, "Take answers").click();
}

export const received = (page) => page.getByRole("list", { name: "What was received" });
export const payloadOf = (link) =>
  inflateRawSync(Buffer.from(link.split(".").at(-1).slice(0, -8), "base64url")).toString();

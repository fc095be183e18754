import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { findPackets, LinkError, pack, unpack } from "../src/links/codec";
import { readAnswerSheet, readInvitation } from "../src/links/messages";
import { answerFault } from "../src/model/elicitation/checks";
import { fingerprint } from "../src/model/elicitation/fingerprint";
import { distributionOf } from "../src/model/elicitation/techniques";
import { checksum } from "../src/text/checksum";
import { expect, projectPath, readJson, test } from "./support.js";

const sample = (kind) => readFileSync(projectPath(`testdata/formats/${kind}-1.txt`), "utf8").trim();
const content = (kind) => readJson(`testdata/formats/${kind}-1.json`);
const READERS = { invitation: readInvitation, answer: readAnswerSheet };
const open = (text) => unpack(findPackets(text)[0]);

function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

function packetOf(bytes) {
  const data = bytes.toString("base64url");
  return `credence.answer.1.${data.length + 8}.${data}${checksum(`answer${data}`)}`;
}

test("version 1 links still open, and their fingerprints still match", async () => {
  for (const [kind, read] of Object.entries(READERS)) expect(read(await open(sample(kind)))).toEqual(content(kind));
  expect(content("invitation").questions.map(fingerprint)).toEqual(
    content("answer").replies.map((reply) => reply.fingerprint),
  );
});

test("what mail clients do to a link is repaired", async () => {
  const link = sample("answer");
  const damaged = [
    link.replace(/.{60}/g, "$&\r\n"),
    link.replace(/.{13}/g, "$&\n> > "),
    link.replace(/.{75}/g, "$&=\r\n"),
    `https://example.org/?url=${encodeURIComponent(encodeURIComponent(link)).replaceAll(".", "%2E")}&data=1`,
    `Here it is (<${link}>).`,
    `${link}\nBest regards`,
  ];
  for (const text of damaged) expect(await open(text), text).toEqual(content("answer"));
  expect(findPackets(`${link}\n${sample("invitation")}`).map(({ kind }) => kind)).toEqual(["answer", "invitation"]);
});

test("a link cut anywhere, altered, too new or too large is named", async () => {
  const link = sample("answer");
  for (let end = link.indexOf("#") + "#credence.".length; end < link.length; end++) {
    await expect(open(link.slice(0, end))).rejects.toThrow("cut short");
  }
  await expect(open(`${link.slice(0, -20)}x${link.slice(-19)}`)).rejects.toThrow("checksum");
  await expect(open(link.replace("answer.1.", "answer.2."))).rejects.toThrow("newer version");
  await expect(open(packetOf(deflateRawSync(Buffer.alloc(40 * 2 ** 20, " "))))).rejects.toThrow("limit of 8 MB");
  expect(() =>
    readAnswerSheet({ ...content("answer"), replies: [{ question: "q", fingerprint: "", values: ["1"] }] }),
  ).toThrow("answer.replies[0].values[0] must be a number");
});

test("fuzz: a damaged link gives the original or a named fault", async () => {
  const random = seeded(7);
  const pieces = ["", " ", "\n> ", "%", "%2", "=", ".", "A", "-", "9", "#credence.", "é", "\ud800"];
  const seen = { opened: 0, refused: 0 };
  for (let run = 0; run < 1500; run++) {
    let text = sample("answer");
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(text.length);
      text = text.slice(0, at) + pieces[random(pieces.length)] + text.slice(at + random(2));
    }
    for (const packet of findPackets(text)) {
      const outcome = await unpack(packet).catch((cause) => cause);
      seen[outcome instanceof LinkError ? "refused" : "opened"]++;
      if (!(outcome instanceof LinkError)) expect(outcome, text).toEqual(content("answer"));
    }
  }
  expect(Math.min(seen.opened, seen.refused)).toBeGreaterThan(100);
});

test("fuzz: any content under a good checksum is read or refused by name", async () => {
  const random = seeded(11);
  const odd = [null, -1, 1e308, "", "__proto__", [], [[]], {}, true, [1, 1]];
  const mutated = (value) => {
    if (random(25) === 0) return odd[random(odd.length)];
    if (Array.isArray(value)) return value.map(mutated);
    return typeof value === "object"
      ? Object.fromEntries(Object.entries(value).map(([key, member]) => [key, mutated(member)]))
      : value;
  };
  for (let run = 0; run < 200; run++) {
    const noise = Buffer.from(Array.from({ length: random(40) }, () => random(256)));
    await expect(open(packetOf(noise)).then(readAnswerSheet)).rejects.toThrow(LinkError);
    for (const [kind, read] of Object.entries(READERS)) {
      const outcome = await open(await pack(kind, mutated(content(kind))))
        .then(read)
        .catch((cause) => cause);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(LinkError);
      else expect(read(outcome)).toEqual(outcome);
    }
  }
});

test("each technique becomes its opinion, and refuses numbers out of order", () => {
  const points = (...pairs) => pairs.map(([p, x]) => ({ p, x }));
  const cases = [
    ["A", undefined, [1, 2, 4], { type: "possibility", min: 1, mode: 2, max: 4 }, [1, 5, 4]],
    ["B", [2], [1, 4], { type: "possibility", min: 1, mode: 2, max: 4 }, [3, 4]],
    ["C", [0.1, 0.9], [1, 4], { type: "quantiles", points: points([0.1, 1], [0.9, 4]) }, [4, 1]],
    ["D", [1, 4], [0.2, 1], { type: "quantiles", points: points([0.2, 1], [1, 4]) }, [0.5, 0.4]],
    ["interval", undefined, [1, 4], { type: "interval", min: 1, max: 4 }, [-1, 4]],
    ["weighted", undefined, [1, 4, 1], { type: "evidence", focal: [{ min: 1, max: 4, mass: 1 }] }, [1, 4, 0.9]],
    [
      "chips",
      [0, 1, 2, 3, 4],
      [0, 1, 3, 0],
      { type: "quantiles", min: 1, max: 3, points: points([0, 1], [0.25, 2], [1, 3]) },
      [0, 0, 0, 0],
    ],
  ];
  for (const [technique, values, good, opinion, bad] of cases) {
    const asked = { id: "q", name: "Size", technique, values, min: 0 };
    expect(answerFault(asked, good)?.problem, technique).toBeUndefined();
    expect(distributionOf(asked, good), technique).toEqual(opinion);
    expect(answerFault(asked, bad)?.problem, technique).toBeTruthy();
  }
});

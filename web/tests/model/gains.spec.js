import { addGainParent, removeGainParent, setGainRow } from "../../src/model/network/gains";
import { deleteNode, setNodeId } from "../../src/model/network/nodes";
import { addState, deleteState, moveState, renameState } from "../../src/model/network/states";
import { readRange } from "../../src/text/readRange";
import { expect, test } from "../support.js";
import { after, deciding } from "./studies.js";

const loss = (study) => study.network.values[1];

test("a gain's figures follow its parents' states", () => {
  const moved = moveState(deciding, "action", 0, 1);
  expect(loss(moved).table).toEqual([0, 0, [-200, -120], 0]);
  expect(moved.unread[0].field).toEqual(["table", "2"]);
  expect(moved.network.values[2].placeholders).toEqual(["0"]);
  const grown = addState(deciding, "crack");
  expect(loss(grown)).toMatchObject({ table: [[-200, -120], 0, 0, 0, 0, 0], placeholders: ["2", "5"] });
  expect(loss(deleteState(grown, "crack", 2))).toEqual(loss(deciding));
  expect(loss(setGainRow(grown, "loss", 2, [-1, -1]))).toMatchObject({ placeholders: ["5"] });
});

test("a gain loses a parent by a weighted mean, and takes one by repeating", () => {
  const merging = { weights: [0.25, 0.75], addCounts: true };
  expect(loss(deleteNode(deciding, "crack", merging))).toMatchObject({ parents: ["action"], table: [[-50, -30], 0] });
  const linked = addGainParent(deciding, "loss", "test");
  expect(loss(linked).table).toEqual([[-200, -120], [-200, -120], 0, 0, 0, 0, 0, 0]);
  expect(loss(removeGainParent(linked, "loss", "test"))).toEqual(loss(deciding));
});

test("scenarios follow new names", () => {
  const { scenarios } = after(deciding, [renameState, "test", 0, "Red"], [setNodeId, "test", "dye"]).network;
  expect(scenarios[2].evidence).toEqual({ dye: "Red" });
  expect(scenarios[3].evidence.dye[0].set).toEqual(["Red"]);
});

test("a range is read as people write it", () => {
  const read = (text, rules = { unit: "k€" }) => readRange(text, rules).ends;
  for (const text of ["8 to 12", "8-12", "8 – 12", "12..8", "8 k€ to 12 k€"]) expect(read(text), text).toEqual([8, 12]);
  for (const text of ["-12 to -8", "-8--12", "−12…−8"]) expect(read(text), text).toEqual([-12, -8]);
  expect(read("1e-5")).toEqual([1e-5, 1e-5]);
  expect(read("10%-30%", { percent: true })).toEqual([0.1, 0.3]);
  for (const text of ["8 to", "1-2-3", "..3", "a to b", "200k", "20 to 30k"]) expect(read(text), text).toBeUndefined();
});

import fc from "fast-check";
import { describeRange, formatChance, formatNumber, formatRange } from "../src/text/format";
import { parseNumber } from "../src/text/grammar";
import { readBlock } from "../src/text/readBlock";
import { CHANCE, fieldText, readNumber } from "../src/text/readNumber";
import { readTypedCells, readWholeRow } from "../src/text/readRow";
import { expect, readJson, test } from "./support.js";

const plain = (text) => text?.replace(/[\u00a0\u202f]/g, " ");

test("the page reads the cases that the engine reads", () => {
  for (const { text, unit, ...expected } of readJson("testdata/numbers.json"))
    expect(parseNumber(text, unit) ?? {}, text).toEqual(expected);
});

test("a field says how it read what could be in doubt", () => {
  for (const [text, rules, value, remark] of [
    ["12.5", {}, 12.5, undefined],
    ["20.000", { unit: "h" }, 20, "Read as 20 h, not 20 000 h"],
    ["20.000", { min: 100 }, 20000, "Read as 20 000"],
    ["1,500", {}, 1500, "Read as 1500, not 1.5"],
    ["8k", { unit: "h" }, 8000, "Read as 8000 h"],
    ["5 mm", { unit: "mm" }, 5, undefined],
    ["15 %", { unit: "%" }, 15, undefined],
    ["15 %", {}, 0.15, "Read as 0.15"],
    ["15", CHANCE, 0.15, undefined],
    ["0.001", CHANCE, 1e-5, "Read as 0.001 % (1 in 100 000)"],
    ["1e-5", CHANCE, 1e-5, "Read as 0.001 % (1 in 100 000)"],
    ["1e-5 %", CHANCE, 1e-7, "Read as 0.00001 % (1 in 10 000 000)"],
    ["1 in 10000", CHANCE, 1e-4, "Read as 0.01 % (1 in 10 000)"],
    ["50‰", CHANCE, 0.05, "Read as 5 %"],
  ]) {
    const reading = readNumber(text, rules, false);
    expect([reading.value, plain(reading.remark)], text).toEqual([value, remark]);
  }
  expect(readNumber("1,500", {}, true).value).toBe(1.5);
  expect(readNumber("3 years", { unit: "h" }).problem).toBe("This field is in h, not “years”.");
  expect(plain(readNumber("2 in 1", CHANCE).problem)).toBe("Use 100 % or less.");
});

test("random text is read as a finite number or not at all", () => {
  const piece = fc.constantFrom(..."0123456789.,  -+e%'/^×k⁻²‰", " in ", "10", "mm");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 9 }), fc.constantFrom(undefined, "mm", "%"), (pieces, unit) => {
      const { value, problem } = readNumber(pieces.join(""), { unit });
      return Number.isFinite(value) !== !!problem;
    }),
    { seed: 1, numRuns: 30_000 },
  );
});

test("whatever a field shows reads back as the same value", () => {
  const number = fc.tuple(fc.integer({ min: 1, max: 99_999 }), fc.integer({ min: -25, max: 5 }));
  fc.assert(
    fc.property(number, fc.boolean(), fc.boolean(), ([digits, exponent], percent, decimalComma) => {
      const value = Number(`${digits}e${exponent}`);
      return readNumber(fieldText(value, { percent }), { percent }, decimalComma).value === value;
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("a row is read as percentages when it can be nothing else", () => {
  const typed = (texts, cells = texts.map(() => undefined)) => readTypedCells(cells, new Map(texts.entries()), false);
  expect(typed(["50", "30", "20"])).toEqual([0.5, 0.3, 0.2]);
  expect(typed(["1", "9", "90"])).toEqual([0.01, 0.09, 0.9]);
  expect(typed(["0.5", "0.5", "99"])).toEqual([0.005, 0.005, 0.99]);
  expect(typed(["60", "0.2", "0.2"])).toEqual([0.6, 0.2, 0.2]);
  expect(typed(["1", "0", "0"])).toEqual([1, 0, 0]);
  expect(readWholeRow("50/30/20", 3)).toEqual([0.5, 0.3, 0.2]);
  expect(readWholeRow("50/50", 2)).toEqual([0.5, 0.5]);
  expect(readWholeRow("1/1000", 2)).toBeUndefined();
  expect(readWholeRow("1/4", 3)).toBeUndefined();
});

test("a block is pasted either way round, by its names where it has them", () => {
  const table = { columns: ["Low", "High"], causes: [{ name: "Weather", states: ["Dry", "Wet"] }], shares: true };
  const pasted = (text, into = table) => {
    const block = readBlock(text, into, { row: 0, column: 0 });
    return block.cells ? [0, 1].map((row) => [0, 1].map((column) => block.cells.get(row).get(column))) : block;
  };
  const rows = [
    [0.9, 0.1],
    [0.3, 0.7],
  ];
  for (const text of [
    "0.9\t0.1\n0.3\t0.7",
    "0.9\t0.3\n0.1\t0.7",
    "90;30\r\n10;70\r\n",
    "\tHigh\tLow\nWet\t70 %\t30 %\nDry\t10 %\t90 %",
    "Weather\tDry\tWet\nLow\t0,9\t0,3\nHigh\t0,1\t0,7",
  ])
    expect(pasted(text), text).toEqual(rows);
  expect(pasted("\tDry\tWet\nLow\t9\t3\nHigh\t1\t7", { ...table, shares: false })).toEqual([
    [9, 1],
    [3, 7],
  ]);
  expect(pasted("1\t0\t0\n0\t1\t0\n0\t0\t1")).toContain("3 × 3 cells");
  expect(pasted("0.9\t0.1\n0.3\tx")).toContain("“x” in row 2, column 2");
});

test("labels place a block's numbers whatever the order of the causes, or stop the paste", () => {
  const states = ["Yes", "No"];
  const table = { columns: ["Low", "High"], causes: ["Heat", "Load"].map((name) => ({ name, states })), shares: true };
  const lines = [
    ["Load", "Heat", "Low", "High"],
    ["Yes", "Yes", 1, 99],
    ["Yes", "No", 3, 97],
    ["No", "Yes", 2, 98],
    ["No", "No", 4, 96],
  ];
  const read = (block) => readBlock(block.map((line) => line.join("\t")).join("\n"), table, { row: 0, column: 0 });
  for (const block of [lines, lines[0].map((_, c) => lines.map((line) => line[c]))])
    expect([0, 1, 2, 3].map((row) => read(block).cells.get(row).get(0))).toEqual([0.01, 0.02, 0.03, 0.04]);
  expect(
    read([
      ["", "Yes", "No"],
      ["Yes", 0.1, 0.2],
      ["No", 0.3, 0.4],
    ]),
  ).toContain("labels do not fit");
  expect(
    read([
      ["Case 1", 0.1, 0.9],
      ["Case 2", 0.3, 0.7],
    ]).unmatched,
  ).toBe(true);
});

test("a small probability never prints as 0, nor a large one as 100 %", () => {
  expect([0, 3.2e-7, 0.0042, 0.371, 0.9951, 0.99999, 1].map(formatChance).map(plain)).toEqual([
    "0 %",
    "3.2×10⁻⁷",
    "0.42 %",
    "37 %",
    "99.5 %",
    ">99.9 %",
    "100 %",
  ]);
  expect([1234.5, -0.012345, null].map((x) => formatNumber(x))).toEqual(["1235", "−0.0123", "–"]);
});

test("both ends of a range share a unit", () => {
  const ranges = [
    [1e-4, 0.26],
    [1.3e-7, 0.18],
    [3.2e-7, 1e-4],
    [0, 0.26],
    [0, 3e-5],
  ];
  expect(ranges.map((ends) => plain(formatRange(...ends)))).toEqual([
    "0.01–26 %",
    "1.3×10⁻⁷ – 0.18",
    "3.2×10⁻⁷ – 1×10⁻⁴",
    "0–26 %",
    "0 – 3×10⁻⁵",
  ]);
  const probability = fc.oneof(
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.integer({ min: -120, max: 0 }).map((tenths) => 10 ** (tenths / 10)),
  );
  fc.assert(
    fc.property(probability, probability, (a, b) =>
      [formatRange, describeRange].every((write) => !/×10.*%|%.*×10/.test(write(Math.min(a, b), Math.max(a, b)))),
    ),
    { seed: 1, numRuns: 3000 },
  );
});

import { expect, test } from "@playwright/test";
import { withoutNames } from "../../src/model/elicitation/anonymity";
import { scoreOf } from "../../src/model/elicitation/practice";
import { FRENCH } from "../../src/text/french";

test("a French text takes the same values as its English", () => {
  const places = (text) => [...new Set(text.match(/\{\d\}/g))].sort();
  for (const [english, french] of Object.entries(FRENCH)) expect(places(french), english).toEqual(places(english));
});

test("practice calls an expert overconfident only when bad luck is no likely excuse", () => {
  const attempts = (hits) =>
    [0, 1, 2, 3, 4].map((k) => ({ low: 0, high: 1, confidence: 0.9, truth: k < hits ? 1 : 2 }));
  // Binomial tails for five trials at 0.9.
  for (const [hits, chance, overconfident] of [
    [5, 1, false],
    [4, 0.40951, false],
    [3, 0.08146, true],
    [0, 1e-5, true],
  ])
    expect(scoreOf(attempts(hits))).toEqual({ hits, expected: 4.5, chance: expect.closeTo(chance, 9), overconfident });
});

test("reasons lose the experts' names, and nothing else", () => {
  const experts = ["Expert Aé", "Expert (b+", "Weld Shop", "C", "QA Lab"].map((name, k) => ({ id: `e${k}`, name }));
  expect(withoutNames("Expert Aé, Expert (b+ and the Shop say so. Expert Welding at 20 C.", experts)).toBe(
    "[…], […] and the […] say so. Expert Welding at 20 C.",
  );
  expect(withoutNames("Ask QA, at qa@example.org.", experts)).toBe("Ask […], at […].");
});

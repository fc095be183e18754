import { sum } from "../../text/sum";

/** A range, how sure its author was that it holds the true value, and that value. */
export type Attempt = { low: number; high: number; confidence: number; truth: number };

export const isHit = ({ low, high, truth }: Attempt): boolean => low <= truth && truth <= high;

// So few hits come by bad luck one time in ten at most.
const BAD_LUCK = 0.1 + 1e-9;

export type Score = { hits: number; expected: number; chance: number; overconfident: boolean };

/** `chance` is that of so few hits, if each range held its true value as often as its author said. */
export function scoreOf(attempts: Attempt[]): Score {
  const hits = attempts.filter(isHit).length;
  let byHits = [1];
  for (const { confidence } of attempts) {
    const before = byHits;
    byHits = [...before, 0].map((p, k) => p * (1 - confidence) + (before[k - 1] ?? 0) * confidence);
  }
  const chance = sum(byHits.slice(0, hits + 1));
  return {
    hits,
    expected: sum(attempts.map(({ confidence }) => confidence)),
    chance,
    overconfident: chance <= BAD_LUCK,
  };
}

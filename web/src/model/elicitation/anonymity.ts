import { labelOf } from "../records";
import type { Expert } from "../types.generated";

const wordsOf = (name: string): string[] => [...new Set(name.match(/\p{Lu}\p{L}+|\p{L}{3,}/gu))];

/** Takes out e-mail addresses, the experts' whole names, and each word of a name that no other expert shares, as it would a title. */
export function withoutNames(text: string, experts: Expert[]): string {
  const names = experts.map(labelOf).filter((name) => name.length > 1);
  const words = names.flatMap(wordsOf);
  const own = words.filter((word) => words.indexOf(word) === words.lastIndexOf(word));
  const choices = [...names, ...own]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  const withoutAddresses = text.replace(/[^\s@]{1,64}@[^\s@]{1,200}\.\p{L}+/gu, "[…]");
  if (choices.length === 0) return withoutAddresses;
  return withoutAddresses.replace(new RegExp(`(?<![\\p{L}\\d])(?:${choices.join("|")})(?![\\p{L}\\d])`, "gu"), "[…]");
}

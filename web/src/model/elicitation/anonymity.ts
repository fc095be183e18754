import { labelOf } from "../records";
import type { Expert } from "../types.generated";

const wordsOf = (name: string): string[] => [...new Set(name.match(/\p{L}{3,}/gu))];

/** Takes out the experts' whole names, and each word of a name that no other expert shares, as it would a title. */
export function withoutNames(text: string, experts: Expert[]): string {
  const names = experts.map(labelOf).filter((name) => name.length > 1);
  const words = names.flatMap(wordsOf);
  const own = words.filter((word) => words.indexOf(word) === words.lastIndexOf(word));
  const choices = [...names, ...own]
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  if (choices.length === 0) return text;
  return text.replace(new RegExp(`(?<![\\p{L}\\d])(?:${choices.join("|")})(?![\\p{L}\\d])`, "gu"), "[…]");
}

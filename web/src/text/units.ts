import { UNITS } from "./tables.generated";

export const plainUnit = (unit: string | undefined): string => (unit ?? "").normalize("NFKC").trim();

const symbols = (text: string): string[] => text.match(/\p{L}+/gu) ?? [];

// Milli is not mega, nor pico peta. Five letters make a word.
const differInPrefix = (a: string, b: string): boolean =>
  symbols(a).some((x, k) => x[0] !== symbols(b)[k]?.[0] && /^(?!per$|ppm$|mile$)[mp].{1,3}$/i.test(x));

// A word is the same in any case, but a symbol is not.
const spells = (text: string, spelling: string): boolean =>
  text === spelling ||
  (spelling.length > 3 && text.toLowerCase() === spelling.toLowerCase() && !differInPrefix(text, spelling));

const known = (unit: string): (typeof UNITS)[number] | undefined =>
  UNITS.find(({ names }) => names.some((name) => spells(unit, name)));

/** What a number in one unit is multiplied by to be in another, if that is known. */
export function conversionFactor(from: string | undefined, to: string | undefined): number | undefined {
  if (spells(plainUnit(from), plainUnit(to))) return 1;
  const [old, next] = [known(plainUnit(from)), known(plainUnit(to))];
  return old && next && old.dimension === next.dimension ? old.size / next.size : undefined;
}

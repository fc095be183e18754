import { formatNumber } from "./format";
import { type Form, type Parsed, parseNumber } from "./grammar";
import { shifted, tidy } from "./tidy";

export type NumberRules = {
  min?: number;
  max?: number;
  /** The value must be greater than this. */
  above?: number;
  whole?: boolean;
  /** The value is a fraction that is shown and typed in percent. */
  percent?: boolean;
  unit?: string;
};

export const CHANCE: NumberRules = { percent: true, min: 0, max: 1 };
export const COUNT: NumberRules = { min: 0, whole: true };

/** A value, with how it was read if that could be in doubt; or why the text is refused. */
export type Reading = { value?: number; form?: Form; remark?: string; problem?: string };

const usesDecimalComma = (): boolean => (1.5).toLocaleString().includes(",");

/** A value as a field shows it, which reads back as the same value. */
export function fieldText(value: number, { percent }: NumberRules): string {
  // A small value's digits would lie beyond the end of a narrow field.
  const power = tidy(value).toExponential();
  if (!percent) return value !== 0 && Math.abs(value) < 1e-4 && power.length < 8 ? power : String(tidy(value));
  const text = String(tidy(value * 100));
  // Without its sign, a power of ten would be read as a plain probability.
  return text.includes("e") ? `${text} %` : text;
}

function withUnit(value: number, rules: NumberRules): string {
  const unit = rules.percent ? "%" : rules.unit;
  const figure = formatNumber(tidy(rules.percent ? value * 100 : value), 12);
  return unit ? `${figure}\u00a0${unit}` : figure;
}

/** "0.001 % (1 in 100 000)" */
export function describeProbability(p: number): string {
  const odds = p > 0 && p < 0.01 ? ` (1 in ${formatNumber(1 / p)})` : "";
  const percent = (100 * p).toLocaleString("en", { maximumSignificantDigits: 6 });
  return p > 0 && p < 1e-12 ? `a probability of ${formatNumber(p, 6)}` : `${percent}\u00a0%${odds}`;
}

function problemWith(x: number, rules: NumberRules): string | undefined {
  if (rules.min !== undefined && x < rules.min) return `Use ${withUnit(rules.min, rules)} or more.`;
  if (rules.above !== undefined && x <= rules.above) return `Use more than ${withUnit(rules.above, rules)}.`;
  if (rules.max !== undefined && x > rules.max) return `Use ${withUnit(rules.max, rules)} or less.`;
  return rules.whole && !Number.isInteger(x) ? "Use a whole number." : undefined;
}

/** The likelier reading first. A lone point is a decimal mark anywhere; a lone comma is one where the browser writes it so. */
function candidates({ point, comma }: Parsed, text: string, decimalComma: boolean): number[] {
  const ordered = decimalComma && !text.includes(".") ? [comma, point] : [point, comma];
  return [...new Set(ordered.filter((x) => x !== undefined))];
}

/** Reads a field's text. In a percent field, a power of ten without a sign is a plain probability, as results print it. */
export function readNumber(text: string, rules: NumberRules, decimalComma = usesDecimalComma()): Reading {
  const parsed = parseNumber(text, rules.percent ? undefined : rules.unit);
  if (!parsed) return { problem: text.trim() ? "This is not a number." : "Enter a number." };
  if ("otherUnit" in parsed) {
    const unit = rules.percent ? "%" : rules.unit;
    const wanted = unit ? `is in ${unit}` : "takes a plain number";
    return { problem: `This field ${wanted}, not “${parsed.otherUnit}”.` };
  }
  const { form } = parsed;
  const inPercent = rules.percent && (form === "plain" || form === "multiple");
  const readings = candidates(parsed, text, decimalComma).map((x) => (inPercent ? shifted(x, -2) : x));
  const allowed = readings.filter((x) => !problemWith(x, rules));
  const [value, other] = allowed;
  if (value === undefined) return { problem: problemWith(readings[0] ?? 0, rules) };
  if (other !== undefined)
    return { value, form, remark: `Read as ${withUnit(value, rules)}, not ${withUnit(other, rules)}` };
  if (rules.percent) {
    const asTyped = (form === "plain" || text.includes("%")) && readings.length === 1 && !(value > 0 && value < 0.01);
    return { value, form, remark: asTyped ? undefined : `Read as ${describeProbability(value)}` };
  }
  const asTyped =
    (form === "plain" || (form === "share" && text.includes(rules.unit || "\0"))) && readings.length === 1;
  return { value, form, remark: asTyped ? undefined : `Read as ${withUnit(value, rules)}` };
}

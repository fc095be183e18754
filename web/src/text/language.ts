import type { FRENCH } from "./french";

/** A text of the expert's form, in English. {0} and {1} mark where values go. */
export type Text = keyof typeof FRENCH;

// Only the expert's form sets this. The analyst's page shares its checks, and stays in English.
let french: Record<Text, string> | undefined;

export function translateWith(table: Record<Text, string> | undefined): void {
  french = table;
}

export const isFrench = (): boolean => french !== undefined;

export function say(text: Text, ...values: (string | number)[]): string {
  return (french?.[text] ?? text).replace(/\{(\d)\}/g, (_, k: string) => String(values[Number(k)] ?? ""));
}

/** Digits with the language's decimal mark. */
export const withDecimalMark = (digits: string | number): string =>
  french ? String(digits).replace(".", ",") : String(digits);

import { CredenceError } from "./error";

const DEEPEST = 64;

function faultIn(value: unknown, inList: boolean): string | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? undefined : `${value} is no finite number`;
  if (value === undefined) return inList ? "a list has a gap; use null for a row without an opinion" : undefined;
  if (value instanceof Map || value instanceof Set)
    return `a ${value.constructor.name} is not plain data; use an object or an array`;
  return ["function", "symbol", "bigint"].includes(typeof value) ? `a ${typeof value} is not plain data` : undefined;
}

/** Refuses what JSON would quietly turn into something else: NaN becomes null, and null means "the default". */
export function checkData(data: unknown, pointer: string): void {
  const path: (string | number)[] = [];
  const visit = (value: unknown, inList: boolean): void => {
    const fault = path.length > DEEPEST ? "it is nested too deeply, or holds itself" : faultIn(value, inList);
    if (fault) {
      const at = pointer + path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
      throw new CredenceError(`at ${at.slice(0, 300)}: ${fault}`, at);
    }
    if (typeof value !== "object" || value === null || "toJSON" in value) return;
    const isList = Array.isArray(value);
    for (const key of isList ? value.keys() : Object.keys(value)) {
      path.push(key);
      visit((value as Record<string, unknown>)[key], isList);
      path.pop();
    }
  };
  visit(data, false);
}

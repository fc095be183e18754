import { CredenceError } from "./error";

const DEEPEST = 64;

// An infinite limit on a quantity does mean the same as none.
const NO_LIMIT = /^quantities,\d+,(max,Infinity|min,-Infinity)$/;

function faultIn(value: unknown, path: (string | number)[]): string | undefined {
  if (path.length > DEEPEST) return "it is nested too deeply, or holds itself";
  if (typeof value === "number" && !Number.isFinite(value) && !NO_LIMIT.test(`${path},${value}`))
    return `${value} is no finite number`;
  if (typeof value === "bigint") return "a bigint is not plain data; use a number";
  const filled = (value instanceof Map || value instanceof Set) && value.size > 0;
  return filled ? `a ${value.constructor.name} is not plain data; use an object or an array` : undefined;
}

/** Refuses what JSON would quietly turn into something else: NaN becomes null, and null means "the default". */
export function checkData(data: unknown, pointer: string): void {
  const path: (string | number)[] = [];
  const visit = (value: unknown): void => {
    const fault = faultIn(value, path);
    if (fault) {
      const at = pointer + path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
      throw new CredenceError(`at ${at.slice(0, 300)}: ${fault}`, at);
    }
    if (typeof value !== "object" || value === null || "toJSON" in value) return;
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      path.push(key);
      visit((value as Record<string, unknown>)[key]);
      path.pop();
    }
  };
  visit(data);
}

import type { Study } from "../model/types.generated";

/** A study as JSON texts by JSON Pointer. The pointers match those in engine/api/parts.go. */
export type Parts = Map<string, string>;

// The page's studies are frozen, so a part's text can be kept for as long as the part lives.
const frozenTexts = new WeakMap<object, string>();

export function splitStudy(study: Study, frozen: boolean): Parts {
  const parts: Parts = new Map();
  const textOf = (value: object): string => {
    const text = (frozen && frozenTexts.get(value)) || JSON.stringify(value);
    if (frozen) frozenTexts.set(value, text);
    return text;
  };
  const without = (owner: unknown, pointer: string, keys: string[]): unknown => {
    if (typeof owner !== "object" || owner === null || Array.isArray(owner)) return owner;
    const rest: Record<string, unknown> = { ...owner };
    for (const key of keys) {
      const value = rest[key];
      if (typeof value !== "object" || value === null) continue;
      parts.set(`${pointer}/${key}`, textOf(value));
      delete rest[key];
    }
    return rest;
  };
  const network = without(study.network, "/network", ["nodes", "cases", "positions"]);
  const system = without(study.system, "/system", ["entities", "positions"]);
  return parts.set("", JSON.stringify(without({ ...study, network, system }, "", ["quantities", "elicitation"])));
}

/** Lists the parts that differ; an empty text removes one. */
export function changedParts(before: Parts, after: Parts): [string, string][] {
  const removed = [...before.keys()].filter((pointer) => !after.has(pointer));
  const changed = [...after].filter(([pointer, text]) => before.get(pointer) !== text);
  return [...changed, ...removed.map((pointer): [string, string] => [pointer, ""])];
}

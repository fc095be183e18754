// Ids and state names are free text, so a key may be "__proto__" or "constructor".

export function own<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A copy with one key set, or removed when the value is undefined. */
export function withKey<T>(
  record: Record<string, T> | undefined,
  key: string,
  value: T | undefined,
): Record<string, T> {
  if (value !== undefined) return { ...record, [key]: value };
  return Object.fromEntries(Object.entries(record ?? {}).filter(([other]) => other !== key));
}

/** A copy with one key renamed, or removed when there is no new name. */
export function withKeyRenamed<T>(
  record: Record<string, T> | undefined,
  from: string,
  to: string | undefined,
): Record<string, T> | undefined {
  if (!record || own(record, from) === undefined) return record;
  if (to === undefined) return withKey(record, from, undefined);
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key === from ? to : key, value]));
}

export type Named = { id: string; name?: string };

export function labelOf(item: Named): string {
  return item.name || item.id;
}

export function byId<T extends Named>(items: T[] | undefined, id: string | undefined): T | undefined {
  return items?.find((item) => item.id === id);
}

export function labelIn(items: Named[] | undefined, id: string): string {
  return labelOf(byId(items, id) ?? { id });
}

/** The first of stem1, stem2, … that is not taken. */
export function unusedName(stem: string, taken: string[]): string {
  const used = new Set(taken);
  let number = taken.length + 1;
  while (used.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

export function idsOf(items: Named[] | undefined): string[] {
  return items?.map((item) => item.id) ?? [];
}

/** Says what is wrong with a new name, if anything. */
export function nameProblem(name: string, current: string, taken: string[]): string | undefined {
  if (name === "") return "This cannot be empty.";
  return name !== current && taken.includes(name) ? "That name is already in use." : undefined;
}

/** Items as the options of a menu. */
export function optionsOf(items: Named[] | undefined): [id: string, label: string][] {
  return items?.map((item) => [item.id, labelOf(item)]) ?? [];
}

/** Sets keys, and removes those given as undefined. */
export function assign<T extends object>(target: T, change: Partial<T>): void {
  for (const key of Object.keys(change) as (keyof T)[]) {
    if (change[key] === undefined) delete target[key];
    else target[key] = change[key] as T[keyof T];
  }
}

/** A deep copy of plain data, which may be part of a draft. */
export const copyOf = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Whether two pieces of plain data are equal, whatever the order of their keys. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  const [x, y] = [a as Record<string, unknown>, b as Record<string, unknown>];
  return [...Object.keys(x), ...Object.keys(y)].every((key) => isSame(own(x, key), own(y, key)));
}

/** A copy of a list with one item at another position. */
export function moved<T>(items: T[], from: number, to: number): T[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, ...items.slice(from, from + 1));
}

const fold = (name: string): string =>
  name
    .normalize("NFKC")
    .replace(/[\s_-]/g, "")
    .toLowerCase();

/** The items that a person would take to have this name. */
export function namesakes<T extends Named>(items: T[] | undefined, name: string): T[] {
  return items?.filter((item) => fold(labelOf(item)) === fold(name)) ?? [];
}

/** The name, numbered if another item has it. */
export function distinctName(items: Named[] | undefined, name: string): string {
  const taken = new Set(items?.map((item) => fold(labelOf(item))));
  let distinct = name;
  for (let number = 2; taken.has(fold(distinct)); number++) distinct = `${name} ${number}`;
  return distinct;
}

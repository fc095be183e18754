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
  const value = own(record, from);
  if (value === undefined) return record;
  const rest = withKey(record, from, undefined);
  return to === undefined ? rest : withKey(rest, to, value);
}

type Named = { id: string; name?: string };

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

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(10)), (byte) => (byte % 36).toString(36)).join("");
}

/** Items as the options of a menu. */
export function optionsOf(items: Named[] | undefined): [id: string, label: string][] {
  return items?.map((item) => [item.id, labelOf(item)]) ?? [];
}

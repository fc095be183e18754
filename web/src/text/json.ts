/** Indented JSON with each row of numbers on one line, so that the file reads and diffs well. */
export function readableJson(value: unknown, indent = ""): string {
  const isNested = (item: unknown): boolean => typeof item === "object" && item !== null;
  if (!isNested(value) || !Object.values(value as object).some(isNested)) return JSON.stringify(value) ?? "null";
  const inner = `${indent}  `;
  if (Array.isArray(value))
    return `[\n${value.map((item) => inner + readableJson(item, inner)).join(",\n")}\n${indent}]`;
  const members = Object.entries(value as object)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${inner}${JSON.stringify(key)}: ${readableJson(member, inner)}`);
  return `{\n${members.join(",\n")}\n${indent}}`;
}

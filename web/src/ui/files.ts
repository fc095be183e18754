import type { Study } from "../model/types.generated";

/** Matches MaxFileBytes in engine/study/limits.go, so that a huge file is refused before it is read. */
const MAX_FILE_MB = 128;

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MAX_FILE_MB * 2 ** 20) throw new Error(`the file is larger than the limit of ${MAX_FILE_MB} MB`);
  return new Uint8Array(await file.arrayBuffer());
}

export function fileName(title: string | undefined, extension: string): string {
  const stem = (title ?? "").replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  return `${stem.slice(0, 80).toLowerCase() || "study"}.${extension}`;
}

export function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function chooseFiles(accept = ""): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, accept });
  return new Promise((resolve) => {
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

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

export function saveStudyFile(study: Study): void {
  download(fileName(study.title, "credence.json"), `${readableJson(study)}\n`, "application/json");
}

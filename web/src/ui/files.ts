import { LIMITS } from "../text/tables.generated";

/** A huge file is refused before it is read. */
export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > LIMITS.fileBytes)
    throw new Error(`the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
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

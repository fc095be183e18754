import { findPackets, MAX_TEXT_LENGTH } from "./codec";

const MESSAGE = /\.(txt|eml)$/i;

export type LinkText = { name: string; text: string };

async function linkTextOf(file: File): Promise<string | undefined> {
  if (file.size > MAX_TEXT_LENGTH || !MESSAGE.test(file.name)) return undefined;
  // A file that cannot be read is reported when it is opened as something else.
  const text = await file.text().catch(() => "");
  return findPackets(text).length > 0 ? text : undefined;
}

/** Separates the files that hold an invitation, a shared study or answers, such as saved e-mails. */
export async function sortOutLinks(files: File[]): Promise<{ links: LinkText[]; others: File[] }> {
  const texts = await Promise.all(files.map(linkTextOf));
  return {
    links: files.flatMap(({ name }, k) => (texts[k] ? [{ name, text: texts[k] }] : [])),
    others: files.filter((_, k) => !texts[k]),
  };
}

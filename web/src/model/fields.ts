// What a study records about single fields: refused text and placeholders. Both are kept by a path,
// which must follow its field when a list changes.
import { find, type Holder } from "./items";
import { assign, own } from "./records";
import type { Study, Unread } from "./types.generated";

export type Path = string[];

/** Gives a field's new path, or undefined when the field is gone. */
export type Move = (path: Path) => Path | undefined;

export const startsWith = (path: Path, start: Path): boolean => start.every((step, k) => path[k] === step);

export const belongsTo = (entry: Unread, { owner, id }: Holder): boolean => entry.owner === owner && entry.id === id;

/** The move of the fields under a list when one member is removed from it. */
export function removal(list: Path, index: number): Move {
  return (path) => {
    const at = Number(path[list.length]);
    if (!startsWith(path, list) || !(at >= index)) return path;
    return at === index ? undefined : path.with(list.length, String(at - 1));
  };
}

export function moveUnread(draft: Study, holder: Holder, move: Move): void {
  keepUnread(draft, (entry) => {
    if (!belongsTo(entry, holder)) return true;
    const field = move([...entry.field]);
    if (field && String(field) !== String(entry.field)) entry.field = field;
    return field !== undefined;
  });
}

/** Forgets the refused text of all fields under a path, which are about to be replaced. */
export function clearUnread(draft: Study, holder: Holder, under: Path): void {
  moveUnread(draft, holder, (path) => (startsWith(path, under) ? undefined : path));
}

function keepUnread(draft: Study, keep: (entry: Unread) => boolean): void {
  if (!draft.unread) return;
  const kept = draft.unread.filter(keep);
  if (kept.length === 0 || kept.length < draft.unread.length) assign(draft, { unread: kept.length ? kept : undefined });
}

// An empty cell becomes 0 when its row is begun, which is no new value.
function valueUnder(study: Study, entry: Unread): string {
  const step = (value: unknown, key: string): unknown => own((value ?? undefined) as Record<string, unknown>, key);
  return JSON.stringify(entry.field.reduce<unknown>(step, find(study, entry)) ?? 0);
}

/** Returns a function that, after an edit, forgets refused text whose field has been given a value in another way. */
export function watchUnread(draft: Study): () => void {
  const before = new Map(draft.unread?.map((entry) => [entry, valueUnder(draft, entry)]));
  return () =>
    keepUnread(
      draft,
      (entry) => !before.has(entry) || (!!find(draft, entry) && before.get(entry) === valueUnder(draft, entry)),
    );
}

type Marked = { placeholders?: string[] };

export function markPlaceholders(owner: Marked, keys: string[]): void {
  assign(owner, { placeholders: keys.length > 0 ? keys : undefined });
}

/** Notes that the user has given these figures. */
export function unmark(owner: Marked, ...keys: string[]): void {
  if (owner.placeholders?.some((key) => keys.includes(key)))
    markPlaceholders(
      owner,
      owner.placeholders.filter((key) => !keys.includes(key)),
    );
}

/** The placeholder keys of a range's two ends. */
export const ENDS = ["lower", "upper"];

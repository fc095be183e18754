import { LIMITS } from "../text/tables.generated";
import { pure } from "./edit";
import { belongsTo, moveUnread, type Path } from "./fields";
import { find, type Holder } from "./items";
import { assign, isSame } from "./records";
import type { Study, Unread } from "./types.generated";

export const setAbout = pure((draft, change: Pick<Study, "title" | "notes">) => assign(draft, change));

/** Only the tidying up that every edit does, for the end of one that was half done. */
export const tidyUp = pure(() => undefined);

export function unreadAt(study: Study, holder: Holder, field: Path): Unread | undefined {
  return study.unread?.find((entry) => belongsTo(entry, holder) && isSame(entry.field, field));
}

/** Keeps the text that a field refused, or forgets it. */
export const setUnread = pure(
  (draft, holder: Holder, field: Path, refused: Pick<Unread, "label" | "text"> | undefined) => {
    moveUnread(draft, holder, (path) => (isSame(path, field) ? undefined : path));
    if (refused && find(draft, holder))
      draft.unread = [...(draft.unread ?? []).slice(1 - LIMITS.unread), { ...holder, field, ...refused }];
  },
);

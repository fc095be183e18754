import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { belongsTo, startsWith } from "../../model/fields";
import type { Holder } from "../../model/items";
import { pathWithin } from "../../model/places";
import { setUnread, unreadAt } from "../../model/study";
import { wantedPlace } from "../../state/selection";
import { useStudy } from "../../state/shown";
import { edit, retype } from "../../state/store";
import { LinkButton } from "../../ui/controls/Button";
import type { Keeper } from "../../ui/controls/keeper";
import { Keeping } from "../../ui/controls/keeper";

/** Keeps in the study the text that an item's or a section's fields refuse, and leads the focus to them. */
export function Fields({ owner, id, children }: Holder & { children: ComponentChildren }): JSX.Element {
  const current = useStudy();
  const wanted = wantedPlace.value;
  const keeper = useMemo((): Keeper => {
    const holder = { owner, ...(id !== undefined && { id }) };
    return {
      refusedAt: (at) => unreadAt(current, holder, at)?.text,
      type: ({ typing, at, refused, apply }) =>
        retype(typing, () => {
          edit(setUnread, holder, at, refused);
          if (!refused) apply();
        }),
      claim(at) {
        const path = pathWithin(wantedPlace.peek(), holder);
        if (!path?.length || !startsWith(at, path)) return false;
        wantedPlace.value = undefined;
        return true;
      },
    };
  }, [owner, id, current.unread, wanted]);
  return <Keeping.Provider value={keeper}>{children}</Keeping.Provider>;
}

/** Returns a test of whether a field under some keys holds refused text or is asked for, and so must not be folded away. */
export function useAttention(): (holder: Holder, ...keys: string[]) => boolean {
  const { unread = [] } = useStudy();
  const wanted = wantedPlace.value;
  return (holder, ...keys) =>
    [pathWithin(wanted, holder), ...unread.filter((entry) => belongsTo(entry, holder)).map(({ field }) => field)].some(
      (path) => path?.[0] !== undefined && keys.includes(path[0]),
    );
}

/** Says that the marked figures are made up, and lets the user keep them. */
export function Invented({ when, onConfirm }: { when: unknown; onConfirm(): void }): JSX.Element | null {
  if (!when) return null;
  return (
    <p class="hint invented-note">
      Dashed figures are placeholders. Type your own, or <LinkButton onClick={onConfirm}>keep these</LinkButton>.
    </p>
  );
}

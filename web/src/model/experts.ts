import { editsOf, pure } from "./edit";
import { moveUnread, removal } from "./fields";
import { discard, freshId } from "./ids";
import { assign, byId } from "./records";
import type { Expert, Owner, Study } from "./types.generated";

export function insertExpert(draft: Study, wanted?: string): Expert {
  const numbered = freshId(draft, "expert", "e");
  const id = wanted ? freshId(draft, "expert", wanted, { bare: true }) : numbered;
  const names = new Set(draft.experts?.map(({ name }) => name));
  let number = Number(numbered.slice(1));
  while (names.has(`Expert ${number}`)) number++;
  const expert = { id, name: `Expert ${number}` };
  draft.experts = [...(draft.experts ?? []), expert];
  return expert;
}

/** The first expert who has not spoken yet, or a new one. */
export function silentExpert(draft: Study, spoken: { expert?: string }[] = []): Expert {
  return draft.experts?.find(({ id }) => !spoken.some(({ expert }) => expert === id)) ?? insertExpert(draft);
}

/** An expert who is to be invited takes a random id, so that two copies of a study cannot both give it out. */
export const addExpert = pure((draft, randomId?: string) => insertExpert(draft, randomId));

export const setExpert = editsOf((draft, id) => byId(draft.experts, id))((expert, _, change: Omit<Expert, "id">) =>
  assign(expert, change),
);

export const deleteExpert = pure((draft, id: string) => {
  const follow = (owner: Owner, holder: string, key: string, list: { expert?: string }[] = []): void => {
    for (let index = list.length - 1; index >= 0; index--)
      if (list[index]?.expert === id) moveUnread(draft, { owner, id: holder }, removal([key], index));
  };
  if (draft.unread) {
    for (const node of draft.network?.nodes ?? []) follow("node", node.id, "opinions", node.opinions);
    for (const quantity of draft.quantities ?? []) follow("quantity", quantity.id, "opinions", quantity.opinions);
    for (const { id: holder = "", opinions } of draft.correlations ?? [])
      follow("correlation", holder, "opinions", opinions);
    for (const condition of draft.hazards?.conditions ?? [])
      follow("condition", condition.id, "counts", condition.counts);
  }
  discard(draft, "expert", id);
});

import { offerUndo } from "../editors/notices";
import { edit } from "../state/store";
import { byId, idsOf, labelOf, unusedName } from "./records";
import type { Expert, Study } from "./types.generated";

export function addExpert(draft: Study): Expert {
  const id = unusedName("e", idsOf(draft.experts));
  const expert = { id, name: `Expert ${id.slice(1)}` };
  draft.experts = [...(draft.experts ?? []), expert];
  return expert;
}

export function editExpert(id: string, change: Partial<Expert>): void {
  edit((draft) => Object.assign(byId(draft.experts, id) ?? {}, change), `expert ${id} ${Object.keys(change)}`);
}

export function removeExpert(expert: Expert): void {
  edit((draft) => {
    draft.experts = draft.experts?.filter(({ id }) => id !== expert.id);
    for (const node of draft.network?.nodes ?? []) {
      if (node.opinions) node.opinions = node.opinions.filter((opinion) => opinion.expert !== expert.id);
    }
    for (const quantity of draft.quantities ?? []) {
      if (quantity.opinions) quantity.opinions = quantity.opinions.filter((opinion) => opinion.expert !== expert.id);
    }
  });
  offerUndo(`Deleted ${labelOf(expert)}, with all their opinions.`);
}

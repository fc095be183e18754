import { offerUndo } from "../../editors/notices";
import { edit, study } from "../../state/store";
import { addExpert } from "../experts";
import { byId, idsOf, labelIn, labelOf, unusedName } from "../records";
import { retargetQuestions } from "../references";
import type { Distribution, Judgement, Quantity, Study } from "../types.generated";

const FIRST_GUESS: Distribution = { type: "triangular", min: 1, mode: 2, max: 4 };

/** An opinion's key in a result. This matches Quantity.Key in the engine. */
export const keyOf = (opinion: Judgement, index: number): string => opinion.expert || `#${index + 1}`;

export function nameOfKey(key: string): string {
  const { experts } = study.value;
  return byId(experts, key) ? labelIn(experts, key) : `Opinion ${key.slice(1)}`;
}

export function editQuantity(
  id: string,
  recipe: (quantity: Quantity, draft: Study) => unknown,
  gesture?: string,
): void {
  edit((draft) => {
    const quantity = byId(draft.quantities, id);
    if (quantity) recipe(quantity, draft);
  }, gesture && `quantity ${id} ${gesture}`);
}

export function setQuantity(id: string, change: Partial<Quantity>): void {
  editQuantity(id, (quantity) => Object.assign(quantity, change), Object.keys(change).join());
}

export function setOpinion(id: string, index: number, change: Partial<Judgement>, gesture?: string): void {
  editQuantity(
    id,
    (quantity) => Object.assign(quantity.opinions?.[index] ?? {}, change),
    gesture && `${index} ${gesture}`,
  );
}

/** Adds a quantity to a draft, with an id that is free. */
export function insertQuantity(draft: Study, { id: stem, ...rest }: Quantity): string {
  const id = byId(draft.quantities, stem) ? unusedName(stem, idsOf(draft.quantities)) : stem;
  draft.quantities = [...(draft.quantities ?? []), { id, ...rest }];
  return id;
}

export function addQuantity(): string {
  const id = unusedName("q", idsOf(study.peek().quantities));
  edit((draft) => insertQuantity(draft, { id, name: `Quantity ${id.slice(1)}` }));
  return id;
}

export function addOpinion(id: string): void {
  editQuantity(id, (quantity, draft) => {
    const opinions = quantity.opinions ?? [];
    const expert =
      draft.experts?.find((candidate) => !opinions.some((opinion) => opinion.expert === candidate.id)) ??
      addExpert(draft);
    const distribution = JSON.parse(JSON.stringify(opinions.at(-1)?.distribution ?? FIRST_GUESS));
    quantity.opinions = [...opinions, { expert: expert.id, distribution }];
  });
}

export function removeOpinion(id: string, index: number): void {
  editQuantity(id, (quantity) => quantity.opinions?.splice(index, 1));
  offerUndo("Deleted the opinion.");
}

export function removeQuantity(quantity: Quantity): void {
  edit((draft) => {
    draft.quantities = draft.quantities?.filter(({ id }) => id !== quantity.id);
    retargetQuestions(draft, "quantity", quantity.id, undefined);
  });
  offerUndo(`Deleted “${labelOf(quantity)}”.`);
}

/** Leaves an expert out of every pool, or brings them back. */
export function excludeEverywhere(expert: string, excluded: boolean): void {
  edit((draft) => {
    for (const opinion of draft.quantities?.flatMap((quantity) => quantity.opinions ?? []) ?? []) {
      if (opinion.expert === expert) opinion.excluded = excluded || undefined;
    }
  });
}

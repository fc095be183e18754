import { offerUndo } from "../editors/notices";
import { edit } from "../state/store";
import { insertQuantity } from "./quantities/quantities";
import { byId, idsOf, labelOf, own, unusedName, withKey, withKeyRenamed } from "./records";
import type { Condition, Hazards, Study } from "./types.generated";

export function componentsOf(hazards: Hazards): string[] {
  return [...new Set(hazards.conditions.flatMap(({ lifetimes }) => Object.keys(lifetimes)))].sort();
}

export function editHazards(recipe: (hazards: Hazards, draft: Study) => unknown, gesture?: string): void {
  edit((draft) => draft.hazards && recipe(draft.hazards, draft), gesture && `hazards ${gesture}`);
}

export function setHazards(change: Partial<Hazards>): void {
  editHazards((hazards) => Object.assign(hazards, change), Object.keys(change).join());
}

export function setCondition(id: string, change: Partial<Condition>): void {
  editHazards((hazards) => Object.assign(byId(hazards.conditions, id) ?? {}, change), `${id} ${Object.keys(change)}`);
}

const lifetimeName = (component: string, condition: Condition): string =>
  `Lifetime of ${component}: ${labelOf(condition)}`;

/** Keeps a lifetime's name in step with its component and condition, unless the user has named it. */
function renameLifetime(draft: Study, condition: Condition, component: string, name: string): void {
  const quantity = byId(draft.quantities, own(condition.lifetimes, component));
  if (quantity?.name === lifetimeName(component, condition)) quantity.name = name;
}

export function renameCondition(id: string, name: string): void {
  editHazards((hazards, draft) => {
    const condition = byId(hazards.conditions, id);
    if (!condition) return;
    for (const component of Object.keys(condition.lifetimes))
      renameLifetime(draft, condition, component, lifetimeName(component, { ...condition, name }));
    condition.name = name;
  }, `${id} name`);
}

/** Gives a component a lifetime of its own under a condition, starting as a copy of the one it has under another. */
function addLifetime(draft: Study, hazards: Hazards, condition: Condition, component: string): void {
  const time = hazards.time || 1000;
  const model = byId(
    draft.quantities,
    hazards.conditions.map(({ lifetimes }) => own(lifetimes, component)).find(Boolean),
  );
  const placeholder = [{ distribution: { type: "triangular", min: time / 2, mode: 2 * time, max: 4 * time } }];
  const opinions = JSON.parse(JSON.stringify(model?.opinions ?? placeholder));
  const id = insertQuantity(draft, {
    id: "life",
    name: lifetimeName(component, condition),
    unit: model?.unit ?? "h",
    min: 0,
    opinions,
  });
  condition.lifetimes = withKey(condition.lifetimes, component, id);
}

function insertComponent(hazards: Hazards, draft: Study): void {
  const component = unusedName("Component ", componentsOf(hazards));
  for (const condition of hazards.conditions) addLifetime(draft, hazards, condition, component);
}

export function startHazards(): void {
  edit((draft) => {
    const conditions = [
      { id: "H1", name: "Normal", lifetimes: {} },
      { id: "H2", name: "Severe", probability: 0.1, lifetimes: {} },
    ];
    draft.hazards = { time: 1000, conditions };
    insertComponent(draft.hazards, draft);
  });
}

export const addComponent = (): void => editHazards(insertComponent);

export function addCondition(): void {
  editHazards((hazards, draft) => {
    const id = unusedName("H", idsOf(hazards.conditions));
    const condition = { id, name: `Condition ${id.slice(1)}`, probability: 0, lifetimes: {} };
    for (const component of componentsOf(hazards)) addLifetime(draft, hazards, condition, component);
    hazards.conditions.push(condition);
  });
}

export function removeCondition(condition: Condition): void {
  editHazards((hazards, draft) => {
    hazards.conditions = hazards.conditions.filter(({ id }) => id !== condition.id);
    if (hazards.conditions.length === 0) draft.hazards = undefined;
  });
  offerUndo(`Deleted “${labelOf(condition)}”. Its lifetimes are still under Quantities.`);
}

/** Renames a component, or deletes it when there is no new name. */
export function renameComponent(from: string, to: string | undefined): void {
  editHazards((hazards, draft) => {
    for (const condition of hazards.conditions) {
      if (to !== undefined) renameLifetime(draft, condition, from, lifetimeName(to, condition));
      condition.lifetimes = withKeyRenamed(condition.lifetimes, from, to) ?? {};
    }
    hazards.observed = hazards.observed?.flatMap((component) => (component === from ? (to ?? []) : component));
  });
}

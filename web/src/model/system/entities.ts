import { offerUndo } from "../../editors/notices";
import { edit, study } from "../../state/store";
import { notify } from "../../ui/notices";
import { byId, idsOf, labelIn, unusedName, withKeyRenamed } from "../records";
import type { Entity, EntityKind, Mode, Study, System } from "../types.generated";
import { inputsOf, setInputs, topsOf, usersOf } from "./graph";

export function editSystem(recipe: (system: System, draft: Study) => unknown, gesture?: string): void {
  edit((draft) => {
    draft.system ??= { horizon: 1000, unit: "h" };
    recipe(draft.system, draft);
  }, gesture && `system ${gesture}`);
}

export function setSystem(change: Partial<System>): void {
  editSystem((system) => Object.assign(system, change), Object.keys(change).join());
}

export function editEntity(
  id: string,
  recipe: (entity: Entity, system: System, draft: Study) => unknown,
  gesture?: string,
): void {
  editSystem((system, draft) => {
    const entity = byId(system.entities, id);
    if (entity) recipe(entity, system, draft);
  }, gesture && `${id} ${gesture}`);
}

export const newMode = (taken: Mode[]): Mode => ({ id: unusedName("Mode ", idsOf(taken)), fails: [0.01, 0.05] });

/** A new component joins the selected group. A new group takes in the selected entity, or else whatever is loose. */
export function addEntity(kind: EntityKind, selected: Entity | undefined): string {
  const entities = study.peek().system?.entities ?? [];
  const id = unusedName(kind === "component" ? "C" : "G", idsOf(entities));
  const name = `${kind === "component" ? "Component" : "Group"} ${id.slice(1)}`;
  editSystem((system) => {
    const tops = topsOf(entities);
    const wrapped = selected && !tops.includes(selected) ? selected.id : undefined;
    const added: Entity =
      kind === "component"
        ? { id, name, kind, modes: [newMode([])] }
        : { id, name, kind, members: wrapped ? [wrapped] : idsOf(tops) };
    for (const other of system.entities ?? []) {
      if (kind === "component" && other.id === selected?.id && other.kind !== "component")
        setInputs(other, [...inputsOf(other), id]);
      if (kind !== "component" && wrapped && inputsOf(other).includes(wrapped))
        setInputs(
          other,
          inputsOf(other).map((input) => (input === wrapped ? id : input)),
        );
    }
    system.entities = [...(system.entities ?? []), added];
  });
  return id;
}

export function addInput(user: string, input: string): void {
  const entities = study.peek().system?.entities ?? [];
  if (usersOf(entities, user).has(input))
    notify(
      `“${labelIn(entities, input)}” already relies on “${labelIn(entities, user)}”, so this link would form a cycle.`,
    );
  else editEntity(user, (entity) => setInputs(entity, [...new Set([...inputsOf(entity), input])]));
}

export function removeInput(user: string, input: string): void {
  editEntity(user, (entity) =>
    setInputs(
      entity,
      inputsOf(entity).filter((other) => other !== input),
    ),
  );
}

export function setKind(id: string, kind: "series" | "parallel"): void {
  editEntity(id, (entity) => Object.assign(entity, { kind, need: undefined }));
}

/** Points every reference to an entity at its new id, or drops them when it is deleted. */
function retarget(system: System, from: string, to: string | undefined): void {
  const moved = (ids: string[]): string[] => ids.flatMap((id) => (id === from ? (to ?? []) : id));
  for (const entity of system.entities ?? [])
    if (inputsOf(entity).includes(from)) setInputs(entity, moved(inputsOf(entity)));
  system.positions = withKeyRenamed(system.positions, from, to);
  if (system.task?.entity === from) system.task.entity = to;
  if (system.eventTree?.initiator === from) system.eventTree.initiator = to;
  if (system.eventTree) system.eventTree.barriers = moved(system.eventTree.barriers);
}

export function setEntityId(id: string, to: string): void {
  editEntity(id, (entity, system) => {
    retarget(system, id, to);
    entity.id = to;
  });
}

export function removeEntity(id: string): void {
  const name = labelIn(study.peek().system?.entities, id);
  editSystem((system) => {
    retarget(system, id, undefined);
    system.entities = system.entities?.filter((entity) => entity.id !== id);
  });
  offerUndo(`Deleted “${name}”.`);
}

import { editsOf, pure } from "../edit";
import { clearUnread, ENDS } from "../fields";
import { changeId, discard, freshId, snapshot } from "../ids";
import { assign, byId, distinctName, idsOf, labelIn, labelOf, unusedName } from "../records";
import { Refusal } from "../refusal";
import type { EntityKind, Mode, Study, System } from "../types.generated";
import { inputsOf, setInputs, topsOf, usersOf } from "./graph";

export const onEntity = editsOf((draft, id) => byId(draft.system?.entities, id));

export function systemOf(draft: Study): System {
  draft.system ??= { horizon: 1000, unit: "h", placeholders: ["horizon"] };
  return draft.system;
}

export const newMode = (taken: Mode[]): Mode => ({
  id: unusedName("Mode ", idsOf(taken)),
  fails: [0.01, 0.05],
  placeholders: [...ENDS],
});

export const newShare = (): Omit<Mode, "id"> => ({ share: [0.02, 0.1], placeholders: [...ENDS] });

/** The new entity is the last. A component joins the selected group. A group takes in the selected entity, or else whatever is loose. */
export const addEntity = pure((draft, kind: EntityKind, selectedId: string | undefined) => {
  const id = freshId(draft, "entity", kind === "component" ? "C" : "G");
  const system = systemOf(draft);
  const entities = snapshot(draft).system?.entities ?? [];
  const name = distinctName(entities, `${kind === "component" ? "Component" : "Group"} ${id.slice(1)}`);
  const selected = byId(system.entities, selectedId);
  const tops = idsOf(topsOf(entities));
  const wrapped = selected && !tops.includes(selected.id) ? selected.id : undefined;
  if (kind === "component" && selected && selected.kind !== "component")
    setInputs(selected, [...inputsOf(selected), id]);
  if (kind !== "component" && wrapped) {
    for (const user of system.entities ?? []) {
      const at = inputsOf(user).indexOf(wrapped);
      if (at >= 0) setInputs(user, inputsOf(user).with(at, id));
    }
  }
  const content = kind === "component" ? { modes: [newMode([])] } : { members: wrapped ? [wrapped] : tops };
  system.entities = [...(system.entities ?? []), { id, name, kind, ...content }];
});

/** The new component is the last, and the chosen ones need it. */
export const addCommonCause = pure((draft, struck: string[]) => {
  const members = draft.system?.entities?.filter(({ id, kind }) => kind === "component" && struck.includes(id)) ?? [];
  if (members.length < 2) throw new Refusal("A common cause strikes at least two components.");
  const id = freshId(draft, "entity", "C");
  const entities = systemOf(draft).entities ?? [];
  for (const member of members) setInputs(member, [...inputsOf(member), id]);
  entities.push({
    id,
    name: distinctName(entities, "Common cause"),
    kind: "component",
    modes: [{ id: "Common failure", ...newShare() }],
  });
});

export const setEntityAge = onEntity((entity, _, age: number | undefined) => {
  if (entity.kind === "component") assign(entity, { age: age || undefined });
});

export const setEntityName = onEntity((entity, _, name: string) => assign(entity, { name: name || undefined }));

export const setEntityId = onEntity(({ id }, draft, to: string) => changeId(draft, "entity", id, to));

export const deleteEntity = pure((draft, id: string) => discard(draft, "entity", id));

export const setGroupKind = onEntity((entity, draft, kind: "series" | "parallel") => {
  if (entity.kind === "component" || entity.kind === kind) return;
  clearUnread(draft, { owner: "entity", id: entity.id }, ["need"]);
  assign(entity, { kind, need: undefined });
});

export const setNeed = onEntity((entity, _, need: number) => {
  if (entity.kind === "parallel") entity.need = need;
});

export const addInput = onEntity((user, draft, input: string) => {
  const entities = snapshot(draft).system?.entities ?? [];
  if (usersOf(entities, user.id).has(input))
    throw new Refusal(
      `“${labelIn(entities, input)}” already relies on “${labelOf(user)}”, so this link would form a cycle.`,
    );
  if (byId(entities, input) && !inputsOf(user).includes(input)) setInputs(user, [...inputsOf(user), input]);
});

/** A parallel group still needs as many as it did. If that is now too many, its result stops and says so. */
export const removeInput = onEntity((user, _, input: string) =>
  setInputs(
    user,
    inputsOf(user).filter((other) => other !== input),
  ),
);

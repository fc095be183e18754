import { LIMITS } from "../../text/tables.generated";
import type { Edit } from "../edit";
import { clearUnread, ENDS, markPlaceholders, moveUnread, removal, unmark } from "../fields";
import { madeUp, quantityNamed } from "../quantities/quantities";
import { assign, byId, labelOf } from "../records";
import { Refusal } from "../refusal";
import type { Entity, Mode, Study } from "../types.generated";
import { newMode, newShare, onEntity, systemOf } from "./entities";

export type ModeSource = "fails" | "mttf" | "lifetime" | "limitState" | "chance" | "share";

function onMode<Args extends unknown[]>(
  recipe: (mode: Mode, context: { entity: Entity; draft: Study; index: number }, ...args: Args) => unknown,
): Edit<[id: string, index: number, ...Args]> {
  return onEntity((entity, draft, index: number, ...args: Args) => {
    const mode = entity.modes?.[index];
    if (mode) recipe(mode, { entity, draft, index }, ...args);
  });
}

export const addMode = onEntity((entity) => {
  const modes = entity.modes ?? [];
  if (modes.length >= LIMITS.modes) throw new Refusal(`A component has at most ${LIMITS.modes} modes.`);
  if (entity.kind === "component") entity.modes = [...modes, newMode(modes)];
});

export const deleteMode = onMode((_, { entity, draft, index }) => {
  moveUnread(draft, { owner: "entity", id: entity.id }, removal(["modes"], index));
  entity.modes?.splice(index, 1);
});

export const setModeName = onMode((mode, _, name: string) => assign(mode, { id: name }));

/** Points a mode at another quantity or limit state, whichever it uses. */
export const setModeTarget = onMode((mode, { draft }, target: string) => {
  if (mode.lifetime !== undefined && byId(draft.quantities, target)) mode.lifetime = target;
  if (mode.chance !== undefined && byId(draft.quantities, target)) mode.chance = target;
  if (mode.limitState !== undefined && byId(draft.limitStates, target)) mode.limitState = target;
});

export function setEnd(owner: { placeholders?: string[] }, range: number[], end: number, value: number): number[] {
  unmark(owner, ENDS[end] ?? "");
  return [range[0] ?? 0, range[1] ?? range[0] ?? 0].with(end, value);
}

export const setModeEnd = onMode((mode, _, end: number, value: number) => {
  const key = mode.fails ? "fails" : mode.share ? "share" : "mttf";
  if (mode[key]) mode[key] = setEnd(mode, mode[key], end, value);
});

export const confirmMode = onMode((mode) => markPlaceholders(mode, []));

export const setModeSource = onMode((mode, { entity, draft, index }, source: ModeSource) => {
  const system = systemOf(draft);
  const limitState = draft.limitStates?.[0]?.id;
  if (mode[source] !== undefined || (source === "limitState" && !limitState)) return;
  const horizon = system.horizon || 1000;
  if ((source === "mttf" || source === "lifetime") && system.horizon === undefined)
    assign(system, { horizon, placeholders: ["horizon"] });
  const lifetime = (): string =>
    quantityNamed(draft, {
      id: "life",
      name: `Lifetime of ${labelOf(entity)}${index > 0 ? `: ${mode.id}` : ""}`,
      unit: system.unit,
      min: 0,
      opinions: [madeUp({ type: "triangular", min: horizon / 2, mode: 3 * horizon, max: 6 * horizon })],
    });
  const contents: Record<ModeSource, () => Omit<Mode, "id">> = {
    fails: () => newMode([]),
    mttf: () => ({ mttf: [10 * horizon, 20 * horizon], placeholders: [...ENDS] }),
    lifetime: () => ({ lifetime: lifetime() }),
    limitState: () => ({ limitState }),
    chance: () => ({
      chance: quantityNamed(draft, {
        id: "chance",
        name: `Chance of failure of ${labelOf(entity)}${index > 0 ? `: ${mode.id}` : ""}`,
        min: 0,
        max: 1,
        opinions: [madeUp({ type: "interval", min: 0.01, max: 0.05 })],
      }),
    }),
    share: newShare,
  };
  clearUnread(draft, { owner: "entity", id: entity.id }, ["modes", String(index)]);
  entity.modes?.splice(index, 1, { ...contents[source](), id: mode.id });
});

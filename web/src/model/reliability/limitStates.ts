import { offerUndo } from "../../editors/notices";
import { edit, study } from "../../state/store";
import { insertQuantity } from "../quantities/quantities";
import { byId, idsOf, labelOf, unusedName } from "../records";
import type { Distribution, LimitState, Study } from "../types.generated";

export function editLimitState(
  id: string,
  recipe: (limitState: LimitState, draft: Study) => unknown,
  gesture?: string,
): void {
  edit((draft) => {
    const limitState = byId(draft.limitStates, id);
    if (limitState) recipe(limitState, draft);
  }, gesture && `limit state ${id} ${gesture}`);
}

export function setLimitState(id: string, change: Partial<LimitState>): void {
  editLimitState(id, (limitState) => Object.assign(limitState, change), Object.keys(change).join());
}

export function insertInput(draft: Study, id: string, name: string, unit: string, distribution: Distribution): string {
  return insertQuantity(draft, { id, name, unit, opinions: [{ distribution }] });
}

/** Adds a limit state that works at once, with placeholder quantities to replace. */
export function addLimitState(kind: "kitagawa" | "formula"): string {
  const id = unusedName("g", idsOf(study.peek().limitStates));
  edit((draft) => {
    const gumbel = (location: number, scale: number): Distribution => ({ type: "gumbel", location, scale });
    const normal = (mean: number): Distribution => ({ type: "normal", mean, sd: 1 });
    const added: LimitState = { id, name: `Limit state ${id.slice(1)}` };
    if (kind === "kitagawa") {
      const defect = insertInput(draft, "a", "Defect size", "mm", gumbel(1.5, 0.5));
      const stress = insertInput(draft, "s", "Stress range", "MPa", gumbel(18, 1));
      added.kitagawa = { defect, stress, threshold: 2, endurance: 55, geometry: 0.73 };
    } else {
      added.formula = `${insertInput(draft, "r", "Resistance", "", normal(7))} - ${insertInput(draft, "s", "Load", "", normal(3))}`;
    }
    draft.limitStates = [...(draft.limitStates ?? []), added];
  });
  return id;
}

export function removeLimitState(limitState: LimitState): void {
  edit((draft) => Object.assign(draft, { limitStates: draft.limitStates?.filter(({ id }) => id !== limitState.id) }));
  offerUndo(`Deleted “${labelOf(limitState)}”.`);
}

const round = (x: number): number => Number(x.toPrecision(6));

/** The same opinion about a quantity that is `factor` times as large. */
function stretched(distribution: Distribution, factor: number): Distribution {
  const lengths = ["value", "min", "mode", "max", "mean", "sd", "location", "scale", "shift", "x"];
  const ends = distribution.type === "beta" ? { min: 0, max: 1 } : {};
  return JSON.parse(JSON.stringify({ ...ends, ...distribution }), (key, value) => {
    if (key === "meanlog") return round(value + Math.log(factor));
    if (key === "rate") return round(value / factor);
    return lengths.includes(key) ? round(value * factor) : value;
  });
}

/** Moves a Kitagawa operating point by factors from where it was in an earlier study. */
export function moveOperatingPoint(id: string, from: Study, factors: { defect: number; stress: number }): void {
  editLimitState(
    id,
    ({ kitagawa }, draft) => {
      for (const key of ["defect", "stress"] as const) {
        const input = byId(from.limitStates, id)?.kitagawa?.[key];
        if (kitagawa && typeof input === "number") kitagawa[key] = round(input * factors[key]);
        if (typeof input !== "string") continue;
        const opinions = byId(from.quantities, input)?.opinions?.map((opinion) => ({
          ...opinion,
          distribution: stretched(opinion.distribution, factors[key]),
        }));
        Object.assign(byId(draft.quantities, input) ?? {}, { opinions });
      }
    },
    "operating point",
  );
}

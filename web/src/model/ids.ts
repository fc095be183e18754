import { current, isDraft } from "immer";
import { itemsOf, KINDS, type Kind } from "./items";
import { byId, idsOf, nameProblem } from "./records";
import { referencesTo, repoint } from "./references";
import { Refusal } from "./refusal";
import { isVariable } from "./reliability/formula";
import type { Study } from "./types.generated";

/** Reading a draft makes a proxy of everything that is touched, so long searches read this instead. */
export const snapshot = (study: Study): Study => (isDraft(study) ? current(study) : study);

export const wasDeleted = (study: Study, kind: Kind, id: string): boolean =>
  !!study.retired?.[kind]?.includes(id) && !byId(itemsOf(study, kind), id);

function retire(draft: Study, kind: Kind, id: string): void {
  const ids = draft.retired?.[kind] ?? [];
  if (!ids.includes(id)) draft.retired = { ...draft.retired, [kind]: [...ids, id] };
}

/** An id that no item has, had or is referred to by. It is numbered, unless `bare` allows the stem alone. */
export function freshId(draft: Study, kind: Kind, stem: string, { bare = false } = {}): string {
  const study = snapshot(draft);
  const items = itemsOf(study, kind);
  const { limit, noun } = KINDS[kind];
  if (items.length >= limit) throw new Refusal(`No ${noun} was added: a study holds at most ${limit}.`);
  const referred = referencesTo(study, kind).map(({ name }) => name);
  const spent = new Set([...idsOf(items), ...(study.retired?.[kind] ?? []), ...referred]);
  if (bare && !spent.has(stem)) return stem;
  let number = bare ? 2 : items.length + 1;
  while (spent.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** Says why an item cannot take an id, if it cannot. */
export function idProblem(study: Study, kind: Kind, from: string, to: string): string | undefined {
  if (to === from) return undefined;
  const problem = nameProblem(to, from, idsOf(itemsOf(study, kind)));
  if (problem) return problem;
  if (kind === "quantity" && !isVariable(to))
    return "A formula could not use this. Start with a letter, use only letters, digits and _, and avoid “pi”.";
  const references = referencesTo(study, kind);
  const waiting = references.filter(({ name }) => name === to);
  // A formula may be typed before its quantity gets the id, but it must not come to use one quantity for two.
  const users = new Set(references.filter(({ name }) => name === from).map(({ neededBy }) => neededBy?.id));
  const welcome = kind === "quantity" && !wasDeleted(study, kind, to);
  if (waiting.some(({ neededBy }) => !welcome || users.has(neededBy?.id)))
    return `Something still refers to another ${KINDS[kind].noun} by this id.`;
  return undefined;
}

/** Changes an item's id, and everything that refers to it. */
export function changeId(draft: Study, kind: Kind, from: string, to: string): void {
  const item = byId(itemsOf(draft, kind), from);
  if (!item || from === to) return;
  const problem = idProblem(snapshot(draft), kind, from, to);
  if (problem) throw new Refusal(problem);
  repoint(draft, kind, from, to);
  item.id = to;
  retire(draft, kind, from);
}

/** Deletes an item with all that goes with it, and retires its id. */
export function discard(draft: Study, kind: Kind, id: string): void {
  const at = itemsOf(snapshot(draft), kind).findIndex((item) => item.id === id);
  if (at < 0) return;
  itemsOf(draft, kind).splice(at, 1);
  retire(draft, kind, id);
  dropReferences(draft, kind, id);
}

/** Drops what goes with a name, and what goes with the correlations and questions that leave with it. */
export function dropReferences(draft: Study, kind: Kind | "state", name: string, node?: string): void {
  const asked = idsOf(draft.elicitation?.questions);
  const joined = idsOf(itemsOf(draft, "correlation"));
  repoint(draft, kind, name, undefined, node);
  for (const correlation of joined.filter((id) => !byId(itemsOf(draft, "correlation"), id))) {
    retire(draft, "correlation", correlation);
    repoint(draft, "correlation", correlation, undefined);
  }
  const left = new Set(idsOf(draft.elicitation?.questions));
  for (const question of asked.filter((id) => !left.has(id))) {
    retire(draft, "question", question);
    repoint(draft, "question", question, undefined);
  }
}

/** An earlier study that undo goes back to. Experts' ids may have left in invitations, so they stay spent. */
export function withSpentIds(earlier: Study, later: Study): Study {
  const known = new Set([...idsOf(earlier.experts), ...(earlier.retired?.expert ?? [])]);
  const spent = [...idsOf(later.experts), ...(later.retired?.expert ?? [])].filter((id) => !known.has(id));
  if (later.id === undefined || spent.length === 0) return earlier;
  return { ...earlier, retired: { ...earlier.retired, expert: [...(earlier.retired?.expert ?? []), ...spent] } };
}

import { checksum } from "../../text/checksum";
import type { Asked } from "./techniques";

/** The parts of a fingerprint, in order. Only the wording may change without changing what the numbers mean. */
export const FACETS = ["technique", "unit", "given values", "states", "wording"] as const;
export type Facet = (typeof FACETS)[number];

export function fingerprint(question: Asked): string {
  const { technique, unit = "", values = [], states = [], name, note = "", given = [] } = question;
  const wording = [name, note, given.map((parent) => parent.name).sort()];
  return [technique, unit, values, states.toSorted(), wording].map((part) => checksum(JSON.stringify(part))).join(".");
}

export function changedFacets(before: string, now: Asked): Facet[] {
  const [old, current] = [before.split("."), fingerprint(now).split(".")];
  return FACETS.filter((_, index) => old[index] !== current[index]);
}

/** The changes since a question was asked that alter what its answer means. */
export const graveChanges = (before: string, now: Asked): Facet[] =>
  changedFacets(before, now).filter((facet) => facet !== "wording");

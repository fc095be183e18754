import { answerTable, editedRows } from "../network/received";
import { editedFrom } from "../quantities/received";
import type { Study } from "../types.generated";
import type { Target } from "./record";

/** What the analyst has done to an answer since it arrived. */
export function fateOf(study: Study, target: Target, expert: string): "deleted" | "edited" | "left out" | undefined {
  if ("pair" in target) return undefined;
  if ("quantity" in target) {
    const opinion = target.quantity.opinions?.find((one) => one.expert === expert);
    if (!opinion) return "deleted";
    if (editedFrom(study, target.quantity, opinion)) return "edited";
    return opinion.excluded ? "left out" : undefined;
  }
  const table = answerTable(target.node, expert);
  if (!table) return "deleted";
  return editedRows(study, target.node, table).includes(target.row) ? "edited" : undefined;
}

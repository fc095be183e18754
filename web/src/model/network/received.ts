import { answersInForce } from "../elicitation/record";
import { isSame } from "../records";
import type { Node, NumberRow, Opinion, Study } from "../types.generated";

/** The table into which an expert's answers on a node go. */
export const answerTable = (node: Node, expert: string | undefined): Opinion | undefined =>
  node.opinions?.find((opinion) => opinion.expert === expert && opinion.probabilities);

/** The rows of an opinion as they arrived. Studies that do not store them have them in the record of answers. */
export function receivedRows(study: Study, node: Node, opinion: Opinion): NumberRow[] | undefined {
  if (opinion.received || !opinion.expert || answerTable(node, opinion.expert) !== opinion) return opinion.received;
  let rows: NumberRow[] | undefined;
  for (const { target, answer } of answersInForce(study, opinion.expert, node.id)) {
    if (!("node" in target)) continue;
    rows ??= opinion.probabilities?.map(() => null) ?? [];
    rows[target.row] = node.states.map((state) => answer.values?.[answer.states?.indexOf(state) ?? -1] ?? 0);
  }
  return rows;
}

/** Stores the received rows, before an edit after which they could no longer be worked out. */
export function pinReceived(draft: Study, node: Node): void {
  for (const opinion of node.opinions ?? []) {
    const rows = !opinion.received && receivedRows(draft, node, opinion);
    if (rows) opinion.received = rows;
  }
}

/** The rows that the analyst has changed since they arrived. */
export function editedRows(study: Study, node: Node, opinion: Opinion): number[] {
  const received = receivedRows(study, node, opinion) ?? [];
  return received.flatMap((row, r) => (row && !isSame(row, opinion.probabilities?.[r]) ? [r] : []));
}

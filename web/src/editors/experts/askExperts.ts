import { askAboutRows } from "../../model/elicitation/questions";
import { edit } from "../../state/store";
import { workspace } from "../../state/workspaces";
import { randomId } from "../../text/randomId";

/** Adds a question for each row that has none, and shows the workspace. */
export function askExperts(rows: { node: string; row: number }[]): void {
  if (edit(askAboutRows, randomId(), rows)) workspace.value = "ask";
}

import { selectItem, workspace } from "./workspaces";

/** Shows a quantity, from any workspace. */
export function selectQuantity(id: string): void {
  selectItem("quantities", id);
  workspace.value = "quantities";
}

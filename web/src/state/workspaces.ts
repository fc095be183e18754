import { signal } from "@preact/signals";
import type { ComponentType } from "preact";
import type { Study } from "../model/types.generated";

export type Workspace = {
  id: string;
  label: string;
  /** Whether the study has anything for this workspace. */
  used(study: Study): boolean;
  load(): Promise<{ default: ComponentType }>;
};

export const WORKSPACES: Workspace[] = [
  {
    id: "network",
    label: "Network",
    used: (study) => !!study.network?.nodes?.length,
    load: () => import("../workspaces/network/NetworkWorkspace"),
  },
  {
    id: "quantities",
    label: "Quantities",
    used: (study) => !!study.quantities?.length,
    load: () => import("../workspaces/quantities/QuantitiesWorkspace"),
  },
  {
    id: "reliability",
    label: "Reliability",
    used: (study) => !!study.limitStates?.length,
    load: () => import("../workspaces/reliability/ReliabilityWorkspace"),
  },
  {
    id: "system",
    label: "System",
    used: (study) => !!study.system?.entities?.length,
    load: () => import("../workspaces/system/SystemWorkspace"),
  },
  {
    id: "hazards",
    label: "Hazards",
    used: (study) => !!study.hazards,
    load: () => import("../workspaces/hazards/HazardsWorkspace"),
  },
  {
    id: "ask",
    label: "Ask experts",
    used: (study) => !!study.elicitation,
    load: () => import("../workspaces/ask/AskWorkspace"),
  },
];

export const workspace = signal("network");

/** Goes to the workspace that shows a study best: the last one it uses, as later ones build on earlier ones. */
export function showWorkspaceFor(study: Study): void {
  workspace.value = WORKSPACES.findLast(({ id, used }) => id !== "ask" && used(study))?.id ?? workspace.peek();
}

/** The quantity or limit state on show, by workspace. */
export const selectedItem = signal<Record<string, string | undefined>>({});

export function selectItem(within: string, id: string): void {
  selectedItem.value = { ...selectedItem.peek(), [within]: id };
}

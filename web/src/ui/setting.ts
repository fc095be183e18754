import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Control } from "../links/embed";

/** Where a view is shown. A report is static and complete; an embed offers only some controls. */
export const Setting = createContext<{ place: "app" | "embed" | "report"; controls: readonly Control[] }>({
  place: "app",
  controls: ["everything"],
});

export function useMay(control: Control): boolean {
  const { controls } = useContext(Setting);
  return controls.includes("everything") || controls.includes(control);
}

export const usePlace = (): "app" | "embed" | "report" => useContext(Setting).place;

/** Whether the figures shown here are provisional, which whatever is saved from them must say. */
export const ShowsProvisional = createContext(false);

export const useSavedTitle = (title: string): string =>
  useContext(ShowsProvisional) ? `Provisional: ${title}` : title;

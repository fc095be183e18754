import { signal } from "@preact/signals";

const KEY = "credence.percent";

/** Whether tables of shares are shown and read in percent. It is one choice, so that no table surprises. */
export const inPercent = signal(false);

/** Keeps the choice in this browser. */
export function rememberPercentView(): void {
  try {
    inPercent.value = localStorage.getItem(KEY) === "true";
  } catch {
    // With storage blocked it lasts until the page is closed.
  }
  inPercent.subscribe((chosen) => {
    try {
      if (chosen) localStorage.setItem(KEY, "true");
      else localStorage.removeItem(KEY);
    } catch {
      // As above.
    }
  });
}

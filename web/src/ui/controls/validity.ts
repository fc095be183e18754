import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";

/** How many fields hold text that could not be taken into the study. Results are stale while any does. */
export const invalidFields = signal(0);

export function useInvalid(invalid: boolean): void {
  useLayoutEffect(() => {
    if (!invalid) return;
    invalidFields.value++;
    return () => void invalidFields.value--;
  }, [invalid]);
}

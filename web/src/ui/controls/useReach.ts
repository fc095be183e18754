import { useRef } from "preact/hooks";

/** A round upper end for a slider. It stays put while the slider moves, and follows a value that is typed far outside it. */
export function useReach(value: number): number {
  const reach = useRef(0);
  if (value > reach.current || reach.current === 0 || (value > 0 && value < reach.current / 150)) {
    const wanted = 2 * (value || 500);
    const power = 10 ** Math.floor(Math.log10(wanted));
    reach.current = power * ([1, 2, 5].find((step) => step * power >= wanted) ?? 10);
  }
  return reach.current;
}

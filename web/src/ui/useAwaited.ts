import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/error";
import { capitalised } from "../text/format";

/** The latest outcome of some slow work. */
export function useAwaited<T>(work: () => Promise<T>, inputs: unknown[]): { value?: T; problem?: string } {
  const [state, setState] = useState<{ value?: T; problem?: string }>({});
  useEffect(() => {
    let current = true;
    work().then(
      (value) => current && setState({ value }),
      (cause) => current && setState({ problem: capitalised(messageOf(cause)) }),
    );
    return () => {
      current = false;
    };
  }, inputs);
  return state;
}

import { createContext, type RefObject } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";

export type Keystroke = {
  /** The same object for every key from entering a field until leaving it. */
  typing: object;
  at: string[];
  /** Set when the text cannot be taken. */
  refused?: { label: string; text: string };
  /** Takes the text's value, or for refused text empties the field if it may be empty. */
  apply(): void;
};

/** Whoever holds the values of some fields also holds the text that they refused, so that it outlives them. */
export type Keeper = {
  refusedAt(at: string[]): string | undefined;
  type(keystroke: Keystroke): void;
  /** Whether this field is the one to take the focus. It says so once. */
  claim?(at: string[]): boolean;
};

export const Keeping = createContext<Keeper | undefined>(undefined);

/** A ref for a field that takes the focus when its keeper asks. */
export function useWanted<T extends HTMLInputElement>(at: string[] | undefined): RefObject<T | null> {
  const keeper = useContext(Keeping);
  const ref = useRef<T>(null);
  useLayoutEffect(() => {
    if (!at || !keeper?.claim?.(at)) return;
    ref.current?.focus();
    ref.current?.select();
  }, [keeper]);
  return ref;
}

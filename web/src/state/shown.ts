import type { ReadonlySignal } from "@preact/signals";
import { createContext } from "preact";
import { useContext, useLayoutEffect, useMemo } from "preact/hooks";
import type { Answer, Arguments, Operation } from "../engine/client";
import type { Query } from "../engine/follower";
import { Follower } from "../engine/follower";
import { mainEngine, type PageEngine } from "../engine/shared";
import type { Study } from "../model/types.generated";
import { study } from "./store";

/** The study that views draw, and the engine that they ask about it. It is the open one unless a report says otherwise. */
export const Shown = createContext<{ study: ReadonlySignal<Study>; engine: PageEngine }>({ study, engine: mainEngine });

export const useStudy = (): Study => useContext(Shown).study.value;

/**
 * Asks the engine again whenever the study or the arguments change. Without arguments it waits.
 * It asks at the moment of an edit, so the engine works while the page renders.
 * `about` replaces the shown study by another, or by none.
 */
export function useQuery<O extends Operation>(
  operation: O,
  args: Arguments<O> | undefined,
  about?: Study | "no study",
): Query<Answer<O>> {
  const shown = useContext(Shown);
  const follower = useMemo(() => new Follower(shown.engine, operation), [shown.engine, operation]);
  const text = JSON.stringify(args);
  useLayoutEffect(() => {
    if (!text) return follower.release();
    const ask = (current: Study | undefined): void => follower.follow(current, JSON.parse(text));
    return about ? ask(about === "no study" ? undefined : about) : shown.study.subscribe(ask);
  }, [follower, shown.study, about, text]);
  useLayoutEffect(() => () => follower.release(), [follower]);
  return { ...follower.state.value, stop: follower.stop, restart: follower.restart };
}

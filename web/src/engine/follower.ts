import { Signal, signal } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Result, Study } from "../model/types.generated";
import type { Progress } from "./api";
import { type Answer, type Arguments, CredenceError, type Operation } from "./client";
import { callEngine, messageOf } from "./shared";

export type QueryState<T> = {
  /** The last good answer. It stays in view while the input is faulty. */
  value?: T;
  error?: CredenceError;
  /** Set while long work is under way; `value` may then be an interim result. */
  progress?: Progress;
  /** Set while `value` belongs to an earlier input. */
  outdated?: boolean;
  stopped?: boolean;
};

export type Query<T> = QueryState<T> & { stop(): void; restart(): void };

// An outdated call may finish if it is quick, so that results keep coming during a drag.
const GRACE_MS = 100;

/** Keeps one call in flight, and follows it with the newest input only. */
class Follower<O extends Operation> {
  readonly state: Signal<QueryState<Answer<O>>> = signal({});
  #latest: { study: Study | undefined; args: Arguments<O> } | undefined;
  #flight: { controller: AbortController; started: number } | undefined;

  constructor(private readonly operation: O) {}

  follow(study: Study | undefined, args: Arguments<O>): void {
    this.#latest = { study, args };
    if (!this.#flight) return void this.#run();
    const { controller, started } = this.#flight;
    setTimeout(() => controller.abort(), started + GRACE_MS - performance.now());
  }

  stop = (): void => {
    this.#flight?.controller.abort();
    this.state.value = { ...this.state.peek(), progress: undefined, stopped: true };
  };

  restart = (): void => this.#latest && this.follow(this.#latest.study, this.#latest.args);

  release(): void {
    this.#latest = undefined;
    this.#flight?.controller.abort();
  }

  async #run(): Promise<void> {
    const input = this.#latest;
    if (!input) return;
    const controller = new AbortController();
    const started = performance.now();
    this.#flight = { controller, started };
    let interim: Answer<O> | undefined;
    const onProgress = (progress: Progress): void => {
      interim = (progress.interim as Answer<O> | undefined) ?? interim;
      if (!progress.interim && performance.now() - started < GRACE_MS) return;
      this.state.value = { value: interim ?? this.state.peek().value, progress, outdated: !interim };
    };
    try {
      const options = { signal: controller.signal, onProgress };
      this.state.value = { value: await callEngine(this.operation, input.study, input.args, options) };
    } catch (cause) {
      const error = cause instanceof CredenceError ? cause : new CredenceError(messageOf(cause));
      if (!controller.signal.aborted) this.state.value = { value: this.state.peek().value, error, outdated: true };
    }
    this.#flight = undefined;
    if (this.#latest !== input) void this.#run();
  }
}

/**
 * Asks the engine again whenever the study or the arguments change. Without arguments it waits.
 * Given the study's signal, it asks at the moment of an edit, so the engine works while the page renders.
 */
export function useQuery<O extends Operation>(
  operation: O,
  study: Study | Signal<Study> | undefined,
  args: Arguments<O> | undefined,
): Query<Answer<O>> {
  const follower = useMemo(() => new Follower(operation), [operation]);
  const text = JSON.stringify(args);
  useLayoutEffect(() => {
    if (!text) return follower.release();
    const ask = (current: Study | undefined): void => follower.follow(current, JSON.parse(text));
    return study instanceof Signal ? study.subscribe(ask) : ask(study);
  }, [follower, study, text]);
  useLayoutEffect(() => () => follower.release(), [follower]);
  return { ...follower.state.value, stop: follower.stop, restart: follower.restart };
}

export type Evaluation = Query<Result>;

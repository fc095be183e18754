import { type Signal, signal } from "@preact/signals";
import type { Result, Study } from "../model/types.generated";
import type { Progress } from "./api";
import type { Answer, Arguments, Operation } from "./client";
import { CredenceError, messageOf } from "./error";
import type { PageEngine } from "./shared";

export type QueryState<T> = {
  /** The last good answer. It stays in view while the input is faulty. */
  value?: T;
  /** The study that `value` is about. */
  study?: Study;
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
// An answer to an earlier input may stand unmarked for this long, so that typing does not flicker.
const PATIENCE_MS = 250;

const WAITING: Progress = { task: "Computing", fraction: 0 };

type Input<O extends Operation> = { study: Study | undefined; args: Arguments<O> };

/** Keeps one call in flight, and follows it with the newest input only. */
export class Follower<O extends Operation> {
  readonly state: Signal<QueryState<Answer<O>>> = signal({});
  #latest: Input<O> | undefined;
  #flight: { controller: AbortController; started: number } | undefined;
  #overdue: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly engine: PageEngine,
    private readonly operation: O,
  ) {}

  follow(study: Study | undefined, args: Arguments<O>): void {
    this.#latest = { study, args };
    this.#expectAnswer();
    if (!this.#flight) return void this.#run();
    const { controller, started } = this.#flight;
    setTimeout(() => controller.abort(), started + GRACE_MS - performance.now());
  }

  stop = (): void => {
    this.#flight?.controller.abort();
    this.#show({ ...this.state.peek(), progress: undefined, stopped: true }, this.#latest);
  };

  restart = (): void => this.#latest && this.follow(this.#latest.study, this.#latest.args);

  release(): void {
    this.#latest = undefined;
    clearTimeout(this.#overdue);
    this.#overdue = undefined;
    this.#flight?.controller.abort();
  }

  /** A call that waits behind other work reports no progress, so the clock marks the old answer instead. */
  #expectAnswer(): void {
    this.#overdue ??= setTimeout(() => {
      this.#overdue = undefined;
      const { progress = WAITING } = this.state.peek();
      if (this.#kept().value !== undefined) this.state.value = { ...this.#kept(), progress, outdated: true };
    }, PATIENCE_MS);
  }

  #kept(): QueryState<Answer<O>> {
    const { value, study } = this.state.peek();
    return { value, study };
  }

  #show(state: QueryState<Answer<O>>, input: Input<O> | undefined): void {
    clearTimeout(this.#overdue);
    this.#overdue = undefined;
    this.state.value = state;
    if (this.#latest && this.#latest !== input) this.#expectAnswer();
  }

  async #run(): Promise<void> {
    const input = this.#latest;
    if (!input) return;
    const { study, args } = input;
    const controller = new AbortController();
    const started = performance.now();
    this.#flight = { controller, started };
    let interim: Answer<O> | undefined;
    const onProgress = (progress: Progress): void => {
      interim = (progress.interim as Answer<O> | undefined) ?? interim;
      if (!progress.interim && performance.now() - started < GRACE_MS) return;
      this.#show({ ...(interim ? { value: interim, study } : this.#kept()), progress, outdated: !interim }, input);
    };
    try {
      const options = { signal: controller.signal, onProgress };
      this.#show({ value: await this.engine.call(this.operation, study, args, options), study }, input);
    } catch (cause) {
      const error = cause instanceof CredenceError ? cause : new CredenceError(messageOf(cause));
      if (!controller.signal.aborted) this.#show({ ...this.#kept(), error, outdated: true }, input);
    }
    this.#flight = undefined;
    if (this.#latest !== input) void this.#run();
  }
}

export type Evaluation = Query<Result>;

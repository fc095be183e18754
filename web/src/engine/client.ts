import type { Operations, Study } from "../model/types.generated";
import type { Progress } from "./api";
import { CredenceError } from "./error";
import { changedParts, type Parts, splitStudy } from "./parts";
import type { Connect, EngineModule, FromEngine, Link } from "./protocol";

export type Operation = keyof Operations;
export type Arguments<O extends Operation> = Operations[O]["arguments"];
export type Answer<O extends Operation> = Operations[O]["answer"];

export type CallOptions = { signal?: AbortSignal; onProgress?: (progress: Progress) => unknown; file?: Uint8Array };

type Job = CallOptions & {
  operation: Operation;
  args: string;
  parts: Parts | undefined;
  resolve(json: string): void;
  reject(reason: unknown): void;
  /** Rejects the call and stops its work. */
  abort(reason: unknown): void;
};

/** Queues calls to one engine, and starts a new one after a crash. */
export class Client {
  #link: Link | undefined;
  #sent: Parts = new Map();
  #waiting: Job[] = [];
  #running: Job | undefined;
  readonly #heard = deferred<void>();

  /** `frozen` promises that no study passed in is ever changed in place. */
  constructor(
    private readonly module: EngineModule,
    private readonly connect: Connect,
    private readonly frozen = false,
  ) {}

  /** Starts the engine ahead of the first call, and waits until its worker runs or has failed to. */
  async warm(): Promise<this> {
    this.#link ??= this.#start();
    await this.#heard.promise;
    return this;
  }

  async call<O extends Operation>(
    operation: O,
    study: Study | undefined,
    args: Arguments<O>,
    options: CallOptions = {},
  ): Promise<Answer<O>> {
    const { signal } = options;
    signal?.throwIfAborted();
    const { promise, resolve, reject } = deferred<string>();
    const parts = study && splitStudy(study, this.frozen);
    const stop = (reason: unknown): void => {
      this.#waiting = this.#waiting.filter((other) => other !== job);
      if (this.#running === job) this.#link?.send({ kind: "cancel" });
      job.onProgress = undefined;
      reject(reason);
    };
    const job: Job = { ...options, operation, args: JSON.stringify(args), parts, resolve, reject, abort: stop };
    const abort = (): void => stop(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#waiting.push(job);
    this.#next();
    try {
      return JSON.parse(await promise);
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Stops the worker and rejects the calls under way. A later call starts a new one. */
  close(): void {
    for (const job of this.#waiting.splice(0)) job.reject(new CredenceError("the engine was closed"));
    this.#abandon("the engine was closed");
  }

  #next(): void {
    if (this.#running) return;
    const job = this.#waiting.shift();
    if (!job) return;
    this.#running = job;
    try {
      this.#link ??= this.#start();
      const changed = job.parts ? changedParts(this.#sent, job.parts) : [];
      this.#sent = job.parts ?? this.#sent;
      this.#link.send({ kind: "call", operation: job.operation, args: job.args, file: job.file, changed });
    } catch (cause) {
      this.#receive({ kind: "crash", message: String(cause) });
    }
  }

  #start(): Link {
    const link = this.connect((message) => link === this.#link && this.#receive(message));
    link.send({ kind: "start", module: this.module });
    return link;
  }

  #receive(message: FromEngine): void {
    this.#heard.resolve();
    if (message.kind === "awake") return;
    const job = this.#running;
    if (message.kind === "progress") {
      const { task, fraction, interim } = message;
      // Whatever the caller's function throws, at once or later, fails this call and nothing else.
      const report = async (): Promise<unknown> =>
        job?.onProgress?.({ task, fraction, interim: interim ? JSON.parse(interim) : undefined });
      report().catch((cause) => job?.abort(cause));
      return;
    }
    if (message.kind === "answer") job?.resolve(message.json);
    else if (message.kind === "fail")
      job?.reject(new CredenceError(message.message, message.path, message.plain, message.character));
    else
      this.#abandon(`the engine failed (${message.message}); your study is unchanged, and the next edit restarts it`);
    this.#running = undefined;
    this.#next();
  }

  #abandon(why: string): void {
    this.#running?.reject(new CredenceError(why));
    this.#link?.close();
    this.#link = this.#running = undefined;
    this.#sent = new Map();
  }
}

// Promise.withResolvers is newer than Node 20.
function deferred<T>(): { promise: Promise<T>; resolve(value: T): void; reject(reason: unknown): void } {
  let resolve!: (value: T) => void;
  let reject!: (reason: unknown) => void;
  const promise = new Promise<T>((fulfil, fail) => {
    resolve = fulfil;
    reject = fail;
  });
  return { promise, resolve, reject };
}

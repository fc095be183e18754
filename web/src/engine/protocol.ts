/** `plain` gives names in place of ids, and `character` is a position in a formula. Either may be empty. */
export type Fault = { message: string; path: string; plain: string; character: number };

/** One call. `changed` lists the parts of the study that differ from the last call, by JSON Pointer. */
export type Call = { kind: "call"; operation: string; args: string; file?: Uint8Array; changed: [string, string][] };

export type ToEngine = { kind: "start"; module: EngineModule } | Call | { kind: "cancel" };

export type FromEngine =
  | { kind: "awake" }
  | { kind: "answer"; json: string }
  | ({ kind: "fail" } & Fault)
  | { kind: "progress"; task: string; fraction: number; interim: string }
  | { kind: "crash"; message: string };

/** A running engine, in a worker or in this thread. */
export type Link = { send(message: ToEngine): void; close(): void };

export type Connect = (receive: (message: FromEngine) => void) => Link;

/** Compiled, or gzipped for the worker to compile while the page is busy drawing. */
export type EngineModule = WebAssembly.Module | Uint8Array<ArrayBuffer>;

import "build:go-runtime";
import type { Call, EngineModule, FromEngine, ToEngine } from "./protocol";

type Host = {
  answer(json: string): void;
  fail(message: string, path: string, plain: string, character: number): void;
  pause(task: string, fraction: number, interim: string, resume: (goOn: boolean) => void): void;
};
type Entry = (request: (string | Uint8Array)[], host: Host) => void;

declare const Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };

async function compiled(module: EngineModule): Promise<WebAssembly.Module> {
  if (!(module instanceof Uint8Array)) return module;
  const plain = new Response(module).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(plain).arrayBuffer());
}

async function start(module: EngineModule, crash: (cause: unknown) => void): Promise<Entry> {
  const go = new Go();
  const instance = await WebAssembly.instantiate(await compiled(module), go.importObject);
  return new Promise((ready) => {
    Object.assign(globalThis, { credenceReady: ready });
    go.run(instance).then(() => crash("it stopped, probably for lack of memory"), crash);
  });
}

/** Runs the Go engine in this thread. `later` must let waiting messages through before it calls back. */
export function hostEngine(
  send: (message: FromEngine) => void,
  later: (task: () => void) => void,
): (message: ToEngine) => void {
  const encoder = new TextEncoder();
  let entry: Promise<Entry> | undefined;
  let cancelled = false;

  const crash = (cause: unknown): void => send({ kind: "crash", message: String(cause) });
  const host: Host = {
    answer: (json) => send({ kind: "answer", json }),
    fail: (message, path, plain, character) => send({ kind: "fail", message, path, plain, character }),
    pause(task, fraction, interim, resume) {
      send({ kind: "progress", task, fraction, interim });
      later(() => {
        try {
          resume(!cancelled);
        } catch (cause) {
          crash(cause);
        }
      });
    },
  };
  const pack = ({ operation, args, file, changed }: Call): (string | Uint8Array)[] => [
    operation,
    encoder.encode(args),
    file ?? new Uint8Array(),
    ...changed.flatMap(([pointer, text]) => [pointer, encoder.encode(text)]),
  ];

  return (message) => {
    cancelled = message.kind === "cancel";
    if (message.kind === "start") {
      send({ kind: "awake" });
      entry = start(message.module, crash);
    }
    if (message.kind === "call") entry?.then((call) => call(pack(message), host)).catch(crash);
  };
}

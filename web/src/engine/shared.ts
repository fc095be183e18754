import enginePath from "build:engine-path";
import type { Study } from "../model/types.generated";
import { fetchModule, inWorker } from "./browser";
import { type Answer, type Arguments, type CallOptions, Client, type Operation } from "./client";
import { CredenceError, messageOf } from "./error";
import { isSingleFile, packedModule } from "./inline";
import type { EngineModule } from "./protocol";

let module: Promise<EngineModule> | undefined;

/** A failed download is tried again on the next call. */
function loadModule(): Promise<EngineModule> {
  module ??= (isSingleFile ? packedModule() : fetchModule(new URL(enginePath, document.baseURI))).catch(
    (cause: unknown) => {
      module = undefined;
      throw new CredenceError(`the engine could not be loaded: ${messageOf(cause)}`);
    },
  );
  return module;
}

/** An engine in a worker of its own, which starts on first use. */
export class PageEngine {
  #client: Client | undefined;
  #callsUnderWay = 0;

  async start(): Promise<Client> {
    const loaded = await loadModule();
    this.#client ??= new Client(loaded, inWorker, true);
    return this.#client.warm();
  }

  async call<O extends Operation>(
    operation: O,
    study: Study | undefined,
    args: Arguments<O>,
    options?: CallOptions,
  ): Promise<Answer<O>> {
    this.#callsUnderWay++;
    try {
      const client = this.#client ?? (await this.start());
      return await client.call(operation, study, args, options);
    } finally {
      this.#callsUnderWay--;
    }
  }

  get busy(): boolean {
    return this.#callsUnderWay > 0;
  }

  close(): void {
    this.#client?.close();
  }
}

/** The engine for the open study. */
export const mainEngine = new PageEngine();

/** A second one, for work that must not keep the main result waiting. */
export const sideEngine = new PageEngine();

export const startEngine = (): Promise<Client> => mainEngine.start();

export const callEngine: PageEngine["call"] = (...call) => mainEngine.call(...call);

/** Reads a study, or a file that imports as one. The name is a hint to its format. */
export function readStudy(content: Uint8Array | string, name = ""): Promise<Answer<"open">> {
  const file = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return callEngine("open", undefined, { name }, { file });
}

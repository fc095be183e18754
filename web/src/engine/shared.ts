import enginePath from "build:engine-path";
import type { Study } from "../model/types.generated";
import { fetchModule, inWorker } from "./browser";
import { type Answer, type Arguments, type CallOptions, Client, CredenceError, type Operation } from "./client";
import { isSingleFile, packedModule } from "./inline";

let client: Promise<Client> | undefined;
let callsUnderWay = 0;

/** Starts the page's one engine. A failed download is tried again on the next call. */
export function startEngine(): Promise<Client> {
  client ??= (isSingleFile ? packedModule() : fetchModule(new URL(enginePath, document.baseURI)))
    .then((module) => new Client(module, inWorker, true).warm())
    .catch((cause: unknown) => {
      client = undefined;
      throw new CredenceError(`the engine could not be loaded: ${messageOf(cause)}`);
    });
  return client;
}

export async function callEngine<O extends Operation>(
  operation: O,
  study: Study | undefined,
  args: Arguments<O>,
  options?: CallOptions,
): Promise<Answer<O>> {
  callsUnderWay++;
  try {
    return await (await startEngine()).call(operation, study, args, options);
  } finally {
    callsUnderWay--;
  }
}

/** Reads a study, or a file that imports as one. The name is a hint to its format. */
export function readStudy(content: Uint8Array | string, name = ""): Promise<Answer<"open">> {
  const file = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return callEngine("open", undefined, { name }, { file });
}

export const isEngineBusy = (): boolean => callsUnderWay > 0;

export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

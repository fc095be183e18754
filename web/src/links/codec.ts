// A packet is credence.KIND.VERSION.LENGTH.BODY; docs/links.md describes it.
import { checksum } from "../text/checksum";
import { say } from "../text/language";

const VERSION = 1;
const CHECKSUM_LENGTH = 8;
const MAX_INFLATED_MB = 8;
export const MAX_TEXT_LENGTH = 4_000_000;
const HEADER = /credence\.([a-z]{1,20})\.(\d{1,4})\.(\d{1,9})\./g;
const CUT_HEADER = /#credence\.(?![a-z]{1,20}\.\d{1,4}\.\d{1,9}\.)/g;
// Deflate expands at most a thousandfold, so small slices keep the overshoot past the cap small.
const SLICE = 1024;

/** A fault in a link, worded for the person who holds it. */
export class LinkError extends Error {
  override name = "LinkError";
}

/** A packet found in a text, and not yet checked. */
export type Packet = { kind: string; version: number; length: number; body: string };

export async function pack(kind: string, payload: unknown): Promise<string> {
  const json = new Blob([JSON.stringify(payload)]);
  if (json.size > MAX_INFLATED_MB * 2 ** 20) throw tooLarge();
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream("deflate-raw"))).arrayBuffer();
  const binary = Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join("");
  const data = btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  // The checksum comes last because mail clients leave a final "-" or "_" out of a link.
  const body = data + checksum(kind + data);
  return textOf({ kind, version: VERSION, length: body.length, body });
}

export function textOf({ kind, version, length, body }: Packet): string {
  return `credence.${kind}.${version}.${length}.${body}`;
}

/** Undoes percent-encoding, line wrapping and quoting marks. No packet holds any character that this removes. */
function repaired(text: string): string {
  return text
    .replace(/=\r?\n/g, "")
    .replace(/%(?:25){0,3}([0-7][0-9a-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/&gt;|[\s>|\u00ad\u200b]/g, "");
}

/** Finds every packet in a text, such as a whole e-mail. One cut inside its header has an empty kind. */
export function findPackets(text: string): Packet[] {
  if (text.length > MAX_TEXT_LENGTH) throw new LinkError("the text is longer than the limit of 4 million characters");
  const clean = repaired(text);
  const headers = [...clean.matchAll(HEADER)];
  const packets = headers.map((header, index): Packet => {
    const length = Number(header[3]);
    const rest = clean.slice(header.index + header[0].length, headers[index + 1]?.index).slice(0, length);
    return { kind: header[1] ?? "", version: Number(header[2]), length, body: /^[\w-]*/.exec(rest)?.[0] ?? "" };
  });
  return packets.concat(Array.from(clean.matchAll(CUT_HEADER), () => ({ kind: "", version: 0, length: 0, body: "" })));
}

/** Checks a packet and returns its JSON, which is still untrusted. */
export async function unpack({ kind, version, length, body }: Packet): Promise<unknown> {
  if (!kind) throw new LinkError(say("the link was cut short near its start"));
  if (version > VERSION) throw new LinkError(say("the link was made by a newer version of Credence"));
  if (body.length < length)
    throw new LinkError(say("the link was cut short: {0} characters are missing", length - body.length));
  const data = body.slice(0, -CHECKSUM_LENGTH);
  if (version < 1 || checksum(kind + data) !== body.slice(-CHECKSUM_LENGTH)) {
    throw new LinkError(say("the link was cut short or altered on its way: its checksum does not match"));
  }
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
    return JSON.parse(await inflate(bytes));
  } catch (cause) {
    throw cause instanceof LinkError ? cause : new LinkError(say("the link’s content cannot be read"));
  }
}

const tooLarge = (): LinkError => new LinkError(`the link’s content is larger than the limit of ${MAX_INFLATED_MB} MB`);

async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let sent = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (sent >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(sent, sent + SLICE));
      sent += SLICE;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_INFLATED_MB * 2 ** 20) {
      await reader.cancel();
      throw tooLarge();
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

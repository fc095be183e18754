/** Bad input or a fault in the engine. engine/api.d.ts describes its fields. */
export class CredenceError extends Error {
  override name = "CredenceError";
  readonly plain: string;

  constructor(
    message: string,
    readonly path = "",
    plain = "",
    readonly character = 0,
  ) {
    super(message);
    this.plain = plain || message;
  }
}

/** What went wrong, worded for the page. */
export function messageOf(cause: unknown): string {
  if (cause instanceof CredenceError) return cause.plain;
  return cause instanceof Error ? cause.message : String(cause);
}

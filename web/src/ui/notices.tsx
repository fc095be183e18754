import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { capitalised } from "../text/format";
import { IconButton } from "./controls/Button";

type Options = { error?: boolean; sticky?: boolean; action?: { label: string; run(): void } };
type Notice = Options & { id: number; text: string };

const SHOWN_MS = 9000;
const MOST_SHOWN = 3;

const notices = signal<Notice[]>([]);
let count = 0;

function dismiss(id: number): void {
  notices.value = notices.peek().filter((notice) => notice.id !== id);
}

/** Says something briefly. Errors stay until they are dismissed. */
export function notify(text: string, options: Options = {}): void {
  const id = ++count;
  const others = notices.peek().filter((notice) => notice.text !== text && !notice.action);
  notices.value = [...others.slice(1 - MOST_SHOWN), { ...options, id, text }];
  if (!options.error && !options.sticky) setTimeout(() => dismiss(id), SHOWN_MS);
}

/** Withdraws offers such as Undo, which a later edit makes misleading. */
export function dismissActions(): void {
  if (notices.peek().some((notice) => notice.action)) notices.value = notices.peek().filter((notice) => !notice.action);
}

/** Withdraws the errors of an earlier attempt. */
export function dismissErrors(): void {
  notices.value = notices.peek().filter((notice) => !notice.error);
}

/** Withdraws everything, when what it was about is no longer on show. */
export function dismissAll(): void {
  notices.value = [];
}

export function Notices(): JSX.Element {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map(({ id, text, error, action }) => (
        <div key={id} class={error ? "notice error" : "notice"} role={error ? "alert" : "status"}>
          <span>{capitalised(text)}</span>
          {action && (
            <button type="button" onClick={action.run}>
              {action.label}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}

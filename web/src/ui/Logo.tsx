import type { JSX } from "preact";

export function Logo(): JSX.Element {
  return (
    <span class="logo">
      <svg viewBox="0 0 16 16" width="20" height="20" aria-hidden="true">
        <path d="M1 4h7v8H1zm8 0h1.2v8H9zm2.4 0h1.2v8h-1.2zm2.4 0H15v8h-1.2z" />
      </svg>
      Credence
    </span>
  );
}

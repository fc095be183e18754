import { signal } from "@preact/signals";
import { type ComponentChildren, cloneElement, type JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./controls/Button";

const shown = signal<{ content: JSX.Element; closed(): void } | undefined>(undefined);
let count = 0;

/** Shows a <Dialog> in place of any other, and resolves when it closes. */
export function showDialog(content: JSX.Element): Promise<void> {
  closeDialog();
  return new Promise((closed) => {
    shown.value = { content: cloneElement(content, { key: ++count }), closed };
  });
}

export function closeDialog(): void {
  shown.peek()?.closed();
  shown.value = undefined;
}

export function DialogOutlet(): JSX.Element | null {
  return shown.value?.content ?? null;
}

type Props = { title: string; wide?: boolean; actions?: ComponentChildren; children: ComponentChildren };

export function Dialog({ title, wide, actions, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    const opener = document.activeElement;
    dialog?.showModal();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  return (
    <dialog ref={element} class={wide ? "wide" : undefined} aria-labelledby={heading} onCancel={closeDialog}>
      <header>
        <h2 id={heading}>{title}</h2>
        <IconButton icon="close" label="Close" onClick={closeDialog} />
      </header>
      <div class="dialog-body stack">{children}</div>
      {actions && <footer>{actions}</footer>}
    </dialog>
  );
}

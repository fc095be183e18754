import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Term, type TermName } from "./Term";

type SectionProps = { title: string; term?: TermName; actions?: ComponentChildren; children: ComponentChildren };

export function Section({ title, term, actions, children }: SectionProps): JSX.Element {
  return (
    <section class="section stack">
      <div class="section-head">
        <h2>{title}</h2>
        {term && <Term name={term} />}
        <span class="row actions">{actions}</span>
      </div>
      {children}
    </section>
  );
}

/** Content that is built, and asks the engine, only while it is open. It opens whenever `open` turns true. */
export function Disclosure(props: { title: string; open?: boolean; children: ComponentChildren }): JSX.Element {
  const [open, setOpen] = useState(props.open ?? false);
  useLayoutEffect(() => void (props.open && setOpen(true)), [props.open]);
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{props.title}</summary>
      {open && <div class="stack">{props.children}</div>}
    </details>
  );
}

/** Lets a wide table scroll sideways, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard
    <section class="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

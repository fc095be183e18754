import type { ComponentChildren, JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { GLOSSARY } from "./glossary";

export type TermName = keyof typeof GLOSSARY;

/** A term that explains itself on hover, focus or tap. Without children it is a small question mark. */
export function Term({ name, children }: { name: TermName; children?: ComponentChildren }): JSX.Element {
  const tip = useRef<HTMLSpanElement>(null);
  const id = useId();
  const show = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    if (!tip.current) return;
    tip.current.togglePopover(true);
    const [anchor, { width, height }] = [currentTarget.getBoundingClientRect(), tip.current.getBoundingClientRect()];
    const below = anchor.bottom + height + 12 < innerHeight;
    tip.current.style.left = `${Math.max(8, Math.min(anchor.left, innerWidth - width - 8))}px`;
    tip.current.style.top = `${below ? anchor.bottom + 6 : anchor.top - height - 6}px`;
  };
  const hide = (): void => void tip.current?.togglePopover(false);
  return (
    <>
      <button
        type="button"
        class={children ? "term" : "term mark"}
        aria-label={children ? undefined : "Explain"}
        aria-describedby={id}
        onMouseEnter={show}
        onFocus={show}
        onClick={show}
        onMouseLeave={hide}
        onBlur={hide}
      >
        {children ?? "?"}
      </button>
      <span ref={tip} id={id} class="tip" role="tooltip" popover="auto">
        {GLOSSARY[name]}
      </span>
    </>
  );
}

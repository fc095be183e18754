import type { ComponentChildren, JSX } from "preact";

/** Results on the left and their inputs on the right; on a narrow screen, one above the other. */
export function Workbench({
  editor,
  children,
}: {
  editor: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="split">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard */}
      <section class="sheet stack" aria-label="Results" tabIndex={0}>
        {children}
      </section>
      <aside class="panel" aria-label="Inputs">
        <div class="tab-panel stack">{editor}</div>
      </aside>
    </div>
  );
}

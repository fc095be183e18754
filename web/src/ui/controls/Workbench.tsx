import type { ComponentChildren, JSX } from "preact";
import { ExampleList } from "../../roles/analyst/Library";
import { Button } from "./Button";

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

type EmptyProps = { workspace: string; title: string; action: string; onStart(): void; children: ComponentChildren };

/** What a workspace shows before the study has anything for it. */
export function EmptyWorkspace({ workspace, title, action, onStart, children }: EmptyProps): JSX.Element {
  return (
    <div class="empty stack">
      <h2>{title}</h2>
      <p>{children}</p>
      <Button primary icon="plus" onClick={onStart}>
        {action}
      </Button>
      <p class="hint">Or open an example:</p>
      <ExampleList workspace={workspace} />
    </div>
  );
}

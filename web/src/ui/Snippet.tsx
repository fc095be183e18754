import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "./controls/Button";
import { useCopy } from "./useCopy";

export function Snippet({ label, code, pending }: { label: string; code: string; pending?: boolean }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const { copy, remark } = useCopy(code, code.startsWith("<") ? "snippet" : "link");
  return (
    <div>
      <div class="row end formula">
        <label class="field">
          <span class="field-label">{label}</span>
          <textarea ref={box} readOnly rows={3} value={code} onFocus={(event) => event.currentTarget.select()} />
        </label>
        <Button disabled={pending} onClick={() => copy(box.current)}>
          Copy
        </Button>
      </div>
      <span class="hint" role="status">
        {pending ? "Measuring the height…" : remark}
      </span>
    </div>
  );
}

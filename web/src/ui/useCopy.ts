import { useState } from "preact/hooks";
import { say } from "../text/language";

type Copying = { copy(field: { select(): void } | null): Promise<void>; remark: string | undefined };

/** Copies a text, or selects its field when the browser refuses. The remark lasts while the text does. */
export function useCopy(text: string, noun: "link" | "snippet"): Copying {
  const [last, setLast] = useState<{ text: string; remark: string }>();
  return {
    remark: last?.text === text ? last.remark : undefined,
    async copy(field) {
      try {
        await navigator.clipboard.writeText(text);
        setLast({ text, remark: say("Copied.") });
      } catch {
        field?.select();
        // A sandboxed frame has no clipboard API, but may still copy its selection.
        if (field && document.execCommand("copy")) return setLast({ text, remark: say("Copied.") });
        setLast({
          text,
          remark: say("The browser would not copy it. The {0} is selected: copy it yourself.", say(noun)),
        });
      }
    },
  };
}

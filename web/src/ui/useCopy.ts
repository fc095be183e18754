import { useState } from "preact/hooks";

type Copying = { copy(field: { select(): void } | null): Promise<void>; remark: string | undefined };

/** Copies a text, or selects its field when the browser refuses. The remark lasts while the text does. */
export function useCopy(text: string, noun: string): Copying {
  const [last, setLast] = useState<{ text: string; remark: string }>();
  return {
    remark: last?.text === text ? last.remark : undefined,
    async copy(field) {
      try {
        await navigator.clipboard.writeText(text);
        setLast({ text, remark: "Copied." });
      } catch {
        field?.select();
        setLast({ text, remark: `The browser would not copy it. The ${noun} is selected: copy it yourself.` });
      }
    },
  };
}

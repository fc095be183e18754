/** Leads to the field of a question that is marked, or else to its first empty one. */
export function focusFault(question: Element | undefined): void {
  const fields = [...(question?.querySelectorAll<HTMLInputElement>(".number input") ?? [])];
  const field =
    fields.find(({ ariaInvalid }) => ariaInvalid === "true") ??
    fields.find(({ value }) => value === "") ??
    fields.at(-1) ??
    question?.querySelector<HTMLElement>("button:enabled");
  field?.focus({ preventScroll: true });
  field?.scrollIntoView({ block: "center" });
}

type Attributes = {
  class: string;
  role: "button";
  tabindex: number;
  "aria-label": string;
  "aria-pressed"?: boolean;
  onClick(): void;
  onKeyDown(event: KeyboardEvent): void;
};

/** The attributes that make an SVG group act as a button, or as a plain group if there is nothing to do. */
export function svgButton(
  kind: string,
  label: string,
  press: (() => void) | undefined,
  pressed?: boolean,
): Partial<Attributes> {
  if (!press) return { class: pressed ? `${kind} pressed` : kind };
  return {
    class: `svg-button ${kind}`,
    role: "button",
    tabindex: 0,
    "aria-label": label,
    "aria-pressed": pressed,
    onClick: press,
    onKeyDown(event) {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      press();
    },
  };
}

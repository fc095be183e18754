import type { ComponentChildren, JSX } from "preact";
import type { Option } from "./fields";

type Props<T extends string> = {
  label: string;
  tabs: Option<T>[];
  value: T;
  onChange(value: NoInfer<T>): void;
  children: ComponentChildren;
};

export function Tabs<T extends string>({ label, tabs, value, onChange, children }: Props<T>): JSX.Element {
  const current = tabs.findIndex(([tab]) => tab === value);
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[event.key];
    if (step === undefined) return;
    const next = (current + step) % tabs.length;
    onChange(tabs[next]?.[0] ?? value);
    event.currentTarget.querySelectorAll("button")[next]?.focus();
  };
  return (
    <>
      <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map(([tab, text]) => (
          <button
            key={tab}
            type="button"
            role="tab"
            aria-selected={tab === value}
            tabIndex={tab === value ? 0 : -1}
            onClick={() => onChange(tab)}
          >
            {text}
          </button>
        ))}
      </div>
      <div key={value} class="tab-panel stack" role="tabpanel" aria-label={tabs[current]?.[1]}>
        {children}
      </div>
    </>
  );
}

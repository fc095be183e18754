import type { JSX } from "preact";
import { Invented } from "../../editors/items/Fields";
import type { Path } from "../../model/fields";
import { ENDS } from "../../model/fields";
import { CHANCE, type NumberRules } from "../../text/readNumber";
import { NumberField } from "../../ui/controls/fields";

type Props = {
  titles: [string, string];
  /** The range's path within its keeper. */
  at: Path;
  range: number[];
  placeholders: string[] | undefined;
  rules?: NumberRules;
  invalid?: boolean;
  onChange(end: number, value: number): void;
  onConfirm(): void;
};

/** Two ends of a range: of probabilities, unless other rules are given. */
export function RangeFields({
  titles,
  at,
  range,
  placeholders,
  rules = CHANCE,
  invalid,
  onChange,
  onConfirm,
}: Props): JSX.Element {
  return (
    <>
      <div class="fields narrow">
        {titles.map((title, end) => (
          <NumberField
            key={title}
            {...rules}
            label={title}
            at={[...at, String(end)]}
            value={range[end]}
            invalid={invalid}
            invented={placeholders?.includes(ENDS[end] ?? "")}
            onChange={(value) => onChange(end, value)}
          />
        ))}
      </div>
      <Invented when={placeholders} onConfirm={onConfirm} />
    </>
  );
}

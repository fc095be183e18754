import type { JSX } from "preact";
import { NumberField } from "../../ui/controls/fields";

type Props = {
  titles: [string, string];
  range: number[];
  unit?: string;
  invalid?: boolean;
  onChange(range: number[]): void;
};

/** Two ends of a range: of probabilities, or of times if it has a unit. */
export function RangeFields({ titles, range, unit, invalid, onChange }: Props): JSX.Element {
  const rules = unit === undefined ? { percent: true, min: 0, max: 1 } : { above: 0, unit };
  const ends = [range[0] ?? 0, range[1] ?? range[0] ?? 0];
  return (
    <div class="fields narrow">
      {titles.map((title, end) => (
        <NumberField
          key={title}
          {...rules}
          label={title}
          value={range[end]}
          invalid={invalid}
          onChange={(value) => onChange(ends.with(end, value))}
        />
      ))}
    </div>
  );
}

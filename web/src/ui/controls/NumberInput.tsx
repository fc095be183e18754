import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { parseNumber, tidy } from "../../text/parseNumber";
import { useInvalid } from "./validity";

export type NumberRules = {
  min?: number;
  max?: number;
  /** The value must be greater than this. */
  above?: number;
  whole?: boolean;
  /** The value is a fraction that is shown and typed in percent. */
  percent?: boolean;
  /** What a typed percent sign means when the field is not in percent: a fraction of 1, or nothing, as the unit. */
  percentSign?: "fraction" | "unit";
};

type Outcome = { value?: number; problem?: string; remark?: string };

const shown = (value: number, rules: NumberRules): string => String(tidy(rules.percent ? value * 100 : value));

export function readNumber(text: string, rules: NumberRules): Outcome {
  const reading = parseNumber(text);
  if (!reading) return { problem: text.trim() ? "This is not a number." : "Enter a number." };
  const scale = rules.percent || (reading.percent && rules.percentSign !== "unit") ? 100 : 1;
  const scaled = (x: number): number => (scale === 1 ? x : tidy(x / scale));
  const problemWith = (x: number): string | undefined => {
    if (rules.min !== undefined && x < rules.min) return `Use ${shown(rules.min, rules)} or more.`;
    if (rules.above !== undefined && x <= rules.above) return `Use more than ${shown(rules.above, rules)}.`;
    if (rules.max !== undefined && x > rules.max) return `Use ${shown(rules.max, rules)} or less.`;
    return rules.whole && !Number.isInteger(x) ? "Use a whole number." : undefined;
  };
  const readings = [reading.value, reading.alternative].filter((x) => x !== undefined).map(scaled);
  const value = readings.find((x) => !problemWith(x));
  if (value === undefined) return { problem: problemWith(scaled(reading.value)) };
  const reinterpreted = readings.length > 1 || (scale !== 1 && !rules.percent);
  return { value, remark: reinterpreted ? `Read as ${shown(value, rules)}` : undefined };
}

export type NumberInputProps = NumberRules & {
  label: string;
  value: number | undefined;
  onChange(value: number): void;
  /** Allows the field to be emptied. */
  onClear?(): void;
  placeholder?: string;
  /** Marks the field for a fault found elsewhere. */
  invalid?: boolean;
  id?: string;
};

/** A number that takes effect as it is typed. Text that is no valid number stays in the field, marked. */
export function NumberInput(props: NumberInputProps): JSX.Element {
  const { label, value, onChange, onClear, placeholder, invalid, id } = props;
  const [typed, setTyped] = useState<Outcome & { text: string; over: number | undefined }>();
  // A change from elsewhere, such as an undo, replaces what was typed.
  const draft = typed?.over === value ? typed : undefined;
  const note = useId();
  useInvalid(draft?.problem !== undefined);

  const onInput = (text: string): void => {
    if (onClear && text.trim() === "") {
      setTyped({ text, over: undefined });
      onClear();
      return;
    }
    const outcome = readNumber(text, props);
    setTyped({ ...outcome, text, over: outcome.value ?? value });
    if (outcome.value !== undefined) onChange(outcome.value);
  };
  const message = draft?.problem ?? draft?.remark;
  return (
    <span class="number">
      <input
        id={id}
        inputMode={props.min !== undefined || props.above !== undefined ? "decimal" : "text"}
        autocomplete="off"
        aria-label={label}
        aria-invalid={!!draft?.problem || invalid}
        aria-describedby={message && note}
        placeholder={placeholder}
        value={draft?.text ?? (value === undefined ? "" : shown(value, props))}
        onInput={(event) => onInput(event.currentTarget.value)}
        onBlur={() => message || setTyped(undefined)}
      />
      {message && (
        <small id={note} class={draft?.problem ? "problem" : "hint"}>
          {message}
        </small>
      )}
    </span>
  );
}

import type { JSX } from "preact";
import { type Ends, rangeText, readRange } from "../../text/readRange";
import { Entry, type NumberInputProps } from "./NumberInput";
import type { Understood } from "./useEntry";

type Props = Omit<NumberInputProps, "value" | "onChange"> & { value: Ends | undefined; onChange(ends: Ends): void };

/** One field for a number or a range. */
export function RangeInput(props: Props): JSX.Element {
  const { value, onChange, onClear } = props;
  const understand = (text: string): Understood => {
    if (onClear && text.trim() === "") return { take: onClear, shows: "" };
    const read = readRange(text, props);
    if ("problem" in read) return read;
    return { take: () => onChange(read.ends), shows: rangeText(read.ends, props), remark: read.remark };
  };
  return <Entry {...props} shown={value ? rangeText(value, props) : ""} understand={understand} clear={onClear} />;
}

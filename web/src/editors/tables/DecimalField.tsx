import type { JSX } from "preact";
import type { DecimalMark } from "../../model/types.generated";
import { SelectField } from "../../ui/controls/fields";

export function DecimalField(props: {
  value: DecimalMark | undefined;
  onChange(mark: DecimalMark): void;
}): JSX.Element {
  return (
    <SelectField
      {...props}
      label="Decimal mark"
      prompt="Choose…"
      options={[
        ["point", "Point: 1,500 is fifteen hundred"],
        ["comma", "Comma: 1,500 is one and a half"],
      ]}
    />
  );
}

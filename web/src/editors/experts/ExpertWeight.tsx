import type { JSX } from "preact";
import { setExpert } from "../../model/experts";
import type { Expert } from "../../model/types.generated";
import { edit } from "../../state/store";
import { NumberField } from "../../ui/controls/fields";
import { Fields } from "../items/Fields";

export function ExpertWeight({ expert }: { expert: Expert }): JSX.Element {
  return (
    <Fields owner="expert" id={expert.id}>
      <NumberField
        label="Weight, in every pool"
        term="weight"
        at={["weight"]}
        min={0}
        max={1e12}
        value={expert.weight ?? 1}
        onChange={(weight) => edit(setExpert, expert.id, { weight })}
      />
    </Fields>
  );
}

import type { JSX } from "preact";
import { setExpert } from "../model/experts";
import type { Expert } from "../model/types.generated";
import { edit } from "../state/store";
import { TextField } from "../ui/controls/fields";
import { Fields } from "./Fields";

export function ExpertName({ label, expert: { id, name } }: { label: string; expert: Expert }): JSX.Element {
  return (
    <Fields owner="expert" id={id}>
      <TextField
        label={label}
        at={["name"]}
        value={name}
        placeholder={id}
        onChange={(to) => edit(setExpert, id, { name: to })}
      />
    </Fields>
  );
}

import type { JSX } from "preact";
import type { Named } from "../../model/records";
import { TextField } from "../../ui/controls/fields";

type Props = { label?: string; item: Named; onChange(name: string): void };

/** An item's name. It shows the id while it is empty, and takes the focus when the item is new. */
export function ItemName({ label = "Name", item, onChange }: Props): JSX.Element {
  return <TextField label={label} at={["name"]} value={item.name} placeholder={item.id} onChange={onChange} />;
}

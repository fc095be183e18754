import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { takeObservations } from "../../model/quantities/data";
import type { Quantity } from "../../model/types.generated";
import { plural } from "../../text/format";
import { LIMITS } from "../../text/tables.generated";
import { Button } from "../../ui/controls/Button";
import { NumberField } from "../../ui/controls/fields";
import { invalidFields } from "../../ui/controls/validity";
import { closeDialog, Dialog } from "../../ui/dialogs";
import { editAndSay } from "../remarks/notices";

export function NoFailureDialog({ quantity: { id, unit } }: { quantity: Quantity }): JSX.Element {
  const [time, setTime] = useState<number>();
  const [parts, setParts] = useState(1);
  const [refusedElsewhere] = useState(invalidFields.peek());
  const add = (): void => {
    closeDialog();
    editAndSay(
      `Added ${plural(parts, "survivor")}.`,
      takeObservations,
      id,
      { survivors: Array(parts).fill(time) },
      true,
    );
  };
  return (
    <Dialog
      title="No failure so far"
      actions={
        <Button primary disabled={time === undefined || invalidFields.value > refusedElsewhere} onClick={add}>
          Add to the data
        </Button>
      }
    >
      <div class="fields top">
        <NumberField
          label="Each part has run for"
          at={undefined}
          unit={unit}
          above={0}
          value={time}
          onChange={setTime}
          onClear={() => setTime(undefined)}
        />
        <NumberField
          label="Number of parts"
          at={undefined}
          whole
          min={1}
          max={LIMITS.observations}
          value={parts}
          onChange={setParts}
        />
      </div>
      <p class="hint">
        Give one part’s time, not the fleet’s total: ten parts that last a year each do not show that one lasts ten.
        Only for the exponential family are the two the same.
      </p>
    </Dialog>
  );
}

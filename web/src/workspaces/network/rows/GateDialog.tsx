import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { editAndSay } from "../../../editors/remarks/notices";
import { addGate } from "../../../model/network/opinions";
import { labelOf } from "../../../model/records";
import type { Gate, GateInput, GateKind, Node } from "../../../model/types.generated";
import { useQuery } from "../../../state/shown";
import { edit } from "../../../state/store";
import { CHANCE } from "../../../text/readNumber";
import { tidy } from "../../../text/tidy";
import { Button } from "../../../ui/controls/Button";
import { Checkbox, NumberField, type Option, SelectField } from "../../../ui/controls/fields";
import { isStale, Status } from "../../../ui/controls/Status";
import { closeDialog, Dialog } from "../../../ui/dialogs";

const GATES: Option<GateKind>[] = [
  ["or", "OR: any one cause is enough"],
  ["and", "AND: every cause is needed"],
  ["noisyOr", "Noisy-OR: each cause may trigger it"],
];

const statesOf = (node: Node): Option[] => node.states.map((state) => [state, state]);

export function GateDialog({ node, parents }: { node: Node; parents: Node[] }): JSX.Element {
  const [gate, setGate] = useState<Gate>({
    node: node.id,
    kind: "or",
    on: node.states[0] ?? "",
    off: node.states.at(-1) ?? "",
    inputs: parents.map((parent) => ({ active: parent.states[0] ?? "", strength: 0.8 })),
    leak: 0,
  });
  const [replace, setReplace] = useState(true);
  const rows = useQuery("gate", gate);
  const set = (change: Partial<Gate>): void => setGate({ ...gate, ...change });
  const setInput = (p: number, change: Partial<GateInput>): void =>
    set({ inputs: gate.inputs.map((input, other) => (other === p ? { ...input, ...change } : input)) });
  const noisy = gate.kind === "noisyOr";

  const fill = (): void => {
    const chances = rows.value?.map((row) => row?.map(tidy) ?? null) ?? [];
    if (replace && node.opinions?.length)
      editAndSay("The gate replaced this node’s opinions.", addGate, node.id, chances, true);
    else edit(addGate, node.id, chances, false);
    closeDialog();
  };

  return (
    <Dialog
      title={`Fill “${labelOf(node)}” from a gate`}
      actions={
        <Button primary disabled={!rows.value || isStale(rows)} onClick={fill}>
          Fill the table
        </Button>
      }
    >
      <SelectField label="Gate" value={gate.kind} options={GATES} onChange={(kind) => set({ kind })} />
      <div class="fields">
        <SelectField
          label="State when triggered"
          value={gate.on}
          options={statesOf(node)}
          onChange={(on) => set({ on })}
        />
        <SelectField
          label="State otherwise"
          value={gate.off}
          options={statesOf(node)}
          onChange={(off) => set({ off })}
        />
      </div>
      {parents.map((parent, p) => (
        <div key={parent.id} class="fields">
          <SelectField
            label={`${labelOf(parent)} counts when`}
            value={gate.inputs[p]?.active}
            options={statesOf(parent)}
            onChange={(active) => setInput(p, { active })}
          />
          {noisy && (
            <NumberField
              label={`Chance that ${labelOf(parent)} triggers it`}
              at={undefined}
              {...CHANCE}
              value={gate.inputs[p]?.strength}
              onChange={(strength) => setInput(p, { strength })}
            />
          )}
        </div>
      ))}
      {noisy && (
        <NumberField
          label="Chance with no cause present"
          at={undefined}
          {...CHANCE}
          value={gate.leak}
          onChange={(leak) => set({ leak })}
        />
      )}
      {!!node.opinions?.length && (
        <Checkbox checked={replace} onChange={setReplace}>
          Replace this node’s other opinions
        </Checkbox>
      )}
      {rows.error && <Status query={{ ...rows, value: undefined }} />}
    </Dialog>
  );
}

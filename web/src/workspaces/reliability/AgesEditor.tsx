import type { JSX } from "preact";
import { insertQuantity } from "../../model/quantities/quantities";
import { byId, idsOf, labelOf } from "../../model/records";
import { editLimitState, setLimitState } from "../../model/reliability/limitStates";
import type { Age, Ages, LimitState } from "../../model/types.generated";
import { selectQuantity } from "../../state/selection";
import { study } from "../../state/store";
import { Button, IconButton } from "../../ui/controls/Button";
import { NumberField, SelectField, TextField } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { quantityOptions } from "./Experiments";

type Props = { limitState: LimitState; inputs: string[]; faultPath: string | undefined };

export function AgesEditor({ limitState: { id, ages }, inputs, faultPath }: Props): JSX.Element {
  const set = (change: Partial<Ages>): void => ages && setLimitState(id, { ages: { ...ages, ...change } });
  const setStep = (index: number, change: Partial<Age>): void =>
    set({ steps: ages?.steps.map((step, i) => (i === index ? { ...step, ...change } : step)) });
  // Each age gets a quantity of its own, which starts as a copy of the one before.
  const addAge = (): void =>
    editLimitState(id, (target, draft) => {
      const [first = ""] = inputs;
      target.ages ??= { replaces: first, target: 3, unit: "years", steps: [{ age: 0, quantity: first }] };
      const last = target.ages.steps.at(-1);
      const [base, previous] = [byId(draft.quantities, target.ages.replaces), byId(draft.quantities, last?.quantity)];
      const age = (last?.age ?? 0) + 10;
      const copy = {
        ...JSON.parse(JSON.stringify(previous ?? base ?? {})),
        id: `${base?.id}_${age}`,
        name: `${labelOf(base ?? { id })} at age ${age}`,
      };
      target.ages.steps.push({ age, quantity: insertQuantity(draft, copy) });
    });
  return (
    <Section
      title="Service ages"
      actions={
        <Button quiet icon="plus" disabled={inputs.length === 0} onClick={addAge}>
          Add age
        </Button>
      }
    >
      {!ages && <p class="hint">Give one input’s opinions at several ages, and see when β falls below a target.</p>}
      {ages && (
        <div class="fields">
          <SelectField
            label="What changes with age"
            value={ages.replaces}
            options={quantityOptions(inputs)}
            onChange={(replaces) => set({ replaces })}
          />
          <NumberField label="Target β" term="beta" value={ages.target} onChange={(target) => set({ target })} />
          <TextField label="Unit of age" value={ages.unit} onChange={(unit) => set({ unit })} />
        </div>
      )}
      {ages?.steps.map((step, index) => (
        <div key={index} class="row end">
          <span class="short">
            <NumberField
              label={`Age ${index + 1}`}
              min={0}
              value={step.age}
              invalid={faultPath === `ages/steps/${index}/age`}
              onChange={(age) => setStep(index, { age })}
            />
          </span>
          <SelectField
            label={`Quantity at age ${index + 1}`}
            value={step.quantity}
            options={quantityOptions(idsOf(study.value.quantities))}
            onChange={(quantity) => setStep(index, { quantity })}
          />
          <Button quiet onClick={() => selectQuantity(step.quantity)}>
            Edit
          </Button>
          <IconButton
            icon="trash"
            label={`Delete age ${index + 1}`}
            onClick={() =>
              ages.steps.length > 1
                ? set({ steps: ages.steps.toSpliced(index, 1) })
                : setLimitState(id, { ages: undefined })
            }
          />
        </div>
      ))}
    </Section>
  );
}

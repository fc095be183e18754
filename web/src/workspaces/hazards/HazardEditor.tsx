import type { JSX } from "preact";
import {
  addComponent,
  addCondition,
  componentsOf,
  removeCondition,
  renameComponent,
  renameCondition,
  setCondition,
  setHazards,
} from "../../model/hazards";
import { labelOf, nameProblem, optionsOf, own, withKey } from "../../model/records";
import type { Condition, Count, Hazards } from "../../model/types.generated";
import { selectQuantity } from "../../state/selection";
import { study } from "../../state/store";
import { formatChance } from "../../text/format";
import { Button, IconButton } from "../../ui/controls/Button";
import {
  Checkbox,
  NameField,
  NumberField,
  type Option,
  SelectField,
  SliderField,
  TextField,
} from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";
import { useReach } from "../../ui/controls/useReach";

const MOST_OPEN = 4;

type Props = { hazards: Hazards; unit: string | undefined; used: Record<string, number> | undefined };

export function HazardEditor({ hazards, unit, used }: Props): JSX.Element {
  const components = componentsOf(hazards);
  return (
    <>
      <TimeSlider hazards={hazards} unit={unit} />
      <Inspection hazards={hazards} />
      <Section
        title="Conditions"
        actions={
          <Button quiet icon="plus" onClick={addCondition}>
            Add condition
          </Button>
        }
      >
        {hazards.conditions.map((condition) => (
          <ConditionCard key={condition.id} condition={condition} used={own(used, condition.id)} />
        ))}
      </Section>
      <Section
        title="Components"
        actions={
          <Button quiet icon="plus" onClick={addComponent}>
            Add component
          </Button>
        }
      >
        <p class="hint">
          A new component starts with illustrative lifetimes. Press Edit to replace each with your own.
        </p>
        {components.map((component) => (
          <Disclosure key={component} title={component} open={components.length <= MOST_OPEN}>
            <ComponentFields hazards={hazards} component={component} />
          </Disclosure>
        ))}
      </Section>
    </>
  );
}

export function TimeSlider({ hazards, unit }: Omit<Props, "used">): JSX.Element {
  const reach = useReach(hazards.time ?? 0);
  return (
    <SliderField
      label="Time in service"
      min={0}
      range={[0, reach]}
      unit={unit}
      value={hazards.time ?? undefined}
      onChange={(time) => setHazards({ time })}
    />
  );
}

export function Inspection({ hazards }: { hazards: Hazards }): JSX.Element {
  const { observed } = hazards;
  const mark = (component: string, failed: boolean): void =>
    setHazards({
      observed: failed ? [...(observed ?? []), component] : observed?.filter((other) => other !== component),
    });
  return (
    <Section title="What was found failed">
      <div class="row">
        {componentsOf(hazards).map((component) => (
          <Checkbox
            key={component}
            checked={!!observed?.includes(component)}
            onChange={(failed) => mark(component, failed)}
          >
            {component}
          </Checkbox>
        ))}
      </div>
      <Button onClick={() => setHazards({ observed: observed ? undefined : [] })}>
        {observed ? "Forget the inspection" : "Record that nothing had failed"}
      </Button>
    </Section>
  );
}

type Source = "probability" | "counts" | "rest";

const SOURCES: Option<Source>[] = [
  ["probability", "A probability"],
  ["counts", "Experts’ counts"],
  ["rest", "The remainder"],
];

function ConditionCard({ condition, used = 0 }: { condition: Condition; used: number | undefined }): JSX.Element {
  const { id, probability, counts = [] } = condition;
  const source: Source = probability !== undefined ? "probability" : counts.length > 0 ? "counts" : "rest";
  const setSource = (next: Source): void =>
    setCondition(id, {
      probability: next === "probability" ? used : undefined,
      counts: next === "counts" ? [{ cases: Math.round(100 * used), outOf: 100 }] : undefined,
    });
  const setCount = (k: number, change: Partial<Count>): void =>
    setCondition(id, { counts: counts.map((count, i) => (i === k ? { ...count, ...change } : count)) });
  return (
    <fieldset class="card stack tight" aria-label={labelOf(condition)}>
      <div class="row end">
        <TextField
          label="Condition"
          value={condition.name}
          placeholder={id}
          onChange={(name) => renameCondition(id, name)}
        />
        <SelectField label="How likely" value={source} options={SOURCES} onChange={setSource} />
        <IconButton icon="trash" label={`Delete ${labelOf(condition)}`} onClick={() => removeCondition(condition)} />
      </div>
      {source === "probability" && (
        <NumberField
          label="Probability"
          percent
          min={0}
          max={1}
          value={probability}
          onChange={(value) => setCondition(id, { probability: value })}
        />
      )}
      {counts.map((count, k) => (
        <div key={k} class="row end">
          <SelectField
            label="Said by"
            value={count.expert ?? ""}
            options={[["", "No one named"], ...optionsOf(study.value.experts)]}
            onChange={(expert) => setCount(k, { expert: expert || undefined })}
          />
          <NumberField label="So many" min={0} value={count.cases} onChange={(cases) => setCount(k, { cases })} />
          <NumberField label="Out of" above={0} value={count.outOf} onChange={(outOf) => setCount(k, { outOf })} />
          <IconButton
            icon="trash"
            label={`Delete estimate ${k + 1}`}
            disabled={counts.length < 2}
            onClick={() => setCondition(id, { counts: counts.toSpliced(k, 1) })}
          />
        </div>
      ))}
      {source !== "probability" && (
        <div class="row">
          <span class="hint">That makes {formatChance(used)}.</span>
          {source === "counts" && (
            <Button
              quiet
              icon="plus"
              onClick={() => setCondition(id, { counts: [...counts, { cases: Math.round(100 * used), outOf: 100 }] })}
            >
              Add estimate
            </Button>
          )}
        </div>
      )}
    </fieldset>
  );
}

function ComponentFields({ hazards, component }: { hazards: Hazards; component: string }): JSX.Element {
  return (
    <>
      <div class="row end">
        <NameField
          label="Name"
          value={component}
          check={(name) => nameProblem(name, component, componentsOf(hazards))}
          onChange={(name) => renameComponent(component, name)}
        />
        <IconButton icon="trash" label={`Delete ${component}`} onClick={() => renameComponent(component, undefined)} />
      </div>
      {hazards.conditions.map((condition) => (
        <div key={condition.id} class="row end">
          <SelectField
            label={`Lifetime under ${labelOf(condition)}`}
            value={own(condition.lifetimes, component)}
            options={optionsOf(study.value.quantities)}
            onChange={(quantity) =>
              setCondition(condition.id, { lifetimes: withKey(condition.lifetimes, component, quantity) })
            }
          />
          <Button quiet onClick={() => selectQuantity(own(condition.lifetimes, component) ?? "")}>
            Edit
          </Button>
        </div>
      ))}
    </>
  );
}

import type { JSX } from "preact";
import { DistributionEditor } from "../../editors/DistributionEditor";
import { editExpert } from "../../model/experts";
import {
  addOpinion,
  keyOf,
  nameOfKey,
  removeOpinion,
  removeQuantity,
  setOpinion,
  setQuantity,
} from "../../model/quantities/quantities";
import { byId, idsOf, labelOf, nameProblem } from "../../model/records";
import { renameQuantity } from "../../model/references";
import type { Judgement, Pool, Quantity } from "../../model/types.generated";
import { study } from "../../state/store";
import { Button, IconButton } from "../../ui/controls/Button";
import {
  Checkbox,
  NameField,
  NumberField,
  type Option,
  SelectField,
  TextField,
  titled,
} from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";

export const POOLS: Record<Pool, { title: string; hint: string }> = {
  cda: {
    title: "Weighted average of the curves",
    hint: "Keeps every opinion’s spread, so disagreement stays visible.",
  },
  triangle: {
    title: "Team triangle",
    hint: "Averages the minima, the most likely values and the maxima. It hides disagreement.",
  },
  classical: { title: "Cooke’s classical model", hint: "Weighs the experts by their scores on the seed questions." },
};

type Props = { quantity: Quantity; faultPath: string; onRenamed(id: string): void };

export function QuantityEditor({ quantity, faultPath, onRenamed }: Props): JSX.Element {
  const { id, pool = "cda" } = quantity;
  const set = (change: Partial<Quantity>): void => setQuantity(id, change);
  return (
    <>
      <div class="row end">
        <TextField label="Name" value={quantity.name} placeholder={id} onChange={(name) => set({ name })} />
        <span class="short">
          <TextField label="Unit" value={quantity.unit} onChange={(unit) => set({ unit })} />
        </span>
        <IconButton icon="trash" label="Delete this quantity" onClick={() => removeQuantity(quantity)} />
      </div>
      <SelectField
        label="Pool"
        term="pool"
        hint={POOLS[pool].hint}
        value={pool}
        options={titled(POOLS)}
        onChange={(next) => set({ pool: next })}
      />
      <Disclosure title="Limits, true value and other settings">
        <Settings quantity={quantity} onRenamed={onRenamed} />
      </Disclosure>
      <Opinions quantity={quantity} faultPath={faultPath} />
    </>
  );
}

export function Opinions({ quantity, faultPath }: Omit<Props, "onRenamed">): JSX.Element {
  const prefix = `/quantities/${study.value.quantities?.indexOf(quantity)}/opinions`;
  const faultIn = (index: number): string | undefined => faultPath.split(`${prefix}/${index}/distribution/`)[1];
  return (
    <Section
      title="Opinions"
      actions={
        <Button icon="plus" onClick={() => addOpinion(quantity.id)}>
          Add opinion
        </Button>
      }
    >
      {!quantity.opinions?.length && (
        <p class="hint">None yet. Type one in, or send the question out under Ask experts.</p>
      )}
      {quantity.opinions?.map((opinion, index) => (
        <OpinionCard
          key={keyOf(opinion, index)}
          quantity={quantity}
          opinion={opinion}
          index={index}
          fault={faultIn(index)}
        />
      ))}
    </Section>
  );
}

function OpinionCard(props: {
  quantity: Quantity;
  opinion: Judgement;
  index: number;
  fault: string | undefined;
}): JSX.Element {
  const { quantity, opinion, index, fault } = props;
  const { id, min, max } = quantity;
  const name = nameOfKey(keyOf(opinion, index));
  const expert = byId(study.value.experts, opinion.expert);
  const free = (study.value.experts ?? []).filter(
    (other) => other === expert || !quantity.opinions?.some((taken) => taken.expert === other.id),
  );
  return (
    <fieldset class="card stack tight" aria-label={name}>
      <div class="row">
        <strong>{name}</strong>
        <span class="row actions">
          <Checkbox
            checked={!opinion.excluded}
            onChange={(included) => setOpinion(id, index, { excluded: included ? undefined : true })}
          >
            In the pool
          </Checkbox>
          <IconButton icon="trash" label={`Delete the opinion of ${name}`} onClick={() => removeOpinion(id, index)} />
        </span>
      </div>
      {opinion.rationale && <p class="hint notes">“{opinion.rationale}”</p>}
      <DistributionEditor
        source={{ distribution: opinion.distribution, min, max }}
        fault={fault}
        onChange={(distribution, gesture) => setOpinion(id, index, { distribution }, gesture)}
      />
      <Disclosure title="Expert, weight and rationale">
        <SelectField
          label="Given by"
          value={opinion.expert ?? ""}
          options={[["", "No named source"], ...free.map((other): Option => [other.id, labelOf(other)])]}
          onChange={(next) => setOpinion(id, index, { expert: next || undefined })}
        />
        {expert && (
          <div class="fields">
            <TextField
              label="Expert’s name"
              value={expert.name}
              placeholder={expert.id}
              onChange={(next) => editExpert(expert.id, { name: next })}
            />
            <NumberField
              label="Weight, in every pool"
              min={0}
              value={expert.weight ?? 1}
              onChange={(weight) => editExpert(expert.id, { weight })}
            />
          </div>
        )}
        <TextField
          label="Rationale"
          rows={2}
          value={opinion.rationale}
          onChange={(rationale) => setOpinion(id, index, { rationale }, "rationale")}
        />
      </Disclosure>
    </fieldset>
  );
}

function Settings({ quantity, onRenamed }: Omit<Props, "faultPath">): JSX.Element {
  const { id } = quantity;
  const set = (change: Partial<Quantity>): void => setQuantity(id, change);
  const optional = (
    key: "min" | "max" | "realisation",
  ): { value: number | undefined; onChange(value: number): void; onClear(): void } => ({
    value: quantity[key],
    onChange: (value) => set({ [key]: value }),
    onClear: () => set({ [key]: undefined }),
  });
  const rename = (to: string): void => {
    renameQuantity(id, to);
    onRenamed(to);
  };
  return (
    <>
      <div class="fields pairs">
        <NumberField label="Cannot be below" placeholder="no limit" percentSign="unit" {...optional("min")} />
        <NumberField label="Cannot be above" placeholder="no limit" percentSign="unit" {...optional("max")} />
        <NumberField
          label="True value (seed)"
          term="seed"
          placeholder="unknown"
          percentSign="unit"
          {...optional("realisation")}
        />
        <SelectField
          label="Scale"
          value={quantity.scale ?? "linear"}
          options={[
            ["linear", "Linear"],
            ["log", "Logarithmic"],
          ]}
          onChange={(scale) => set({ scale })}
        />
        <SelectField
          label="Careful estimates are"
          term="attitude"
          value={quantity.careful ?? "low"}
          options={[
            ["low", "Low (a lifetime)"],
            ["high", "High (a defect size)"],
          ]}
          onChange={(careful) => set({ careful })}
        />
        <NumberField
          label="Objective within"
          percent
          min={0}
          value={quantity.tolerance ?? 0.1}
          onChange={(tolerance) => set({ tolerance })}
        />
        <TextField label="Technique" value={quantity.technique} onChange={(technique) => set({ technique })} />
        <TextField
          label="Operating condition"
          value={quantity.condition}
          onChange={(condition) => set({ condition })}
        />
      </div>
      <p class="hint">Quantities with both a technique and a condition are compared in the variation matrix.</p>
      <NameField
        label="Id"
        hint="The name used in formulas."
        value={id}
        check={(name) => nameProblem(name, id, idsOf(study.value.quantities))}
        onChange={rename}
      />
      <TextField label="Notes" rows={2} value={quantity.notes} onChange={(notes) => set({ notes })} />
    </>
  );
}

import type { JSX } from "preact";
import type { CredenceError } from "../../engine/client";
import { insertQuantity } from "../../model/quantities/quantities";
import { byId, idsOf, labelOf } from "../../model/records";
import { namesIn } from "../../model/references";
import { editLimitState, insertInput, removeLimitState, setLimitState } from "../../model/reliability/limitStates";
import type { Kitagawa, LimitState, Tails } from "../../model/types.generated";
import { edit, study } from "../../state/store";
import { Button, IconButton } from "../../ui/controls/Button";
import { Checkbox, NumberField, type Option, SelectField, TextField } from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";
import { Term } from "../../ui/controls/Term";
import { Opinions } from "../quantities/QuantityEditor";
import { AgesEditor } from "./AgesEditor";
import { quantityOptions } from "./Experiments";

type InputKey = Exclude<keyof Kitagawa, "elHaddad">;

const INPUTS: [key: InputKey, title: string, unit: string, typical: number][] = [
  ["defect", "Defect size", "mm", 1.5],
  ["stress", "Stress range", "MPa", 18],
  ["threshold", "Growth threshold ΔK", "MPa√m", 2],
  ["endurance", "Fatigue limit Δσ₀", "MPa", 55],
  ["geometry", "Geometry factor Y", "", 0.73],
];

const TAILS: Option<Tails | "">[] = [
  ["", "Keep their bounds"],
  ["gumbel", "Extend with Gumbel tails"],
  ["normal", "Extend with normal tails"],
];

export function LimitStateEditor({
  limitState,
  error,
}: {
  limitState: LimitState;
  error: CredenceError | undefined;
}): JSX.Element {
  const { id, kitagawa, formula = "" } = limitState;
  const names = kitagawa
    ? INPUTS.map(([key]) => kitagawa[key]).filter((input) => typeof input === "string")
    : namesIn(formula);
  const used = [...new Set(names)].flatMap((name) => byId(study.value.quantities, name) ?? []);
  const path = error?.path ?? "";
  const ownPath = path.split(`/limitStates/${study.value.limitStates?.indexOf(limitState)}/`)[1];
  return (
    <>
      <div class="row end">
        <TextField
          label="Name"
          value={limitState.name}
          placeholder={id}
          onChange={(name) => setLimitState(id, { name })}
        />
        <IconButton icon="trash" label="Delete this limit state" onClick={() => removeLimitState(limitState)} />
      </div>
      {kitagawa ? (
        <KitagawaInputs id={id} kitagawa={kitagawa} />
      ) : (
        <FormulaInput id={id} formula={formula} problem={ownPath === "formula" ? error?.message : undefined} />
      )}
      <SelectField
        label="Bounded opinions"
        term="tails"
        value={limitState.tails ?? ""}
        options={TAILS}
        onChange={(tails) => setLimitState(id, { tails: tails || undefined })}
      />
      <Section title="Opinions on the inputs">
        {used.map((quantity) => (
          <Disclosure key={quantity.id} title={labelOf(quantity)} open={used.length <= 2}>
            <Opinions quantity={quantity} faultPath={path} />
          </Disclosure>
        ))}
      </Section>
      <AgesEditor limitState={limitState} inputs={idsOf(used)} faultPath={ownPath} />
      <Disclosure title="Sampling">
        <NumberField
          label="Seed"
          hint="Another seed gives another sample."
          whole
          min={0}
          max={1e9}
          value={limitState.seed ?? 0}
          onChange={(seed) => setLimitState(id, { seed })}
        />
      </Disclosure>
    </>
  );
}

function KitagawaInputs({ id, kitagawa }: { id: string; kitagawa: Kitagawa }): JSX.Element {
  const { quantities } = study.value;
  const set = (change: Partial<Kitagawa>): void =>
    editLimitState(id, (draft) => Object.assign(draft.kitagawa ?? {}, change), Object.keys(change).join());
  const options: Option[] = [
    ["number", "A known number"],
    ...quantityOptions(idsOf(quantities)).map(([key, name]): Option => [`=${key}`, name]),
    ["new", "A new quantity"],
  ];
  return (
    <Section title="Kitagawa–Takahashi inputs" term="kitagawa">
      {INPUTS.map(([key, title, unit, typical]) => {
        const input = kitagawa[key];
        const value = typeof input === "number" ? input : typical;
        const choose = (choice: string): void => {
          if (choice !== "new") set({ [key]: choice === "number" ? value : choice.slice(1) });
          else
            editLimitState(id, (target, draft) =>
              Object.assign(target.kitagawa ?? {}, {
                [key]: insertInput(draft, key, title, unit, { type: "normal", mean: value, sd: value / 10 || 1 }),
              }),
            );
        };
        const given = typeof input === "string" ? byId(quantities, input)?.unit : undefined;
        return (
          <div key={key} class="fields">
            <SelectField
              label={title}
              value={typeof input === "number" ? "number" : `=${input}`}
              options={options}
              onChange={choose}
            />
            {typeof input === "number" && (
              <NumberField
                label={`Value${unit && ` in ${unit}`}`}
                min={0}
                value={input}
                onChange={(number) => set({ [key]: number })}
              />
            )}
            {given && unit && given !== unit && (
              <p class="problem">
                This quantity is in {given}, and is read as {unit}.
              </p>
            )}
          </div>
        );
      })}
      <span class="row">
        <Checkbox checked={kitagawa.elHaddad ?? true} onChange={(elHaddad) => set({ elHaddad })}>
          El Haddad correction
        </Checkbox>
        <Term name="elHaddad" />
      </span>
    </Section>
  );
}

function FormulaInput({
  id,
  formula,
  problem,
}: {
  id: string;
  formula: string;
  problem: string | undefined;
}): JSX.Element {
  const quantities = study.value.quantities ?? [];
  const position = Number(/character (\d+)/.exec(problem ?? "")?.[1]);
  const letters = [...formula];
  const missing = [...new Set(namesIn(formula))].filter((name) => !byId(quantities, name));
  const create = (name: string): void =>
    edit((draft) =>
      insertQuantity(draft, { id: name, opinions: [{ distribution: { type: "normal", mean: 1, sd: 0.1 } }] }),
    );
  return (
    <div class="stack tight formula">
      <TextField
        label="Formula, which fails below zero"
        rows={3}
        value={formula}
        invalid={!!problem}
        onChange={(text) => setLimitState(id, { formula: text })}
      />
      {position > 0 && (
        <code>
          {letters.slice(Math.max(0, position - 40), position - 1).join("")}
          <mark>{letters[position - 1] ?? "\u00a0"}</mark>
          {letters.slice(position, position + 40).join("")}
        </code>
      )}
      <div class="row">
        {missing.slice(0, 4).map((name) => (
          <Button key={name} icon="plus" onClick={() => create(name)}>
            Create quantity {name}
          </Button>
        ))}
      </div>
      <p class="hint">
        Use + − * / ^, comparisons, pi, sqrt, exp, log, abs, sin, cos, tan, min, max and if(c, a, b). Quantities:{" "}
        {quantities
          .slice(0, 12)
          .map((quantity) => (quantity.name ? `${quantity.id} (${quantity.name})` : quantity.id))
          .join(", ")}
        {quantities.length > 12 && " …"}
      </p>
    </div>
  );
}

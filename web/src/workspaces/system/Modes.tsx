import type { JSX } from "preact";
import { insertQuantity } from "../../model/quantities/quantities";
import { labelOf, optionsOf } from "../../model/records";
import { editEntity, newMode } from "../../model/system/entities";
import type { Entity, Mode } from "../../model/types.generated";
import { selectQuantity } from "../../state/selection";
import { study } from "../../state/store";
import { Button, IconButton } from "../../ui/controls/Button";
import { type Option, SelectField, TextField } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { RangeFields } from "./RangeFields";

type Source = "fails" | "mttf" | "lifetime" | "limitState";

const SOURCES: Option<Source>[] = [
  ["fails", "A chance of failing"],
  ["mttf", "A mean time to failure"],
  ["lifetime", "Experts’ lifetime"],
  ["limitState", "A limit state"],
];

export function Modes({ entity, faultPath }: { entity: Entity; faultPath: string | undefined }): JSX.Element {
  const modes = entity.modes ?? [];
  const add = (): void => editEntity(entity.id, (draft) => Object.assign(draft, { modes: [...modes, newMode(modes)] }));
  return (
    <Section
      title="Failure modes"
      actions={
        <Button quiet icon="plus" onClick={add}>
          Add mode
        </Button>
      }
    >
      {modes.length === 0 && <p class="hint">None: this component never fails by itself.</p>}
      {modes.map((mode, index) => (
        <ModeCard
          key={index}
          entity={entity}
          mode={mode}
          index={index}
          invalid={faultPath?.startsWith(`modes/${index}/`)}
        />
      ))}
    </Section>
  );
}

function ModeCard({
  entity,
  mode,
  index,
  invalid,
}: {
  entity: Entity;
  mode: Mode;
  index: number;
  invalid: boolean | undefined;
}): JSX.Element {
  const { quantities, limitStates, system } = study.value;
  const set = (change: Partial<Mode>): void =>
    editEntity(
      entity.id,
      (draft) => Object.assign(draft.modes?.[index] ?? {}, change),
      `mode ${index} ${Object.keys(change)}`,
    );
  const setSource = (source: Source): void =>
    editEntity(entity.id, (target, spec, draft) => {
      const horizon = spec.horizon || 1000;
      const newLifetime = (): string =>
        insertQuantity(draft, {
          id: "life",
          name: `Lifetime of ${labelOf(entity)}`,
          unit: spec.unit,
          min: 0,
          opinions: [{ distribution: { type: "triangular", min: horizon / 2, mode: 3 * horizon, max: 6 * horizon } }],
        });
      const value =
        source === "lifetime"
          ? newLifetime()
          : { fails: [0.01, 0.05], mttf: [10 * horizon, 20 * horizon], limitState: limitStates?.[0]?.id }[source];
      if (source === "mttf" || source === "lifetime") spec.horizon ??= horizon;
      target.modes?.splice(index, 1, { id: mode.id, [source]: value });
    });
  return (
    <fieldset class="card stack tight" aria-label={`Mode ${index + 1}`}>
      <div class="row end">
        <TextField label="Mode" value={mode.id} onChange={(id) => set({ id })} />
        <SelectField
          label="Known from"
          value={SOURCES.find(([source]) => mode[source] !== undefined)?.[0]}
          options={SOURCES.filter(([source]) => source !== "limitState" || limitStates?.length)}
          onChange={setSource}
        />
        <IconButton
          icon="trash"
          label={`Delete mode ${mode.id}`}
          onClick={() => editEntity(entity.id, (draft) => draft.modes?.splice(index, 1))}
        />
      </div>
      {mode.fails && (
        <RangeFields
          titles={["At least", "At most"]}
          range={mode.fails}
          invalid={invalid}
          onChange={(fails) => set({ fails })}
        />
      )}
      {mode.mttf && (
        <RangeFields
          titles={["Shortest MTTF", "Longest MTTF"]}
          unit={system?.unit ?? ""}
          range={mode.mttf}
          invalid={invalid}
          onChange={(mttf) => set({ mttf })}
        />
      )}
      {mode.lifetime !== undefined && (
        <div class="row end">
          <SelectField
            label="Lifetime"
            value={mode.lifetime}
            options={optionsOf(quantities)}
            onChange={(lifetime) => set({ lifetime })}
          />
          <Button quiet onClick={() => selectQuantity(mode.lifetime ?? "")}>
            Edit
          </Button>
        </div>
      )}
      {mode.limitState !== undefined && (
        <SelectField
          label="Limit state"
          value={mode.limitState}
          options={optionsOf(limitStates)}
          onChange={(limitState) => set({ limitState })}
        />
      )}
    </fieldset>
  );
}

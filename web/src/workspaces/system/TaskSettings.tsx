import type { JSX } from "preact";
import { exportFile } from "../../editors/exportFile";
import { optionsOf } from "../../model/records";
import { setSystem } from "../../model/system/entities";
import type { System, SystemMethod, Task } from "../../model/types.generated";
import { Button } from "../../ui/controls/Button";
import { NumberField, type Option, SelectField, SliderField, TextField } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { useReach } from "../../ui/controls/useReach";

const METHODS: Option<SystemMethod>[] = [
  ["exact", "Exact: keeps shared causes"],
  ["local", "Local: treats inputs as independent"],
];

export function TaskSettings({ system }: { system: System }): JSX.Element {
  const set = (change: Partial<Task>): void => setSystem({ task: { ...system.task, ...change } });
  const limit = (key: "maxKO" | "maxLR", label: string): JSX.Element => (
    <NumberField
      label={label}
      percent
      min={0}
      max={1}
      placeholder="no limit"
      value={system.task?.[key]}
      onChange={(value) => set({ [key]: value })}
      onClear={() => set({ [key]: undefined })}
    />
  );
  return (
    <Section title="The task">
      <SelectField
        label="It relies on"
        value={system.task?.entity ?? ""}
        options={[["", "The top of the system"], ...optionsOf(system.entities)]}
        onChange={(entity) => set({ entity: entity || undefined })}
      />
      <div class="fields pairs">
        {limit("maxKO", "Limit on going down")}
        {limit("maxLR", "Limit on having no spare")}
      </div>
      <p class="hint">
        With a limit you get a go or no-go, judged on plausibility: the worst that the evidence allows.
      </p>
      <div class="row end">
        <MethodField system={system} />
        <span class="short">
          <TextField label="Unit of time" value={system.unit} onChange={(unit) => setSystem({ unit })} />
        </span>
      </div>
      <Button onClick={() => exportFile("opsa")}>Export as Open-PSA</Button>
    </Section>
  );
}

export function MethodField({ system }: { system: System }): JSX.Element {
  return (
    <SelectField
      label="Method"
      term="sharedCause"
      value={system.method ?? "exact"}
      options={METHODS}
      onChange={(method) => setSystem({ method })}
    />
  );
}

export function HorizonSlider({ system }: { system: System }): JSX.Element {
  const reach = useReach(system.horizon ?? 0);
  return (
    <SliderField
      label="Horizon"
      term="horizon"
      min={0}
      range={[0, reach]}
      unit={system.unit}
      value={system.horizon}
      onChange={(horizon) => setSystem({ horizon })}
    />
  );
}

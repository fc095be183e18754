import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../../engine/follower";
import { byId, labelIn, own } from "../../model/records";
import { addEntity } from "../../model/system/entities";
import type { EntityKind, System, SystemResult } from "../../model/types.generated";
import { study } from "../../state/store";
import { describeRange, formatNumber } from "../../text/format";
import { BeliefLegend, spanOf } from "../../ui/charts/BeliefBar";
import { Button } from "../../ui/controls/Button";
import { type Option, Select } from "../../ui/controls/fields";
import { isStale, Status, Warnings } from "../../ui/controls/Status";
import { Tabs } from "../../ui/controls/Tabs";
import { useReach } from "../../ui/controls/useReach";
import { EmptyWorkspace } from "../../ui/controls/Workbench";
import { EntityPanel } from "./EntityPanel";
import { EventTreePanel } from "./EventTreePanel";
import { CutSets, dependsOnTime, LooseParts, Outlook, Rankings, SharedCauses, TaskVerdict } from "./PlanPanel";
import { SystemDiagram } from "./SystemDiagram";
import { HorizonSlider, TaskSettings } from "./TaskSettings";

type Tab = "plan" | "horizon" | "part" | "tree";

const GROUPS: Option<EntityKind>[] = [
  ["series", "Series: all are needed"],
  ["parallel", "Parallel: some are spares"],
];

export function describeSystem(system: System, result: SystemResult | undefined): string | undefined {
  const id = result?.task?.entity ?? "";
  const span = spanOf(own(result?.entities, id), "KO");
  const within = dependsOnTime(system)
    ? ` within ${`${formatNumber(system.horizon, 4)} ${system.unit ?? ""}`.trim()}`
    : "";
  return span && `${labelIn(system.entities, id)} going down${within} is ${describeRange(span.lower, span.upper)}.`;
}

export default function SystemWorkspace(): JSX.Element {
  const { system, notes } = study.value;
  const evaluation = useQuery("evaluate", study, { sections: ["system"] });
  const [selected, setSelected] = useState<string>();
  const [tab, setTab] = useState<Tab>("plan");
  const reach = useReach(system?.horizon ?? 0);
  const entity = byId(system?.entities, selected);
  const select = (id: string): void => {
    setSelected(id);
    setTab("part");
  };
  const add = (kind: EntityKind): void => select(addEntity(kind, entity));
  if (!system?.entities?.length) {
    return (
      <EmptyWorkspace
        workspace="system"
        title="Will it finish the job?"
        action="Add component"
        onStart={() => add("component")}
      >
        Describe components, what they need and how they are grouped, and see what may fail before the planned tasks
        end. You can also drop an Open-PSA fault tree here.
      </EmptyWorkspace>
    );
  }
  const result = evaluation.value?.system;
  const task = result?.task;
  const timed = dependsOnTime(system);
  const stale = isStale(evaluation);
  const faulty = system.entities[Number(/^\/system\/entities\/(\d+)/.exec(evaluation.error?.path ?? "")?.[1])];
  const tabs: Option<Tab>[] = [
    ["plan", "Plan"],
    ["horizon", "Over time"],
    ["part", "Part"],
    ["tree", "Event tree"],
  ];

  return (
    <div class={stale ? "split has-stale" : "split"}>
      <div class="stage">
        <p class="lead">{describeSystem(system, result) ?? (evaluation.error ? "No result yet." : "Computing…")}</p>
        {timed && (
          <div class="stage-control">
            <HorizonSlider system={system} />
          </div>
        )}
        <SystemDiagram
          system={system}
          result={result}
          selected={entity?.id}
          onSelect={select}
          tools={
            <>
              <Button icon="plus" onClick={() => add("component")}>
                Add component
              </Button>
              <Select label="Add a group" prompt="Add a group…" value={undefined} options={GROUPS} onChange={add} />
              <span class="hint">Solid: belongs to. Dashed arrow: needs.</span>
            </>
          }
        />
        <div class="stage-status">
          <Status query={evaluation}>
            {faulty && faulty !== entity && <Button onClick={() => select(faulty.id)}>Show the part</Button>}
          </Status>
          {task && !stale && !evaluation.progress && <LooseParts system={system} task={task} />}
        </div>
        <BeliefLegend />
      </div>
      <aside class="panel" aria-label="Details">
        <Tabs label="System details" value={tab} onChange={setTab} tabs={tabs}>
          {tab === "plan" && (
            <>
              {task && (
                <div class={stale ? "stack stale" : "stack"}>
                  <TaskVerdict system={system} task={task} />
                  <SharedCauses system={system} task={task} />
                  <Rankings system={system} task={task} />
                </div>
              )}
              <Warnings warnings={evaluation.value?.warnings} />
              <TaskSettings system={system} />
              {task && <CutSets system={system} task={task} />}
              {notes && <p class="hint notes">{notes}</p>}
            </>
          )}
          {tab === "horizon" &&
            (timed ? (
              <Outlook system={system} until={reach} />
            ) : (
              <p class="hint">Nothing depends on time yet. Give a failure mode a mean time to failure or a lifetime.</p>
            ))}
          {tab === "part" && <EntityPanel system={system} entity={entity} evaluation={evaluation} onSelect={select} />}
          {tab === "tree" && <EventTreePanel system={system} sequences={stale ? undefined : result?.sequences} />}
        </Tabs>
      </aside>
    </div>
  );
}

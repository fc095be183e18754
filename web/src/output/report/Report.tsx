import version from "build:version";
import type { ComponentChildren, JSX } from "preact";
import { Provisional, Remarks } from "../../editors/Remarks";
import { countOf } from "../../model/quantities/data";
import { labelOf, own } from "../../model/records";
import { referencesTo } from "../../model/references";
import { dependsOnTime, STATE_NAMES } from "../../model/system/graph";
import type {
  LimitState,
  RemarkResult,
  Result,
  Section,
  Study,
  System,
  SystemResult,
} from "../../model/types.generated";
import { useQuery } from "../../state/shown";
import { formatChance } from "../../text/format";
import { spanOf } from "../../ui/charts/BeliefBar";
import { DataTable } from "../../ui/controls/DataTable";
import { Answered } from "../../ui/controls/Status";
import { useReach } from "../../ui/controls/useReach";
import { Logo } from "../../ui/Logo";
import { HazardResults, Lifetimes } from "../../workspaces/hazards/HazardsWorkspace";
import { POOLS } from "../../workspaces/quantities/pools";
import { PanelResults, QuantityResults } from "../../workspaces/quantities/QuantitiesWorkspace";
import { LimitStateView } from "../../workspaces/reliability/ReliabilityWorkspace";
import { CutSetTable, Outlook, Rankings } from "../../workspaces/system/PlanPanel";
import { Sequences } from "../../workspaces/system/Sequences";
import { SystemDiagram } from "../../workspaces/system/SystemDiagram";
import { describeSystem } from "../../workspaces/system/SystemWorkspace";
import { LooseParts, SharedCauses, SharedInputs, TaskByExpert, TaskVerdict } from "../../workspaces/system/TaskVerdict";
import {
  CorrelationInputs,
  DataInputs,
  describeLimitState,
  ExpertInputs,
  HazardInputs,
  NetworkInputs,
  QuantityInputs,
  SystemInputs,
} from "./Inputs";
import { NetworkPart } from "./NetworkPart";

/** One section of the result. A fault in it is reported in its place, and spares the others. */
function Part(props: { title: string; section: Section; children(result: Result): ComponentChildren }): JSX.Element {
  return (
    <section class="stack">
      <h2>{props.title}</h2>
      <Answered query={useQuery("evaluate", { sections: [props.section] })}>
        {(result) => (
          <>
            <Remarks remarks={result.remarks} />
            {props.children(result)}
          </>
        )}
      </Answered>
    </section>
  );
}

export function Report({ study }: { study: Study }): JSX.Element {
  const { network, quantities = [], limitStates = [], system, hazards } = study;
  // A lone opinion that feeds another result is listed with the inputs.
  const used = new Set(referencesTo(study, "quantity").flatMap(({ name, neededBy }) => (neededBy ? [name] : [])));
  const pooled = quantities.filter(
    ({ id, opinions = [], data }) => countOf(data) > 0 || opinions.length > (used.has(id) ? 1 : 0),
  );
  return (
    <article class="report stack">
      <Logo />
      <h1>{study.title || "Untitled study"}</h1>
      <p class="hint">
        Made with Credence {version} on {new Date().toLocaleDateString(undefined, { dateStyle: "long" })}. The study is
        inside this file: drop it on Credence to go on working.
      </p>
      {study.notes && <p class="notes">{study.notes}</p>}
      {network?.nodes?.length ? <NetworkPart network={network} /> : null}
      {limitStates.length > 0 && (
        <section class="stack">
          <h2>Reliability</h2>
          {limitStates.map((item) => (
            <LimitStatePart key={item.id} study={study} limitState={item} />
          ))}
        </section>
      )}
      {system?.entities?.length ? (
        <Part title="System" section="system">
          {(result) => result.system && <SystemPart system={system} result={result.system} remarks={result.remarks} />}
        </Part>
      ) : null}
      {hazards && (
        <Part title="Hazards" section="hazards">
          {(result) => (
            <>
              {result.hazards && <HazardResults hazards={hazards} result={result.hazards} remarks={result.remarks} />}
              <Lifetimes hazards={hazards} />
            </>
          )}
        </Part>
      )}
      {pooled.length > 0 && (
        <Part title="Pooled quantities" section="quantities">
          {(result) => (
            <>
              {pooled.map((quantity) => (
                <div key={quantity.id} class="stack">
                  <QuantityResults quantity={quantity} result={result} />
                  {!!quantity.opinions?.length && <p class="hint">Pool: {POOLS[quantity.pool ?? "cda"].title}.</p>}
                </div>
              ))}
              <PanelResults result={result} />
            </>
          )}
        </Part>
      )}
      <section class="stack">
        <h2>Inputs and their sources</h2>
        <ExpertInputs study={study} />
        {network && <NetworkInputs study={study} network={network} />}
        <QuantityInputs study={study} />
        <DataInputs study={study} />
        <CorrelationInputs study={study} />
        {system && <SystemInputs study={study} system={system} />}
        {hazards && <HazardInputs study={study} hazards={hazards} />}
      </section>
    </article>
  );
}

function LimitStatePart({ study, limitState }: { study: Study; limitState: LimitState }): JSX.Element {
  const { id } = limitState;
  const picture = useQuery("picture", { limitState: id }).value;
  return (
    <div class="stack">
      <Answered query={useQuery("evaluate", { sections: ["limitStates"], limitState: id })}>
        {({ limitStates, remarks }) => {
          const result = own(limitStates, id);
          return (
            <>
              <Remarks remarks={remarks} />
              {result && <LimitStateView limitState={limitState} result={result} picture={picture} remarks={remarks} />}
            </>
          );
        }}
      </Answered>
      <p class="hint">{describeLimitState(study, limitState)}</p>
    </div>
  );
}

function SystemPart({
  system,
  result,
  remarks,
}: {
  system: System;
  result: SystemResult;
  remarks: RemarkResult[] | undefined;
}): JSX.Element {
  const { task } = result;
  const reach = useReach(system.horizon ?? 0);
  const rows = (system.entities ?? []).flatMap((entity) => {
    const beliefs = own(result.entities, entity.id);
    return Object.keys(beliefs?.belief ?? {}).map((state) => ({ entity, state, span: spanOf(beliefs, state) }));
  });
  return (
    <>
      <p class="lead">{describeSystem(system, result)}</p>
      <Provisional remarks={remarks} />
      {task && <LooseParts system={system} task={task} />}
      {task && <TaskVerdict system={system} task={task} />}
      <p>Method: {result.method}.</p>
      {task && <SharedCauses system={system} task={task} />}
      {task && <SharedInputs task={task} />}
      <SystemDiagram system={system} result={result} />
      <div class="charts">
        {task && <TaskByExpert system={system} task={task} />}
        {task && <Rankings system={system} task={task} />}
        {dependsOnTime(system) && <Outlook system={system} until={reach} />}
      </div>
      {task && <CutSetTable system={system} task={task} />}
      {result.sequences && <Sequences system={system} sequences={result.sequences} />}
      <DataTable
        label="Every state of every part"
        rows={rows.filter(({ span }) => span?.upper)}
        columns={[
          { title: "Part", value: ({ entity }) => labelOf(entity) },
          { title: "State", value: ({ state }) => `${STATE_NAMES[state]} (${state})` },
          { title: "Belief", value: ({ span }) => span?.lower, format: formatChance },
          { title: "Best bet", value: ({ span }) => span?.tick, format: formatChance },
          { title: "Plausibility", value: ({ span }) => span?.upper, format: formatChance },
        ]}
      />
    </>
  );
}

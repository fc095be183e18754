import type { ComponentChildren, JSX } from "preact";
import { useQuery } from "../../engine/follower";
import { setQuantity } from "../../model/quantities/quantities";
import { byId, labelOf, own } from "../../model/records";
import type { Result, Section } from "../../model/types.generated";
import { study } from "../../state/store";
import { BeliefLegend } from "../../ui/charts/BeliefBar";
import { SelectField, titled } from "../../ui/controls/fields";
import { Disclosure } from "../../ui/controls/layout";
import { Answered, Warnings } from "../../ui/controls/Status";
import { type Control, useMay } from "../../ui/setting";
import { Inspection, TimeSlider } from "../../workspaces/hazards/HazardEditor";
import { HazardResults, unitOf } from "../../workspaces/hazards/HazardsWorkspace";
import { NetworkDiagram } from "../../workspaces/network/NetworkDiagram";
import { describeNode, featuredNode } from "../../workspaces/network/risk";
import { DiscountSlider, FusionField } from "../../workspaces/network/SourcesPanel";
import { QuantityResults } from "../../workspaces/quantities/QuantitiesWorkspace";
import { Opinions, POOLS } from "../../workspaces/quantities/QuantityEditor";
import { LimitStateView } from "../../workspaces/reliability/ReliabilityWorkspace";
import { LooseParts, SharedCauses, TaskVerdict } from "../../workspaces/system/PlanPanel";
import { SystemDiagram } from "../../workspaces/system/SystemDiagram";
import { describeSystem } from "../../workspaces/system/SystemWorkspace";
import { HorizonSlider, MethodField } from "../../workspaces/system/TaskSettings";

function If({ may, children }: { may: Control; children: ComponentChildren }): ComponentChildren {
  return useMay(may) ? children : null;
}

type LiveProps = {
  section: Section;
  limitState?: string;
  controls: ComponentChildren;
  children(result: Result): ComponentChildren;
};

/** The controls stay usable whatever the engine says, so that a student can always back out of an error. */
function Live({ section, limitState, controls, children }: LiveProps): JSX.Element {
  const query = useQuery("evaluate", study, { sections: [section], limitState });
  return (
    <>
      <div class="embed-controls">{controls}</div>
      <Answered query={query}>{children}</Answered>
      {section !== "limitStates" && <Warnings warnings={query.value?.warnings} />}
    </>
  );
}

function NetworkView(): JSX.Element {
  const { network = {}, experts = [] } = study.value;
  const controls = (
    <>
      <If may="fusion">
        <FusionField network={network} />
      </If>
      <If may="discounts">
        {experts.map((expert) => (
          <DiscountSlider key={expert.id} expert={expert} />
        ))}
      </If>
    </>
  );
  return (
    <Live section="network" controls={controls}>
      {({ network: outcome }) => {
        const featured = featuredNode(network, outcome);
        return (
          <>
            <p class="lead">{featured && describeNode(featured, own(outcome?.nodes, featured.id))}</p>
            <NetworkDiagram network={network} outcome={outcome} />
            <BeliefLegend />
          </>
        );
      }}
    </Live>
  );
}

function OpinionsOn({ ids }: { ids: string[] }): JSX.Element {
  const quantities = study.value.quantities?.filter(({ id }) => ids.includes(id)) ?? [];
  return (
    <If may="opinions">
      {quantities.map((quantity) => (
        <Disclosure key={quantity.id} title={`Change the opinions on ${labelOf(quantity)}`}>
          <Opinions quantity={quantity} faultPath="" />
        </Disclosure>
      ))}
    </If>
  );
}

function QuantityView({ item }: { item?: string }): JSX.Element {
  const quantity = byId(study.value.quantities, item) ?? study.value.quantities?.[0];
  if (!quantity) return <p>This study has no quantity.</p>;
  const controls = (
    <If may="method">
      <SelectField
        label="Pool"
        term="pool"
        value={quantity.pool ?? "cda"}
        options={titled(POOLS)}
        onChange={(pool) => setQuantity(quantity.id, { pool })}
      />
    </If>
  );
  return (
    <>
      <Live section="quantities" controls={controls}>
        {(result) => <QuantityResults quantity={quantity} result={result} />}
      </Live>
      <OpinionsOn ids={[quantity.id]} />
    </>
  );
}

function ReliabilityView({ item }: { item?: string }): JSX.Element {
  const limitState = byId(study.value.limitStates, item) ?? study.value.limitStates?.[0];
  const picture = useQuery("picture", study, limitState && { limitState: limitState.id }).value;
  if (!limitState) return <p>This study has no limit state.</p>;
  return (
    <Live section="limitStates" limitState={limitState.id} controls={null}>
      {({ limitStates }) => {
        const result = own(limitStates, limitState.id);
        return (
          result && (
            <>
              <LimitStateView limitState={limitState} result={result} picture={picture} />
              <OpinionsOn ids={result.inputs} />
            </>
          )
        );
      }}
    </Live>
  );
}

function SystemView(): JSX.Element {
  const { system = {} } = study.value;
  const controls = (
    <>
      <If may="time">
        <HorizonSlider system={system} />
      </If>
      <If may="method">
        <MethodField system={system} />
      </If>
    </>
  );
  return (
    <Live section="system" controls={controls}>
      {({ system: result }) => (
        <>
          <p class="lead">{describeSystem(system, result)}</p>
          {result?.task && <LooseParts system={system} task={result.task} />}
          {result?.task && <TaskVerdict system={system} task={result.task} />}
          <SystemDiagram system={system} result={result} />
          {result?.task && <SharedCauses system={system} task={result.task} />}
          <BeliefLegend />
        </>
      )}
    </Live>
  );
}

function HazardView(): JSX.Element {
  const { hazards } = study.value;
  if (!hazards) return <p>This study has no hazards.</p>;
  const controls = (
    <>
      <If may="time">
        <TimeSlider hazards={hazards} unit={unitOf(hazards)} />
      </If>
      <If may="findings">
        <div>
          <Inspection hazards={hazards} />
        </div>
      </If>
    </>
  );
  return (
    <Live section="hazards" controls={controls}>
      {(result) => result.hazards && <HazardResults hazards={hazards} result={result.hazards} />}
    </Live>
  );
}

export const VIEWS: Record<string, (props: { item?: string }) => JSX.Element> = {
  network: NetworkView,
  quantities: QuantityView,
  reliability: ReliabilityView,
  system: SystemView,
  hazards: HazardView,
};

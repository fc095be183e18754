import type { JSX } from "preact";
import { useQuery } from "../../engine/follower";
import { byId, labelIn, labelOf, own } from "../../model/records";
import { addLimitState } from "../../model/reliability/limitStates";
import type { LimitState, LimitStateResult, PictureResult } from "../../model/types.generated";
import { study } from "../../state/store";
import { selectedItem, selectItem } from "../../state/workspaces";
import { formatChance } from "../../text/format";
import { BarChart } from "../../ui/charts/BarChart";
import { Button } from "../../ui/controls/Button";
import { DataTable } from "../../ui/controls/DataTable";
import { type Option, Select } from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";
import { Answered, Warnings } from "../../ui/controls/Status";
import { Term } from "../../ui/controls/Term";
import { EmptyWorkspace, Workbench } from "../../ui/controls/Workbench";
import { AgeChart, AlphaCutChart, GapExperiment, TheoriesExperiment } from "./Experiments";
import { LimitStateEditor } from "./LimitStateEditor";
import { KitagawaChart, NormalChart } from "./Pictures";
import { Comparison, Verdict } from "./Verdict";

const KINDS: Option<"kitagawa" | "formula">[] = [
  ["kitagawa", "Fatigue (Kitagawa–Takahashi)"],
  ["formula", "A formula"],
];

const MOST_BARS = 12;

export default function ReliabilityWorkspace(): JSX.Element {
  const limitStates = study.value.limitStates ?? [];
  const select = (id: string): void => selectItem("reliability", id);
  const limitState = byId(limitStates, selectedItem.value.reliability) ?? limitStates[0];
  // The picture is asked for first, as it needs no sampling.
  const picture = useQuery("picture", study, limitState && { limitState: limitState.id });
  const evaluation = useQuery("evaluate", study, { sections: ["limitStates"], limitState: limitState?.id });
  if (!limitState) {
    return (
      <EmptyWorkspace
        workspace="reliability"
        title="From opinions to a probability of failure"
        action="Add a fatigue limit state"
        onStart={() => select(addLimitState("kitagawa"))}
      >
        A limit state says when a part fails, such as a stress too high for its largest defect. Credence carries the
        experts’ opinions through it, and checks the usual approximation on every answer.{" "}
        <Button onClick={() => select(addLimitState("formula"))}>Start from a formula</Button>
      </EmptyWorkspace>
    );
  }
  return (
    <Workbench editor={<LimitStateEditor key={limitState.id} limitState={limitState} error={evaluation.error} />}>
      <div class="row picker">
        <Select
          label="Limit state"
          value={limitState.id}
          options={limitStates.map((item): Option => [item.id, labelOf(item)])}
          onChange={select}
        />
        <Select
          label="Add a limit state"
          prompt="Add a limit state…"
          value={undefined}
          options={KINDS}
          onChange={(kind) => select(addLimitState(kind))}
        />
      </div>
      <Answered query={evaluation}>
        {({ limitStates: results, warnings }) => {
          const result = own(results, limitState.id);
          if (!result) return null;
          return (
            <>
              <LimitStateView limitState={limitState} result={result} picture={picture.value} />
              <Warnings
                warnings={warnings.filter((warning) => !result.notes?.some((note) => warning.endsWith(note)))}
              />
              {result.inputs.length > 0 && (
                <Section title="Experiments">
                  {result.inputs.length > 1 && (
                    <Disclosure title="Does the theory matter? Five theories against five">
                      <TheoriesExperiment limitState={limitState.id} inputs={result.inputs} />
                    </Disclosure>
                  )}
                  <Disclosure title="Does the order matter? Pooling before or after, as experts disagree">
                    <GapExperiment limitState={limitState.id} inputs={result.inputs} />
                  </Disclosure>
                </Section>
              )}
              {study.value.notes && <p class="hint notes">{study.value.notes}</p>}
            </>
          );
        }}
      </Answered>
    </Workbench>
  );
}

export function LimitStateView(props: {
  limitState: LimitState;
  result: LimitStateResult;
  picture: PictureResult | undefined;
}): JSX.Element {
  const { limitState, result, picture } = props;
  const { designPoints, importance } = result.before;
  const { quantities } = study.value;
  const ranked = Object.entries(importance).sort(([, a], [, b]) => b - a);
  return (
    <>
      <Verdict limitState={limitState} result={result} />
      <div class="charts">
        {picture?.kitagawa && (
          <KitagawaChart limitState={limitState} picture={picture.kitagawa} designPoints={designPoints} />
        )}
        {picture?.normal && <NormalChart picture={picture.normal} designPoints={designPoints} />}
        <Comparison result={result} />
        {ranked.length > 0 && (
          <BarChart
            label="What drives failure"
            title="Importance factor"
            bars={ranked.slice(0, MOST_BARS).map(([id, value]) => ({
              name: labelIn(quantities, id),
              value,
              text: value < 0.001 ? "<0.1 %" : formatChance(value),
            }))}
          >
            <DataTable
              label="The design point"
              rows={ranked.slice(0, MOST_BARS)}
              columns={[
                { title: "Quantity", value: ([id]) => labelIn(quantities, id) },
                { title: "At the design point", term: "designPoint", value: ([id]) => own(designPoints[0]?.x, id) },
                { title: "Unit", value: ([id]) => byId(quantities, id)?.unit ?? "" },
              ]}
            />
            {ranked.length > MOST_BARS && (
              <p class="hint">
                The {MOST_BARS} largest <Term name="importance">importance factors</Term> of {ranked.length}.
              </p>
            )}
          </BarChart>
        )}
        {result.alphaCuts && <AlphaCutChart cuts={result.alphaCuts} />}
        {result.ages && limitState.ages && <AgeChart spec={limitState.ages} result={result.ages} />}
      </div>
    </>
  );
}

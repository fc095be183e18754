import type { JSX } from "preact";
import { describeSet, type OpinionKind, rowOfStates, sizesOf, statesInRow } from "../../../model/network/tables";
import { byId, labelIn, labelOf } from "../../../model/records";
import type { FunctionResult, Node, RowExplanationResult, SourceResult, Study } from "../../../model/types.generated";
import { useQuery, useStudy } from "../../../state/shown";
import { formatChance, formatNumber } from "../../../text/format";
import { StateBars } from "../../../ui/charts/BeliefBar";
import { SelectField } from "../../../ui/controls/fields";
import { Section } from "../../../ui/controls/layout";
import { Term } from "../../../ui/controls/Term";
import { Dissent } from "../audit/Dissent";
import { FUSION_RULES, ruleOf } from "../sources/fusionRules";
import { TABLE_KINDS } from "./opinionKinds";

const MOST_MASSES_LISTED = 12;

type Props = { node: Node; parents: Node[]; row: number; onSelect(row: number): void };

/** Each source's belief function for one row, their fusion and their conflict. */
export function RowExplanation({ node, parents, row, onSelect }: Props): JSX.Element | null {
  const current = useStudy();
  const { value, error } = useQuery("explainRow", { node: node.id, row });
  if (!value || (value.sources.length === 0 && !error)) return null;
  const sizes = sizesOf(parents);
  const states = statesInRow(sizes, row);
  const rule = ruleOf(current.network);
  const speaking = value.sources.filter((source) => !source.silent).length;
  return (
    <Section title="Where a number comes from">
      {parents.length > 0 && (
        <div class="fields">
          {parents.map((parent, p) => (
            <SelectField
              key={parent.id}
              label={`If ${labelOf(parent)} is`}
              value={parent.states[states[p] ?? 0]}
              options={parent.states.map((state) => [state, state])}
              onChange={(state) => onSelect(rowOfStates(sizes, states.with(p, parent.states.indexOf(state))))}
            />
          ))}
        </div>
      )}
      {error ? (
        <p class="hint">This shows once the row is valid.</p>
      ) : (
        <div class="stack explanation">
          {value.sources.map((source, index) => (
            <div key={index}>
              <h3>{describeRowSource(current, source)}</h3>
              {source.silent ? (
                <p class="hint">{describeSilence(current, source)}</p>
              ) : (
                <Masses of={source} states={node.states} />
              )}
            </div>
          ))}
          <div class="card">
            <h3>
              <Term name="fusion">Fused</Term>
              {speaking > 1 && ` by the rule “${FUSION_RULES[rule].title}”`}
            </h3>
            <Masses of={value.fused} states={node.states} />
            {speaking > 1 && (
              <p class="hint">
                {rule === "inclusive" ? describeInclusion(value) : FUSION_RULES[rule].hint}
                {(rule === "dempster" || rule === "yager") && value.conflict > 0 && (
                  <>
                    {" "}
                    The <Term name="conflict">conflict</Term> is {formatChance(value.conflict)}.
                  </>
                )}
              </p>
            )}
          </div>
          <Dissent all={value.dissent} onRow />
        </div>
      )}
    </Section>
  );
}

function describeInclusion({ sources, contradicted }: RowExplanationResult): string {
  const heard = sources.filter(({ silent }) => !silent);
  const counted = heard.filter(({ kind }) => kind === "counts" || kind === "cases");
  if (counted.length === heard.length) return "The counts are added up.";
  if (contradicted) return "The cases contradict the opinions, so the row moves towards the cases alone.";
  return counted.length > 0
    ? "The cases update the opinions by Bayes’ rule. The more cases, the less the opinions count."
    : "The range holds every best guess. The best bet is their weighted average.";
}

function describeSilence({ experts, network }: Study, { expert }: SourceResult): string {
  const weightless = ruleOf(network) === "inclusive" && byId(experts, expert)?.weight === 0;
  return weightless ? "Has weight 0, so it is left out." : "Rules nothing out here, so it is left out.";
}

function describeRowSource({ experts }: Study, { expert, kind, given, discount }: SourceResult): string {
  const what = kind === "cases" ? "Attached cases" : TABLE_KINDS[kind as OpinionKind].title;
  const numbers = given ? `: ${given.map((x) => formatNumber(x)).join(" / ")}` : "";
  return `${expert ? labelIn(experts, expert) : what}${numbers}${discount ? `, discounted by ${formatChance(discount)}` : ""}`;
}

function Masses({ of, states }: { of: FunctionResult; states: string[] }): JSX.Element {
  const masses = of.masses
    .toSorted((a, b) => b.mass - a.mass)
    .map(({ set, mass }) => `${describeSet(set, states)} ${formatNumber(mass)}`);
  return (
    <>
      <StateBars beliefs={of} states={states} />
      <p class="hint">
        <Term name="mass">Masses</Term>: {masses.slice(0, MOST_MASSES_LISTED).join(" · ")}
        {masses.length > MOST_MASSES_LISTED && ` and ${masses.length - MOST_MASSES_LISTED} smaller ones`}
      </p>
    </>
  );
}

import type { JSX } from "preact";
import { historyOf } from "../../model/elicitation/record";
import { editedRows } from "../../model/network/received";
import { countOf } from "../../model/quantities/data";
import { nameOfKey } from "../../model/quantities/quantities";
import { editedFrom } from "../../model/quantities/received";
import { labelOf, own } from "../../model/records";
import type { ClassicalResult, Result, Study } from "../../model/types.generated";
import { useQuery } from "../../state/shown";
import { formatChance, formatWeight, listed, plural, sentence } from "../../text/format";
import { sum } from "../../text/sum";
import { FUSION_RULES, ruleOf } from "../../workspaces/network/sources/fusionRules";
import { POOLS } from "../../workspaces/quantities/pools";
import { quantitiesIn } from "./contents";

type Fact = string | false | undefined;

const MOST_NAMED = 8;

const some = (names: string[]): string =>
  listed(names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names);

function onExperts(study: Study): Fact[] {
  const { experts = [], elicitation: { questions = [], answers = [] } = {} } = study;
  const latest = experts.flatMap(({ id }) =>
    questions.flatMap((question) => historyOf(study, id, question.id).slice(-1)),
  );
  const [unknown, open] = [
    latest.filter(({ values }) => !values).length,
    experts.length * questions.length - latest.length,
  ];
  const rounds = new Set(answers.map(({ round }) => round)).size;
  const discounted = experts
    .filter(({ discount }) => discount)
    .map((expert) => `${labelOf(expert)} by ${formatChance(expert.discount)}`);
  return [
    experts.length > 0
      ? `${plural(experts.length, "expert")}: ${some(experts.map(labelOf))}.`
      : "No figure is attributed to a named expert.",
    answers.length > 0 &&
      `${plural(latest.length, "answer")} in force, to ${plural(questions.length, "question")} in ${plural(rounds, "round")}${unknown ? `, of which ${unknown} “I don’t know”` : ""}${open ? `; ${open} not given` : ""}.`,
    discounted.length > 0 && `Discounted in the network: ${some(discounted)}.`,
  ];
}

function onAnalyst(study: Study): Fact {
  const opinions = (study.quantities ?? []).flatMap((quantity) =>
    (quantity.opinions ?? []).map((opinion) => ({ quantity, opinion })),
  );
  const rows = (study.network?.nodes ?? []).flatMap((node) =>
    (node.opinions ?? []).flatMap((table) => editedRows(study, node, table)),
  );
  const edited = rows.length + opinions.filter(({ quantity, opinion }) => editedFrom(study, quantity, opinion)).length;
  const excluded = opinions.filter(({ opinion }) => opinion.excluded && !opinion.agreed).length;
  const acts = [
    edited > 0 && `edited ${plural(edited, "answer")}`,
    excluded > 0 && `left ${plural(excluded, "opinion")} out of the pools`,
  ];
  return edited + excluded > 0 && `The analyst ${listed(acts.filter((act) => act !== false))}.`;
}

function onWeights(study: Study, classical: ClassicalResult): Fact {
  const { weights = {}, seeds } = classical[study.classical?.weights ?? "optimized"];
  const shares = Object.entries(weights)
    .sort((a, b) => b[1] - a[1])
    .map(([key, weight]) => `${nameOfKey(study, key)} ${formatWeight(weight)}`);
  const [worst] = [...(classical.robustness?.seeds ?? [])].sort((a, b) => b.shift - a.shift);
  const moves = worst?.shifted
    ? ` Leaving out one seed moves a median by up to ${Math.round(100 * worst.shift)}\u00a0% of its 90\u00a0% range.`
    : "";
  return `Weights from ${plural(seeds, "seed question")}${shares.length > 0 ? `: ${some(shares)}` : ", set question by question"}.${moves}`;
}

function onMethods(study: Study): Fact[] {
  const { network, quantities = [], limitStates = [], system, correlations = [] } = study;
  const pools = new Set(
    quantitiesIn(study)
      .pooled.filter(({ opinions = [] }) => opinions.length > 1)
      .map(({ pool }) => `“${POOLS[pool ?? "cda"].title}”`),
  );
  const observations = sum(quantities.map(({ data }) => countOf(data)));
  return [
    !!network?.nodes?.length &&
      `A network of ${plural(network.nodes.length, "node")}${network.cases ? `, with past cases from ${network.cases.name ?? "a table"}` : ""}. Its sources are fused by the rule “${FUSION_RULES[ruleOf(network)].title}”.`,
    pools.size > 0 && `Opinions on quantities are pooled by ${listed([...pools])}.`,
    observations > 0 &&
      `${plural(observations, "observation")}, read as scatter between parts, update their quantities by Bayes’ rule.`,
    limitStates.length > 0 &&
      `The inputs of a limit state are independent${correlations.length > 0 ? `, but for ${plural(correlations.length, "correlation")}` : ""}.`,
    !!system?.entities?.length &&
      `A system of ${plural(system.entities.length, "part")}. Parts fail independently unless they share a need, an input, or an uncertain lifetime, chance or rate.`,
  ];
}

function onContradictions(study: Study, result: Result | undefined): Fact {
  const cases = (study.quantities ?? []).flatMap((quantity) =>
    (own(result?.quantities, quantity.id)?.updated?.contradicted ?? []).map(
      (key) => `${nameOfKey(study, key)} on ${labelOf(quantity)}`,
    ),
  );
  return cases.length > 0 && `The data contradict these opinions, and leave them little weight: ${some(cases)}.`;
}

/** What the conclusions rest on. */
export function Grounds({ study }: { study: Study }): JSX.Element {
  const weighs = study.quantities?.some(({ pool }) => pool === "classical");
  const fits = study.quantities?.some(({ data }) => data);
  const result = useQuery(
    "evaluate",
    weighs || fits ? { sections: ["quantities"], robustness: weighs } : undefined,
  ).value;
  const { classical, remarks = [] } = (weighs && result) || {};
  const doubts = remarks.filter(({ path }) => path === "/classical").map(({ text }) => sentence(text));
  const facts = [
    ...onExperts(study),
    ...onMethods(study),
    onContradictions(study, result),
    classical && onWeights(study, classical),
    ...doubts,
    onAnalyst(study),
  ];
  return <ul class="facts">{facts.map((fact, k) => fact && <li key={k}>{fact}</li>)}</ul>;
}

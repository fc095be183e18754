import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { offerUndo } from "../../editors/notices";
import { MAX_QUESTIONS } from "../../links/messages";
import {
  askAboutQuantity,
  askAboutRows,
  defaultValues,
  editElicitation,
  editQuestion,
  resolve,
  targetsOf,
} from "../../model/elicitation/questions";
import { setupProblem, TECHNIQUES } from "../../model/elicitation/techniques";
import { headingOf } from "../../model/elicitation/wording";
import { parentsOf, rowCount, rowNames, sizesOf } from "../../model/network/tables";
import { byId, labelOf } from "../../model/records";
import type { Question, Technique } from "../../model/types.generated";
import { edit, study } from "../../state/store";
import { parseNumber, tidy } from "../../text/parseNumber";
import { Button, IconButton } from "../../ui/controls/Button";
import { type Option, Select, SelectField, TextField } from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";
import { useInvalid } from "../../ui/controls/validity";

const VALUE_LABELS: Partial<Record<Technique, string>> = {
  B: "Given value",
  C: "Percentiles",
  D: "Values to ask about",
  chips: "Edges of the bins",
};

const QUANTITY_TECHNIQUES = (Object.entries(TECHNIQUES) as Option<Technique>[]).filter(([key]) => key !== "row");

function ValuesField({ question, label }: { question: Question; label: string }): JSX.Element {
  const scale = question.technique === "C" ? 100 : 1;
  const stored = (values: number[] = []): string => values.map((x) => tidy(x * scale)).join("; ");
  const [typed, setTyped] = useState<{ text: string; over: string; unread?: string }>();
  const shown = stored(question.values);
  const draft = typed?.over === shown ? typed : undefined;
  useInvalid(draft?.unread !== undefined);
  const onChange = (text: string): void => {
    const parts = text.split(/;|,\s/).filter((part) => part.trim());
    const unread = parts.find((part) => !parseNumber(part));
    const values = unread ? [] : parts.map((part) => tidy((parseNumber(part)?.value ?? 0) / scale));
    setTyped({ text, over: stored(values), unread });
    editQuestion(question.id, { values });
  };
  const advice = question.technique === "B" ? undefined : "Separate the numbers with semicolons.";
  const hint = draft?.unread
    ? `“${draft.unread.trim()}” is not a number. ${advice ?? ""}`
    : draft && shown
      ? `Read as ${shown}`
      : advice;
  return <TextField label={label} value={draft?.text ?? shown} hint={hint} onChange={onChange} />;
}

function QuestionEditor({ question, number }: { question: Question; number: number }): JSX.Element {
  const { id, technique } = question;
  const target = resolve(study.value, question);
  const problem = "problem" in target ? `${target.problem} This question is left out.` : setupProblem(target.asked);
  const valuesLabel = VALUE_LABELS[technique];
  const remove = (): void => {
    editElicitation({ questions: study.peek().elicitation?.questions?.filter((other) => other.id !== id) });
    offerUndo("Removed the question. Opinions already received stay in the study.");
  };
  return (
    <li class="card stack tight" aria-label={`Question ${number}`}>
      <div class="question-head">
        <h3>
          {number}. {"asked" in target ? headingOf(target.asked) : question.subject.name}
        </h3>
        <IconButton icon="trash" label={`Remove question ${number}`} onClick={remove} />
      </div>
      {technique !== "row" && (
        <SelectField
          label="Technique"
          value={technique}
          options={QUANTITY_TECHNIQUES}
          onChange={(chosen) => editQuestion(id, { technique: chosen, values: defaultValues(chosen) })}
        />
      )}
      {valuesLabel && <ValuesField key={technique} question={question} label={valuesLabel} />}
      {problem && <p class="problem">{problem}</p>}
      <Disclosure title="Note for the experts" open={!!question.note}>
        <TextField label="Note" rows={2} value={question.note} onChange={(note) => editQuestion(id, { note })} />
      </Disclosure>
    </li>
  );
}

function QuantityPicker(): JSX.Element | null {
  const taken = new Set(targetsOf(study.value).map((target) => "quantity" in target && target.quantity));
  const free = study.value.quantities?.filter((quantity) => !taken.has(quantity)) ?? [];
  if (free.length === 0) return null;
  const add = (ids: string[]): void =>
    edit((draft) => {
      for (const quantity of draft.quantities ?? []) if (ids.includes(quantity.id)) askAboutQuantity(draft, quantity);
    });
  return (
    <div class="row">
      <Select
        label="Ask about a quantity"
        prompt="Ask about a quantity…"
        value={undefined}
        options={free.map((quantity) => [quantity.id, labelOf(quantity)])}
        onChange={(id) => add([id])}
      />
      {free.length > 1 && <Button onClick={() => add(free.map(({ id }) => id))}>Ask about all quantities</Button>}
    </div>
  );
}

function RowPicker(): JSX.Element | null {
  const [id, setId] = useState<string>();
  const { network } = study.value;
  if (!network?.nodes?.length) return null;
  const node = byId(network.nodes, id);
  const parents = node ? parentsOf(network, node) : [];
  const count = rowCount(sizesOf(parents));
  const rows = Array.from({ length: Math.min(count, MAX_QUESTIONS) }, (_, row) => row);
  const describe = (row: number): string =>
    rowNames(parents, row)
      .map((state, k) => `${labelOf(parents[k] ?? { id: "" })}: ${state}`)
      .join(", ");
  const ask = (chosen: number[]): void => node && askAboutRows(chosen.map((row) => ({ node: node.id, row })));
  return (
    <div class="row">
      <Select
        label="Ask about a node"
        prompt="Ask about a node…"
        value={node?.id}
        options={network.nodes.map((item) => [item.id, labelOf(item)])}
        onChange={setId}
      />
      {node && count > 1 && (
        <Select
          label="Ask about one row"
          prompt="Ask about one row…"
          value={undefined}
          options={rows.map((row) => [String(row), describe(row)])}
          onChange={(row) => ask([Number(row)])}
        />
      )}
      {node && count <= MAX_QUESTIONS && (
        <Button primary onClick={() => ask(rows)}>
          {count > 1 ? `Ask about all ${count} rows` : "Ask about it"}
        </Button>
      )}
      {node && !targetsOf(study.value).some((target) => "node" in target && target.node === node) && (
        <p class="hint">
          Nothing about {labelOf(node)} is asked yet.{count > 1 && " A row is one combination of its causes."}
        </p>
      )}
    </div>
  );
}

export function QuestionList(): JSX.Element {
  const { elicitation, quantities, network } = study.value;
  return (
    <Section title="Questions">
      <ol class="stack tight plain">
        {elicitation?.questions?.map((question, k) => (
          <QuestionEditor key={question.id} question={question} number={k + 1} />
        ))}
      </ol>
      <QuantityPicker />
      <RowPicker />
      {!quantities?.length && !network?.nodes?.length && (
        <p class="hint">Add a quantity or a network node first, then ask about it here.</p>
      )}
    </Section>
  );
}

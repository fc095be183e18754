import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TableButton } from "../../editors/tables/TableButton";
import { changedFacets } from "../../links/messages";
import { historyOf } from "../../model/elicitation/answers";
import { resolve } from "../../model/elicitation/questions";
import { headingOf } from "../../model/elicitation/wording";
import { labelOf } from "../../model/records";
import type { Answer, Expert, Question } from "../../model/types.generated";
import { openFiles } from "../../roles/analyst/openFiles";
import { generation, study } from "../../state/store";
import { Button } from "../../ui/controls/Button";
import { type Column, DataTable } from "../../ui/controls/DataTable";
import { TextField } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { Dialog, showDialog } from "../../ui/dialogs";
import { chooseFiles } from "../../ui/files";
import { collect, receipts } from "./collect";

function titleOf(question: Question): string {
  const target = resolve(study.value, question);
  return "asked" in target ? headingOf(target.asked) : question.subject.name;
}

function statusOf(question: Question, history: Answer[]): string {
  const latest = history.at(-1);
  if (!latest) return "Waiting";
  const target = resolve(study.value, question);
  if ("asked" in target && changedFacets(latest.fingerprint, target.asked).some((facet) => facet !== "wording"))
    return "Question changed since";
  const status = !latest.values ? "Doesn’t know" : history.length > 1 ? "Revised" : "Answered";
  return latest.round < (study.value.elicitation?.round ?? 1) ? `${status} in round ${latest.round}` : status;
}

function showHistory(expert: Expert, question: Question, history: Answer[]): void {
  void showDialog(
    <Dialog title={`${labelOf(expert)}: ${titleOf(question)}`}>
      {history.toReversed().map(({ round, time, summary, rationale }, k) => (
        <div key={k} class="card stack tight">
          <p class="hint">
            {k === 0 ? "Latest" : "Replaced"}: round {round}, {new Date(time).toLocaleString()}
          </p>
          <p>{summary}</p>
          {rationale && <p class="notes">“{rationale}”</p>}
        </div>
      ))}
    </Dialog>,
  );
}

function columnFor(expert: Expert): Column<Question> {
  const history = (question: Question): Answer[] => historyOf(study.value, expert.id, question.id);
  const value = (question: Question): string => statusOf(question, history(question));
  const show = (question: Question): JSX.Element =>
    history(question).length === 0 ? (
      <span class="hint">Waiting</span>
    ) : (
      <button type="button" class="link" onClick={() => showHistory(expert, question, history(question))}>
        {value(question)}
      </button>
    );
  return { title: labelOf(expert), value, show };
}

function Receipts(): JSX.Element {
  const list = receipts.value?.generation === generation.value ? receipts.value.list : [];
  return (
    <ul class="stack tight plain" aria-label="What was received" aria-live="polite">
      {list.map(({ text, remarks, failed }, k) => (
        <li key={k} class={failed ? "banner error" : remarks.length ? "banner warning" : "banner"}>
          <div>
            <strong>{text}</strong>
            {remarks.map((remark, r) => (
              <p key={r}>{remark}</p>
            ))}
          </div>
        </li>
      ))}
    </ul>
  );
}

export function Answers(): JSX.Element {
  const [pasted, setPasted] = useState("");
  const { experts = [], elicitation } = study.value;
  const questions = elicitation?.questions ?? [];
  const take = async (): Promise<void> => {
    const list = await collect([{ name: "Pasted text", text: pasted }]);
    if (!list.some(({ failed }) => failed)) setPasted((now) => (now === pasted ? "" : now));
  };
  return (
    <Section title="Answers">
      <Receipts />
      <TextField
        label="Return links"
        rows={2}
        placeholder="Paste links or whole e-mails, or drop answer files on the page"
        value={pasted}
        onChange={setPasted}
      />
      <div class="row">
        <Button primary disabled={!pasted.trim()} onClick={take}>
          Take answers
        </Button>
        <Button onClick={() => chooseFiles().then(openFiles)}>Open answer files</Button>
        <TableButton kind="answers" />
      </div>
      {questions.length > 0 && experts.length > 0 && (
        <DataTable
          label="Who has answered what"
          rows={questions}
          columns={[{ title: "Question", value: titleOf }, ...experts.map(columnFor)]}
        />
      )}
    </Section>
  );
}

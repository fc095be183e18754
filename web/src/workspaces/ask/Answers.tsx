import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { openTables } from "../../editors/tables/openTables";
import { TableButton } from "../../editors/tables/TableButton";
import { sortOutLinks } from "../../links/files";
import { fateOf } from "../../model/elicitation/fate";
import { graveChanges } from "../../model/elicitation/fingerprint";
import { historyOf, resolve } from "../../model/elicitation/record";
import { isSeed } from "../../model/elicitation/rounds";
import { headingOf } from "../../model/elicitation/wording";
import { isSame, labelOf } from "../../model/records";
import type { Answer, Expert, Question, Study } from "../../model/types.generated";
import { useStudy } from "../../state/shown";
import { generation } from "../../state/store";
import { formatTime } from "../../text/format";
import { Button } from "../../ui/controls/Button";
import { type Column, DataTable } from "../../ui/controls/DataTable";
import { TextField } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { Dialog, showDialog } from "../../ui/dialogs";
import { chooseFiles } from "../../ui/files";
import { collect, receipts } from "./collect";

export function titleOf(current: Study, question: Question): string {
  const target = resolve(current, question);
  return "asked" in target ? headingOf(target.asked) : question.subject.name;
}

async function openAnswerFiles(files: File[]): Promise<void> {
  const { links, others } = await sortOutLinks(files);
  await openTables(others, "answers");
  if (links.length > 0) await collect(links);
}

function statusOf(current: Study, question: Question, history: Answer[]): string {
  const latest = history.at(-1);
  if (!latest) return "Waiting";
  const target = resolve(current, question);
  const changes = "asked" in target ? graveChanges(latest.fingerprint, target.asked) : [];
  // A new unit carries the opinion along, and the given values with it.
  const onlyUnit = changes.includes("unit") && !changes.includes("technique");
  if (changes.length > 0 && !onlyUnit) return "Question changed since";
  const before = history.at(-2);
  const status = !latest.values
    ? "Doesn’t know"
    : !before
      ? "Answered"
      : isSame(before.values, latest.values) && before.round < latest.round
        ? "Confirmed"
        : "Revised";
  const fate = "asked" in target && latest.values && fateOf(current, target, latest.expert);
  const isAskedAgain = !("asked" in target && isSeed(target));
  const round = isAskedAgain && latest.round < (current.elicitation?.round ?? 1) ? ` in round ${latest.round}` : "";
  return `${status}${round}${onlyUnit ? " in another unit" : ""}${fate ? `, ${fate} by you` : ""}`;
}

function showHistory(current: Study, expert: Expert, question: Question, history: Answer[]): void {
  void showDialog(
    <Dialog title={`${labelOf(expert)}: ${titleOf(current, question)}`}>
      {history.toReversed().map(({ round, time, summary, rationale }, k) => (
        <div key={k} class="card stack tight">
          <p class="hint">
            {k === 0 ? "Latest" : "Replaced"}: round {round}, {formatTime(time)}
          </p>
          <p>{summary}</p>
          {rationale && <p class="notes">“{rationale}”</p>}
        </div>
      ))}
    </Dialog>,
  );
}

function columnFor(current: Study, expert: Expert): Column<Question> {
  const history = (question: Question): Answer[] => historyOf(current, expert.id, question.id);
  const value = (question: Question): string => statusOf(current, question, history(question));
  const show = (question: Question): JSX.Element =>
    history(question).length === 0 ? (
      <span class="hint">Waiting</span>
    ) : (
      <button type="button" class="link" onClick={() => showHistory(current, expert, question, history(question))}>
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
  const current = useStudy();
  const { experts = [], elicitation } = current;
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
        <Button onClick={() => chooseFiles().then(openAnswerFiles)}>Open answer files</Button>
        <TableButton kind="answers" />
      </div>
      {questions.length > 0 && experts.length > 0 && (
        <DataTable
          label="Who has answered what"
          rows={questions}
          columns={[
            { title: "Question", value: (question) => titleOf(current, question) },
            ...experts.map((expert) => columnFor(current, expert)),
          ]}
        />
      )}
    </Section>
  );
}

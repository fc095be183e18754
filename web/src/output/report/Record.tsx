import type { JSX } from "preact";
import { fateOf } from "../../model/elicitation/fate";
import { graveChanges } from "../../model/elicitation/fingerprint";
import { historyOf, resolve } from "../../model/elicitation/record";
import { isSeed } from "../../model/elicitation/rounds";
import { isChanceAt, labelsOf, percent, TECHNIQUES } from "../../model/elicitation/techniques";
import { isSame, labelIn, labelOf } from "../../model/records";
import type { Answer, Elicitation, Question, Study } from "../../model/types.generated";
import { formatTime, listed, plural } from "../../text/format";
import { titleOf } from "../../workspaces/ask/Answers";
import { exact, type Line, Lines, Listing } from "./Listing";

// Beside the expert and the round, this many figures fit across the page.
const MOST_FIGURES = 4;

/** "1–3, 5" */
function inRuns(numbers: number[]): string {
  const starts = numbers.filter((n) => !numbers.includes(n - 1));
  const ends = numbers.filter((n) => !numbers.includes(n + 1));
  return starts.map((start, k) => (start === ends[k] ? start : `${start}–${ends[k]}`)).join(", ");
}

function whoAndWhen({ experts = [] }: Study, { questions = [], answers = [], invited = [] }: Elicitation): Line[] {
  const numbers = (ids: string[]): string => inRuns(questions.flatMap(({ id }, k) => (ids.includes(id) ? k + 1 : [])));
  const rounds = [...new Set([...invited, ...answers].map(({ round }) => round))].sort((a, b) => a - b);
  return rounds.flatMap((round) =>
    experts.flatMap((expert): Line[] => {
      const theirs = (entry: { round: number; expert: string }): boolean =>
        entry.round === round && entry.expert === expert.id;
      const [sent, replies] = [invited.filter(theirs), answers.filter(theirs)];
      if (sent.length + replies.length === 0) return [];
      return [
        [
          `${labelOf(expert)}, round ${round}`,
          sent.map(({ time }) => formatTime(time)).join("; ") || "Not noted",
          (numbers(sent.flatMap((entry) => entry.questions)) || "Not noted") +
            (sent.some(({ feedback }) => feedback) ? ", with the others’ answers" : ""),
          replies.length > 0 ? formatTime(Math.max(...replies.map(({ time }) => time))) : "No reply",
          numbers(replies.map(({ question }) => question)),
        ],
      ];
    }),
  );
}

function QuestionRecord({
  study,
  question,
  number,
}: {
  study: Study;
  question: Question;
  number: number;
}): JSX.Element {
  const resolved = resolve(study, question);
  const target = "asked" in resolved ? resolved : undefined;
  const histories = (study.experts ?? []).map((expert) => ({
    expert,
    history: historyOf(study, expert.id, question.id),
  }));
  const all = histories.flatMap(({ history }) => history);
  const labels =
    question.technique === "C" ? (question.values ?? []).map(percent) : target ? labelsOf(target.asked) : [];
  const fits = ({ fingerprint, values, states }: Answer): boolean =>
    !values ||
    (!!target &&
      values.length === labels.length &&
      graveChanges(fingerprint, target.asked).length === 0 &&
      String(states) === String(target.asked.states));
  const inColumns = !!target && labels.length <= MOST_FIGURES && all.every(fits);
  const cells = ({ values, summary }: Answer): Line =>
    !values
      ? ["Does not know"]
      : inColumns
        ? values.map((x, at) => (isChanceAt(target.asked, at) ? percent(x) : exact(x)))
        : [summary];
  const lines = histories.flatMap(({ expert, history }) =>
    history.map((answer, k): Line => {
      const isLast = k === history.length - 1;
      const fate = isLast && answer.values && target && fateOf(study, target, expert.id);
      return [
        `${labelOf(expert)}${fate ? ` (later ${fate} by the analyst)` : ""}`,
        all.some(({ round }) => round > 1) || histories.some((one) => one.history.length > 1)
          ? `${answer.round}${isLast ? "" : isSame(answer.values, history[k + 1]?.values) ? ", confirmed" : ", replaced"}`
          : undefined,
        ...cells(answer),
      ];
    }),
  );
  const silent = histories.filter(({ history }) => history.length === 0).map(({ expert }) => labelOf(expert));
  const reasons = all.filter(
    ({ rationale, expert }, k) => rationale && (all[k - 1]?.rationale !== rationale || all[k - 1]?.expert !== expert),
  );
  const label = `Question ${number}. ${titleOf(study, question)}`;
  return (
    <div class={lines.length > 16 ? undefined : "small-table"}>
      <h4>
        {label}
        {target && isSeed(target) && ", a seed"}
      </h4>
      {question.note && <p class="notes hint">Note given: {question.note}</p>}
      {lines.length > 0 && (
        <Lines label={label} titles={["Expert", "Round", ...(inColumns ? labels : ["Answer"])]} lines={lines} />
      )}
      {reasons.map(({ expert, round, rationale }, k) => (
        <p key={k} class="notes hint">
          {labelIn(study.experts, expert)}, round {round}: <q>{rationale}</q>
        </p>
      ))}
      {silent.length > 0 && <p class="hint">No answer from {listed(silent)}.</p>}
    </div>
  );
}

/** Who was asked what and when, and every version of every answer. */
export function Record({ study, elicitation }: { study: Study; elicitation: Elicitation }): JSX.Element {
  const { briefing, training, questions = [], answers = [] } = elicitation;
  const rounds = new Set(answers.map(({ round }) => round)).size;
  const techniques = [...new Set(questions.map(({ technique }) => TECHNIQUES[technique].replace(/^\w: /, "")))];
  return (
    <section class="stack numbered">
      <h2>Elicitation record</h2>
      <p>
        {plural(questions.length, "question")}, answered in {plural(rounds, "round")}, put as{" "}
        {listed(techniques.map((name) => `“${name}”`))}.{" "}
        {training
          ? "Practice questions were offered first; their scores stay with each expert."
          : "No practice questions were offered."}
      </p>
      <h3>Briefing</h3>
      <p class="notes">{briefing || "None was given."}</p>
      <Listing
        label="Who was asked what, and when"
        titles={["Expert", "Invited", "Questions asked", "Replied", "Questions answered"]}
        lines={whoAndWhen(study, elicitation)}
      />
      <p class="hint">
        An invitation is noted when its link is copied, mailed or saved. A reply is dated by the expert’s own clock.
        Times are in {Intl.DateTimeFormat().resolvedOptions().timeZone}.
      </p>
      <h3>Answers, as received</h3>
      <div class="tiles">
        {questions.map((question, k) => (
          <QuestionRecord key={question.id} study={study} question={question} number={k + 1} />
        ))}
      </div>
    </section>
  );
}

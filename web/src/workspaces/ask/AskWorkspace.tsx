import type { JSX } from "preact";
import { Movement } from "../../editors/experts/Movement";
import { setElicitation } from "../../model/elicitation/questions";
import { byId } from "../../model/records";
import type { Study } from "../../model/types.generated";
import { useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { plural } from "../../text/format";
import { randomId } from "../../text/randomId";
import { TextField } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { Answers } from "./Answers";
import { ChangedChances } from "./ChangedChances";
import { Invitations } from "./Invitations";
import { PracticeEditor } from "./PracticeEditor";
import { QuestionList } from "./QuestionList";

function progressOf({ experts = [], elicitation = {} }: Study): string {
  const { questions = [], answers = [], round = 1 } = elicitation;
  if (questions.length === 0)
    return "Choose what to ask, then send each expert a link. They need no account or training.";
  if (experts.length === 0) return "Add the experts, and each gets a link of their own.";
  const heard = new Set(
    answers.filter((answer) => answer.round === round && byId(questions, answer.question)).map(({ expert }) => expert),
  );
  const count = experts.filter(({ id }) => heard.has(id)).length;
  return `${count} of ${plural(experts.length, "expert")} ${count === 1 || experts.length === 1 ? "has" : "have"} replied${round > 1 ? ` in round ${round}` : ""}.`;
}

export default function AskWorkspace(): JSX.Element {
  const current = useStudy();
  const { briefing, contact } = current.elicitation ?? {};
  return (
    <div class="ask">
      <p class="lead">{progressOf(current)}</p>
      <div class="stack">
        <QuestionList />
        <Section title="Briefing">
          <TextField
            label="What the experts should know first"
            rows={4}
            value={briefing}
            onChange={(text) => edit(setElicitation, randomId(), { briefing: text })}
          />
          <TextField
            label="Your e-mail address, for the answers (optional)"
            value={contact}
            onChange={(text) => edit(setElicitation, randomId(), { contact: text })}
          />
          <PracticeEditor />
        </Section>
      </div>
      <div class="stack">
        <Answers />
        <Invitations />
        <Movement quantities={current.quantities ?? []} />
        <ChangedChances />
      </div>
    </div>
  );
}

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import type { Asked } from "../../model/elicitation/techniques";
import { headingOf, instructionOf } from "../../model/elicitation/wording";
import { Checkbox, TextField } from "../../ui/controls/fields";
import { type Entry, standingOf } from "./draft";
import { PoolSoFar, QuantityFeedback, RowFeedback } from "./Feedback";
import { Inputs } from "./inputs";

type Props = { asked: Asked; number: number; entry: Entry; onChange(change: Partial<Entry>): void };

export function QuestionCard({ asked, number, entry, onChange }: Props): JSX.Element {
  const heading = useId();
  const standing = standingOf(asked, entry);
  const Feedback = asked.technique === "row" ? RowFeedback : QuantityFeedback;
  return (
    <section class="card stack" aria-labelledby={heading}>
      <h2 id={heading}>
        {number}. {headingOf(asked)}
      </h2>
      {asked.note && <p class="notes">{asked.note}</p>}
      <PoolSoFar asked={asked} />
      {!entry.unknown && (
        <>
          <p class="hint">{instructionOf(asked)}</p>
          <Inputs asked={asked} cells={entry.cells} onChange={(cells) => onChange({ cells })} />
        </>
      )}
      {standing.state === "wrong" && (
        <p class="problem" role="alert">
          {standing.problem}
        </p>
      )}
      {standing.state === "answered" && <Feedback asked={asked} values={standing.values} />}
      <Checkbox checked={!!entry.unknown} onChange={(unknown) => onChange({ unknown })}>
        I don’t know
      </Checkbox>
      <TextField
        label="Your reasons (optional)"
        rows={2}
        value={entry.rationale}
        onChange={(rationale) => onChange({ rationale })}
      />
    </section>
  );
}

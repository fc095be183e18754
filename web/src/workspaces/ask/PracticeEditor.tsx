import type { JSX } from "preact";
import { MAX_PRACTICE } from "../../links/messages";
import { setElicitation } from "../../model/elicitation/questions";
import type { Practice } from "../../model/types.generated";
import { useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { randomId } from "../../text/randomId";
import { Button, IconButton } from "../../ui/controls/Button";
import { Checkbox, NumberField, TextField } from "../../ui/controls/fields";

export function PracticeEditor(): JSX.Element {
  const { training = false, practice = [] } = useStudy().elicitation ?? {};
  const set = (all: Practice[]): unknown =>
    edit(setElicitation, randomId(), { practice: all.length > 0 ? all : undefined });
  return (
    <>
      <Checkbox checked={training} onChange={(on) => edit(setElicitation, randomId(), { training: on || undefined })}>
        Offer practice questions first
      </Checkbox>
      {training && (
        <>
          <p class="hint">
            {practice.length === 0 && "Five questions of general knowledge are used, unless you write your own. "}
            Each is scored at once, for the expert alone. Its true value is in the link, so do not reuse a seed.
          </p>
          {practice.map((question, k) => {
            const change = (part: Partial<Practice>): unknown => set(practice.with(k, { ...question, ...part }));
            const { text, unit, value } = question;
            return (
              <div key={`${k} of ${practice.length}`} class="card stack tight">
                <TextField
                  label={`Practice question ${k + 1}`}
                  value={text}
                  onChange={(typed) => change({ text: typed })}
                />
                <div class="row end">
                  <NumberField
                    label={`True value ${k + 1}`}
                    at={undefined}
                    value={value}
                    onChange={(typed) => change({ value: typed })}
                    onClear={() => set(practice.with(k, { text, ...(unit && { unit }) }))}
                  />
                  <span class="short">
                    <TextField label={`Unit ${k + 1}`} value={unit} onChange={(typed) => change({ unit: typed })} />
                  </span>
                  <IconButton
                    icon="trash"
                    label={`Remove practice question ${k + 1}`}
                    onClick={() => set(practice.toSpliced(k, 1))}
                  />
                </div>
                {(!text.trim() || value === undefined) && (
                  <p class="hint">It is left out until it has a text and a true value.</p>
                )}
              </div>
            );
          })}
          <div class="row">
            <Button
              icon="plus"
              disabled={practice.length >= MAX_PRACTICE}
              onClick={() => set([...practice, { text: "" }])}
            >
              Add a practice question
            </Button>
          </div>
        </>
      )}
    </>
  );
}

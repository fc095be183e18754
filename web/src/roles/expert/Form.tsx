import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../engine/error";
import { linkTo } from "../../links/address";
import { pack } from "../../links/codec";
import { type Invitation, readAnswerSheet } from "../../links/messages";
import { capitalised, listed, plural } from "../../text/format";
import { Button } from "../../ui/controls/Button";
import { invalidFields } from "../../ui/controls/validity";
import { fileName } from "../../ui/files";
import { LinkBox } from "../../ui/LinkBox";
import { type Draft, type Entry, loadDraft, saveDraft, sheetOf, standingOf } from "./draft";
import { QuestionCard } from "./QuestionCard";

function obstacleTo({ questions }: Invitation, { entries }: Draft): string | undefined {
  if (invalidFields.value > 0) return "A marked field does not hold a valid number. Correct it or empty it.";
  const states = questions.map((asked, k) => entries[k] && standingOf(asked, entries[k]).state);
  const open = states.flatMap((state, k) => (state === "partial" || state === "wrong" ? [String(k + 1)] : []));
  if (open.length > 0)
    return `Complete or correct question${open.length > 1 ? "s" : ""} ${listed(open)}, or tick “I don’t know”.`;
  return states.every((state) => state === "empty") ? "Answer at least one question first." : undefined;
}

function Finished({ invitation, link }: { invitation: Invitation; link: string }): JSX.Element {
  const { title, name, contact } = invitation;
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    heading.current?.focus();
    heading.current?.scrollIntoView();
  }, []);
  return (
    <section class="card stack">
      <h2 ref={heading} tabIndex={-1}>
        Nothing has been sent yet
      </h2>
      <p>
        Your answers are inside this link. Send it, or the file, to {contact || "the person who invited you"}. If you
        change an answer, finish again and send the new link.
      </p>
      <LinkBox
        label="Return link"
        link={link}
        recipient={contact}
        subject={`Answers: ${title}`}
        message={`The answers of ${name}. Open this link, or paste it under Ask experts in Credence.`}
        file={fileName(`${name} ${title}`, "answer.txt")}
      />
    </section>
  );
}

export function Form({ invitation }: { invitation: Invitation }): JSX.Element {
  const { title, name, round, briefing, questions } = invitation;
  const [draft, setDraft] = useState(() => loadDraft(invitation));
  const [kept, setKept] = useState(true);
  const [tried, setTried] = useState(false);
  const [outcome, setOutcome] = useState<{ of: Draft; link?: string; failure?: string }>();
  useLayoutEffect(() => setKept(saveDraft(invitation, draft)), [invitation, draft]);

  const change = (index: number, update: (entry: Entry) => Entry): void =>
    setDraft(({ time, entries }) => ({
      // A revision must count as later even if the clock was set back.
      time: Math.max(Date.now(), time + 1),
      entries: entries.map((entry, k) => (k === index ? update(entry) : entry)),
    }));
  const obstacle = obstacleTo(invitation, draft);
  const sheet = sheetOf(invitation, draft);
  const finish = async (): Promise<void> => {
    setTried(true);
    if (obstacle) return;
    try {
      setOutcome({ of: draft, link: linkTo(await pack("answer", readAnswerSheet(sheet))) });
    } catch (cause) {
      setOutcome({ of: draft, failure: capitalised(messageOf(cause)) });
    }
  };
  const current = outcome?.of === draft && !obstacle ? outcome : undefined;
  const problem = (tried && obstacle) || current?.failure;
  return (
    <>
      <header class="stack tight">
        <h1>{title}</h1>
        <p class="hint">
          {plural(questions.length, "question")} for {name}
          {round > 1 && `, round ${round}`}. Your answers stay on this device until you send them yourself.
        </p>
      </header>
      {briefing && <p class="notes">{briefing}</p>}
      {!kept && <p class="banner warning">This browser is not keeping a draft. Finish before you close the page.</p>}
      {questions.map((asked, k) => {
        const entry = draft.entries[k];
        return (
          entry && (
            <QuestionCard
              key={asked.id}
              asked={asked}
              number={k + 1}
              entry={entry}
              onChange={(update) => change(k, update)}
            />
          )
        );
      })}
      <p class="hint">
        {sheet.replies.length} of {questions.length} answered.
      </p>
      {problem && (
        <p class="banner error" role="alert">
          {problem}
        </p>
      )}
      {current?.link ? (
        <Finished invitation={invitation} link={current.link} />
      ) : (
        <Button primary onClick={finish}>
          Finish
        </Button>
      )}
    </>
  );
}

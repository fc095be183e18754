import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Invitation, MAX_PRACTICE, type PracticeQuestion } from "../../links/messages";
import { list, number } from "../../links/shapes";
import { type Attempt, isHit, scoreOf } from "../../model/elicitation/practice";
import type { Asked } from "../../model/elicitation/techniques";
import { instructionOf } from "../../model/elicitation/wording";
import { checksum } from "../../text/checksum";
import { formatNumber } from "../../text/format";
import { say } from "../../text/language";
import { Button } from "../../ui/controls/Button";
import { firstEntry, standingOf } from "./draft";
import { focusFault } from "./focusFault";
import { Inputs } from "./inputs";

const ownQuestions = (): PracticeQuestion[] => [
  { text: say("How long is the Channel Tunnel?"), unit: "km", value: 50.5 },
  { text: say("At what temperature does pure iron melt?"), unit: "°C", value: 1538 },
  { text: say("How long is the main span of the Golden Gate Bridge?"), unit: "m", value: 1280 },
  { text: say("How fast does sound travel in fresh water at 20 °C?"), unit: "m/s", value: 1482 },
  { text: say("How far is the Moon from the Earth, on average?"), unit: "km", value: 384_400 },
];

/** Practice takes the form of the real questions, and alternates if they have both. */
function askedOf({ questions }: Invitation, { text, unit }: PracticeQuestion, index: number): Asked {
  const base = { id: "practice", name: text, unit };
  const has = (wanted: string): boolean => questions.some(({ technique }) => technique === wanted);
  return has("steps") && (index % 2 === 0 || !has("C"))
    ? { ...base, technique: "steps" }
    : { ...base, technique: "C", values: [0.05, 0.5, 0.95] };
}

function attemptOf([low = 0, second = 0, third = 0, confidence]: number[], truth: number): Attempt {
  return confidence === undefined
    ? { low, high: third, confidence: 0.9, truth }
    : { low, high: second, confidence, truth };
}

/** The answers checked so far. They stay in this browser, and are no part of the return link. */
function useChecked({ study, expert, practice }: Invitation): [number[][], (all: number[][]) => void] {
  const key = `credence.practice.${JSON.stringify([study, expert, checksum(JSON.stringify(practice))])}`;
  const [checked, setChecked] = useState(() => {
    try {
      return list(list(number, 4), MAX_PRACTICE)(JSON.parse(localStorage.getItem(key) ?? "[]"), "practice");
    } catch {
      return [];
    }
  });
  const keep = (all: number[][]): void => {
    setChecked(all);
    try {
      localStorage.setItem(key, JSON.stringify(all));
    } catch {
      // It then lasts until the page is closed.
    }
  };
  return [checked, keep];
}

function NextQuestion({ asked, onCheck }: { asked: Asked; onCheck(values: number[]): void }): JSX.Element {
  const [entry, setEntry] = useState(() => firstEntry(asked));
  const [tried, setTried] = useState(false);
  const standing = standingOf(asked, entry);
  const check = (event: Event & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    setTried(true);
    if (standing.state === "answered" && !event.currentTarget.querySelector("[aria-invalid=true]"))
      onCheck(standing.values);
    else focusFault(event.currentTarget);
  };
  const fault = standing.state === "wrong" ? standing : undefined;
  const problem = fault?.problem ?? (tried && standing.state !== "answered" && say("Some numbers are missing."));
  return (
    <form class="stack tight" onSubmit={check}>
      <h3>{asked.name}</h3>
      <p class="hint">{instructionOf(asked)}</p>
      <Inputs
        asked={asked}
        cells={entry.cells}
        faulty={fault?.at}
        onChange={(cells) => setEntry((old) => ({ ...old, cells }))}
        onRemove={() => undefined}
      />
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <button type="submit" class="button">
        {say("Show the true value")}
      </button>
    </form>
  );
}

function Advice({ attempts }: { attempts: Attempt[] }): JSX.Element {
  const { hits, expected, overconfident } = scoreOf(attempts);
  const otherwise =
    hits === attempts.length
      ? "Keep to ranges that you would be surprised to see missed, and no wider."
      : "A miss now and then is as it should be. Most people still make their ranges too narrow, so think of the extremes first.";
  const advice = overconfident
    ? "Your ranges are too narrow, as most people’s are at first. Before you answer, imagine that the value turned out far lower, or far higher, and ask what could explain it. Then widen the range."
    : otherwise;
  return (
    <p class={overconfident ? "banner warning" : "banner"}>
      {say(
        "Your ranges held {0} of {1} true values; at your confidence, about {2} should.",
        hits,
        attempts.length,
        formatNumber(expected, 2),
      )}{" "}
      {say(advice)}
    </p>
  );
}

/** Questions with known answers, one at a time, each scored as soon as it is answered. */
export function Practice({ invitation }: { invitation: Invitation }): JSX.Element {
  const questions = invitation.practice?.length ? invitation.practice : ownQuestions();
  const [checked, setChecked] = useChecked(invitation);
  const [started, setStarted] = useState(checked.length > 0);
  const card = useRef<HTMLElement>(null);
  const steps = useRef(0);
  // The button that was pressed is gone, so the focus moves to what took its place.
  useLayoutEffect(() => {
    if (steps.current++ > 0) (card.current?.querySelector("input") ?? card.current?.querySelector("h2"))?.focus();
  }, [started, checked.length]);
  const done = questions.slice(0, checked.length).map((question, k) => ({
    asked: askedOf(invitation, question, k),
    attempt: attemptOf(checked[k] ?? [], question.value),
  }));
  const next = questions[checked.length];
  return (
    <section ref={card} class="card stack" aria-label={say("Practice (optional)")}>
      <h2 tabIndex={-1}>{say("Practice (optional)")}</h2>
      <p class="hint">
        {say(
          "Try a few questions whose answers are known, to see how wide your ranges should be. Do not look them up. Nobody else sees the result.",
        )}
      </p>
      <div class="stack tight" role="status">
        {done.map(({ asked, attempt }) => (
          <p key={asked.name}>
            {asked.name} <strong>{`${formatNumber(attempt.truth, 9)} ${asked.unit ?? ""}`.trim()}</strong>.{" "}
            {say(
              isHit(attempt) ? "Inside your range of {0} to {1}." : "Outside your range of {0} to {1}.",
              formatNumber(attempt.low, 9),
              formatNumber(attempt.high, 9),
            )}
          </p>
        ))}
        {done.length > 0 && <Advice attempts={done.map(({ attempt }) => attempt)} />}
      </div>
      {!started && <Button onClick={() => setStarted(true)}>{say("Start the practice")}</Button>}
      {started && next && (
        <NextQuestion
          key={checked.length}
          asked={askedOf(invitation, next, checked.length)}
          onCheck={(values) => setChecked([...checked, values])}
        />
      )}
    </section>
  );
}

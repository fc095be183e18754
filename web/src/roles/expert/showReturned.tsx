import { type JSX, render } from "preact";
import { useState } from "preact/hooks";
import { linkTo } from "../../links/address";
import { findPackets, textOf, unpack } from "../../links/codec";
import { type AnswerSheet, readAnswerSheet } from "../../links/messages";
import type { Reply } from "../../model/elicitation/techniques";
import { listSaved } from "../../state/library";
import { say, withDecimalMark } from "../../text/language";
import { LanguageSwitch, restoreLanguage } from "./LanguageSwitch";
import { Sending } from "./Sending";

// Version 0.1.0's links hold the numbers alone.
function describeReply({ summary, values, states }: Reply): string {
  const numbers = values?.map((x, k) =>
    states?.[k] ? say("{0}: {1}", states[k], withDecimalMark(x)) : withDecimalMark(x),
  );
  return summary ?? numbers?.join("; ") ?? say("I don’t know");
}

function Returned({ sheet, link }: { sheet: AnswerSheet; link: string }): JSX.Element {
  const [, setLanguage] = useState("");
  const { title, name, round, replies } = sheet;
  return (
    <div class="answer stack">
      <header class="stack tight">
        <LanguageSwitch onSwitch={setLanguage} />
        <h1>{title}</h1>
        <p class="hint">
          {say("The answers of {0}", name)}, {say("round {0}", round)}.
        </p>
      </header>
      <section class="card stack">
        <h2>{say("Opening this link does not send it")}</h2>
        <Sending sheet={sheet} link={link} />
      </section>
      {replies.map((reply, k) => (
        <section key={reply.question} class="card stack tight">
          <h2>{reply.heading ?? say("Answer {0}", k + 1)}</h2>
          <p>{describeReply(reply)}</p>
          {reply.rationale && <q class="notes">{reply.rationale}</q>}
        </section>
      ))}
      <p class="hint">
        {say(
          "Are you collecting these answers? Their study is not in this browser. Copy the link, open the study’s file in Credence, and paste the link under Ask experts.",
        )}{" "}
        <a href={location.href.replace(/#.*/s, "")}>{say("Open Credence")}</a>
      </p>
    </div>
  );
}

/** Shows a return link's answers, unless this browser holds their study or the link is damaged. It says whether it did. */
export async function showReturned(root: HTMLElement, text: string): Promise<boolean> {
  try {
    const packet = findPackets(text).find(({ kind }) => kind === "answer");
    const sheet = packet && readAnswerSheet(await unpack(packet));
    const saved = await listSaved().catch(() => []);
    if (!packet || !sheet || saved.some(({ study }) => study.id === sheet.study)) return false;
    restoreLanguage();
    document.title = `${sheet.title} – Credence`;
    render(
      <main>
        <Returned sheet={sheet} link={linkTo(textOf(packet))} />
      </main>,
      root,
    );
    return true;
  } catch {
    // The app names the damage.
    return false;
  }
}

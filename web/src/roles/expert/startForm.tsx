import { type JSX, render } from "preact";
import { messageOf } from "../../engine/error";
import { startEngine } from "../../engine/shared";
import { findPackets, LinkError, unpack } from "../../links/codec";
import { readInvitation } from "../../links/messages";
import { isOnQuantity } from "../../model/elicitation/techniques";
import { capitalised } from "../../text/format";
import { say } from "../../text/language";
import { Form } from "./Form";
import { restoreLanguage } from "./LanguageSwitch";

async function formFor(text: string): Promise<JSX.Element> {
  const packet = findPackets(text).find(({ kind }) => kind === "invitation" || kind === "");
  if (!packet) throw new LinkError(say("no invitation was found in the link"));
  const invitation = readInvitation(await unpack(packet));
  document.title = `${invitation.title} – Credence`;
  // Only the curves need the engine, and they report a failure themselves.
  if (invitation.questions.some(({ technique }) => isOnQuantity(technique))) startEngine().catch(() => undefined);
  return <Form invitation={invitation} />;
}

/** Shows the expert's form for any text that holds an invitation. */
export async function startForm(root: HTMLElement, text: string): Promise<void> {
  restoreLanguage();
  const retry = (pasted: string): void => void startForm(root, pasted);
  const content = await formFor(text).catch((cause) => (
    <>
      <h1>{say("This invitation cannot be opened")}</h1>
      <p class="banner error" role="alert">
        {capitalised(messageOf(cause))}.
      </p>
      <label class="field">
        {say(
          "If the link runs over several lines of an e-mail, paste the whole message here. Otherwise ask for the invitation as a file.",
        )}
        <textarea rows={5} onInput={(event) => retry(event.currentTarget.value)} />
      </label>
    </>
  ));
  render(
    <main>
      <div class="answer stack">{content}</div>
    </main>,
    root,
  );
}

import type { JSX } from "preact";
import type { AnswerSheet } from "../../links/messages";
import { say } from "../../text/language";
import { fileName } from "../../ui/files";
import { LinkBox } from "../../ui/LinkBox";

/** What to do with a return link. */
export function Sending({ sheet: { title, name, contact }, link }: { sheet: AnswerSheet; link: string }): JSX.Element {
  return (
    <>
      <p>
        {contact
          ? say("Your answers are inside this link. Send it, or the file, to {0}.", contact)
          : say("Your answers are inside this link. Send it, or the file, to the person who invited you.")}{" "}
        {say("To change an answer, do so in the form that your invitation opens, finish again and send the new link.")}
      </p>
      <LinkBox
        label={say("Return link")}
        link={link}
        recipient={contact}
        subject={say("Answers: {0}", title)}
        message={say("The answers of {0}. Open this link, or paste it under Ask experts in Credence.", name)}
        file={fileName(`${name} ${title}`, "answer.txt")}
      />
    </>
  );
}

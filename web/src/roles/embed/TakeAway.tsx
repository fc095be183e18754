import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { linkTo } from "../../links/address";
import { pack } from "../../links/codec";
import type { Embed } from "../../links/embed";
import { ELEMENT_LABEL, elementSnippet, IFRAME_LABEL, iframeSnippet } from "../../links/snippets";
import type { Study } from "../../model/types.generated";
import { useStudy } from "../../state/shown";
import { workspace } from "../../state/workspaces";
import { Button } from "../../ui/controls/Button";
import { Snippet } from "../../ui/Snippet";
import { useAwaited } from "../../ui/useAwaited";

// A copy shows the lesson's text itself, in lines of about this many letters and this height.
const [LINE_LENGTH, LINE_HEIGHT] = [70, 22];

function LessonSnippets({ embed, given, height }: Props & { height: number }): JSX.Element {
  const { view, item, controls, lesson = "" } = embed;
  const { value, problem } = useAwaited(() => pack("embed", { study: given, view, item, controls }), [given]);
  return (
    <>
      <p class="hint">
        {problem ?? "Paste either into your own course page. To change the lesson, open your own copy and press Embed."}
      </p>
      {value && (
        <Snippet
          label={IFRAME_LABEL}
          code={iframeSnippet(given.title, value, height + LINE_HEIGHT * Math.ceil(lesson.length / LINE_LENGTH))}
        />
      )}
      {value && <Snippet label={ELEMENT_LABEL} code={elementSnippet(given.title, value)} />}
    </>
  );
}

/** `given` is the study before the student changed it. */
type Props = { embed: Embed; given: Study };

/** The ways out of a demo: a student's copy, a link to hand in, and the lesson for another course. */
export function TakeAway(props: Props): JSX.Element {
  const [current, view] = [useStudy(), workspace.value];
  const { value: link, problem } = useAwaited(
    async () => linkTo(await pack("study", { study: current, view })),
    [current, view],
  );
  const [shown, setShown] = useState<"link" | "lesson">();
  const [height, setHeight] = useState(0);
  const toggle = (panel: "link" | "lesson"): void => {
    if (!shown) setHeight(Math.ceil(document.body.getBoundingClientRect().height));
    setShown(shown === panel ? undefined : panel);
  };
  return (
    <footer class="stack tight">
      <div class="row">
        {link && (
          <a class="button quiet" href={link} target="_blank" rel="noopener">
            Open my own copy
          </a>
        )}
        <Button quiet pressed={shown === "link"} onClick={() => toggle("link")}>
          Hand in
        </Button>
        <Button quiet pressed={shown === "lesson"} onClick={() => toggle("lesson")}>
          Copy this lesson
        </Button>
      </div>
      {shown === "link" && (
        <p class="hint">
          {problem ??
            "This link holds the demo as you have it now; send it to your instructor. To add your name or an answer, open it and press Share."}
        </p>
      )}
      {shown === "link" && link && <Snippet label="Link to hand in" code={link} />}
      {shown === "lesson" && <LessonSnippets {...props} height={height} />}
    </footer>
  );
}

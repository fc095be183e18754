import { useContext, useRef, useState } from "preact/hooks";
import { say } from "../../text/language";
import { Keeping } from "./keeper";
import { useInvalid } from "./validity";

/** What a text means: why it is refused, or how to take it and what the field would then show. */
export type Understood = { problem: string } | { take(): void; shows: string; remark?: string };

type Options = {
  label: string;
  at: string[] | undefined;
  /** The text of the value in force. */
  shown: string;
  understand(text: string): Understood;
  clear?(): void;
};

export type Entered = {
  text: string;
  problem?: string;
  remark?: string;
  handlers: {
    onInput(event: { currentTarget: { value: string } }): void;
    onBlur(): void;
    onKeyDown(event: KeyboardEvent): void;
  };
};

/** Text that takes effect as it is typed. Refused text stays, marked, and the keys before it count for nothing. */
export function useEntry({ label, at, shown, understand, clear }: Options): Entered {
  const context = useContext(Keeping);
  const keeper = at && context;
  const [typed, setTyped] = useState<{ text: string; shows: string; remark?: string; refused?: boolean }>();
  const typing = useRef<{ shown: string }>(undefined);
  // A change from elsewhere, such as an undo, replaces what was typed.
  const draft = typed?.shows === shown ? typed : undefined;
  const refused = keeper ? keeper.refusedAt(at) : draft?.refused ? draft.text : undefined;
  const verdict = refused === undefined ? undefined : understand(refused);
  const problem = verdict && ("problem" in verdict ? verdict.problem : say("Press Enter to use this."));
  useInvalid(problem !== undefined);

  const type = (text: string): void => {
    typing.current ??= { shown };
    const understood = understand(text);
    const taken = "take" in understood ? understood : undefined;
    if (keeper) {
      const apply = taken?.take ?? (() => clear?.());
      keeper.type({ typing: typing.current, at, refused: taken ? undefined : { label, text }, apply });
      setTyped(taken && { text, shows: taken.shows, remark: taken.remark });
      return;
    }
    const effective = taken ?? understand(typing.current.shown);
    if ("take" in effective) effective.take();
    setTyped({ text, shows: taken?.shows ?? typing.current.shown, remark: taken?.remark, refused: !taken });
  };
  return {
    text: refused ?? draft?.text ?? shown,
    problem,
    remark: problem ? undefined : draft?.remark,
    handlers: {
      onInput: (event) => type(event.currentTarget.value),
      onBlur() {
        typing.current = undefined;
        if (!draft?.remark && !draft?.refused) setTyped(undefined);
      },
      onKeyDown({ key }) {
        if (key !== "Enter") return;
        if (refused !== undefined) type(refused);
        typing.current = undefined;
      },
    },
  };
}

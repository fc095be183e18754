import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../engine/shared";
import { baseAddress, linkTo } from "../../links/address";
import { pack } from "../../links/codec";
import { editElicitation, targetsOf } from "../../model/elicitation/questions";
import { setupProblem } from "../../model/elicitation/techniques";
import { headingOf } from "../../model/elicitation/wording";
import { addExpert, editExpert, removeExpert } from "../../model/experts";
import { labelOf, randomId } from "../../model/records";
import type { Study } from "../../model/types.generated";
import { selfContained } from "../../offline/selfContained";
import { edit, study } from "../../state/store";
import { capitalised } from "../../text/format";
import { AddressField } from "../../ui/AddressField";
import { Button, IconButton } from "../../ui/controls/Button";
import { Checkbox, TextField } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { download, fileName } from "../../ui/files";
import { LinkBox } from "../../ui/LinkBox";
import { notify } from "../../ui/notices";
import { invitationFor, LEAST_ANONYMOUS, questionsToSend } from "./invitation";

async function makePackets(current: Study): Promise<string[]> {
  if (targetsOf(current).length === 0) return [];
  const unready = targetsOf(current).find(({ asked }) => setupProblem(asked));
  if (unready) throw new Error(`the links appear once “${headingOf(unready.asked)}” is set up`);
  const questions = await questionsToSend(current);
  const packets = (current.experts ?? []).map((expert) =>
    pack("invitation", invitationFor(current, expert, questions)),
  );
  return Promise.all(packets);
}

async function saveAsPage(packet: string, name: string): Promise<void> {
  try {
    download(
      fileName(name, "invitation.html"),
      await selfContained({ content: packet, address: baseAddress() }),
      "text/html",
    );
  } catch (cause) {
    notify(`Nothing was saved: ${messageOf(cause)}`, { error: true });
  }
}

function Rounds(): JSX.Element | null {
  const { round = 1, showPool = false, answers } = study.value.elicitation ?? {};
  if (round === 1 && !answers?.length) return null;
  return (
    <div class="row">
      <span>Round {round}</span>
      <Button onClick={() => editElicitation({ round: round + 1 })}>Start round {round + 1}</Button>
      {round > 1 && (
        <Checkbox checked={showPool} onChange={(checked) => editElicitation({ showPool: checked })}>
          Show the anonymous pool, where it holds {LEAST_ANONYMOUS} or more experts
        </Checkbox>
      )}
    </div>
  );
}

export function Invitations(): JSX.Element {
  const current = study.value;
  const [made, setMade] = useState<{ of: Study; packets?: string[]; problem?: string }>();
  useEffect(() => {
    if (current.elicitation && !current.id) return editElicitation({});
    const show = (outcome: { packets?: string[]; problem?: string }): unknown =>
      current === study.peek() && setMade({ of: current, ...outcome });
    makePackets(current).then(
      (packets) => show({ packets }),
      (cause) => show({ problem: messageOf(cause) }),
    );
  }, [current]);
  const title = current.title || "Untitled study";
  // With a random id, a late answer from a deleted expert never lands on a new one.
  const add = (): void => edit((draft) => Object.assign(addExpert(draft), { id: randomId() }));
  return (
    <Section
      title="Invitations"
      actions={
        <Button icon="plus" onClick={add}>
          Add expert
        </Button>
      }
    >
      <p class="hint">
        Each link holds the title, the briefing and the questions. It holds no one’s answers and no true values.
      </p>
      <AddressField />
      <Rounds />
      {made?.problem && <p class="banner warning">{capitalised(made.problem)}.</p>}
      {current.experts?.map((expert, k) => {
        const packet = made?.packets?.[k];
        return (
          <div key={expert.id} class="card stack tight">
            <div class="row end">
              <TextField
                label={`Name of expert ${k + 1}`}
                value={expert.name}
                placeholder={expert.id}
                onChange={(name) => editExpert(expert.id, { name })}
              />
              <IconButton icon="trash" label={`Delete ${labelOf(expert)}`} onClick={() => removeExpert(expert)} />
            </div>
            {packet && (
              <div class="stack tight" inert={made.of !== current} aria-busy={made.of !== current}>
                {baseAddress() && (
                  <LinkBox
                    label={`Link for ${labelOf(expert)}`}
                    link={linkTo(packet)}
                    subject={`Your opinion: ${title}`}
                    message={`Questions for ${labelOf(expert)}. Open the link below. If you have this as a file, you can also go to ${baseAddress()} and choose Open.`}
                    file={fileName(`${labelOf(expert)} ${title}`, "invitation.txt")}
                  />
                )}
                <Button quiet={baseAddress() !== ""} onClick={() => saveAsPage(packet, `${labelOf(expert)} ${title}`)}>
                  Save as a page that works offline
                </Button>
              </div>
            )}
          </div>
        );
      })}
    </Section>
  );
}

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { askToDeleteExpert } from "../../editors/deleteItem";
import { ExpertName } from "../../editors/ExpertName";
import { messageOf } from "../../engine/error";
import { baseAddress, linkTo } from "../../links/address";
import { pack } from "../../links/codec";
import { setElicitation } from "../../model/elicitation/questions";
import { targetsOf } from "../../model/elicitation/record";
import { setupProblem } from "../../model/elicitation/techniques";
import { headingOf } from "../../model/elicitation/wording";
import { addExpert } from "../../model/experts";
import { labelOf } from "../../model/records";
import { unreadAt } from "../../model/study";
import type { Study } from "../../model/types.generated";
import { selfContained } from "../../offline/selfContained";
import { focusOn } from "../../state/selection";
import { useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { capitalised } from "../../text/format";
import { randomId } from "../../text/randomId";
import { AddressField } from "../../ui/AddressField";
import { Button, IconButton } from "../../ui/controls/Button";
import { Checkbox } from "../../ui/controls/fields";
import { Section } from "../../ui/controls/layout";
import { download, fileName } from "../../ui/files";
import { LinkBox } from "../../ui/LinkBox";
import { notify } from "../../ui/notices";
import { invitationFor, LEAST_ANONYMOUS, questionsToSend } from "./invitation";

async function makePackets(current: Study): Promise<string[]> {
  if (targetsOf(current).length === 0) return [];
  const unready = targetsOf(current).find(
    ({ asked }) => setupProblem(asked) || unreadAt(current, { owner: "question", id: asked.id }, ["values"]),
  );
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
  const { round = 1, showPool = false, answers } = useStudy().elicitation ?? {};
  if (round === 1 && !answers?.length) return null;
  return (
    <div class="row">
      <span>Round {round}</span>
      <Button onClick={() => edit(setElicitation, randomId(), { round: round + 1 })}>Start round {round + 1}</Button>
      {round > 1 && (
        <Checkbox checked={showPool} onChange={(checked) => edit(setElicitation, randomId(), { showPool: checked })}>
          Show the anonymous pool, where it holds {LEAST_ANONYMOUS} or more experts
        </Checkbox>
      )}
    </div>
  );
}

export function Invitations(): JSX.Element {
  const current = useStudy();
  const [made, setMade] = useState<{ of: Study; packets?: string[]; problem?: string }>();
  useEffect(() => {
    if (current.elicitation && !current.id) return void edit(setElicitation, randomId(), {});
    let wanted = true;
    const show = (outcome: { packets?: string[]; problem?: string }): unknown =>
      wanted && setMade({ of: current, ...outcome });
    makePackets(current).then(
      (packets) => show({ packets }),
      (cause) => show({ problem: messageOf(cause) }),
    );
    return () => {
      wanted = false;
    };
  }, [current]);
  const title = current.title || "Untitled study";
  const add = (): void => {
    const id = edit(addExpert, randomId())?.experts?.at(-1)?.id;
    focusOn({ owner: "expert", id, rest: ["name"] });
  };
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
              <ExpertName label={`Name of expert ${k + 1}`} expert={expert} />
              <IconButton
                icon="trash"
                label={`Delete ${labelOf(expert)}`}
                onClick={() => askToDeleteExpert(current, expert)}
              />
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

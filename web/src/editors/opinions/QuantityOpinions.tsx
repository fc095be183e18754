import type { JSX } from "preact";
import type { Path } from "../../model/fields";
import { startsWith } from "../../model/fields";
import type { Place } from "../../model/places";
import { pathWithin } from "../../model/places";
import {
  addOpinion,
  deleteOpinion,
  giveToNewExpert,
  restoreOpinion,
  setOpinion,
  setOpinionSource,
} from "../../model/quantities/opinions";
import { keyOf, nameOfKey } from "../../model/quantities/quantities";
import { AGREED, describeReceived, editedFrom } from "../../model/quantities/received";
import { byId, optionsOf } from "../../model/records";
import type { Judgement, Quantity } from "../../model/types.generated";
import { useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { Button, IconButton, LinkButton } from "../../ui/controls/Button";
import { Checkbox, SelectField, TextField } from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";
import { ExpertName } from "../experts/ExpertName";
import { ExpertWeight } from "../experts/ExpertWeight";
import { Fields, useAttention } from "../items/Fields";
import { editAndSay } from "../remarks/notices";
import { DistributionEditor } from "./DistributionEditor";

type Props = { quantity: Quantity; fault?: Place };

/** The opinions on a quantity, each with its figures and its source. */
export function QuantityOpinions({ quantity, fault }: Props): JSX.Element {
  const { id, opinions = [] } = quantity;
  const path = pathWithin(fault, { owner: "quantity", id });
  const faultIn = (index: number): Path | undefined =>
    path && path.length > 3 && startsWith(path, ["opinions", String(index), "distribution"])
      ? path.slice(3)
      : undefined;
  return (
    <Fields owner="quantity" id={id}>
      <Section
        title="Opinions"
        actions={
          <Button icon="plus" onClick={() => edit(addOpinion, id)}>
            Add opinion
          </Button>
        }
      >
        {opinions.length === 0 && (
          <p class="hint">None yet. Type one in, or send the question out under Ask experts.</p>
        )}
        {opinions.map((opinion, index) => (
          <OpinionCard
            key={keyOf(opinion, index)}
            quantity={quantity}
            opinion={opinion}
            index={index}
            fault={faultIn(index)}
          />
        ))}
      </Section>
    </Fields>
  );
}

type CardProps = { quantity: Quantity; opinion: Judgement; index: number; fault: Path | undefined };

function OpinionCard(props: CardProps): JSX.Element {
  const { quantity, opinion, index } = props;
  const current = useStudy();
  const needsAttention = useAttention();
  const { id } = quantity;
  const name = opinion.agreed ? AGREED : nameOfKey(current, keyOf(opinion, index));
  const original = editedFrom(current, quantity, opinion);
  return (
    <fieldset class="card stack tight" aria-label={name}>
      <div class="row">
        <strong>{name}</strong>
        {original && <span class="badge medium">edited</span>}
        <span class="row actions">
          <Checkbox
            checked={!opinion.excluded}
            onChange={(included) => edit(setOpinion, id, index, { excluded: !included || undefined })}
          >
            In the pool
          </Checkbox>
          <IconButton
            icon="trash"
            label={`Delete the opinion of ${name}`}
            onClick={() => editAndSay("Deleted the opinion.", deleteOpinion, id, index)}
          />
        </span>
      </div>
      {opinion.rationale && <p class="hint notes">“{opinion.rationale}”</p>}
      {opinion.agreed && (
        <p class="hint">
          It stands beside the pool. To use it in other results, put it in the pool and take the experts out.
        </p>
      )}
      <DistributionEditor {...props} />
      {original && (
        <p class="hint">
          As received: {describeReceived(original)}.{" "}
          <LinkButton onClick={() => edit(restoreOpinion, id, index)}>Put it back</LinkButton>
        </p>
      )}
      <Disclosure
        title={opinion.agreed ? "Rationale" : "Expert, weight and rationale"}
        open={needsAttention({ owner: "expert", id: opinion.expert }, "weight")}
      >
        <Source {...props} />
      </Disclosure>
    </fieldset>
  );
}

const NEW_EXPERT = "\na new expert";

function Source({ quantity, opinion, index }: CardProps): JSX.Element {
  const { experts = [] } = useStudy();
  const { id, opinions = [] } = quantity;
  const expert = byId(experts, opinion.expert);
  const free = experts.filter((other) => other === expert || !opinions.some((taken) => taken.expert === other.id));
  return (
    <>
      {!opinion.agreed && (
        <SelectField
          label="Given by"
          value={opinion.expert ?? ""}
          options={[["", "No named source"], ...optionsOf(free), [NEW_EXPERT, "A new expert"]]}
          onChange={(next) =>
            next === NEW_EXPERT
              ? edit(giveToNewExpert, id, index)
              : edit(setOpinionSource, id, index, next || undefined)
          }
        />
      )}
      {expert && (
        <Fields owner="expert" id={expert.id}>
          <div class="fields">
            <ExpertName label="Expert’s name" expert={expert} />
            <ExpertWeight expert={expert} />
          </div>
        </Fields>
      )}
      <TextField
        label="Rationale"
        rows={2}
        value={opinion.rationale}
        onChange={(rationale) => edit(setOpinion, id, index, { rationale: rationale || undefined })}
      />
    </>
  );
}

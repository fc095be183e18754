import type { JSX } from "preact";
import {
  countOf,
  DATA_FAMILIES,
  DEFAULT_WORTH,
  deleteData,
  setFitting,
  setObservations,
} from "../../model/quantities/data";
import type { Quantity } from "../../model/types.generated";
import { focusOn } from "../../state/selection";
import { edit } from "../../state/store";
import { plural } from "../../text/format";
import { LIMITS } from "../../text/tables.generated";
import { withUnit } from "../../ui/charts/series";
import { Button, IconButton } from "../../ui/controls/Button";
import { SelectField, SliderField, titled } from "../../ui/controls/fields";
import { ListField } from "../../ui/controls/ListField";
import { Disclosure, Section } from "../../ui/controls/layout";
import { showDialog } from "../../ui/dialogs";
import { Fields } from "../items/Fields";
import { editAndSay } from "../remarks/notices";
import { openPastedTable } from "../tables/openTables";
import { TableButton } from "../tables/TableButton";
import { NoFailureDialog } from "./NoFailureDialog";

const NONE: never[] = [];

/** A quantity's measurements and failure records. */
export function QuantityData({ quantity }: { quantity: Quantity }): JSX.Element {
  const { id, data, unit } = quantity;
  const start = (): void => {
    if (edit(setObservations, id, {})) focusOn({ owner: "quantity", id, rest: ["data", "values"] });
  };
  const list = (key: "values" | "survivors", label: string, placeholder: string): JSX.Element => (
    <ListField
      label={withUnit(label, unit)}
      term={key === "survivors" ? "survivor" : undefined}
      at={["data", key]}
      unit={unit}
      placeholder={placeholder}
      noun={key.slice(0, -1)}
      value={data?.[key] ?? NONE}
      intervals={key === "values" ? (data?.intervals ?? NONE) : undefined}
      onChange={({ numbers, intervals }) =>
        edit(setObservations, id, key === "values" ? { values: numbers, intervals } : { survivors: numbers })
      }
      onTable={(text) => void openPastedTable(text, { dataOn: id, survivors: key === "survivors" })}
    />
  );
  return (
    <Fields owner="quantity" id={id}>
      <Section
        title="Data"
        actions={
          data && (
            <IconButton
              icon="trash"
              label="Delete the data"
              onClick={() => editAndSay(`Deleted ${plural(countOf(data), "observation")}.`, deleteData, id)}
            />
          )
        }
      >
        {data ? (
          <>
            <div class="fields top">
              {list("values", "Values or failures", "1200\n500 to 1000\n<300")}
              {list("survivors", "Survivors", "2500\n16 at 2000")}
            </div>
            <p class="hint">
              Found failed at an inspection: “500 to 1000”. Nothing found above 2, so smaller than that: “&lt;2”. A
              survivor is larger than its figure.
            </p>
            <Disclosure title="Parts that were not watched from new" open={!!data.entries}>
              <ListField
                label={withUnit("Ages at entry", unit)}
                term="entry"
                at={["data", "entries"]}
                unit={unit}
                placeholder={"800\n12 at 1500"}
                noun="late start"
                value={data.entries ?? NONE}
                onChange={({ numbers }) => edit(setObservations, id, { entries: numbers })}
              />
            </Disclosure>
            <SelectField
              label="Family to fit"
              value={data.family}
              options={titled(DATA_FAMILIES)}
              onChange={(family) => edit(setFitting, id, { family })}
            />
            <WorthSlider quantity={quantity} />
          </>
        ) : (
          <p class="hint">None. Measurements, failures and parts that are still running update the opinions.</p>
        )}
        <div class="row">
          {!data && <Button onClick={start}>Type values</Button>}
          <TableButton kind={{ dataOn: id }} />
          <Button onClick={() => void showDialog(<NoFailureDialog quantity={quantity} />)}>No failure so far…</Button>
        </div>
      </Section>
    </Fields>
  );
}

export function WorthSlider({ quantity: { id, data, opinions } }: { quantity: Quantity }): JSX.Element | null {
  if (!data || !opinions?.length) return null;
  return (
    <SliderField
      label="The opinions are worth"
      term="opinionsWorth"
      at={["data", "worth"]}
      unit="observations"
      min={0}
      max={LIMITS.worth}
      range={[0, 30]}
      step={1}
      value={data.worth ?? DEFAULT_WORTH}
      onChange={(worth) => edit(setFitting, id, { worth })}
    />
  );
}

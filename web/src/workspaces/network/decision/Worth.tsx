import type { JSX } from "preact";
import { Fields } from "../../../editors/items/Fields";
import { setInspectable, setInspectionPrice } from "../../../model/network/decisions";
import { isDecision } from "../../../model/network/tables";
import { labelOf, optionsOf, own } from "../../../model/records";
import type { DecisionResult, Network, Node } from "../../../model/types.generated";
import { edit } from "../../../state/store";
import { formatNumber } from "../../../text/format";
import { withUnit } from "../../../ui/charts/series";
import { IconButton } from "../../../ui/controls/Button";
import { DataTable } from "../../../ui/controls/DataTable";
import { Checkbox, NumberField, Select } from "../../../ui/controls/fields";
import { NumberInput, type NumberInputProps } from "../../../ui/controls/NumberInput";
import { Term } from "../../../ui/controls/Term";
import { usePlace } from "../../../ui/setting";
import { formatAmount, isKnownAnyway } from "./words";

const MOST_UNMARKED = 6;

const priceField = ({ unit }: Network, { id, inspection }: Node): Omit<NumberInputProps, "label"> => ({
  at: ["inspection", "price"],
  min: 0,
  unit,
  placeholder: "not given",
  value: inspection?.price,
  onChange: (price) => edit(setInspectionPrice, id, price),
  onClear: () => edit(setInspectionPrice, id, undefined),
});

export function InspectionFields({ network, node }: { network: Network; node: Node }): JSX.Element {
  return (
    <div class="fields">
      <Checkbox checked={!!node.inspection} onChange={(on) => edit(setInspectable, node.id, on)}>
        It can be inspected
      </Checkbox>
      {node.inspection && <NumberField label="Price of inspecting it" {...priceField(network, node)} />}
    </div>
  );
}

type Line = { node: Node; worth: number | undefined; net: number };

function summarise(network: Network, lines: Line[], marked: boolean): string {
  const amount = (x = 0): string => formatAmount(network, x);
  const [best] = lines;
  const useful = lines.find(({ worth }) => worth);
  if (!best || !useful)
    return `No ${marked ? "further marked inspection" : "single further observation"} would change the best bet now.`;
  const price = best.node.inspection?.price;
  if (best.net <= 0)
    return `No inspection pays for itself. ${labelOf(useful.node)} is worth ${amount(useful.worth)}, and costs ${amount(useful.node.inspection?.price)}.`;
  return price === undefined
    ? `Knowing ${labelOf(best.node)} first is worth ${amount(best.worth)} on the best bet.`
    : `Inspect ${labelOf(best.node)} first: on the best bet it is worth ${amount(best.worth)}, and costs ${amount(price)}.`;
}

/** What knowing each node before the choice is worth, against its price. */
export function Worth({ network, decision }: { network: Network; decision: DecisionResult }): JSX.Element {
  const editable = usePlace() === "app";
  const nodes = network.nodes?.filter((node) => !isDecision(node)) ?? [];
  const marked = nodes.some(({ inspection }) => inspection);
  const all = nodes.map((node): Line => {
    const worth = own(decision.information, node.id);
    return { node, worth, net: (worth ?? 0) - (node.inspection?.price ?? 0) };
  });
  const listed = all.filter(({ node, worth }) => (marked ? node.inspection : worth));
  const ranked = listed.toSorted((a, b) => b.net - a.net).slice(0, marked ? undefined : MOST_UNMARKED);
  const describeWorth = ({ node, worth }: Line): string => {
    if (worth === 0 && isKnownAnyway(network, node.id)) return "known when choosing";
    if (worth !== undefined) return formatNumber(worth);
    if (decision.unjudged?.includes(node.id)) return "not worked out";
    return own(network.evidence, node.id) ? "observed" : "comes later";
  };
  const worthTitle = withUnit("Worth", network.unit);
  return (
    <>
      <p>
        {summarise(network, ranked, marked)} <Term name="worth" />
      </p>
      {editable && marked ? (
        <table class="form-table">
          <thead>
            <tr>
              <th scope="col">Inspection</th>
              <th scope="col">{worthTitle}</th>
              <th scope="col">Price</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {listed.map((line) => (
              <tr key={line.node.id} class="beside-fields">
                <td>{line.net > 0 ? <strong>{labelOf(line.node)}</strong> : labelOf(line.node)}</td>
                <td>{describeWorth(line)}</td>
                <td class="short">
                  <Fields owner="node" id={line.node.id}>
                    <NumberInput
                      label={`Price of inspecting ${labelOf(line.node)}`}
                      {...priceField(network, line.node)}
                    />
                  </Fields>
                </td>
                <td class="buttons">
                  <IconButton
                    icon="close"
                    label={`${labelOf(line.node)} cannot be inspected`}
                    onClick={() => edit(setInspectable, line.node.id, false)}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      ) : (
        ranked.length > 0 && (
          <DataTable
            label="What each inspection is worth"
            rows={ranked}
            columns={[
              { title: "Knowing", value: ({ node }) => labelOf(node) },
              { title: worthTitle, value: ({ worth }) => worth, show: describeWorth },
              ...(marked ? [{ title: "Price", value: ({ node }: Line) => node.inspection?.price }] : []),
            ]}
          />
        )
      )}
      {editable && (
        <Select
          label="Mark a node that can be inspected"
          prompt="Mark a node that can be inspected…"
          value={undefined}
          options={optionsOf(nodes.filter(({ inspection }) => !inspection))}
          onChange={(id) => edit(setInspectable, id, true)}
        />
      )}
      <p class="hint">
        {editable &&
          ranked.some(({ net }) => net > 0) &&
          "To see what to do after each result, add the node to what the decision knows. "}
        {!marked && "No node is marked as one that can be inspected, so some of these may be impossible to know. "}
        Each worth is for that inspection alone, on the best bet; they do not add up.
      </p>
    </>
  );
}

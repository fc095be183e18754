import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TableButton } from "../../editors/tables/TableButton";
import { useQuery } from "../../engine/follower";
import { addQuantity } from "../../model/quantities/quantities";
import { byId, labelOf, own } from "../../model/records";
import type { Quantity, Result, Scale } from "../../model/types.generated";
import { selectQuantity } from "../../state/selection";
import { study } from "../../state/store";
import { selectedItem } from "../../state/workspaces";
import { Button } from "../../ui/controls/Button";
import { type Option, Select } from "../../ui/controls/fields";
import { Answered, Warnings } from "../../ui/controls/Status";
import { EmptyWorkspace, Workbench } from "../../ui/controls/Workbench";
import { ClassicalView, VariationMatrix } from "./PanelViews";
import { describePool, PoolView } from "./PoolView";
import { QuantityEditor } from "./QuantityEditor";

const AXES: Option<Scale | "">[] = [
  ["", "Automatic axis"],
  ["linear", "Linear axis"],
  ["log", "Logarithmic axis"],
];

export default function QuantitiesWorkspace(): JSX.Element {
  const quantities = study.value.quantities ?? [];
  const evaluation = useQuery("evaluate", study, { sections: ["quantities"] });
  const [scale, setScale] = useState<Scale | "">("");
  const quantity = byId(quantities, selectedItem.value.quantities) ?? quantities[0];
  const add = (): void => selectQuantity(addQuantity());
  if (!quantity) {
    return (
      <EmptyWorkspace workspace="quantities" title="Pool opinions on a number" action="Add quantity" onStart={add}>
        A quantity is an uncertain number, such as a defect size or a lifetime. Collect each expert’s distribution,
        combine them, and see who stands apart. You can also drop or paste a table of answers here, or drop Excalibur
        .dtt and .rls files.
      </EmptyWorkspace>
    );
  }
  const faultPath = evaluation.error?.path ?? "";
  const faulty = quantities[Number(/^\/quantities\/(\d+)/.exec(faultPath)?.[1])];
  const options = quantities.map(
    (item): Option => [item.id, `${labelOf(item)}${item.realisation === undefined ? "" : " (seed)"}`],
  );
  return (
    <Workbench
      editor={<QuantityEditor key={quantity.id} quantity={quantity} faultPath={faultPath} onRenamed={selectQuantity} />}
    >
      <div class="row picker">
        <Select label="Quantity" value={quantity.id} options={options} onChange={selectQuantity} />
        <Button icon="plus" onClick={add}>
          Add quantity
        </Button>
        <TableButton kind="answers" />
        {faulty && faulty !== quantity && (
          <Button onClick={() => selectQuantity(faulty.id)}>Show the faulty quantity</Button>
        )}
        <span class="row actions">
          <Select label="Axis" value={scale} options={AXES} onChange={setScale} />
        </span>
      </div>
      <Answered query={evaluation}>
        {(result) => (
          <>
            <QuantityResults key={quantity.id} quantity={quantity} result={result} scale={scale || undefined} />
            <PanelResults result={result} />
            <Warnings warnings={result.warnings} />
          </>
        )}
      </Answered>
    </Workbench>
  );
}

export function QuantityResults(props: { quantity: Quantity; result: Result; scale?: Scale }): JSX.Element {
  const { quantity, result, scale } = props;
  const pooled = own(result.quantities, quantity.id);
  const curves = useQuery("curves", study, { quantity: quantity.id, scale });
  if (!pooled) return <p class="lead">{labelOf(quantity)} has no opinion in its pool yet.</p>;
  return (
    <>
      <p class="lead">{describePool(quantity, pooled)}</p>
      {quantity.notes && <p class="hint notes">{quantity.notes}</p>}
      <PoolView quantity={quantity} result={pooled} curves={curves.value} />
    </>
  );
}

export function PanelResults({ result }: { result: Result }): JSX.Element {
  return (
    <>
      {result.classical && <ClassicalView result={result.classical} />}
      {result.variationMatrix && <VariationMatrix matrix={result.variationMatrix} />}
    </>
  );
}

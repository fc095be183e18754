import type { JSX } from "preact";
import { labelOf, own } from "../../model/records";
import type { Quantity, Result, Study } from "../../model/types.generated";
import { withUnit } from "../../ui/charts/series";
import { type Column, DataTable } from "../../ui/controls/DataTable";
import { POOLS } from "../../workspaces/quantities/pools";
import { PanelResults, QuantityResults } from "../../workspaces/quantities/QuantitiesWorkspace";
import { quantitiesIn } from "./contents";
import { exact } from "./Listing";

// With more, the charts of quantities that only feed other results would bury those results.
const MOST_INPUTS_CHARTED = 3;

/** One row for each quantity, with the law that other results would use. */
export function PoolTable({
  label,
  quantities,
  result,
}: {
  label: string;
  quantities: Quantity[];
  result: Result;
}): JSX.Element {
  const percentile = (title: string, key: string): Column<Quantity> => ({
    title,
    value({ id }) {
      const found = own(result.quantities, id);
      return (found?.updated ?? found?.pooled)?.quantiles[key];
    },
  });
  const truth: Column<Quantity> = { title: "True value", value: ({ realisation }) => realisation, format: exact };
  return (
    <DataTable
      label={label}
      rows={quantities}
      columns={[
        { title: label, value: (quantity) => withUnit(labelOf(quantity), quantity.unit) },
        percentile("5 %", "0.05"),
        percentile("Median", "0.5"),
        percentile("95 %", "0.95"),
        ...(quantities.some(({ realisation }) => realisation !== undefined) ? [truth] : []),
      ]}
    />
  );
}

export function QuantitiesPart({ study, result }: { study: Study; result: Result }): JSX.Element {
  const { pooled, final, seeds } = quantitiesIn(study);
  const inputs = pooled.length - final.length;
  return (
    <>
      {pooled.map((quantity) => (
        <div key={quantity.id} class="stack">
          <h3 class="item">{withUnit(labelOf(quantity), quantity.unit)}</h3>
          <QuantityResults
            quantity={quantity}
            result={result}
            chartless={inputs > MOST_INPUTS_CHARTED && !final.includes(quantity)}
          />
          {!!quantity.opinions?.length && <p class="hint">Pool: {POOLS[quantity.pool ?? "cda"].title}.</p>}
        </div>
      ))}
      {seeds.length > 0 && <h3 class="item">Seed questions</h3>}
      {seeds.length > 0 && <PoolTable label="Pool on each seed" quantities={seeds} result={result} />}
      <PanelResults result={result} />
    </>
  );
}

import type { JSX } from "preact";
import { excludeEverywhere } from "../../model/quantities/opinions";
import { nameOfKey, poolAllClassically, setClassical } from "../../model/quantities/quantities";
import { labelOf, own } from "../../model/records";
import type { ClassicalResult, ScoreResult, Weighting } from "../../model/types.generated";
import { useStudy } from "../../state/shown";
import { edit } from "../../state/store";
import { formatNumber, formatWeight, plural } from "../../text/format";
import { HeatMap } from "../../ui/charts/HeatMap";
import { Button } from "../../ui/controls/Button";
import { type Column, DataTable } from "../../ui/controls/DataTable";
import { Checkbox, type Option, SelectField } from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";
import { useMay, usePlace } from "../../ui/setting";
import { Robustness } from "./Robustness";

const WEIGHTINGS: Option<Weighting>[] = [
  ["equal", "Equal weights"],
  ["global", "Global weights"],
  ["optimized", "Global weights, optimised cut-off"],
  ["item", "Item weights, optimised cut-off"],
];

function scoreColumns<Row>(scoreOf: (row: Row) => ScoreResult | undefined): Column<Row>[] {
  return [
    { title: "Calibration", term: "calibration", value: (row) => scoreOf(row)?.calibration },
    { title: "Information", term: "information", value: (row) => scoreOf(row)?.information },
  ];
}

export function ClassicalView({ result }: { result: ClassicalResult }): JSX.Element {
  const current = useStudy();
  const { experts = [], quantities = [], classical } = current;
  const editable = useMay("everything");
  const place = usePlace();
  const chosen = classical?.weights ?? "optimized";
  const opinions = quantities.flatMap((quantity) => quantity.opinions ?? []);
  const panel = experts.filter(({ id }) => opinions.some((opinion) => opinion.expert === id));
  const [best] = Object.entries(result.experts).sort(
    ([, a], [, b]) => b.calibration * b.information - a.calibration * a.information,
  );
  return (
    <Section title="Scores on the seed questions" term="seed">
      {best && (
        <p>
          Over {plural(result.equal.seeds, "seed question")}, {nameOfKey(current, best[0])} scores best. The chosen pool
          has a calibration of {formatNumber(result[chosen].calibration, 2)}, against{" "}
          {formatNumber(result.equal.calibration, 2)} with equal weights. The classical pool uses:{" "}
          {WEIGHTINGS.find(([key]) => key === chosen)?.[1]}.
        </p>
      )}
      {editable && (
        <div class="row end">
          <SelectField
            label="Weights in the classical pool"
            value={chosen}
            options={WEIGHTINGS}
            onChange={(weights) => edit(setClassical, { weights })}
          />
          {quantities.some(({ pool }) => pool !== "classical") && (
            <Button onClick={() => edit(poolAllClassically)}>Use it for every quantity</Button>
          )}
        </div>
      )}
      <div class="charts">
        <div class="card">
          <DataTable
            label="Experts’ scores"
            rows={panel}
            columns={[
              {
                title: place === "report" ? "Expert" : "In the pools",
                value: labelOf,
                show: (expert) => (
                  <Checkbox
                    checked={opinions.some((opinion) => opinion.expert === expert.id && !opinion.excluded)}
                    onChange={(on) => edit(excludeEverywhere, expert.id, !on)}
                  >
                    {labelOf(expert)}
                  </Checkbox>
                ),
              },
              ...scoreColumns(({ id }: { id: string }) => own(result.experts, id)),
              { title: "Weight", value: ({ id }) => own(result[chosen].weights, id), format: formatWeight },
            ]}
          />
        </div>
        <div class="card">
          <DataTable
            label="Pools’ scores"
            rows={WEIGHTINGS}
            columns={[
              { title: "Pool", value: ([, title]) => title },
              ...scoreColumns(([key]: Option<Weighting>) => result[key]),
              { title: "Cut-off", value: ([key]) => result[key].cutoff },
            ]}
          />
        </div>
      </div>
      {place === "report" ? (
        <Robustness />
      ) : (
        <Disclosure title="Robustness: without each seed, and without each expert">
          <Robustness />
        </Disclosure>
      )}
    </Section>
  );
}

export function VariationMatrix({ matrix }: { matrix: Record<string, Record<string, number>> }): JSX.Element {
  const techniques = [...new Set(Object.values(matrix).flatMap(Object.keys))].sort();
  return (
    <Section title="Techniques against operating conditions" term="variation">
      <HeatMap
        label="Largest divergence between two experts"
        rowTitle="Condition"
        columnTitle="Technique"
        rows={Object.keys(matrix)}
        columns={techniques}
        values={Object.values(matrix).map((row) => techniques.map((technique) => own(row, technique)))}
      />
    </Section>
  );
}

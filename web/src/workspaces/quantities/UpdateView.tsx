import type { JSX } from "preact";
import { DATA_FAMILIES, setFitting } from "../../model/quantities/data";
import { nameOfKey } from "../../model/quantities/quantities";
import { labelOf } from "../../model/records";
import type { DataFamily, Quantity, QuantityResult, Scale, Study, UpdatedResult } from "../../model/types.generated";
import { useQuery } from "../../state/shown";
import { edit } from "../../state/store";
import { capitalised, formatNumber, listed, plural } from "../../text/format";
import { withUnit } from "../../ui/charts/series";
import { Button } from "../../ui/controls/Button";
import { DataTable } from "../../ui/controls/DataTable";
import { Term } from "../../ui/controls/Term";
import { usePlace } from "../../ui/setting";
import { ProbabilityPlot, UpdateChart } from "./DataCharts";

const titleOf = (family: string): string => DATA_FAMILIES[family as DataFamily].title;

/** Formats with enough digits to tell the ends of the band apart. */
function formatterFor({ quantiles, lower, upper }: UpdatedResult): (x: number | undefined) => string {
  const width = (upper["0.5"] ?? 0) - (lower["0.5"] ?? 0);
  const digits = Math.min(
    9,
    Math.max(3, 2 + Math.floor(Math.log10(Math.abs(quantiles["0.5"] ?? 0) / (width || Infinity)))),
  );
  return (x) => formatNumber(x === undefined ? x : Number(x.toPrecision(digits)), digits);
}

/** What the data changed, and whom they contradict. */
export function describeUpdate(
  study: Study,
  quantity: Quantity,
  { pooled, experts }: QuantityResult,
  updated: UpdatedResult,
): string {
  const { values = [], survivors = [] } = quantity.data ?? {};
  const figure = formatterFor(updated);
  const unit = quantity.unit ? `\u00a0${quantity.unit}` : "";
  const given = listed([
    ...(values.length > 0 ? [plural(values.length, survivors.length > 0 ? "failure" : "value")] : []),
    ...(survivors.length > 0 ? [plural(survivors.length, "survivor")] : []),
  ]);
  // Taking the opinions as one law of the family already moves their median, which the data must not be credited with.
  const start = updated.contradicted ? pooled.quantiles : (updated.opinions ?? pooled.quantiles);
  const [before, after] = [figure(start["0.5"]), figure(updated.quantiles["0.5"])];
  const change =
    Object.keys(experts).length === 0
      ? `is ${after}${unit}`
      : before === after
        ? `stays at ${after}${unit}`
        : `moves from ${before} to ${after}${unit}`;
  const [low, high] = [figure(updated.lower["0.5"]), figure(updated.upper["0.5"])];
  const band = updated.open
    ? "The data put no limit to it on one side."
    : `For lack of knowledge it could be anywhere from ${low} to ${high}.`;
  const names = updated.contradicted?.map((key) => nameOfKey(study, key));
  const dispute = names
    ? ` The data contradict ${listed(names)}, whose ${names.length > 1 ? "opinions are" : "opinion is"} left out.`
    : "";
  return `With ${given}, the median of ${labelOf(quantity)} ${change}. ${band}${dispute}`;
}

type Props = { quantity: Quantity; result: QuantityResult; updated: UpdatedResult; scale?: Scale };

export function UpdateView({ quantity, result, updated, scale }: Props): JSX.Element {
  const curves = useQuery("dataCurves", { quantity: quantity.id, scale }).value;
  const brief = usePlace() === "embed";
  const title = withUnit(labelOf(quantity), quantity.unit);
  const figure = formatterFor(updated);
  const hasOpinions = Object.keys(result.experts).length > 0;
  const fitted = hasOpinions ? "Updated" : "Fitted";
  const parameters = Object.entries(updated.parameters).map(([name, value]) => `${name} ${formatNumber(value, 5)}`);
  const rows = [
    ...(hasOpinions ? [{ name: "The opinions", quantiles: result.pooled.quantiles }] : []),
    ...(updated.opinions
      ? [
          {
            name: `${updated.contradicted ? "Those not contradicted" : "The same"}, as one ${titleOf(updated.family)} law`,
            quantiles: updated.opinions,
          },
        ]
      : []),
    { name: fitted, quantiles: updated.quantiles },
    { name: "At the least", quantiles: updated.lower },
    { name: "At the most", quantiles: updated.upper },
  ];
  return (
    <>
      {curves && <UpdateChart curves={curves} title={title} fitted={fitted} />}
      <div class="card stack tight">
        <DataTable
          label={`Percentiles of ${labelOf(quantity)}, with the data`}
          rows={rows}
          columns={[
            { title: withUnit("Law", quantity.unit), value: ({ name }) => name },
            ...["0.05", "0.25", "0.5", "0.75", "0.95"].map((key) => ({
              title: key === "0.5" ? "Median" : `${Math.round(100 * Number(key))} %`,
              value: ({ quantiles }: (typeof rows)[number]) => quantiles[key],
              format: figure,
            })),
          ]}
        />
        <p class="hint">
          {titleOf(updated.family)}, with {listed(parameters)}.{" "}
          {hasOpinions &&
            `The opinions count as ${formatNumber(updated.worth)} observation${updated.worth === 1 ? "" : "s"}. `}
          This law and its <Term name="band">band</Term> are what limit states, systems and hazards use.
        </p>
      </div>
      {!brief && (
        <div class="charts">
          {curves && curves.paper.points.length > 0 && (
            <ProbabilityPlot paper={curves.paper} title={title} family={titleOf(updated.family)} />
          )}
          {updated.families && <Families id={quantity.id} updated={updated} />}
        </div>
      )}
    </>
  );
}

function judge(behind: number): string {
  if (behind === 0) return "best";
  return behind < 2 ? "as good" : behind <= 6 ? "somewhat worse" : "clearly worse";
}

function Families({ id, updated }: { id: string; updated: UpdatedResult }): JSX.Element {
  const editable = usePlace() === "app";
  return (
    <div class="card stack tight">
      <h3>The families, by their fit to the data alone</h3>
      <DataTable
        label="Families by fit"
        rows={updated.families ?? []}
        columns={[
          { title: "Family", value: ({ family }) => titleOf(family) },
          { title: "Fit", value: ({ behind }) => capitalised(judge(behind)) },
          { title: "ΔAIC", value: ({ behind }) => behind, format: (behind) => behind.toFixed(1) },
          {
            title: "In use",
            value: ({ family }) => (family === updated.family ? "yes" : ""),
            show: ({ family }) =>
              editable && family !== updated.family ? (
                <Button quiet onClick={() => edit(setFitting, id, { family: family as DataFamily })}>
                  Use
                </Button>
              ) : undefined,
          },
        ]}
      />
      <p class="hint">
        Families that fit equally well can differ greatly in their far tails. Try each on the result that matters.
      </p>
    </div>
  );
}

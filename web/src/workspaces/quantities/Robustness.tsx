import type { JSX } from "preact";
import { nameOfKey } from "../../model/quantities/quantities";
import { labelIn } from "../../model/records";
import type { WithoutResult } from "../../model/types.generated";
import { useQuery, useStudy } from "../../state/shown";
import { formatNumber, formatWeight } from "../../text/format";
import { DataTable } from "../../ui/controls/DataTable";
import { Answered } from "../../ui/controls/Status";

// Beyond this share of a pool's 90 % range, a reader would see another answer.
const LARGE_SHIFT = 0.1;

const share = (x: number): string => `${formatNumber(100 * x, 2)}\u00a0%`;

/** The chosen weighting again, without each seed and without each expert. */
export function Robustness(): JSX.Element {
  const current = useStudy();
  const [seedName, expertName] = [
    (id: string) => labelIn(current.quantities, id),
    (id: string) => nameOfKey(current, id),
  ];
  const heaviest = ({ weights }: WithoutResult): string => {
    const [key, weight] = Object.entries(weights ?? {}).sort((a, b) => b[1] - a[1])[0] ?? [];
    return key ? `${expertName(key)}, ${formatWeight(weight)}` : "–";
  };
  const table = (noun: string, rows: WithoutResult[], nameOf: (id: string) => string): JSX.Element | false =>
    rows.length > 0 && (
      <DataTable
        label={`The pool without each ${noun}`}
        rows={rows}
        columns={[
          { title: `Without the ${noun}`, value: ({ id }) => nameOf(id) },
          { title: "Calibration", term: "calibration", value: ({ calibration }) => calibration },
          { title: "Information", term: "information", value: ({ information }) => information },
          { title: "Most weight", value: heaviest },
          { title: "Largest move", value: ({ shift }) => shift, format: share },
        ]}
      />
    );
  return (
    <Answered query={useQuery("evaluate", { sections: ["quantities"], robustness: true })}>
      {({ classical }) => {
        const { seeds = [], experts = [] } = classical?.robustness ?? {};
        const [worst] = [...seeds, ...experts].sort((a, b) => b.shift - a.shift);
        return (
          <>
            {worst?.shifted && (
              <p class={worst.shift > LARGE_SHIFT ? "banner warning" : undefined}>
                Leaving out {seeds.includes(worst) ? `the seed “${seedName(worst.id)}”` : expertName(worst.id)} matters
                most: it moves the median of {seedName(worst.shifted)} by {share(worst.shift)} of its 90 % range.
              </p>
            )}
            {table("seed", seeds, seedName)}
            {table("expert", experts, expertName)}
            <p class="hint">
              The largest move is that of any question’s median, as a share of its 90 % range in the classical pool.
            </p>
          </>
        );
      }}
    </Answered>
  );
}

import type { JSX } from "preact";
import { type Asked, distributionOf, isOnQuantity, summaryOf } from "../../model/elicitation/techniques";
import { useQuery } from "../../state/shown";
import { formatRange, listed } from "../../text/format";
import { say } from "../../text/language";
import { type Span, Spans } from "../../ui/charts/Spans";
import { rounded } from "./Feedback";

function describePool(asked: Asked, pool: number[]): string {
  const [low = "", middle = "", high = ""] = pool.map((x) => rounded(x, asked));
  const bounds = asked.states?.map((state, k) =>
    say("“{0}” {1}", state, formatRange(pool[2 * k] ?? 0, pool[2 * k + 1] ?? 1)),
  );
  return bounds ? listed(bounds) : say("a middle value of {0}, and a 90 % chance of {1} to {2}", middle, low, high);
}

const nameOf = (k: number): string => say("Colleague {0}", k + 1);

type Props = { asked: Asked; own: number[] | undefined };

/** The expert's own range moves among the others' as it is typed. */
function Ranges({ asked, own }: Props): JSX.Element {
  const { min, max, scale, others = [], unit } = asked;
  const described = own && { distribution: distributionOf(asked, own), min, max, scale };
  const { value } = useQuery("describe", described, "no study");
  const spans = others.flatMap(({ values, rationale }, k): Span[] =>
    values?.length === 3 ? [{ name: nameOf(k), values, remark: rationale }] : [],
  );
  if (own && value)
    spans.push({
      name: say("You, now"),
      values: ["0.05", "0.5", "0.95"].map((p) => value.quantiles[p] ?? 0),
      tone: "strong",
    });
  const label = `${say("Middle values and 90 % ranges")}${unit ? ` (${unit})` : ""}`;
  return <Spans label={label} spans={spans} log={scale === "log"} />;
}

/** What was said in the earlier rounds: by the expert, by the others without their names, and by the pool. */
export function Others({ asked, own }: Props): JSX.Element | null {
  const { earlier, others = [], pool } = asked;
  if (!earlier && !pool && others.length === 0) return null;
  return (
    <div class="earlier stack tight">
      {others.length > 0 && <h3>{say("What the others said")}</h3>}
      {others.length > 0 &&
        (isOnQuantity(asked.technique) ? (
          <Ranges asked={asked} own={own} />
        ) : (
          <ul>
            {others.map(({ values, rationale }, k) => (
              <li key={k}>
                {nameOf(k)}. {summaryOf(asked, values)} {rationale && <q class="notes">{rationale}</q>}
              </li>
            ))}
          </ul>
        ))}
      {pool && <p>{say("The pooled view so far: {0}. You need not agree.", describePool(asked, pool))}</p>}
      {earlier && (
        <p class="hint">
          {say("Keep your earlier answer ({0}), or change it below.", summaryOf(asked, earlier.values))}
        </p>
      )}
    </div>
  );
}

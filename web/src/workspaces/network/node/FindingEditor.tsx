import type { JSX } from "preact";
import { setFinding } from "../../../model/network/nodes";
import { isDecision } from "../../../model/network/tables";
import type { Finding, Node } from "../../../model/types.generated";
import { edit } from "../../../state/store";
import { type Option, Select } from "../../../ui/controls/fields";
import { Section } from "../../../ui/controls/layout";
import { MassGrid } from "../rows/MassGrid";

export function FindingEditor({
  node,
  finding,
  faulty,
}: {
  node: Node;
  finding: Finding | undefined;
  faulty: boolean;
}): JSX.Element {
  const { id, states } = node;
  const decides = isDecision(node);
  const title = decides ? "Action taken" : "Finding";
  const unsure = Array.isArray(finding) ? finding : undefined;
  const options: Option[] = [
    ["none", decides ? "Still open" : "Not observed"],
    ...states.map((state): Option => [`=${state}`, state]),
  ];
  if (!decides) options.push(["unsure", "Unsure…"]);
  const choose = (choice: string): void => {
    const likeliest = typeof finding === "string" ? [finding] : states.slice(0, 1);
    const fairlySure = [
      { set: likeliest, mass: 0.8 },
      { set: states, mass: 0.2 },
    ];
    edit(setFinding, id, choice === "none" ? undefined : choice === "unsure" ? fairlySure : choice.slice(1));
  };
  const value = unsure ? "unsure" : finding ? `=${finding}` : "none";
  return (
    <Section
      title={title}
      term={decides ? undefined : "finding"}
      actions={<Select label={title} value={value} options={options} onChange={choose} />}
    >
      {unsure && (
        <>
          <p class="hint">Share 1 among what the observation points to. What it leaves open goes to “Don’t know”.</p>
          <MassGrid
            label="Unsure finding"
            at={(_, column) => ["finding", column]}
            causes={[]}
            rowNames={() => []}
            states={states}
            rows={[unsure]}
            faulty={faulty ? 0 : undefined}
            onChange={(rows) => edit(setFinding, id, rows.get(0) ?? [])}
          />
        </>
      )}
    </Section>
  );
}

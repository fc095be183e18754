import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { editAndSay } from "../../../editors/remarks/notices";
import { addGainParent, deleteGain, removeGainParent } from "../../../model/network/gains";
import { gainDependsOn, gainKey } from "../../../model/network/gainTables";
import type { Merging } from "../../../model/network/links";
import { addParent, dependentChildren, dependsOn, hasTypedCounts, removeParent } from "../../../model/network/links";
import { clearFindings, deleteNode } from "../../../model/network/nodes";
import { byId, labelIn, labelOf, own } from "../../../model/records";
import type { Network, Node, Value } from "../../../model/types.generated";
import { useQuery, useStudy } from "../../../state/shown";
import { edit } from "../../../state/store";
import { formatChance, listed } from "../../../text/format";
import { Button } from "../../../ui/controls/Button";
import { Checkbox } from "../../../ui/controls/fields";
import { closeDialog, Dialog, showDialog } from "../../../ui/dialogs";
import { notify } from "../../../ui/notices";

export function link(network: Network, from: string, to: string): void {
  const gainAt = (key: string): Value | undefined => network.values?.find(({ id }) => gainKey(id) === key);
  const [child, gain] = [byId(network.nodes, to), gainAt(to)];
  if (gainAt(from)) return void notify("Nothing depends on a cost or gain. Drag from a node to it instead.");
  if (gain) return void edit(addGainParent, gain.id, from);
  if (!child || !hasTypedCounts(child)) return void edit(addParent, to, from);
  const cleared = `The counts typed for “${labelOf(child)}” cannot be split by “${labelIn(network.nodes, from)}”, and were cleared.`;
  editAndSay(cleared, addParent, to, from);
}

export function askToUnlink(network: Network, parent: Node, child: Node): void {
  if (!dependsOn(network, child, parent.id)) return void edit(removeParent, child.id, parent.id);
  const run = (merging: Merging): unknown =>
    editAndSay(`Unlinked “${labelOf(parent)}”.`, removeParent, child.id, parent.id, merging);
  void showDialog(<MergeDialog verb="Unlink" parent={parent} affected={[child]} onChoose={run} />);
}

export function askToUnlinkGain(network: Network, parent: Node, value: Value): void {
  if (!gainDependsOn(network, value, parent.id)) return void edit(removeGainParent, value.id, parent.id);
  const run = (merging: Merging): unknown =>
    editAndSay(`Unlinked “${labelOf(parent)}”.`, removeGainParent, value.id, parent.id, merging);
  void showDialog(<MergeDialog verb="Unlink" parent={parent} affected={[value]} onChoose={run} />);
}

export const deleteGainAndSay = (value: Value): unknown =>
  editAndSay(`Deleted “${labelOf(value)}”.`, deleteGain, value.id);

export function askToDeleteNode(network: Network, node: Node): void {
  const gains = (network.values ?? []).filter((value) => gainDependsOn(network, value, node.id));
  const affected = [...dependentChildren(network, node.id), ...gains];
  const run = (merging?: Merging): unknown => editAndSay(`Deleted “${labelOf(node)}”.`, deleteNode, node.id, merging);
  if (affected.length === 0) run();
  else void showDialog(<MergeDialog verb="Delete" parent={node} affected={affected} onChoose={run} />);
}

type Props = { verb: string; parent: Node; affected: (Node | Value)[]; onChoose(merging: Merging): void };

/** Asks what becomes of the tables that have rows for each state of a parent that is going. */
function MergeDialog({ verb, parent, affected, onChoose }: Props): JSX.Element {
  const current = useStudy();
  const beforeFindings = useMemo(() => clearFindings(current), [current]);
  const prior = useQuery("evaluate", { sections: ["network"] }, beforeFindings);
  const [chosen, choose] = useState("weighted");
  const [addCounts, setAddCounts] = useState(true);
  const { states } = parent;
  const name = labelOf(parent);
  const bestBets = prior.error || prior.progress ? undefined : own(prior.value?.network?.nodes, parent.id)?.estimate;
  const likely = bestBets && states.map((state) => own(bestBets, state) ?? 0);
  const shares = likely ? `: ${listed(states.map((state, k) => `${state} ${formatChance(likely[k])}`))}` : "…";
  const ways: { key: string; title: string; weights: number[] | undefined }[] = [
    ...(prior.error
      ? []
      : [{ key: "weighted", title: `Average them by how likely each state is${shares}`, weights: likely }]),
    { key: "even", title: "Average them evenly", weights: states.map(() => 1) },
    ...states.map((state, k) => ({
      key: `=${state}`,
      title: `Keep only the rows where “${name}” is “${state}”`,
      weights: states.map((_, other) => Number(other === k)),
    })),
  ];
  const way = ways.find(({ key }) => key === chosen) ?? ways[0];
  const slice = way?.key.startsWith("=");
  const finish = (): void => {
    closeDialog();
    onChoose({ weights: way?.weights ?? [], addCounts: addCounts || !slice });
  };
  return (
    <Dialog
      title={`${verb} “${name}”?`}
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button primary disabled={!way?.weights} onClick={finish}>
            {verb}
          </Button>
        </>
      }
    >
      <fieldset class="plain stack tight">
        <legend>
          The figures of {listed(affected.map((child) => `“${labelOf(child)}”`))} have rows for each state of “{name}”.
          What should become of them?
        </legend>
        {ways.map(({ key, title }) => (
          <label key={key} class="check">
            <input type="radio" name="merging" checked={key === way?.key} onChange={() => choose(key)} />
            <span>{title}</span>
          </label>
        ))}
      </fieldset>
      {affected.some((child) => "states" in child && hasTypedCounts(child)) &&
        (slice ? (
          <Checkbox checked={addCounts} onChange={setAddCounts}>
            Add up the counted cases of all states
          </Checkbox>
        ) : (
          <p class="hint">Counted cases are added up.</p>
        ))}
    </Dialog>
  );
}

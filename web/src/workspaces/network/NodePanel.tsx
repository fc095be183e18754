import type { JSX } from "preact";
import { offerUndo } from "../../editors/notices";
import type { Evaluation } from "../../engine/follower";
import { descendantsOf } from "../../model/network/links";
import { addLink, deleteNode, editNode, removeLink, setNodeId, setNodeName } from "../../model/network/nodes";
import { addState, canAddState, removeState, renameState } from "../../model/network/states";
import { parentsOf } from "../../model/network/tables";
import { idsOf, labelOf, nameProblem, own, withKey } from "../../model/records";
import type { Network, Node, NodeResult } from "../../model/types.generated";
import { formatChance, formatNumber } from "../../text/format";
import { StateBars } from "../../ui/charts/BeliefBar";
import { Button, IconButton } from "../../ui/controls/Button";
import { NameField, NameInput, type Option, Select, SelectField, TextField } from "../../ui/controls/fields";
import { Disclosure, Section } from "../../ui/controls/layout";
import { NumberInput } from "../../ui/controls/NumberInput";
import { isStale } from "../../ui/controls/Status";
import { Term } from "../../ui/controls/Term";
import { FindingEditor } from "./FindingEditor";
import { Opinions } from "./Opinions";
import { describeNode, formatRisk } from "./risk";

type Props = { network: Network; node: Node | undefined; evaluation: Evaluation; onSelect(id: string): void };

const optionOf = (node: Node): Option => [node.id, labelOf(node)];

export function NodePanel({ network, node, evaluation, onSelect }: Props): JSX.Element {
  if (!node) {
    return (
      <SelectField
        label="Node to edit"
        hint="Or click a node’s name in the diagram."
        value={undefined}
        options={network.nodes?.map(optionOf) ?? []}
        onChange={onSelect}
      />
    );
  }
  const { id } = node;
  const result = own(evaluation.value?.network?.nodes, id);
  const ownFault = new RegExp(`^/network/nodes/${network.nodes?.indexOf(node)}/opinions/(\\d+)/\\w+/(\\d+)`);
  const fault = ownFault.exec(evaluation.error?.path ?? "");
  const changeId = (to: string): void => {
    setNodeId(id, to);
    onSelect(to);
  };
  return (
    <div key={id} class="stack">
      <div class="row end">
        <TextField label="Name" value={node.name} placeholder={id} onChange={(name) => setNodeName(id, name)} />
        <IconButton icon="trash" label="Delete this node" onClick={() => deleteNode(id)} />
      </div>
      <div class={isStale(evaluation) ? "stack tight stale" : "stack tight"}>
        {result && <NodeSummary node={node} result={result} />}
      </div>
      <Parents network={network} node={node} />
      <States network={network} node={node} />
      <Opinions
        network={network}
        node={node}
        fault={fault ? { opinion: Number(fault[1]), row: Number(fault[2]) } : undefined}
      />
      <FindingEditor
        node={node}
        finding={own(network.evidence, id)}
        faulty={evaluation.error?.path === `/network/evidence/${id}`}
      />
      <Disclosure title="Id and notes">
        <NameField
          label="Id"
          hint="Used in files and on the command line."
          value={id}
          check={(name) => nameProblem(name, id, idsOf(network.nodes))}
          onChange={changeId}
        />
        <TextField
          label="Notes"
          rows={3}
          value={node.notes}
          onChange={(notes) => editNode(id, (draft) => Object.assign(draft, { notes }), "notes")}
        />
      </Disclosure>
    </div>
  );
}

function NodeSummary({ node, result }: { node: Node; result: NodeResult }): JSX.Element {
  const { risk, nonspecificity } = result;
  const loose = risk && risk.max - risk.min > risk.upper - risk.lower + 1e-9;
  return (
    <>
      <p>{describeNode(node, result)}</p>
      <StateBars beliefs={result} states={node.states} />
      <p class="hint">
        <Term name="nonspecificity">Nonspecificity</Term> {formatChance(nonspecificity.overall)}
        {nonspecificity.partial > 0 && ` (${formatChance(nonspecificity.total)} from knowing nothing at all)`}
        {risk && ` · Risk ${formatRisk(risk)}`}
        {loose && ` (${formatNumber(risk.min, 2)}–${formatNumber(risk.max, 2)} when summed state by state)`}
      </p>
    </>
  );
}

function Parents({ network, node }: { network: Network; node: Node }): JSX.Element {
  const excluded = descendantsOf(network, node.id);
  const candidates = (network.nodes ?? []).filter(({ id }) => !excluded.has(id) && !node.parents?.includes(id));
  const menu = (
    <Select
      label="Add a cause"
      prompt="Add a cause…"
      value={undefined}
      options={candidates.map(optionOf)}
      onChange={(from) => addLink(from, node.id)}
    />
  );
  return (
    <Section title="Causes" actions={candidates.length > 0 && menu}>
      {node.parents?.length ? (
        <ul class="chips">
          {parentsOf(network, node).map((parent) => (
            <li key={parent.id}>
              {labelOf(parent)}
              <IconButton
                icon="close"
                label={`Unlink ${labelOf(parent)}`}
                onClick={() => removeLink(parent.id, node.id)}
              />
            </li>
          ))}
        </ul>
      ) : (
        <p class="hint">None. You can also drag from the dot under another node to this one.</p>
      )}
    </Section>
  );
}

function States({ network, node }: { network: Network; node: Node }): JSX.Element {
  const { id, states } = node;
  const setImpact = (state: string, impact: number | undefined): void =>
    editNode(id, (draft) => Object.assign(draft, { impact: withKey(draft.impact, state, impact) }), `impact ${state}`);
  const add = (): void => {
    editNode(id, (draft, net) => addState(net, draft));
    if (node.opinions?.length) offerUndo("Existing opinions give the new state 0. Revise them below.");
  };
  const remove = (index: number): void => {
    editNode(id, (draft, net) => removeState(net, draft, index));
    offerUndo(`Deleted “${states[index]}”. The other states keep their proportions.`);
  };
  return (
    <Section
      title="States"
      actions={
        <Button quiet icon="plus" disabled={!canAddState(network, node)} onClick={add}>
          Add state
        </Button>
      }
    >
      <table class="form-table">
        <thead>
          <tr>
            <th scope="col">State</th>
            <th scope="col">
              <Term name="impact">Impact</Term>, 0–100
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          {states.map((state, k) => (
            <tr key={k}>
              <td>
                <NameInput
                  label={`State ${k + 1}`}
                  value={state}
                  check={(name) => nameProblem(name, state, states)}
                  onChange={(name) => editNode(id, (draft, net) => renameState(net, draft, k, name))}
                />
              </td>
              <td>
                <NumberInput
                  label={`Impact of ${state}`}
                  min={0}
                  max={100}
                  percentSign="unit"
                  placeholder="none"
                  value={own(node.impact, state)}
                  onChange={(impact) => setImpact(state, impact)}
                  onClear={() => setImpact(state, undefined)}
                />
              </td>
              <td>
                <IconButton
                  icon="trash"
                  label={`Delete state ${state}`}
                  disabled={states.length <= 2}
                  onClick={() => remove(k)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

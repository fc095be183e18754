import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { offerUndo } from "../../editors/notices";
import { addExpert } from "../../model/experts";
import { editNode } from "../../model/network/nodes";
import {
  emptyOpinion,
  kindOf,
  type OpinionKind,
  parentsOf,
  type Row,
  rowCount,
  rowNames,
  rowsOf,
  sizesOf,
} from "../../model/network/tables";
import { byId, labelOf } from "../../model/records";
import type { Network, Node, NumberRow, Opinion } from "../../model/types.generated";
import { edit, study } from "../../state/store";
import { tidy } from "../../text/parseNumber";
import { IconButton } from "../../ui/controls/Button";
import { type Option, Select } from "../../ui/controls/fields";
import { Grid } from "../../ui/controls/Grid";
import { Section } from "../../ui/controls/layout";
import type { Cells } from "../../ui/controls/paste";
import { showDialog } from "../../ui/dialogs";
import { GateDialog } from "./GateDialog";
import { MassGrid } from "./MassGrid";
import { KINDS } from "./opinionKinds";
import { RowExplanation } from "./RowExplanation";

type Props = { network: Network; node: Node; fault?: { opinion: number; row: number } };

export function Opinions({ network, node, fault }: Props): JSX.Element {
  const parents = parentsOf(network, node);
  const rows = rowCount(sizesOf(parents));
  const [chosenRow, setRow] = useState(fault?.row ?? 0);
  const row = chosenRow < rows ? chosenRow : 0;

  const add = (kind: OpinionKind | "gate"): void => {
    if (kind === "gate") return void showDialog(<GateDialog node={node} parents={parents} />);
    edit((draft) => {
      const target = byId(draft.network?.nodes, node.id);
      const personal = kind === "probabilities" || kind === "masses";
      const silent = draft.experts?.find(({ id }) => !node.opinions?.some((opinion) => opinion.expert === id));
      const expert = personal ? (silent ?? addExpert(draft)).id : undefined;
      if (target) target.opinions = [...(target.opinions ?? []), emptyOpinion(kind, rows, expert)];
    });
  };
  const additions = Object.entries(KINDS).map(
    ([kind, { title }]): Option<OpinionKind | "gate"> => [kind as OpinionKind, title],
  );
  if (parents.length > 0) additions.push(["gate", "A gate: AND, OR or noisy-OR…"]);

  return (
    <>
      <Section
        title="Opinions"
        actions={
          <Select
            label="Add an opinion"
            prompt="Add an opinion…"
            value={undefined}
            options={additions}
            onChange={add}
          />
        }
      >
        {!node.opinions?.length && (
          <p class="hint">None yet. Without opinions or past cases, nothing is known about this node.</p>
        )}
        {node.opinions?.map((opinion, index) => (
          <OpinionCard
            key={index}
            {...{ node, parents, opinion, index, row }}
            faulty={fault?.opinion === index ? fault.row : undefined}
            onSelect={setRow}
          />
        ))}
      </Section>
      <RowExplanation node={node} parents={parents} row={row} onSelect={setRow} />
    </>
  );
}

type CardProps = {
  node: Node;
  parents: Node[];
  opinion: Opinion;
  index: number;
  row: number;
  faulty: number | undefined;
  onSelect(row: number): void;
};

function OpinionCard({ node, parents, opinion, index, row, faulty, onSelect }: CardProps): JSX.Element {
  const kind = kindOf(opinion);
  const rows = rowsOf(opinion);
  const { title, hint } = KINDS[kind];
  const change = (changed: Map<number, Row>, typed?: number): void =>
    editNode(
      node.id,
      (draft) => {
        const target = draft.opinions?.[index];
        if (target) for (const [r, content] of changed) rowsOf(target)[r] = content;
      },
      typed === undefined && kind !== "masses" ? undefined : `opinion ${index} ${[...changed.keys()]}`,
    );
  const setExpert = (choice: string): void =>
    edit((draft) => {
      const target = byId(draft.network?.nodes, node.id)?.opinions?.[index];
      if (target) target.expert = choice === "new" ? addExpert(draft).id : choice.slice(1) || undefined;
    });
  const remove = (): void => {
    editNode(node.id, (draft) => draft.opinions?.splice(index, 1));
    offerUndo("Deleted the opinion.");
  };
  const experts = (study.value.experts ?? []).map((expert): Option => [`=${expert.id}`, labelOf(expert)]);
  const grid = {
    label: `Opinion ${index + 1}`,
    headings: parents.map((parent) => `If ${labelOf(parent)} is`),
    rowNames: (r: number) => rowNames(parents, r),
    selected: row,
    onSelect,
    faulty,
  };

  return (
    <div class="card stack tight">
      <div class="row">
        <strong>{title}</strong>
        <span class="row actions">
          <Select
            label={`Source of opinion ${index + 1}`}
            value={`=${opinion.expert ?? ""}`}
            options={[["=", "No named source"], ...experts, ["new", "A new expert"]]}
            onChange={setExpert}
          />
          <IconButton icon="trash" label={`Delete opinion ${index + 1}`} onClick={remove} />
        </span>
      </div>
      {opinion.masses ? (
        <MassGrid {...grid} states={node.states} rows={opinion.masses} onChange={change} />
      ) : (
        <Grid
          {...grid}
          columns={node.states}
          rowCount={rows.length}
          cells={(r) => (rows[r] as NumberRow) ?? node.states.map(() => undefined)}
          rules={kind === "counts" ? { min: 0, whole: true } : { min: 0, max: 1 }}
          onChange={(lines, typed) =>
            change(new Map([...lines].map(([r, line]) => [r, toRow(line, kind, typed)])), typed)
          }
        />
      )}
      <small class="hint">{hint}</small>
    </div>
  );
}

function toRow(cells: Cells, kind: OpinionKind, typed: number | undefined): NumberRow {
  if (cells.length === 2 && kind !== "counts") {
    // With two states, one number settles the row.
    const lead = typed ?? (cells.includes(undefined) ? cells.findIndex((cell) => cell !== undefined) : -1);
    const value = cells[lead];
    if (value !== undefined) return cells.map((_, c) => (c === lead ? value : tidy(Number((1 - value).toFixed(15)))));
    if (typed !== undefined) return null;
  }
  const emptied = cells.includes(undefined) && cells.every((cell) => !cell) && cells[typed ?? -1] === undefined;
  return emptied ? null : cells.map((cell) => cell ?? 0);
}

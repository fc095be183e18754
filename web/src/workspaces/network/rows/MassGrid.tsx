import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { describeSet, setKey } from "../../../model/network/tables";
import type { MassRow } from "../../../model/types.generated";
import type { Cells } from "../../../text/readRow";
import { tidy } from "../../../text/tidy";
import { Button } from "../../../ui/controls/Button";
import { Checkbox } from "../../../ui/controls/fields";
import type { GridProps } from "../../../ui/controls/Grid";
import { Grid } from "../../../ui/controls/Grid";
import { Disclosure } from "../../../ui/controls/layout";

type Props = Omit<GridProps, "columns" | "cells" | "shares" | "at" | "onChange" | "rowCount"> & {
  states: string[];
  rows: MassRow[];
  at(row: number, column: string): string[];
  onChange(rows: Map<number, MassRow>, typed?: number): void;
};

/** A grid with a column for each state, for "don't know", and for any other set in use. */
export function MassGrid({ states, rows, at, onChange, ...grid }: Props): JSX.Element {
  const inOrder = (set: string[]): string[] => states.filter((state) => set.includes(state));
  const keyOf = (set: string[]): string => JSON.stringify(inOrder(set));
  const used = rows.flatMap((row) => row?.map(({ set }) => set) ?? []);
  // Sets in use at the start stay as columns even when their last cell is emptied.
  const [kept, setKept] = useState(used);
  const [picked, setPicked] = useState<string[]>([]);
  const sets = [...new Set([...states.map((state) => [state]), ...kept, ...used, states].map(keyOf))]
    .map((key): string[] => JSON.parse(key))
    .filter((set) => set.length > 0)
    .sort((a, b) => a.length - b.length);

  const cells = (row: number): Cells =>
    sets.map((set) => {
      const entries = rows[row]?.filter((entry) => keyOf(entry.set) === keyOf(set)) ?? [];
      return entries.length ? tidy(entries.reduce((sum, { mass }) => sum + mass, 0)) : undefined;
    });
  const toRow = (line: Cells): MassRow => {
    const masses = line.flatMap((mass, c) => (mass === undefined ? [] : [{ set: sets[c] ?? [], mass }]));
    return masses.length ? masses : null;
  };
  const addSet = (): void => {
    setKept([...kept, picked]);
    setPicked([]);
  };

  return (
    <>
      <Grid
        {...grid}
        rowCount={rows.length}
        columns={sets.map((set) => describeSet(set, states))}
        cells={cells}
        shares
        at={(row, column) => at(row, setKey(sets[column]?.map((state) => states.indexOf(state)) ?? []))}
        onChange={(lines, typed) => onChange(new Map([...lines].map(([row, line]) => [row, toRow(line)])), typed)}
      />
      {states.length > 2 && (
        <Disclosure title="Add a column for “one of these states”">
          <div class="row">
            {states.map((state) => (
              <Checkbox
                key={state}
                checked={picked.includes(state)}
                onChange={(on) => setPicked(on ? [...picked, state] : picked.filter((other) => other !== state))}
              >
                {state}
              </Checkbox>
            ))}
            <Button disabled={picked.length < 2} onClick={addSet}>
              Add column
            </Button>
          </div>
        </Disclosure>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { DataTable } from "../../ui/controls/DataTable";
import { type Option, Select } from "../../ui/controls/fields";

type Props<Role extends string> = {
  columns: { name: string; role: Role; first: string[]; subject?: string }[];
  roles: Role[];
  options: Option<Role>[];
  /** The role of a column that is not used. */
  unused: Role;
  /** The role of a column whose meaning must still be chosen. */
  open?: Role;
  /** Whether several columns may have a role, as in a table with several answers in a row. */
  shared?(role: Role): boolean;
  sample: { title: string; of(first: string[]): string };
  onChange(roles: Role[]): void;
};

/** Lets the user say what each column of a table holds. */
export function ColumnRoles<Role extends string>(props: Props<Role>): JSX.Element {
  const { columns, roles, options, unused, open, shared, sample, onChange } = props;
  // A role moves to the column that was given it last.
  const assign = (c: number, role: Role): void =>
    onChange(
      roles.map((old, other) =>
        other === c ? role : old === role && role !== unused && !shared?.(role) ? unused : old,
      ),
    );
  const rows = columns.map((column, c) => ({ ...column, c }));
  return (
    <DataTable
      label="Columns of the table"
      rows={rows}
      columns={[
        { title: "Column", value: ({ name }) => name },
        {
          title: "Holds",
          value: ({ role }) => role,
          show: ({ name, c }) => (
            <Select
              label={`What column ${name} holds`}
              value={roles[c] === open ? undefined : roles[c]}
              options={options}
              onChange={(role) => assign(c, role)}
            />
          ),
        },
        ...(columns.some(({ subject }) => subject)
          ? [{ title: "For", value: ({ subject }: (typeof rows)[number]) => subject }]
          : []),
        { title: sample.title, value: ({ first }) => sample.of(first) },
      ]}
    />
  );
}

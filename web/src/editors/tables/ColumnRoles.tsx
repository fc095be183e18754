import type { JSX } from "preact";
import { DataTable } from "../../ui/controls/DataTable";
import { type Option, Select } from "../../ui/controls/fields";

type Props<Role extends string> = {
  columns: { name: string; role: Role; first: string[] }[];
  roles: Role[];
  options: Option<Role>[];
  /** The role of a column that is not used. */
  unused: Role;
  sample: { title: string; of(first: string[]): string };
  onChange(roles: Role[]): void;
};

/** Lets the user say what each column of a table holds. */
export function ColumnRoles<Role extends string>(props: Props<Role>): JSX.Element {
  const { columns, roles, options, unused, sample, onChange } = props;
  // A role moves to the column that was given it last.
  const assign = (c: number, role: Role): void =>
    onChange(roles.map((old, other) => (other === c ? role : old === role ? unused : old)));
  return (
    <DataTable
      label="Columns of the table"
      rows={columns.map((column, c) => ({ ...column, c }))}
      columns={[
        { title: "Column", value: ({ name }) => name },
        {
          title: "Holds",
          value: ({ role }) => role,
          show: ({ name, c }) => (
            <Select
              label={`What column ${name} holds`}
              value={roles[c]}
              options={options}
              onChange={(role) => assign(c, role)}
            />
          ),
        },
        { title: sample.title, value: ({ first }) => sample.of(first) },
      ]}
    />
  );
}

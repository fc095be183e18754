// Package answers reads a table with one row per expert and question into a
// study's experts, quantities and opinions.
//
// Each column gets a role from its heading or from the user. Each row then
// becomes a distribution, which is checked as an opinion in a study is.
package answers

import (
	"errors"
	"fmt"
	"slices"

	"credence/engine/formats/table"
	"credence/engine/internal/number"
	"credence/engine/study"
)

const previewRows, sampleCells = 200, 4

// AnswerOptions say what the table itself may leave open.
type AnswerOptions struct {
	// Roles gives every column's role, in place of those read from the headings.
	Roles   []string    `json:"roles,omitzero"`
	Decimal DecimalMark `json:"decimal,omitzero"`
	// Workbook is set for a sheet, whose numbers always have a decimal point.
	Workbook bool `json:"workbook,omitzero"`
}

// AnswerColumn is a column and the role it was given.
type AnswerColumn struct {
	Name  string   `json:"name"`
	Role  string   `json:"role"`
	First []string `json:"first"`
}

// AnswerRow is a row as it was understood.
type AnswerRow struct {
	Row          int                `json:"row"`
	Expert       string             `json:"expert"`
	Question     string             `json:"question"`
	Distribution study.Distribution `json:"distribution"`
}

// AnswerTable is a table read against a study. After an error it holds what was read up to it.
type AnswerTable struct {
	Columns []AnswerColumn `json:"columns"`
	// Preview holds the first of Count answers.
	Preview []AnswerRow `json:"preview"`
	Count   int         `json:"count"`
	// Ambiguous is set when a number depends on the decimal mark.
	Ambiguous bool `json:"ambiguous,omitzero"`
	// Experts and Quantities are the study's, with the answers added.
	Experts    []study.Expert   `json:"experts"`
	Quantities []study.Quantity `json:"quantities"`
	Notes      []string         `json:"notes"`
}

type reader struct {
	AnswerTable
	study              *study.Study
	source             *table.Table
	notation           number.Marks
	columns            map[string]int
	experts, questions roster
	answered           map[[2]int]int
	remarks            []*remark
}

// remark is a note about one row, and how many later rows it also fits.
type remark struct {
	format, text string
	more         int
}

// Read leaves the study as it is.
func Read(s *study.Study, data []byte, options AnswerOptions) (AnswerTable, error) {
	var r reader
	err := r.read(s, data, options)
	for _, note := range r.remarks {
		if note.more > 0 {
			note.text += fmt.Sprintf(" (and %d more like it)", note.more)
		}
		r.Notes = append(r.Notes, note.text+".")
	}
	if err != nil {
		r.Experts, r.Quantities = nil, nil
		return r.AnswerTable, &study.Problem{Message: err.Error()}
	}
	return r.AnswerTable, nil
}

func (r *reader) read(s *study.Study, data []byte, options AnswerOptions) (err error) {
	if err := study.CheckChoice(study.Place{}, "decimal mark", options.Decimal); err != nil {
		return err
	}
	limited := hints
	limited.MaxRows = study.MaxAnswerRows
	if r.source, err = table.Read(data, limited); err != nil {
		return err
	}
	r.Notes = r.source.Notes
	if err := r.assignRoles(options.Roles); err != nil {
		return err
	}
	r.notation = number.Marks{Chosen: string(options.Decimal), Workbook: options.Workbook, CommaSeparated: r.source.Separator == ','}
	for c, column := range r.Columns {
		if holdsNumbers(column.Role) {
			for _, cell := range r.source.Columns[c].Values {
				r.notation.Learn(cell)
			}
		}
	}
	r.start(s)
	for i, row := range r.source.Rows {
		if err := r.addRow(i); err != nil {
			return fmt.Errorf("row %d: %w", row, err)
		}
	}
	if r.Count == 0 {
		return errors.New("no row holds an answer")
	}
	return nil
}

func (r *reader) assignRoles(roles []string) error {
	var names, ignored []string
	for _, column := range r.source.Columns {
		names = append(names, column.Name)
	}
	if roles == nil {
		roles = rolesOf(names)
	} else if len(roles) != len(names) {
		return fmt.Errorf("there are %d roles for %d columns", len(roles), len(names))
	}
	for c, column := range r.source.Columns {
		r.Columns = append(r.Columns, AnswerColumn{Name: column.Name, Role: roles[c]})
		for _, cell := range column.Cells[:min(len(column.Cells), sampleCells)] {
			r.Columns[c].First = append(r.Columns[c].First, column.Values[cell])
		}
	}
	r.columns = map[string]int{}
	for c, role := range roles {
		other, taken := r.columns[role]
		_, isPercentile := probabilityOf(role)
		switch {
		case role == "":
			ignored = append(ignored, names[c])
		case !isPercentile && headings[role] != role:
			return fmt.Errorf("column %.80q cannot have the role %.80q", names[c], role)
		case taken:
			return fmt.Errorf("columns %.80q and %.80q both stand for %q; rename or remove one", names[other], names[c], role)
		default:
			r.columns[role] = c
		}
	}
	for _, role := range []string{roleExpert, roleQuestion} {
		if !slices.Contains(roles, role) {
			return fmt.Errorf("no column stands for the %s; the columns are %s", role, study.Quoted(names))
		}
	}
	if !slices.ContainsFunc(roles, holdsNumbers) {
		return fmt.Errorf(`no column holds the answers, as "min", "most likely" and "max" or "5 %%", "50 %%" and "95 %%" would; the columns are %s`,
			study.Quoted(names))
	}
	if ignored != nil {
		r.Notes = append(r.Notes, "Columns that were ignored: "+study.Quoted(ignored)+".")
	}
	return nil
}

// cell is empty when no column has the role.
func (r *reader) cell(i int, role string) string {
	c, ok := r.columns[role]
	if !ok {
		return ""
	}
	return r.source.Columns[c].Values[r.source.Columns[c].Cells[i]]
}

// note spells out the first remark of each kind and counts the rest.
func (r *reader) note(i int, format string, args ...any) {
	if at := slices.IndexFunc(r.remarks, func(m *remark) bool { return m.format == format }); at >= 0 {
		r.remarks[at].more++
		return
	}
	words := fmt.Sprintf(format, args...)
	r.remarks = append(r.remarks, &remark{format: format, text: fmt.Sprintf("Row %d: %s", r.source.Rows[i], words)})
}

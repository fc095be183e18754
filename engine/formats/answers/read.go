// Package answers reads a table of experts' answers into a study's experts, quantities and opinions.
//
// Each column gets a role from its heading or from the user. The cells are then gathered into
// entries, one for each expert and question, whether the table has a row for each answer, for each
// expert or for each figure. An entry becomes a distribution, which is checked as an opinion in a study is.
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
	// Typed lists the sheet's cells that hold a number as text, in which a point may group thousands.
	Typed []string `json:"typed,omitzero"`
}

// AnswerColumn is a column and the role it was given.
type AnswerColumn struct {
	Name  string   `json:"name"`
	Role  string   `json:"role"`
	First []string `json:"first"`
	// Subject is the question or the expert that the heading names too, in a table with several answers in a row.
	Subject string `json:"subject,omitzero"`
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
	study    *study.Study
	source   *table.Table
	notation number.Marks
	layout   layout
	// isMapped is set when the user has given the roles.
	isMapped bool
	// stated holds the quantities whose scale or true value the table gives.
	stated             map[statement]cell
	experts, questions roster
	answered           map[[2]int]*entry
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
	r.notation.SetTyped(options.Typed)
	for c, h := range r.layout {
		if holdsNumbers(h.role) || h.role == roleTruth {
			for _, cell := range r.source.Columns[c].Values {
				r.notation.Learn(cell)
			}
		}
	}
	r.start(s)
	entries, err := r.entries()
	if err == nil {
		entries, err = r.latest(entries)
	}
	if err != nil {
		return err
	}
	for _, e := range entries {
		if err := r.add(e); err != nil {
			return r.fail(e.row, err)
		}
	}
	if r.Count == 0 {
		return errors.New("no row holds an answer")
	}
	r.settleSeeds()
	return nil
}

// rowError names its row, which in a table with a row for each figure is not always the entry's first.
type rowError struct {
	row int32
	error
}

func (e rowError) Error() string { return fmt.Sprintf("row %d: %v", e.row, e.error) }

func (r *reader) fail(i int, err error) error {
	if _, placed := errors.AsType[rowError](err); placed {
		return err
	}
	return rowError{r.source.Rows[i], err}
}

func (r *reader) names() (names []string) {
	for _, column := range r.source.Columns {
		names = append(names, column.Name)
	}
	return names
}

func (r *reader) assignRoles(roles []string) error {
	names := r.names()
	r.layout, r.isMapped = layoutOf(names), roles != nil
	if r.layout.refine(r.source.Columns); r.isMapped {
		if len(roles) != len(names) {
			return fmt.Errorf("there are %d roles for %d columns", len(roles), len(names))
		}
		r.layout = r.layout.withRoles(roles, names)
	}
	for c, column := range r.source.Columns {
		r.Columns = append(r.Columns, AnswerColumn{Name: column.Name, Role: r.layout[c].role, Subject: r.layout[c].subject})
		for _, cell := range column.Cells[:min(len(column.Cells), sampleCells)] {
			r.Columns[c].First = append(r.Columns[c].First, column.Values[cell])
		}
	}
	if err := r.layout.check(names, r.isMapped); err != nil {
		return err
	}
	var ignored []string
	for _, c := range r.layout.ignored(names, nil) {
		ignored = append(ignored, names[c])
	}
	if ignored != nil {
		r.Notes = append(r.Notes, "Columns that were ignored: "+study.Quoted(ignored)+".")
	}
	r.noteGuesses(names, r.layout)
	return nil
}

func (r *reader) noteGuesses(names []string, read []heading) {
	var guesses []string
	for k, h := range read {
		if h.guessed {
			guesses = append(guesses, names[k]+" = "+h.role)
		}
	}
	if guesses != nil {
		r.Notes = append(r.Notes, "Percentiles were read so: "+study.Quoted(guesses)+".")
	}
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

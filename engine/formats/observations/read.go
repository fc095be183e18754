// Package observations reads a table of measurements or failure records: one column of values, or a time with a status and perhaps a count.
package observations

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/answers"
	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/internal/number"
	"credence/engine/study"
	"credence/internal/units"
)

// DataRole is what a column holds.
type DataRole string

// Choices lists the allowed values.
func (DataRole) Choices() []string {
	return []string{"ignored", "value", "status", "count", "survivors"}
}

// DataStatus is what a text in the status column means.
type DataStatus string

// A row that has failed gives a value, and one that is running a survivor.
const (
	Failed  DataStatus = "failed"
	Running DataStatus = "running"
)

// Choices lists the allowed values.
func (DataStatus) Choices() []string { return []string{"failed", "running"} }

// DataOptions say what the table is for, and settle what it leaves open.
type DataOptions struct {
	// Names are the quantity's, which may head its column, and Unit is what the values are converted to.
	Names []string `json:"names,omitzero"`
	Unit  string   `json:"unit,omitzero"`
	// Family, if given, is checked against each row.
	Family study.DataFamily `json:"family,omitzero"`
	// Roles gives every column's role, and Statuses the meaning of some texts, in place of the guesses.
	Roles    []DataRole            `json:"roles,omitzero"`
	Statuses map[string]DataStatus `json:"statuses,omitzero"`
	Decimal  answers.DecimalMark   `json:"decimal,omitzero"`
	// Workbook is set for a sheet, whose numbers always have a decimal point.
	Workbook bool `json:"workbook,omitzero"`
	// Typed lists the sheet's cells that hold a number as text, in which a point may group thousands.
	Typed []string `json:"typed,omitzero"`
}

// DataTable is a table as it was read. After an error it still has its columns and statuses.
type DataTable struct {
	Columns   []DataColumn        `json:"columns"`
	Statuses  []StatusText        `json:"statuses"`
	Values    []study.Observation `json:"values"`
	Survivors []study.Observation `json:"survivors"`
	Notes     []string            `json:"notes"`
	// Unfit names the first row that the family cannot take. That row is kept.
	Unfit string `json:"unfit,omitzero"`
	// Ambiguous says that the decimal mark must be chosen.
	Ambiguous bool `json:"ambiguous,omitzero"`
}

// DataColumn is a column and the role it was given.
type DataColumn struct {
	Name  string   `json:"name"`
	Role  DataRole `json:"role"`
	First []string `json:"first"`
}

// StatusText is one text of the status column. Its meaning is absent if it is not known.
type StatusText struct {
	Text  string     `json:"text"`
	Means DataStatus `json:"means,omitzero"`
	Rows  int        `json:"rows"`
}

const mostStatuses = 30

type reader struct {
	DataTable
	options DataOptions
	source  *table.Table
	// value is the column in hand, of values or of survivors. The others are −1 where there is none.
	value, status, count int
	marks                number.Marks
	// unit is that of the cells, which are factor times too small.
	unit   string
	factor float64
	noted  map[string]bool
}

// Read reads delimited text.
func Read(data []byte, options DataOptions) (DataTable, error) {
	source, err := options.readTable(data)
	if err != nil {
		return DataTable{}, err
	}
	r := &reader{options: options, source: source, noted: map[string]bool{}}
	r.Notes = source.Notes
	err = r.readColumns()
	for c, column := range r.Columns {
		if err == nil && (column.Role == "value" || column.Role == "survivors") {
			r.value = c
			err = r.readRows()
		}
	}
	if err == nil && len(r.Values)+len(r.Survivors) == 0 {
		err = errors.New("the table has no values")
	}
	if err != nil {
		r.Values, r.Survivors = nil, nil
	}
	return r.DataTable, err
}

func (r *reader) note(kind, format string, args ...any) {
	if !r.noted[kind] {
		r.noted[kind], r.Notes = true, append(r.Notes, fmt.Sprintf(format, args...))
	}
}

func (r *reader) readColumns() error {
	columns, roles := r.source.Columns, r.options.Roles
	if len(roles) != len(columns) {
		roles = r.options.guessRoles(columns)
	}
	var ignored []string
	for c, column := range columns {
		r.Columns = append(r.Columns, DataColumn{column.Name, roles[c], column.Values[:min(len(column.Values), 3)]})
		if roles[c] == "ignored" {
			ignored = append(ignored, column.Name)
		}
	}
	r.status, r.count = slices.Index(roles, "status"), slices.Index(roles, "count")
	if err := checkRoles(columns, roles); err != nil {
		return err
	}
	if ignored != nil {
		r.note("ignored", "These columns were not used: %s.", study.Quoted(ignored))
	}
	if len(columns) > 1 && r.status < 0 && !slices.Contains(roles, "survivors") {
		r.note("status", "No column holds a status, so every row was read as a value or a failure.")
	}
	r.marks = number.Marks{Chosen: string(r.options.Decimal), Workbook: r.options.Workbook, CommaSeparated: r.source.Separator == ',' && len(columns) > 1}
	r.marks.SetTyped(r.options.Typed)
	return r.readStatuses()
}

func (r *reader) readUnit() error {
	name, wanted := r.source.Columns[r.value].Name, r.options.Unit
	_, found := headingOf(name)
	r.unit, r.factor = cmp.Or(wanted, found), 1
	if found == "" || wanted == "" || units.Same(found, wanted) {
		return nil
	}
	if factor, converts := units.Factor(found, wanted); converts {
		r.unit, r.factor = found, factor
		r.note("unit", "Column %.80q was converted from %s to %s.", name, found, wanted)
	} else if units.Differ(found, wanted) {
		return fmt.Errorf("column %.80q is in %.40q, which cannot be converted to the quantity's %.40q; correct one of them", name, found, wanted)
	} else {
		r.note("unit", "Column %.80q was taken to be in the quantity's unit, %.40q.", name, wanted)
	}
	return nil
}

func (r *reader) readStatuses() error {
	if r.status < 0 {
		return nil
	}
	column := r.source.Columns[r.status]
	if len(column.Values) > mostStatuses {
		return fmt.Errorf("column %.80q has %d different texts, which is too many for a status such as failed or running", column.Name, len(column.Values))
	}
	for _, cell := range column.Values {
		if err := study.CheckChoice(study.Place{}, "status", r.options.Statuses[cell]); err != nil {
			return err
		}
		r.Statuses = append(r.Statuses, StatusText{Text: cell, Means: cmp.Or(r.options.Statuses[cell], statusOf(column, cell))})
	}
	for _, cell := range column.Cells {
		r.Statuses[cell].Rows++
	}
	return nil
}

func (r *reader) cell(column, row int) string {
	return r.source.Columns[column].Values[r.source.Columns[column].Cells[row]]
}

func (r *reader) readRows() error {
	if err := r.readUnit(); err != nil {
		return err
	}
	for _, cell := range r.source.Columns[r.value].Values {
		if figure, _ := withoutMark(cell); strings.ContainsAny(figure, ".,") {
			r.marks.Learn(strings.TrimSuffix(figure, r.unit))
		}
	}
	var empty []string
	for row, shown := range r.source.Rows {
		if text.IsMissing(r.cell(r.value, row)) {
			empty = append(empty, strconv.Itoa(int(shown)))
		} else if err := r.readRow(row); err != nil {
			return fmt.Errorf("row %d: %w", shown, err)
		}
	}
	// Two lists side by side need not be equally long.
	if empty != nil && !slices.ContainsFunc(r.Columns, func(c DataColumn) bool { return c.Role == "survivors" }) {
		r.note("empty", "These rows have no value, and were skipped: %s.", strings.ReplaceAll(study.Quoted(empty), `"`, ""))
	}
	return nil
}

func (r *reader) readRow(row int) error {
	for c := range r.source.Columns {
		if cell := r.cell(c, row); len(cell) < 12 && len(cell) > 2 && !startsWithNumber(cell) && isTotal(cell) {
			return fmt.Errorf("it says %q, so it is no observation; delete it", cell)
		}
	}
	figure, survives := withoutMark(r.cell(r.value, row))
	x, err := r.number(figure)
	if err != nil {
		return err
	}
	if survives {
		r.note("mark", "A value with + or > was read as a survivor.")
	}
	if survives = survives || r.Columns[r.value].Role == "survivors"; r.status >= 0 {
		status := r.Statuses[r.source.Columns[r.status].Cells[row]]
		if status.Means == "" {
			return fmt.Errorf("the status %.40q is not known; say whether it means failed or running", status.Text)
		}
		survives = survives || status.Means == Running
	}
	times, err := r.times(row)
	if err != nil {
		return err
	}
	if cause := r.options.Family.Refuses(x, survives); cause != "" && r.options.Family != "" && r.Unfit == "" && times > 0 {
		r.Unfit = fmt.Sprintf("row %d has %v, but %s", r.source.Rows[row], x, cause)
	}
	into := &r.Values
	if survives {
		into = &r.Survivors
	}
	*into = append(*into, slices.Repeat([]study.Observation{x}, times)...)
	return nil
}

func (r *reader) number(cell string) (study.Observation, error) {
	read, err := number.Parse(cell, r.unit)
	if err != nil {
		return 0, fmt.Errorf("%.40q %w; correct it, or leave the cell empty", cell, err)
	}
	x := *cmp.Or(read.Point, read.Comma)
	if read.Ambiguous() {
		var witness string
		if x, witness, err = r.marks.Settle(cell, read); err != nil {
			r.Ambiguous = true
			return 0, err
		} else if witness != "" {
			r.note("decimal", "%q was read as %v, going by the decimal mark in %q.", cell, x, witness)
		}
	}
	if r.factor != 1 {
		// Twelve digits leave no residue of the conversion.
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x*r.factor, 'g', 12, 64), 64)
	}
	if math.IsInf(x, 0) {
		return 0, fmt.Errorf("%.40q is too large", cell)
	}
	return study.Observation(x), nil
}

func (r *reader) times(row int) (int, error) {
	count := 1.0
	if r.count >= 0 {
		cell := r.cell(r.count, row)
		read, err := number.Parse(cell, "")
		// Of 1,000 and 1.000, the reading with groups is the one that a count would have.
		if count = max(study.Or(read.Point, -1), study.Or(read.Comma, -1)); err != nil || count < 0 || count != math.Trunc(count) {
			return 0, fmt.Errorf("the count %.40q is not a whole number of parts", cell)
		}
	}
	if count > float64(study.MaxObservations-len(r.Values)-len(r.Survivors)) {
		return 0, fmt.Errorf("the table has more than the limit of %d observations", study.MaxObservations)
	}
	return int(count), nil
}

// Package observations reads a table of measurements or failure records, in the layouts that people keep them in.
// It leaves no column unused that could change the fit: where a meaning is in doubt, it gives an error that names the column.
package observations

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"credence/engine/formats/answers"
	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/internal/number"
	"credence/engine/study"
)

// DataStatus is what a text in the status column means.
type DataStatus string

// A row that has failed gives a value, and one that is running a survivor.
const (
	Failed  DataStatus = "failed"
	Running DataStatus = "running"
	// Below is a row that had failed by its time, or whose value is less than its figure.
	Below DataStatus = "below"
)

// Choices lists the allowed values.
func (DataStatus) Choices() []string { return []string{"failed", "running", "below"} }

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
	// Columns gives the roles of some columns by name. OtherColumns stands for those that are left in doubt.
	Columns map[string]DataRole `json:"columns,omitzero"`
	// AsOf is the date until which the parts without an end date have run.
	AsOf      string              `json:"asOf,omitzero"`
	DateOrder DateOrder           `json:"dateOrder,omitzero"`
	Decimal   answers.DecimalMark `json:"decimal,omitzero"`
	// Workbook is set for a sheet, whose numbers always have a decimal point.
	Workbook bool `json:"workbook,omitzero"`
	// Typed lists the sheet's cells that hold a number as text, in which a point may group thousands.
	Typed []string `json:"typed,omitzero"`
}

// OtherColumns is a key of DataOptions.Columns.
const OtherColumns = "*"

// DataTable is a table as it was read. After an error it still has its columns and statuses.
type DataTable struct {
	Columns   []DataColumn        `json:"columns"`
	Statuses  []StatusText        `json:"statuses"`
	Values    []study.Observation `json:"values"`
	Survivors []study.Observation `json:"survivors"`
	Intervals []study.Interval    `json:"intervals,omitzero"`
	Entries   []study.Observation `json:"entries,omitzero"`
	// Averaged says that some values are an operating time over its number of failures.
	Averaged bool `json:"averaged,omitzero"`
	// Lives says that the table holds failure records, and not measurements. Unit is that of its figures, if any is known.
	Lives bool     `json:"lives,omitzero"`
	Unit  string   `json:"unit,omitzero"`
	Notes []string `json:"notes"`
	// NeedsAsOf and NeedsDateOrder say that the option of that name must be given.
	NeedsAsOf      bool `json:"needsAsOf,omitzero"`
	NeedsDateOrder bool `json:"needsDateOrder,omitzero"`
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
	options    DataOptions
	source     *table.Table
	layout     layout
	scales     map[DataRole]scale
	marks      number.Marks
	order      DateOrder
	days       map[string]float64
	rowUnit    string
	isCalendar bool
	// shown is the number of the row in hand.
	shown int32
	noted map[string]bool
}

// Read reads delimited text.
func Read(data []byte, options DataOptions) (DataTable, error) {
	source, err := options.readTable(data)
	if err != nil {
		return DataTable{}, err
	}
	r := &reader{options: options, source: source, noted: map[string]bool{}, days: map[string]float64{}}
	r.Notes = source.Notes
	for _, step := range []func() error{r.readColumns, r.readStatuses, r.readScales, r.readDateOrder, r.readRows} {
		if err == nil {
			err = step()
		}
	}
	if err == nil && len(r.Values)+len(r.Survivors)+len(r.Intervals) == 0 {
		err = errors.New("the table has no values")
	}
	if r.Averaged {
		r.note("averaged", "Each operating time was shared evenly among its failures. That gives their rate, but no shape, so it holds only under the family exponential.")
	}
	if r.NeedsAsOf, r.NeedsDateOrder = errors.Is(err, errAsOf), errors.Is(err, errDateOrder); err != nil {
		r.Values, r.Survivors, r.Intervals, r.Entries = nil, nil, nil, nil
	}
	return r.DataTable, err
}

func (r *reader) note(kind, format string, args ...any) {
	if !r.noted[kind] {
		r.noted[kind], r.Notes = true, append(r.Notes, fmt.Sprintf(format, args...))
	}
}

func (r *reader) readColumns() (err error) {
	columns, roles := r.source.Columns, r.options.Roles
	if len(roles) != len(columns) {
		roles = r.options.guessRoles(columns)
	}
	var names, ignored []string
	for c, column := range columns {
		r.Columns, names = append(r.Columns, DataColumn{column.Name, roles[c], column.Values[:min(len(column.Values), 3)]}), append(names, column.Name)
		if roles[c] == roleIgnored {
			ignored = append(ignored, column.Name)
		}
	}
	for _, name := range study.SortedKeys(r.options.Columns) {
		if name != OtherColumns && !slices.ContainsFunc(names, func(other string) bool { return text.Fold(other) == text.Fold(name) }) {
			return fmt.Errorf("there is no column %.80q; %s", name, study.Suggest(name, names, "the columns are"))
		}
	}
	r.Lives = areLives(columns, roles)
	if r.layout, err = layoutOf(columns, roles); err != nil {
		return err
	}
	r.isCalendar = r.isDated()
	if ignored != nil {
		r.note("ignored", "These columns were not used, so all rows were fitted together: %s.", study.Quoted(ignored))
	}
	switch {
	case r.layout.has(roleStatus, roleSurvivors, roleRunning, roleLow, roleExposure, roleAtRisk, roleRemaining), r.layout.has(roleCount) && r.layout.has(roleFailed):
	case r.layout.has(roleStart):
		r.note("status", "No column holds a status, so every part with an end date was read as failed then. If some were removed while sound, add a status.")
	case r.layout.has(roleFailed, roleFailedSoFar):
		r.note("status", "No column counts the parts that did not fail. If there are any, add them as survivors.")
	case len(columns) > 1 && !slices.ContainsFunc(columns[r.layout[roleValue]].Values, func(cell string) bool { return entryIn(cell).above }):
		r.note("status", "No column holds a status, so every row was read as a value or a failure.")
	}
	r.marks = number.Marks{Chosen: string(r.options.Decimal), Workbook: r.options.Workbook, CommaSeparated: r.source.Separator == ',' && len(columns) > 1}
	r.marks.SetTyped(r.options.Typed)
	return nil
}

// isDated tells dates and years from the readings of a meter.
func (r *reader) isDated() bool {
	c, found := r.layout[roleStart]
	if !found {
		return false
	}
	column := r.source.Columns[c]
	h := headingOf(column.Name)
	return !mostly(column, isNumber) || only(column, isYear) && (!h.isTime() || h.has(words("year yr")))
}

func (r *reader) readDateOrder() error {
	if !r.isCalendar {
		return nil
	}
	var dated []table.Column
	for c, column := range r.Columns {
		if slices.Contains([]DataRole{roleStart, roleEnd, roleLastSeen}, column.Role) {
			dated = append(dated, r.source.Columns[c])
		}
	}
	r.order = cmp.Or(r.options.DateOrder, orderIn(dated...))
	if _, err := daysOf(r.options.AsOf, r.order); err != nil && r.options.AsOf != "" {
		return fmt.Errorf("the date as of which the table holds: %w", err)
	}
	return study.CheckChoice(study.Place{}, "order of dates", r.order)
}

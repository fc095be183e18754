package observations

import (
	"cmp"
	"fmt"
	"slices"

	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/study"
)

var opposite = map[DataStatus]DataStatus{Failed: Running, Running: Failed}

func (r *reader) readStatuses() error {
	if !r.layout.has(roleStatus) {
		return nil
	}
	column := r.source.Columns[r.layout[roleStatus]]
	if len(column.Values) > mostStatuses {
		return fmt.Errorf("column %.80q has %d different texts, which is too many for a status such as failed or running", column.Name, len(column.Values))
	}
	yes := r.yesMeans(column)
	for _, cell := range column.Values {
		if err := study.CheckChoice(study.Place{}, "status", r.options.Statuses[cell]); err != nil {
			return err
		}
		r.Statuses = append(r.Statuses, StatusText{Text: cell, Means: cmp.Or(r.options.Statuses[cell], statusOf(column, cell, yes))})
	}
	for _, cell := range column.Cells {
		r.Statuses[cell].Rows++
	}
	return nil
}

// yesMeans goes by the heading, and else by what the user said of a yes or a no.
func (r *reader) yesMeans(column table.Column) DataStatus {
	yes := r.yesByHeading(column)
	for _, cell := range column.Values {
		if given := r.options.Statuses[cell]; saysYes(cell) {
			yes = cmp.Or(yes, given)
		} else if saysNo(cell) {
			yes = cmp.Or(yes, opposite[given])
		}
	}
	return yes
}

func (r *reader) yesByHeading(column table.Column) DataStatus {
	h := headingOf(column.Name)
	if c, found := r.layout[roleValue]; found && h.has(words("censored")) && !h.has(words("right")) {
		// A censored measurement is as often below its figure as above it.
		if value := headingOf(r.source.Columns[c].Name); !value.isTime() && !value.is(words("t x")) && !(heading{unit: r.options.Unit}).isTime() || value.has(words("conc* result*")) {
			return ""
		}
	}
	if isNumbered(column) {
		return Failed
	}
	return h.yesMeans()
}

// statusOf reads one text of a status column, given what a yes means there. It is empty if the text is not known, or its meaning is in doubt.
func statusOf(column table.Column, cell string, yes DataStatus) DataStatus {
	// Beside a 2, a 1 can mean either.
	if slices.ContainsFunc(column.Values, func(other string) bool { _, ok := plainNumber(other); return ok && !isFlag(other) }) {
		yes = ""
	}
	// Beside T, an F is false.
	isFalse := text.Fold(cell) == "f" && slices.ContainsFunc(column.Values, func(other string) bool { return text.Fold(other) == "t" })
	switch {
	case isFalse, saysNo(cell):
		return opposite[yes]
	case saysYes(cell):
		return yes
	case saysFailed(cell):
		return Failed
	case saysRunning(cell):
		return Running
	case saysBelow(cell):
		return Below
	}
	return ""
}

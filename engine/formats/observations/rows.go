package observations

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"credence/engine/formats/text"
	"credence/engine/study"
)

// span holds one observation: a value if its ends are equal, and a survivor if it has no upper end.
type span struct{ low, high float64 }

var (
	endless = math.Inf(1)
	// errBlank is a row that gives no time.
	errBlank = errors.New("it has no value")
	errAsOf  = errors.New("it has no end date, so it is still running; give the date as of which the table holds")
)

func (s span) isSurvivor() bool { return s.high == endless }

// outlived is a survivor at the last time that the span names.
func (s span) outlived() span {
	if s.isSurvivor() {
		return s
	}
	return span{s.high, endless}
}

func (r *reader) cell(role DataRole, row int) string {
	c, found := r.layout[role]
	if !found {
		return ""
	}
	return r.source.Columns[c].Values[r.source.Columns[c].Cells[row]]
}

func (r *reader) readRows() error {
	var blank []string
	for row, shown := range r.source.Rows {
		r.shown = shown
		if err := r.readRow(row); errors.Is(err, errBlank) {
			blank = append(blank, strconv.Itoa(int(shown)))
		} else if err != nil {
			return fmt.Errorf("row %d: %w", shown, err)
		}
	}
	if blank != nil {
		r.note("empty", "These rows have no value, and were skipped: %s.", strings.ReplaceAll(study.Quoted(blank), `"`, ""))
	}
	return nil
}

func (r *reader) readRow(row int) error {
	for _, column := range r.source.Columns {
		if cell := column.Values[column.Cells[row]]; len(cell) < 12 && len(cell) > 2 && !startsWithNumber(cell) && isTotal(cell) {
			return fmt.Errorf("it says %q, so it is no observation; delete it", cell)
		}
	}
	if err := r.takeUnit(row); err != nil {
		return err
	}
	if r.layout.has(roleSurvivors) {
		return cmp.Or(r.readListed(roleValue, roleFailed, row), r.readListed(roleSurvivors, roleRunning, row))
	}
	status, unknown := r.statusIn(row)
	at, times, err := r.timeIn(row, status)
	if err = cmp.Or(err, unknown); err != nil {
		return err
	}
	if r.layout.has(roleFailed, roleRunning, roleFailedSoFar, roleRemaining) {
		return r.readCounted(at, times, row)
	}
	switch {
	case status == Running && at.low == -endless && !r.layout.has(roleSeenOnce):
		return errors.New("it has only an upper end, but its status says that it is still running")
	case status == Running:
		at = at.outlived()
	case status == Below && at.low == at.high:
		at.low = -endless
	case status != "" && at.isSurvivor() && !entryIn(r.cell(roleValue, row)).above:
		return errors.New("it failed, but does not say by when")
	}
	count, err := r.countIn(roleCount, row, 1)
	return cmp.Or(err, r.add(at, times*count, row))
}

// readListed reads one of two lists side by side, which need not be equally long.
func (r *reader) readListed(list, counts DataRole, row int) error {
	cell := r.cell(list, row)
	if text.IsMissing(cell) {
		return nil
	}
	at, times, err := r.spanIn(list, cell)
	if list == roleSurvivors {
		if at = at.outlived(); err == nil && entryIn(cell).below {
			err = fmt.Errorf("%.40q has an upper end, so it is no survivor", cell)
		}
	}
	count, uncounted := r.countIn(counts, row, 1)
	return cmp.Or(err, uncounted, r.add(at, times*count, row))
}

func (r *reader) statusIn(row int) (DataStatus, error) {
	c, found := r.layout[roleStatus]
	if !found {
		return "", nil
	}
	status := r.Statuses[r.source.Columns[c].Cells[row]]
	if status.Means == "" {
		var others []string
		for _, other := range r.Statuses {
			if other.Means == "" && other.Text != status.Text {
				others = append(others, other.Text)
			}
		}
		also := ""
		if others != nil {
			also = ", and the same of " + study.Quoted(others)
		}
		return "", fmt.Errorf("the status %.40q in column %.80q is not known; say whether it means failed or running%s", status.Text, r.source.Columns[c].Name, also)
	}
	return status.Means, nil
}

func (r *reader) add(at span, times float64, row int) error {
	if times > float64(study.MaxObservations-len(r.Values)-len(r.Survivors)-len(r.Intervals)) {
		return fmt.Errorf("the table has more than the limit of %d observations", study.MaxObservations)
	}
	if !(times > 0) {
		return nil
	}
	entry, err := r.entryAge(row, &at)
	low, high := study.Observation(at.low), study.Observation(at.high)
	if r.check(low, at.low != at.high, at.low != -endless); !at.isSurvivor() {
		r.check(high, false, true)
	}
	for range int(times) {
		switch {
		case at.isSurvivor():
			r.Survivors = append(r.Survivors, low)
		case at.low == at.high:
			r.Values = append(r.Values, low)
		case at.low == -endless:
			r.Intervals = append(r.Intervals, study.Interval{nil, &high})
		default:
			r.Intervals = append(r.Intervals, study.Interval{&low, &high})
		}
		if entry > 0 {
			r.Entries = append(r.Entries, study.Observation(entry))
		}
	}
	return err
}

// entryAge also starts an interval no earlier than the entry, which the part is known to have reached.
func (r *reader) entryAge(row int, at *span) (float64, error) {
	cell := r.cell(roleEntry, row)
	if text.IsMissing(cell) {
		return 0, nil
	}
	entry, err := r.figure(roleEntry, cell)
	if err == nil && (entry < 0 || entry > at.high || at.isSurvivor() && entry > at.low) {
		return 0, fmt.Errorf("its age at entry is %v, which is not from 0 to its time; the time must count from new", entry)
	}
	if entry > 0 {
		at.low = max(at.low, entry)
	}
	return entry, err
}

// check notes the first figure that the family cannot take. Without a family, a life must still be above 0.
func (r *reader) check(x study.Observation, isLowEnd, isGiven bool) {
	family := r.options.Family
	if family == "" && r.Lives {
		family = "weibull"
	}
	if cause := family.Refuses(x, isLowEnd); cause != "" && family != "" && isGiven && r.Unfit == "" {
		r.Unfit = fmt.Sprintf("row %d has %v, but %s", r.shown, x, cause)
	}
}

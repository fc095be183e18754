package observations

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"credence/engine/internal/number"
	"credence/engine/study"
	"credence/internal/units"
)

// scale is the unit of a column's cells, which are factor times too small.
type scale struct {
	unit   string
	factor float64
}

// readScales converts every column of times to the quantity's unit or, if it has none, to the first column's.
func (r *reader) readScales() error {
	r.scales, r.Unit = map[DataRole]scale{}, r.options.Unit
	first := ""
	for _, role := range []DataRole{roleValue, roleSurvivors, roleExposure, roleInspection, roleSeenOnce, roleHigh, roleLow, roleStart, roleEnd, roleLastSeen, roleEntry} {
		c, found := r.layout[role]
		if !found {
			continue
		}
		column := r.source.Columns[c]
		own := headingOf(column.Name).unit
		isDated := r.isCalendar && (role == roleStart || role == roleEnd || role == roleLastSeen)
		if isUnitOfTime(strings.ToLower(own)) {
			own = strings.ToLower(own)
		}
		if isDated {
			own = "days"
			if only(column, isYear) {
				r.Unit = cmp.Or(r.Unit, "years")
			}
		}
		// A column without a unit is in that of the one beside it.
		own, first = cmp.Or(own, first), cmp.Or(first, own)
		r.Unit = cmp.Or(r.Unit, own)
		var err error
		if r.scales[role], err = r.scaleOf(column.Name, own, isDated); err != nil {
			return err
		}
		for _, cell := range column.Values {
			if e := entryIn(cell); !isDated && strings.ContainsAny(cell, ".,") {
				r.marks.Learn(strings.TrimSuffix(e.low, r.scales[role].unit))
				r.marks.Learn(strings.TrimSuffix(e.high, r.scales[role].unit))
			}
		}
	}
	return nil
}

// takeUnit gives all of a row's times the unit that it names.
func (r *reader) takeUnit(row int) error {
	unit := r.cell(roleUnit, row)
	if !r.layout.has(roleUnit) || unit == r.rowUnit && unit != "" || r.isCalendar {
		return nil
	}
	r.Unit, r.rowUnit = cmp.Or(r.Unit, unit), unit
	factor, converts := units.Factor(unit, r.Unit)
	if !converts || unit == "" {
		return fmt.Errorf("its unit %.40q cannot be converted to %.40q", unit, r.Unit)
	}
	if factor != 1 {
		r.note("units", "Each row was converted from its own unit to %s.", r.Unit)
	}
	for role := range r.scales {
		r.scales[role] = scale{unit, factor}
	}
	return nil
}

func (r *reader) scaleOf(name, own string, isDate bool) (scale, error) {
	factor, converts := units.Factor(own, r.Unit)
	switch {
	case isDate && converts:
		r.note("dates", "A life is the calendar time between its two dates, in %s.", r.Unit)
	case isDate:
		return scale{}, fmt.Errorf("column %.80q holds dates, which give no life in %.40q; give the quantity a unit of time", name, r.Unit)
	case own == "" || units.Same(own, r.Unit):
		return scale{r.Unit, 1}, nil
	case converts:
		r.note("unit "+name, "Column %.80q was converted from %s to %s.", name, own, r.Unit)
	case units.Differ(own, r.Unit):
		return scale{}, fmt.Errorf("column %.80q is in %.40q, which cannot be converted to the quantity's %.40q; correct one of them", name, own, r.Unit)
	default:
		r.note("unit "+name, "Column %.80q was taken to be in the quantity's unit, %.40q.", name, r.Unit)
		return scale{r.Unit, 1}, nil
	}
	return scale{own, factor}, nil
}

func (r *reader) figure(role DataRole, cell string) (float64, error) {
	s := r.scales[role]
	// A life is never in kelvins.
	if digits, found := strings.CutSuffix(cell, "K"); found && s.unit != "K" && (r.Lives || s.unit != "") {
		r.note("thousands", "%q was read as in thousands.", cell)
		cell = strings.TrimSpace(digits) + "k"
	}
	read, err := number.Parse(cell, s.unit)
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
	if s.factor != 1 {
		x = tidy(x * s.factor)
	}
	if math.IsInf(x, 0) {
		return 0, fmt.Errorf("%.40q is too large", cell)
	}
	return x, nil
}

// tidy keeps twelve digits, which leave no residue of a conversion.
func tidy(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64)
	return x
}

func countOf(cell string) (float64, error) {
	read, err := number.Parse(cell, "")
	// Of 1,000 and 1.000, the reading with groups is the one that a count would have.
	count := max(study.Or(read.Point, -1), study.Or(read.Comma, -1))
	if err != nil || count < 0 || count != math.Trunc(count) {
		return 0, fmt.Errorf("the count %.40q is not a whole number of parts", cell)
	}
	return count, nil
}

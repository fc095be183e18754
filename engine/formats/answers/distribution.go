package answers

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"credence/engine/formats/text"
	"credence/engine/internal/number"
	"credence/engine/study"
)

var otherFamilyNames = map[string]study.Family{
	"triangle": "triangular", "gaussian": "normal", "percentiles": "quantiles", "range": "interval",
}

// impliedFamilies is keyed by the parameters that a row fills in, in alphabetical order.
var impliedFamilies = map[string]study.Family{
	"max min mode": "triangular", "max min": "interval", "mean sd": "normal", "cov mean": "normal", "meanlog sdlog": "lognormal", "value": "constant",
}

func (r *reader) distribution(i int, unit string) (*study.Distribution, error) {
	var d study.Distribution
	var given, blank []string
	fields := parameters(&d)
	for _, column := range r.Columns {
		if !holdsNumbers(column.Role) {
			continue
		}
		cell := r.cell(i, column.Role)
		p, isPercentile := probabilityOf(column.Role)
		if text.IsMissing(cell) {
			if isPercentile {
				blank = append(blank, column.Name)
			}
			continue
		}
		x, err := r.number(i, cell, unit)
		switch {
		case err != nil:
			return nil, fmt.Errorf("column %.80q: %w", column.Name, err)
		case isPercentile:
			d.Points = append(d.Points, study.Percentile{P: p, X: x})
		default:
			*fields[column.Role], given = &x, append(given, column.Role)
		}
	}
	if len(d.Points) == 1 && (d.Min == nil || d.Max == nil) {
		return nil, errors.New("one percentile is not a distribution; add another, or a min and a max")
	}
	if d.Points != nil && blank != nil {
		r.note(i, "no value for %s, so the other percentiles stand alone", study.Quoted(blank))
	}
	slices.SortFunc(d.Points, func(a, b study.Percentile) int { return cmp.Compare(a.P, b.P) })
	// A column of coefficients beside the standard deviations only repeats them.
	if d.COV != nil && (d.SD != nil || d.Mean == nil) {
		d.COV, given = nil, slices.DeleteFunc(given, func(name string) bool { return name == "cov" })
	}
	slices.Sort(given)
	return &d, r.setFamily(i, &d, given)
}

func (r *reader) setFamily(i int, d *study.Distribution, given []string) error {
	switch named := key(r.cell(i, roleType)); {
	case named != "":
		d.Type = cmp.Or(otherFamilyNames[named], study.Family(named))
	case d.Points != nil:
		d.Type = "quantiles"
	default:
		if d.Type = impliedFamilies[strings.Join(given, " ")]; d.Type == "" {
			return fmt.Errorf(`it gives only %s; give a min, most likely and max, or percentiles, or name the distribution in a column "type"`,
				study.Quoted(given))
		}
		if d.Type == "interval" || d.Type == "normal" {
			r.note(i, "no type is given, so "+strings.Join(given, " and ")+" were read as the type %q", d.Type)
		}
	}
	return nil
}

func (r *reader) number(i int, cell, unit string) (float64, error) {
	read, err := number.Parse(cell, unit)
	if err != nil {
		return 0, fmt.Errorf("%.40q %w", cell, err)
	}
	x := *cmp.Or(read.Point, read.Comma)
	if read.Ambiguous() {
		settled, witness, err := r.notation.Settle(cell, read)
		r.Ambiguous = r.Ambiguous || err != nil || witness != ""
		if err != nil {
			return 0, err
		}
		x = settled
		if witness != "" {
			r.note(i, "%q was read as %v, going by the decimal mark in %.40q", cell, x, witness)
		}
	}
	switch {
	case read.Form == number.Share && unit == "":
		r.note(i, "%.40q was read as the fraction %v", cell, x)
	case read.Form == number.Ratio || read.Form == number.Multiple:
		r.note(i, "%.40q was read as %v", cell, x)
	case read.Form != number.Share && unit == "%" && r.notation.Workbook && x > 0 && x < 1:
		r.note(i, "%v was read as %[1]v %%; if the cell shows a percent sign, it holds a fraction and the unit should be empty", x)
	}
	return x, nil
}

package observations

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"credence/engine/formats/table"
)

// DateOrder settles a date such as 03/04/2021.
type DateOrder string

// Choices lists the allowed values.
func (DateOrder) Choices() []string { return []string{"day-first", "month-first"} }

var errDateOrder = errors.New("could have the day or the month first")

var (
	clearLayouts = []string{"2006/1/2", "2/Jan/2006", "2/January/2006", "Jan/2/2006", "January/2/2006", "2/Jan/06"}
	dayFirst     = []string{"2/1/2006", "2/1/06"}
	monthFirst   = []string{"1/2/2006", "1/2/06"}
)

func dateIn(cell string, layouts []string) (time.Time, bool) {
	if len(cell) < 6 || len(cell) > 40 {
		return time.Time{}, false
	}
	day, clock := cell, ""
	if colon := strings.Index(cell, ":"); colon > 0 {
		at := max(0, strings.LastIndexAny(cell[:colon], " T"))
		day, clock = cell[:at], " "+strings.ToUpper(cell[at+1:])
	}
	day = strings.Join(strings.FieldsFunc(day, func(r rune) bool { return strings.ContainsRune("-./, ", r) }), "/")
	// With spaces or commas alone between them, three figures are a number in groups.
	if strings.Count(day, "/") != 2 || strings.Trim(cell, "0123456789, ") == "" {
		return time.Time{}, false
	}
	for _, layout := range layouts {
		for _, ending := range []string{"", " 15:04", " 15:04:05", " 15:04:05Z07:00", " 3:04 PM", " 3:04:05 PM"} {
			if date, err := time.Parse(layout+ending, day+clock); err == nil {
				return date, true
			}
		}
	}
	return time.Time{}, false
}

func isDate(cell string) bool {
	_, ok := dateIn(cell, slices.Concat(clearLayouts, dayFirst, monthFirst))
	return ok
}

func isYear(cell string) bool {
	return len(cell) == 4 && isDigits(cell) && cell >= "1850" && cell <= "2100"
}

// orderIn goes by a date that can be read in only one way. It is empty if there is none, or there are both kinds.
func orderIn(columns ...table.Column) DateOrder {
	seen := map[DateOrder]bool{}
	for _, column := range columns {
		for _, cell := range column.Values {
			_, byDay := dateIn(cell, dayFirst)
			_, byMonth := dateIn(cell, monthFirst)
			// Only the day comes first between points.
			seen["day-first"] = seen["day-first"] || byDay && (!byMonth || strings.Count(cell, ".") >= 2)
			seen["month-first"] = seen["month-first"] || byMonth && !byDay
		}
	}
	for _, order := range []DateOrder{"day-first", "month-first"} {
		if seen[order] && seen["day-first"] != seen["month-first"] {
			return order
		}
	}
	return ""
}

// daysOf counts a date in days. A bare year counts from its middle, and years lie 365.25 days apart.
func daysOf(cell string, order DateOrder) (float64, error) {
	const secondsPerDay = 86400
	if year, _ := plainNumber(cell); isYear(cell) {
		return (year - 1969.5) * 365.25, nil
	}
	date, ok := dateIn(cell, clearLayouts)
	if !ok {
		byDay, isByDay := dateIn(cell, dayFirst)
		byMonth, isByMonth := dateIn(cell, monthFirst)
		switch {
		case order == "month-first":
			date, ok = byMonth, isByMonth
		case order == "day-first", isByDay && isByMonth && byDay.Equal(byMonth):
			date, ok = byDay, isByDay
		case isByDay || isByMonth:
			return 0, fmt.Errorf("the date %.40q %w", cell, errDateOrder)
		}
	}
	if !ok {
		return 0, fmt.Errorf("%.40q is not a date; write it as 2021-06-30", cell)
	}
	return float64(date.Unix()) / secondsPerDay, nil
}

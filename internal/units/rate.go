package units

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Rate is a unit of so many events in a period.
type Rate struct {
	// Events is how many a figure of 1 stands for, in one Period.
	Events float64
	Period string
}

var multiples = map[string]float64{"hundred": 1e2, "thousand": 1e3, "million": 1e6, "billion": 1e9}

// ReadRate reads units such as "per year", "1/h", "h⁻¹", "% a month", "failures per 1000 hours" and "FIT".
func ReadRate(unit string) (rate Rate, isRate bool) {
	text := norm.NFKC.String(strings.NewReplacer("10³", "1e3", "10⁶", "1e6", "10⁹", "1e9", "10^", "1e").Replace(unit))
	text = strings.ReplaceAll(text, "−", "-")
	if period, inverted := strings.CutSuffix(text, "-1"); inverted {
		text = strings.TrimSuffix(period, "^") + " -1"
	}
	words := strings.Fields(strings.NewReplacer("/", " per ", "%", " % ", "(", " ", ")", " ").Replace(text))
	joint := slices.IndexFunc(words, func(word string) bool {
		return slices.Contains([]string{"per", "a", "an", "each"}, strings.ToLower(word))
	})
	var above, below []string
	switch last := len(words) - 1; {
	case len(words) == 1 && words[0] == "FIT":
		return Rate{1e-9, "h"}, true
	case len(words) == 1 && slices.Contains([]string{"p.a.", "annual", "yearly"}, strings.ToLower(words[0])):
		return Rate{1, "year"}, true
	case joint >= 0 && joint < last:
		above, below = words[:joint], words[joint+1:]
	case last > 0 && words[last] == "-1":
		above, below = words[:last-1], words[last-1:last]
	default:
		return rate, false
	}
	rate.Events = 1
	for _, word := range above {
		rate.Events *= sizeOf(word)
	}
	for ; len(below) > 1 && sizeOf(below[0]) != 1; below = below[1:] {
		rate.Events /= sizeOf(below[0])
	}
	if rate.Period = strings.Join(below, " "); rate.Period == "a" || rate.Period == "annum" {
		rate.Period = "year"
	}
	return rate, rate.Events > 1e-100 && rate.Events < 1e100
}

// sizeOf is 1 for a word that is no number.
func sizeOf(word string) float64 {
	if x, err := strconv.ParseFloat(strings.ReplaceAll(word, ",000", "000"), 64); err == nil && x > 1e-30 && x < 1e30 {
		return x
	}
	if x, known := multiples[strings.ToLower(word)]; known {
		return x
	}
	if word == "%" {
		return 0.01
	}
	return 1
}

// IsTimed reports whether the period is a known unit of time.
func (r Rate) IsTimed() bool {
	_, converts := Factor(r.Period, "s")
	return converts
}

// Per is the number of events in one of another unit. It reports false, and takes the two as the same, unless they convert or differ only by a plural.
func (r Rate) Per(unit string) (float64, bool) {
	if unit != "" && Same(r.Period+"s", unit) {
		return r.Events, true
	}
	periods, converts := Factor(unit, r.Period)
	return r.Events * periods, converts
}

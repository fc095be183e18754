// Package units lists the units that can be converted into each other. The page gets the table from tools/types.
package units

import (
	"slices"

	"golang.org/x/text/unicode/norm"
)

// Unit is one way of measuring a dimension.
type Unit struct {
	// Names are its spellings. Case matters, as mPa is not MPa.
	Names     []string `json:"names"`
	Dimension string   `json:"dimension"`
	// Size is the unit in the dimension's first unit.
	Size float64 `json:"size"`
}

const (
	// A Julian year of 365.25 days.
	secondsPerYear = 31_557_600
	// The international inch and pound-force.
	pascalsPerPSI = 4.4482216152605 / (0.0254 * 0.0254)
)

// All lists every known unit.
func All() []Unit {
	return []Unit{
		{[]string{"s", "sec", "second", "seconds"}, "time", 1},
		{[]string{"min", "minute", "minutes"}, "time", 60},
		{[]string{"h", "hr", "hrs", "hour", "hours"}, "time", 3600},
		{[]string{"d", "day", "days"}, "time", 86_400},
		{[]string{"week", "weeks"}, "time", 604_800},
		{[]string{"month", "months"}, "time", secondsPerYear / 12},
		{[]string{"y", "yr", "yrs", "year", "years"}, "time", secondsPerYear},
		{[]string{"m", "metre", "metres", "meter", "meters"}, "length", 1},
		{[]string{"μm", "um", "micron", "microns"}, "length", 1e-6},
		{[]string{"mm"}, "length", 1e-3},
		{[]string{"cm"}, "length", 1e-2},
		{[]string{"km"}, "length", 1e3},
		{[]string{"in", "inch", "inches"}, "length", 0.0254},
		{[]string{"ft", "foot", "feet"}, "length", 0.3048},
		{[]string{"Pa"}, "stress", 1},
		{[]string{"kPa"}, "stress", 1e3},
		{[]string{"MPa", "N/mm2"}, "stress", 1e6},
		{[]string{"GPa"}, "stress", 1e9},
		{[]string{"bar"}, "stress", 1e5},
		{[]string{"psi"}, "stress", pascalsPerPSI},
		{[]string{"ksi"}, "stress", 1000 * pascalsPerPSI},
		{[]string{"N"}, "force", 1},
		{[]string{"kN"}, "force", 1e3},
		{[]string{"MN"}, "force", 1e6},
		{[]string{"kg"}, "mass", 1},
		{[]string{"g"}, "mass", 1e-3},
		{[]string{"t", "tonne", "tonnes"}, "mass", 1e3},
	}
}

// Spellings lists the ways to write a unit. An unknown unit has only its own.
func Spellings(name string) []string {
	for _, unit := range All() {
		if slices.Contains(unit.Names, name) {
			return unit.Names
		}
	}
	return []string{name}
}

// Differ reports whether two units are known, and are not the same one.
func Differ(a, b string) bool {
	find := func(name string) int {
		return slices.IndexFunc(All(), func(unit Unit) bool { return slices.Contains(unit.Names, norm.NFKC.String(name)) })
	}
	return a != b && find(a) >= 0 && find(b) >= 0 && find(a) != find(b)
}

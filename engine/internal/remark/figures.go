package remark

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Percent has two significant digits, and never rounds to impossible or to certain.
func Percent(p float64) string {
	if p >= 0.995 && p < 1-1e-13 {
		return "over 99 %"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*p, 'g', 2, 64), 64)
	if p > 0 && p < 1e-8 {
		return fmt.Sprintf("%g %%", rounded)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + " %"
}

// PercentRange gives one figure if the ends round alike.
func PercentRange(lower, upper float64) string {
	if Percent(lower) == Percent(upper) {
		return Percent(lower)
	}
	return strings.TrimSuffix(Percent(lower), " %") + " to " + Percent(upper)
}

// Plain has four significant digits, and no exponent at ordinary sizes.
func Plain(x float64) string {
	rounded := strconv.FormatFloat(x, 'g', 4, 64)
	if size := math.Abs(x); size < 1e-4 || size >= 1e9 {
		return rounded
	}
	x, _ = strconv.ParseFloat(rounded, 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}

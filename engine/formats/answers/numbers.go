package answers

import "strconv"

// DecimalMark is the sign before the decimals.
type DecimalMark string

// Choices lists the allowed values.
func (DecimalMark) Choices() []string { return []string{"point", "comma"} }

// hundredth avoids the residue of a binary division, so that 2.9 % is the number written 0.029.
func hundredth(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x/100, 'g', 15, 64), 64)
	return rounded
}

package answers

import (
	"fmt"
	"strconv"
	"strings"

	"credence/engine/internal/number"
)

// DecimalMark is the sign before the decimals.
type DecimalMark string

// Choices lists the allowed values.
func (DecimalMark) Choices() []string { return []string{"point", "comma"} }

// hundredth avoids the residue of a binary division, so that 2.9 % is the number written 0.029.
func hundredth(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x/100, 'g', 15, 64), 64)
	return rounded
}

// notation is what is known about a table's decimal mark.
type notation struct {
	chosen                   DecimalMark
	workbook, commaSeparated bool
	// point and comma are cells that can only be read with that mark.
	point, comma string
}

func (n *notation) learn(cell string) {
	read, _ := number.Parse(cell, "")
	// A workbook's own numbers arrive with a point, whatever its author types.
	if read.Point != nil && read.Comma == nil && !n.workbook && n.point == "" {
		n.point = cell
	}
	if read.Comma != nil && read.Point == nil && n.comma == "" {
		n.comma = cell
	}
}

// settle reads an ambiguous cell. Where it goes by another cell, it returns that as the witness.
func (n *notation) settle(cell string, read number.Reading) (x float64, witness string, err error) {
	hasPoint := strings.Contains(cell, ".")
	switch {
	case hasPoint && n.workbook, n.chosen == "point":
		return *read.Point, "", nil
	case n.chosen == "comma":
		return *read.Comma, "", nil
	case hasPoint && n.comma == "" && (n.commaSeparated || n.point != ""):
		return *read.Point, "", nil
	case n.point != "" && n.comma == "":
		return *read.Point, n.point, nil
	case n.comma != "" && n.point == "":
		return *read.Comma, n.comma, nil
	}
	return 0, "", fmt.Errorf("%q could be %v or %v; say whether the decimal mark is a point or a comma", cell, *read.Point, *read.Comma)
}

package number

import (
	"fmt"
	"strings"
)

// Marks is what is known about a table's decimal mark.
type Marks struct {
	// Chosen is "point", "comma" or empty.
	Chosen                   string
	Workbook, CommaSeparated bool
	// point and comma are cells that can only be read with that mark.
	point, comma string
}

// Learn notes a cell that can only be read in one way.
func (n *Marks) Learn(cell string) {
	read, _ := Parse(cell, "")
	// A workbook's own numbers arrive with a point, whatever its author types.
	if read.Point != nil && read.Comma == nil && !n.Workbook && n.point == "" {
		n.point = cell
	}
	if read.Comma != nil && read.Point == nil && n.comma == "" {
		n.comma = cell
	}
}

// Settle reads an ambiguous cell. Where it goes by another cell, it returns that as the witness.
func (n *Marks) Settle(cell string, read Reading) (x float64, witness string, err error) {
	hasPoint := strings.Contains(cell, ".")
	switch {
	case hasPoint && n.Workbook, n.Chosen == "point":
		return *read.Point, "", nil
	case n.Chosen == "comma":
		return *read.Comma, "", nil
	case hasPoint && n.comma == "" && (n.CommaSeparated || n.point != ""):
		return *read.Point, "", nil
	case n.point != "" && n.comma == "":
		return *read.Point, n.point, nil
	case n.comma != "" && n.point == "":
		return *read.Comma, n.comma, nil
	}
	return 0, "", fmt.Errorf("%q could be %v or %v; say whether the decimal mark is a point or a comma", cell, *read.Point, *read.Comma)
}

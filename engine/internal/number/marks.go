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
	// typed holds the figures that a workbook has as text. Its other numbers arrive with a point, whatever its author types.
	typed map[string]bool
	// point and comma are cells that can only be read with that mark.
	point, comma string
}

// SetTyped lists the cells that a workbook holds as text.
func (n *Marks) SetTyped(cells []string) {
	n.typed = map[string]bool{}
	for _, cell := range cells {
		n.typed[figureIn(cell)] = true
	}
}

func (n *Marks) isStored(cell string) bool { return n.Workbook && !n.typed[figureIn(cell)] }

// figureIn cuts a number from the signs and the unit around it.
func figureIn(cell string) string {
	body, _ := cutSuffix(normalised(strings.Trim(cell, "<>≤≥+ ")), "")
	return body
}

// Figure reads the number in a cell, whatever its unit.
func Figure(cell string) Reading {
	if len(cell) > longest {
		return Reading{}
	}
	read, _ := Parse(figureIn(cell), "")
	return read
}

// Learn notes a cell that can only be read in one way.
func (n *Marks) Learn(cell string) {
	if !strings.ContainsAny(cell, ".,") || n.point != "" && !strings.Contains(cell, ",") {
		return
	}
	read := Figure(cell)
	if read.Point != nil && read.Comma == nil && n.point == "" && !n.isStored(cell) {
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
	case hasPoint && n.isStored(cell), n.Chosen == "point":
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

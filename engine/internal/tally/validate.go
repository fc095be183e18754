package tally

import (
	"fmt"

	"credence/engine/study"
)

func place(cases *study.Cases) study.Place { return study.At("/network/cases", Title(cases.Name)) }

// Validate checks a stored table, which may come from a file that was edited by hand.
func Validate(cases *study.Cases) error {
	at := place(cases)
	rows, columns := len(cases.Rows), len(cases.Columns)
	switch {
	case rows > study.MaxCaseRows:
		return at.Errorf("it has %d rows; the limit is %d", rows, study.MaxCaseRows)
	case columns > study.MaxCaseColumns:
		return at.Errorf("it has %d columns; the limit is %d", columns, study.MaxCaseColumns)
	case rows*columns > study.MaxCaseCells:
		return at.Errorf("it has %d cells; the limit is %d", rows*columns, study.MaxCaseCells)
	}
	for i, row := range cases.Rows {
		if row < 1 {
			return at.Field("rows", i).Errorf("row numbers start at 1, but one is %d", row)
		}
	}
	for c, column := range cases.Columns {
		at := at.Field("columns", c, "cells").Named("column %.80q", column.Name)
		if len(column.Cells) != rows {
			return at.Errorf("it has %d cells for %d rows", len(column.Cells), rows)
		}
		for i, cell := range column.Cells {
			if cell < 0 || int(cell) >= len(column.Values) {
				return at.Field(i).Errorf("row %d refers to value %d, but the column has %d values, numbered from 0",
					cases.Rows[i], cell, len(column.Values))
			}
		}
	}
	return nil
}

// Title names a table in a message.
func Title(name string) string {
	if name == "" {
		return "case table"
	}
	return fmt.Sprintf("case table %.200q", name)
}

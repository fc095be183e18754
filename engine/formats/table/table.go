// Package table is the one reader for tables, whether they come as a file, a
// paste, or a workbook's sheet written out as tab-separated text.
//
// It looks at the first rows to find the separator and the header, then makes
// one pass that stores each column as its distinct texts and an index per row.
// Rows are numbered as a spreadsheet shows them: from 1, empty rows included.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"

	"credence/engine/formats/text"
)

// Table holds the rows below a header.
type Table struct {
	// Rows gives each row's number in the source.
	Rows      []int32
	Columns   []Column
	Separator byte
	// Notes say what was guessed or skipped.
	Notes []string
}

// Column holds trimmed texts: the one in row i is Values[Cells[i]].
type Column struct {
	Name   string
	Values []string
	Cells  []int32
}

// Hints tell the reader what the caller expects. Each is optional.
type Hints struct {
	// Known reports whether a text is the name of an expected column.
	Known func(name string) bool
	// NameIsValue reports whether a column's name is also one of its values, as
	// with "Fire" and "No fire" under "Fire". A row of such names is data, not a repeated header.
	NameIsValue func(name string) bool
	// MaxRows replaces the limit for a table of cases.
	MaxRows int
	// Separator is used if it is not 0, unless the file declares its own.
	Separator byte
	// IsData reports whether a cell cannot be a name. A table whose first row has one has no header, and its columns are numbered.
	IsData func(cell string) bool
}

// record is one row of the source. Its cells are valid until the next is read.
type record struct {
	row   int
	cells []string
	// enclosed is the most separators inside one cell that spans lines.
	enclosed int
	fault    error
}

// Read reads a file of delimited text.
func Read(data []byte, hints Hints) (*Table, error) {
	content, notes, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	source, separator := delimited(content, hints)
	t, err := build(source, separator, leastRows(content), hints)
	if err != nil {
		return nil, err
	}
	t.Separator, t.Notes = separator, append(notes, t.Notes...)
	return t, nil
}

// Header returns the column names alone, or nil for what is not a table.
func Header(data []byte, hints Hints) []string {
	if len(data) > sampleBytes {
		// Cut at a line end, which in little-endian UTF-16 has a second byte.
		end := bytes.LastIndexAny(data[:sampleBytes], "\r\n") + 1
		if end%2 == 1 && data[end] == 0 {
			end++
		}
		data = data[:end]
	}
	content, _, err := text.Decode(data)
	if err != nil {
		return nil
	}
	source, _ := delimited(content, hints)
	head := sample(source)
	if len(head) == 0 {
		return nil
	}
	return head[findHeader(head, hints).at].cells
}

// build needs a source that skips empty rows and can be read twice.
func build(source iter.Seq[record], separator byte, rows int, hints Hints) (*Table, error) {
	head := sample(source)
	if len(head) == 0 {
		return nil, errors.New("the table is empty")
	}
	at := findHeader(head, hints).at
	header := head[at]
	if hints.IsData != nil && slices.ContainsFunc(header.cells, hints.IsData) {
		header = record{row: header.row - 1, cells: make([]string, extent(header.cells))}
		for c := range header.cells {
			header.cells[c] = fmt.Sprint("Column ", c+1)
		}
	}
	if err := checkSize(rows, len(header.cells), hints.rowLimit()); err != nil {
		return nil, err
	}
	// Between commas, a cell too many is more likely half of a decimal number.
	if separator != ',' && lacksRowNamesHeading(header, head[at+1:]) {
		header.cells = slices.Insert(header.cells, 0, "")
	}
	b := newBuilder(header.cells, hints)
	for r := range source {
		err := r.fault
		switch {
		case r.row < header.row:
			continue
		case err == nil && r.row > header.row:
			err = b.add(r)
		}
		if err != nil {
			return nil, fmt.Errorf("row %d: %w", r.row, err)
		}
	}
	if len(b.Rows) == 0 {
		return nil, fmt.Errorf("the table has no rows below its header in row %d", header.row)
	}
	switch {
	case header.row != head[at].row && at > 0:
		b.Notes = append(b.Notes, fmt.Sprintf("The table starts in row %d; what stands above it was skipped.", head[at].row))
	case at == 1:
		b.Notes = append(b.Notes, fmt.Sprintf("The header is row %d; row %d above it was skipped.", header.row, head[0].row))
	case at > 1:
		b.Notes = append(b.Notes, fmt.Sprintf("The header is row %d; %d filled rows above it were skipped.", header.row, at))
	}
	return b.finish(), nil
}

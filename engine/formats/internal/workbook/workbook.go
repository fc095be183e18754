// Package workbook turns the sheets of an xlsx file (ECMA-376, part 1) into tab-separated text for the table reader.
//
// It reads what a sheet shows: a percentage keeps its sign, a date is no number, and what is hidden is left out.
// Numbers keep all their digits, however few of them are shown.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"

	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// book is what the sheets of a workbook share.
type book struct {
	*archive
	texts   []string
	formats []format
	// from1904 is set where dates count from that year, as in files from older Macs.
	from1904 bool
	// awaitsCalculation is set by programs that write formulas without working them out.
	awaitsCalculation bool
	// room is the number of cells that may still be read.
	room int
}

// Sheet is a worksheet as tab-separated text. Its rows keep their numbers.
type Sheet struct {
	Name, Text string
	// Typed lists the cells that hold a number with a point as text, where that point may group thousands.
	Typed []string
	Notes []string
}

// Detect reports whether a file is a zip archive, as a workbook is.
func Detect(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Read returns the worksheets that are neither hidden nor empty.
func Read(data []byte) ([]Sheet, error) {
	a, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	start, err := a.links("")
	if err != nil {
		return nil, err
	}
	main := start.ofType("officeDocument")
	if !strings.HasSuffix(main, ".xml") {
		return nil, errNotWorkbook
	}
	root, err := a.tree(main)
	if err != nil || root.Child("sheets") == nil {
		return nil, errNotWorkbook
	}
	parts, err := a.links(main)
	if err != nil {
		return nil, err
	}
	b := &book{archive: a, room: study.MaxCaseCells}
	if settings := root.Child("workbookPr"); settings != nil {
		b.from1904 = isTrue(settings.Attribute("date1904"))
	}
	if settings := root.Child("calcPr"); settings != nil {
		b.awaitsCalculation = isTrue(settings.Attribute("fullCalcOnLoad"))
	}
	if err := study.FirstError(b.readTexts(parts.ofType("sharedStrings")), b.readFormats(parts.ofType("styles"))); err != nil {
		return nil, err
	}
	return b.readSheets(root.Child("sheets").Children, parts)
}

func (b *book) readSheets(entries []*xmltree.Element, parts links) (sheets []Sheet, err error) {
	var hidden []string
	read := map[string]bool{}
	for _, entry := range entries {
		name, part := entry.Attribute("name"), parts[entry.Attribute("id")]
		if path.Base(part.kind) != "worksheet" || read[part.target] {
			continue
		}
		read[part.target] = true
		if state := entry.Attribute("state"); state != "" && state != "visible" {
			hidden = append(hidden, name)
			continue
		}
		sheet, err := b.readSheet(name, part.target)
		if err != nil {
			return nil, fmt.Errorf("sheet %.80q: %w", name, err)
		}
		if sheet.Text != "" {
			sheets = append(sheets, sheet)
		}
	}
	switch {
	case sheets == nil && hidden != nil:
		return nil, fmt.Errorf("the workbook shows no cell; unhide one of the sheets %s", study.Quoted(hidden))
	case sheets == nil:
		return nil, errors.New("the workbook is empty")
	case hidden != nil:
		for i := range sheets {
			sheets[i].Notes = append(sheets[i].Notes, "Hidden sheets were skipped: "+study.Quoted(hidden)+".")
		}
	}
	return sheets, nil
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

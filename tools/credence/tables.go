package main

import (
	"fmt"
	"slices"

	"credence/engine/formats"
	"credence/engine/formats/answers"
	"credence/engine/formats/text"
	"credence/engine/study"
)

// tableText is delimited text, from a file or from a workbook's sheet.
type tableText struct {
	content      []byte
	isSheet      bool
	typed, notes []string
}

// tableIn passes text through. From a workbook it takes the sheet that was asked for, or the only one that fits.
func tableIn(data []byte, asked string, fits func(tableText) bool) (tableText, error) {
	if !formats.IsWorkbook(data) {
		return tableText{content: data}, nil
	}
	sheets, err := formats.Sheets(data)
	if err != nil {
		return tableText{}, err
	}
	var names []string
	for _, sheet := range sheets {
		names = append(names, sheet.Name)
	}
	textOf := func(sheet formats.Sheet) tableText {
		return tableText{content: []byte(sheet.Text), isSheet: true, typed: sheet.Typed, notes: sheet.Notes}
	}
	if asked != "" {
		at := slices.IndexFunc(names, func(name string) bool { return text.Fold(name) == text.Fold(asked) })
		if at < 0 {
			return tableText{}, fmt.Errorf("there is no filled sheet %.80q, or it is hidden; the sheets are %s", asked, study.Quoted(names))
		}
		return textOf(sheets[at]), nil
	}
	if len(sheets) == 1 {
		return textOf(sheets[0]), nil
	}
	if sheets = slices.DeleteFunc(sheets, func(sheet formats.Sheet) bool { return !fits(textOf(sheet)) }); len(sheets) != 1 {
		return tableText{}, fmt.Errorf("the workbook has the sheets %s; choose one with --sheet", study.Quoted(names))
	}
	only := textOf(sheets[0])
	only.notes = append(only.notes, fmt.Sprintf("Of the sheets %s, only %.80q was read.", study.Quoted(names), sheets[0].Name))
	return only, nil
}

func addAnswers(s *study.Study, data []byte, opts options) ([]string, error) {
	source, err := tableIn(data, opts.sheet, func(sheet tableText) bool { return answers.Detect(sheet.content) })
	if err != nil {
		return nil, err
	}
	notes := source.notes
	read, err := answers.Read(s, source.content, answers.AnswerOptions{Decimal: answers.DecimalMark(opts.decimal), Workbook: source.isSheet, Typed: source.typed})
	if err != nil {
		if read.Ambiguous && opts.decimal == "" {
			err = fmt.Errorf("%w (--decimal point or --decimal comma sets the mark)", err)
		}
		return nil, err
	}
	if added := read.Quantities[len(s.Quantities):]; len(s.Quantities) > 0 && len(added) > 0 {
		notes = append(notes, "New quantities: "+study.Quoted((&study.Study{Quantities: added}).QuantityIDs())+".")
	}
	if len(s.Experts) > 0 && len(read.Experts) > len(s.Experts) {
		var ids []string
		for _, expert := range read.Experts[len(s.Experts):] {
			ids = append(ids, expert.ID)
		}
		notes = append(notes, "New experts: "+study.Quoted(ids)+".")
	}
	s.Experts, s.Quantities = read.Experts, read.Quantities
	return append(notes, read.Notes...), nil
}

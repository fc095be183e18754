package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"credence/engine/formats"
	"credence/engine/formats/answers"
	"credence/engine/formats/observations"
	"credence/engine/formats/text"
	"credence/engine/study"
)

// addData follows one --data QUANTITY=TABLE. The table replaces the quantity's own observations.
func addData(s *study.Study, arg string, opts options, stdin io.Reader) ([]string, error) {
	q, file, err := quantityIn(s, arg)
	if err != nil {
		return nil, fmt.Errorf("--data %q: %w", arg, err)
	}
	content, err := readFile(file, stdin)
	if err != nil {
		return nil, err
	}
	notes, err := takeData(q, content, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(file), err)
	}
	return notes, nil
}

// isRecords reports whether a file is a table of failure records, however much of it is in doubt.
func isRecords(name string, content []byte, opts options) bool {
	if !formats.IsWorkbook(content) && !slices.Contains([]string{".csv", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(name))) {
		return false
	}
	if _, _, err := formats.Open(name, content); err == nil {
		return false
	}
	if source, err := tableIn(content, opts.sheet, func(sheet tableText) bool { return answers.Detect(sheet.content) }); err == nil && answers.Detect(source.content) {
		return false
	}
	if opts.describesData() {
		return true
	}
	table, _, _ := readData(content, &study.Quantity{}, "", opts)
	return table.Lives
}

func takeData(q *study.Quantity, content []byte, opts options) ([]string, error) {
	data := study.Or(q.Data, study.Data{})
	if opts.family != "" {
		data.Family = study.DataFamily(opts.family)
	}
	table, notes, err := readData(content, q, data.Family, opts)
	if err != nil {
		return nil, err
	}
	if opts.data == nil {
		if q.Unit, q.Lifetime, q.Name = table.Unit, table.Lives, "Life"; !table.Lives {
			q.ID, q.Name = "value", "Value"
		}
	}
	if !q.Data.IsEmpty() {
		notes = append(notes, fmt.Sprintf("--data replaces the observations on %.80q that are saved in the study.", q.ID))
	}
	data.Values, data.Survivors, data.Intervals, data.Entries, data.Averaged = table.Values, table.Survivors, table.Intervals, table.Entries, table.Averaged
	if data.Family == "" {
		data.Family = likelyFamily(q, table)
		notes = append(notes, fmt.Sprintf("The family %s is fitted to %.80q; --family chooses another.", data.Family, q.ID))
	}
	q.Data = &data
	return notes, nil
}

// quantityIn tries each "=" in turn, since both a name and a path may contain one.
func quantityIn(s *study.Study, arg string) (q *study.Quantity, file string, err error) {
	var names text.Names
	names.Add(len(s.Quantities), func(i int) string { return s.Quantities[i].ID })
	names.Add(len(s.Quantities), func(i int) string { return s.Quantities[i].Name })
	for at, r := range arg {
		if r != '=' || at == len(arg)-1 {
			continue
		}
		if found := names.Find(arg[:at]); len(found) == 1 {
			return &s.Quantities[found[0]], arg[at+1:], nil
		} else if len(found) > 1 {
			return nil, "", fmt.Errorf("several quantities are called %q; use an exact id", arg[:at])
		}
	}
	if name, file, _ := strings.Cut(arg, "="); file != "" {
		return nil, "", fmt.Errorf("no quantity has the id or name %q; %s", name, study.Suggest(name, s.QuantityIDs(), "the quantities are"))
	}
	return nil, "", errors.New("write it as QUANTITY=TABLE")
}

func readData(content []byte, q *study.Quantity, family study.DataFamily, opts options) (table observations.DataTable, notes []string, err error) {
	read := func(source tableText) (observations.DataTable, error) {
		return observations.Read(source.content, observations.DataOptions{
			Names: []string{q.ID, q.Name}, Unit: q.Unit, Family: family, Statuses: opts.statuses,
			Columns: opts.columns, AsOf: opts.asOf, DateOrder: observations.DateOrder(opts.dateOrder),
			Decimal: answers.DecimalMark(opts.decimal), Workbook: source.isSheet, Typed: source.typed,
		})
	}
	source, err := tableIn(content, opts.sheet, func(sheet tableText) bool {
		table, err := read(sheet)
		return err == nil || table.Lives
	})
	if notes = source.notes; err == nil {
		table, err = read(source)
	}
	switch {
	case table.Ambiguous:
		err = fmt.Errorf("%w (--decimal point or --decimal comma sets the mark)", err)
	case table.NeedsAsOf:
		err = fmt.Errorf("%w (with --as-of 2021-06-30)", err)
	case table.NeedsDateOrder:
		err = fmt.Errorf("%w (say which with --dates day-first or --dates month-first)", err)
	case err != nil && slices.ContainsFunc(table.Statuses, func(s observations.StatusText) bool { return s.Means == "" }):
		err = fmt.Errorf("%w (with --failed TEXT, --running TEXT, or --below TEXT for what was less than its figure; if the column is no status, give its role with --column COLUMN=ROLE)", err)
	case err != nil && table.Columns != nil && !strings.HasPrefix(err.Error(), "row "):
		err = fmt.Errorf("%w (--column COLUMN=ROLE gives a role such as value, count, entry or ignored; --help lists them)", err)
	case err == nil && table.Unfit != "":
		err = errors.New(table.Unfit)
	}
	var taken []string
	for _, column := range table.Columns {
		if meaning := column.Role.Meaning(); meaning != "" {
			taken = append(taken, fmt.Sprintf("%.80q as %s", column.Name, meaning))
		}
	}
	found := observed(&study.Data{Values: table.Values, Survivors: table.Survivors, Intervals: table.Intervals, Entries: table.Entries})
	notes = append(notes, fmt.Sprintf("The table was read with %s, and has %s.", strings.Join(taken, ", "), found))
	var meanings []string
	for _, status := range table.Statuses {
		if status.Means != "" {
			meanings = append(meanings, fmt.Sprintf("%.40q as %s (%s)", status.Text, status.Means, count(status.Rows, "row")))
		}
	}
	if slices.Sort(meanings); meanings != nil {
		notes = append(notes, "The status was read so: "+strings.Join(meanings, ", ")+".")
	}
	return table, append(notes, table.Notes...), err
}

// likelyFamily is that of the first opinion that has one, if it can take the data.
func likelyFamily(q *study.Quantity, table observations.DataTable) study.DataFamily {
	isNegative := func(x study.Observation) bool { return x < 0 }
	switch {
	case table.Averaged:
		return "exponential"
	case slices.ContainsFunc(slices.Concat(table.Values, table.Survivors), isNegative), slices.Contains(table.Values, 0):
		return "normal"
	}
	for _, opinion := range q.Opinions {
		if family := study.DataFamily(opinion.Distribution.Type); slices.Contains(family.Choices(), string(family)) {
			return family
		}
	}
	if len(table.Survivors) > 0 || q.Lifetime {
		return "weibull"
	}
	return "lognormal"
}

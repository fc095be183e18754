package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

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
	data := study.Or(q.Data, study.Data{})
	if opts.family != "" {
		data.Family = study.DataFamily(opts.family)
	}
	table, notes, err := readData(content, q, data.Family, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(file), err)
	}
	if !q.Data.IsEmpty() {
		notes = append(notes, fmt.Sprintf("--data replaces the observations on %.80q that are saved in the study.", q.ID))
	}
	if data.Values, data.Survivors = table.Values, table.Survivors; data.Family == "" {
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
			Decimal: answers.DecimalMark(opts.decimal), Workbook: source.isSheet, Typed: source.typed,
		})
	}
	source, err := tableIn(content, opts.sheet, func(sheet tableText) bool {
		_, err := read(sheet)
		return err == nil
	})
	if notes = source.notes; err == nil {
		table, err = read(source)
	}
	switch {
	case table.Ambiguous:
		err = fmt.Errorf("%w (--decimal point or --decimal comma sets the mark)", err)
	case err != nil && slices.ContainsFunc(table.Statuses, func(s observations.StatusText) bool { return s.Means == "" }):
		err = fmt.Errorf("%w (with --failed TEXT or --running TEXT)", err)
	case err == nil && table.Unfit != "":
		err = errors.New(table.Unfit)
	}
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
	if slices.Min(slices.Concat(table.Values, table.Survivors)) < 0 || slices.Contains(table.Values, 0) {
		return "normal"
	}
	for _, opinion := range q.Opinions {
		if family := study.DataFamily(opinion.Distribution.Type); slices.Contains(family.Choices(), string(family)) {
			return family
		}
	}
	if len(table.Survivors) > 0 {
		return "weibull"
	}
	return "lognormal"
}

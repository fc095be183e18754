package netica

import (
	"slices"

	"credence/engine/formats/bayes"
	"credence/engine/study"
)

func isUndefined(word bayes.Token) bool {
	return word.Is("*") || word.Is("@undef") || word.Is("@imposs")
}

func (r *reader) define(b *block) error {
	parents := slices.DeleteFunc(b.fields["parents"].texts(), func(id string) bool { return r.skipped[id] })
	table, err := r.Table(b.line, b.name, parents)
	// A decision's table, if it has one, is a policy, and Credence finds its own.
	if err != nil || table.Child.Kind == study.Decision {
		return err
	}
	probs, function := b.fields["probs"], b.fields["functable"]
	switch utility := r.Variable(b.name).Utility; {
	case utility && probs.words != nil:
		return probs.line.Errorf("the utility %.80q is given by probabilities; Credence reads one number for each row", b.name)
	case utility && function.words != nil:
		return fill(table, function, 1, numbers)
	case probs.words != nil:
		return fill(table, probs, len(table.Child.States), numbers)
	case function.words != nil:
		return fill(table, function, 1, func(words []bayes.Token) ([]float64, error) {
			row := make([]float64, len(table.Child.States))
			state, err := stateIn(b, table.Child.States, words[0])
			row[state] = 1
			return row, err
		})
	case b.text("equation") != "":
		return b.fields["equation"].line.Errorf("the table of node %.80q is given only as an equation; turn it into a table in Netica (Table, Equation to Table) and save the file", b.name)
	}
	table.Unknown = true
	return nil
}

func numbers(words []bayes.Token) (row []float64, err error) {
	row = make([]float64, len(words))
	for k, word := range words {
		if row[k], err = bayes.Number(word.Line, word.Text); err != nil {
			return nil, err
		}
	}
	return row, nil
}

func fill(table *bayes.Table, from field, width int, read func([]bayes.Token) ([]float64, error)) error {
	if rows := len(table.Rows); len(from.words) != rows*width {
		return from.line.Errorf("the table of node %.80q has %d entries and needs %d: %d for each of %d rows", table.Child.ID, len(from.words), rows*width, width, rows)
	}
	for r := range table.Rows {
		words := from.words[r*width:][:width]
		if slices.ContainsFunc(words, isUndefined) {
			table.Partial = true
			continue
		}
		row, err := read(words)
		if err == nil {
			err = table.Set(words[0].Line, r, row)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

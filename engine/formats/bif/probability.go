package bif

import (
	"slices"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/study"
)

// block is a probability block as written.
type block struct {
	line     bayes.Line
	head     bayes.Head
	entries  []entry
	fallback *entry
}

// entry is a whole table, a default or a labelled row.
type entry struct {
	line    bayes.Line
	whole   bool
	labels  []bayes.Token
	numbers []float64
}

func (r *reader) probability(line bayes.Line) (err error) {
	b := block{line: line}
	if b.head, err = r.Head(); err != nil {
		return err
	}
	err = r.body(func(t bayes.Token) error {
		if !t.Is("(") && !t.Is("table") && !t.Is("default") {
			_, err := r.property(t, `a row in brackets, "table", "default" or "}"`)
			return err
		}
		e, err := r.entry(t)
		switch {
		case !t.Is("default"):
			b.entries = append(b.entries, e)
		case b.fallback != nil:
			child, _ := r.network.Family(b.head)
			return t.Line.Errorf("the table of node %.80q has a second default", child)
		default:
			b.fallback = &e
		}
		return err
	})
	r.blocks = append(r.blocks, b)
	return err
}

func (r *reader) entry(first bayes.Token) (entry, error) {
	e := entry{line: first.Line, whole: first.Is("table")}
	words, err := r.wordsUntil(";")
	if err != nil {
		return e, err
	}
	if first.Is("(") {
		var closed bool
		if e.labels, words, closed = cutLabels(words); !closed {
			return e, e.line.Errorf(`the row's states do not end in ")"`)
		}
	}
	e.numbers = make([]float64, len(words))
	for i, word := range words {
		if e.numbers[i], err = bayes.Number(word.Line, word.Text); err != nil {
			return e, err
		}
	}
	return e, nil
}

// cutLabels splits at the last closing bracket, because a state's name may hold others.
func cutLabels(words []bayes.Token) (labels, numbers []bayes.Token, closed bool) {
	for i, word := range slices.Backward(words) {
		at := strings.LastIndexByte(word.Text, ')')
		if at < 0 || word.Quoted {
			continue
		}
		before, after := word, word
		before.Text, after.Text = word.Text[:at], word.Text[at+1:]
		labels, numbers = slices.Clone(words[:i]), words[i+1:]
		if before.Text != "" {
			labels = append(labels, before)
		}
		if after.Text != "" {
			numbers = append([]bayes.Token{after}, numbers...)
		}
		return labels, numbers, true
	}
	return nil, nil, false
}

func (b block) build(network *bayes.Builder) error {
	child, parents := network.Family(b.head)
	table, err := network.Table(b.line, child, parents)
	if err != nil {
		return err
	}
	for _, e := range b.entries {
		if err := e.put(table); err != nil {
			return err
		}
	}
	if b.fallback == nil {
		return nil
	}
	if err := table.Normalise(b.fallback.line, b.fallback.numbers, func() string { return "the default row" }); err != nil {
		return err
	}
	for r, row := range table.Rows {
		if row == nil {
			table.Rows[r] = slices.Clone(b.fallback.numbers)
		}
	}
	return nil
}

func (e entry) put(table *bayes.Table) error {
	if e.whole {
		return table.Fill(e.line, e.numbers, bayes.ChildSlowest)
	}
	labels := names(e.labels, len(table.Parents))
	if len(labels) != len(table.Parents) {
		return e.line.Errorf("the row names %d states, and node %.80q has %d parents", len(labels), table.Child.ID, len(table.Parents))
	}
	row := 0
	for i, parent := range table.Parents {
		state, err := parent.State(study.Place{}, labels[i])
		if err != nil {
			return e.line.Errorf("node %.80q, parent %.80q: %v", table.Child.ID, parent.ID, err)
		}
		row = row*len(parent.States) + state
	}
	return table.Set(e.line, row, e.numbers)
}

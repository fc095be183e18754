package bayes

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"credence/engine/study"
)

// Table is a node's conditional probabilities, a row for each combination of the parents' states, the last parent fastest.
type Table struct {
	Child   *study.Node
	Parents []*study.Node
	Rows    []study.NumberRow
	// Unknown marks a table that gives links and no numbers.
	Unknown bool
	// Partial marks a table that leaves some rows undefined.
	Partial bool

	utility bool
	line    Line
	builder *Builder
}

// Table starts a node's table, unless it would pass a limit.
func (b *Builder) Table(line Line, id string, parents []string) (*Table, error) {
	child, err := b.find(line, id)
	if err != nil {
		return nil, err
	}
	if child.table != nil {
		return nil, line.Errorf("node %.80q already has a table, on line %d", id, child.table.line)
	}
	if len(parents) > study.MaxParents {
		return nil, line.Errorf("node %.80q has %d parents; the limit is %d", id, len(parents), study.MaxParents)
	}
	t, rows := &Table{Child: &child.Node, utility: child.Utility, line: line, builder: b}, 1
	for k, name := range parents {
		parent, err := b.find(line, name)
		if err != nil {
			return nil, err
		}
		if parent.Utility {
			return nil, line.Errorf("node %.80q has the utility %.80q for a parent; Credence reads utilities that add up, and nothing that depends on them", id, name)
		}
		if slices.Contains(parents[:k], name) {
			return nil, line.Errorf("node %.80q lists the parent %.80q twice", id, name)
		}
		if rows *= len(parent.States); rows > study.MaxNodeRows {
			return nil, line.Errorf("the parents of node %.80q have more than the limit of %d combinations of states", id, study.MaxNodeRows)
		}
		t.Parents, child.Parents = append(t.Parents, &parent.Node), append(child.Parents, name)
	}
	if rows*len(child.States) > study.MaxNodeRows*study.MaxStates {
		return nil, line.Errorf("the table of node %.80q has more than the limit of %d cells", id, study.MaxNodeRows*study.MaxStates)
	}
	if b.rows += rows; b.rows > study.MaxNetworkRows {
		return nil, line.Errorf("the tables have more than the limit of %d rows in all", study.MaxNetworkRows)
	}
	t.Rows, child.table = make([]study.NumberRow, rows), t
	return t, nil
}

// Order says how a flat list of numbers runs through a table.
type Order bool

// In either order the last parent varies faster than the first.
const (
	ChildFastest Order = false
	ChildSlowest Order = true
)

// Fill sets every row from a flat list.
func (t *Table) Fill(line Line, numbers []float64, order Order) error {
	rows, states := len(t.Rows), len(t.Child.States)
	if len(numbers) != rows*states {
		return line.Errorf("the table of node %.80q has %d numbers and needs %d: %d for each of %d rows", t.Child.ID, len(numbers), rows*states, states, rows)
	}
	for r := range rows {
		row := numbers[r*states : (r+1)*states : (r+1)*states]
		if order == ChildSlowest {
			row = make([]float64, states)
			for k := range row {
				row[k] = numbers[k*rows+r]
			}
		}
		if err := t.Set(line, r, row); err != nil {
			return err
		}
	}
	return nil
}

// Set gives one row, and keeps the slice.
func (t *Table) Set(line Line, r int, row []float64) error {
	name := func() string { return study.DescribeRow(t.Parents, r) }
	if t.Rows[r] != nil {
		return line.Errorf("node %.80q, %.300s: the row is given twice", t.Child.ID, name())
	}
	if t.Rows[r] = row; t.utility {
		return nil
	}
	if t.builder.AnyScale && len(row) == len(t.Child.States) && slices.Min(row) >= 0 {
		t.rescale(r)
	}
	if t.builder.ZerosAreUndefined && len(row) == len(t.Child.States) && !slices.ContainsFunc(row, func(p float64) bool { return p != 0 }) {
		t.Rows[r], t.Partial = nil, true
	}
	if t.Rows[r] == nil {
		return nil
	}
	return t.Normalise(line, row, name)
}

// rescale divides a row by its sum if that is far from 1. A row of zeros is undefined.
func (t *Table) rescale(r int) {
	row, b := t.Rows[r], t.builder
	if _, err := (study.Place{}).CheckSum("", row); err == nil {
		return
	}
	largest := slices.Max(row)
	if largest == 0 {
		t.Rows[r], t.Partial = nil, true
		return
	}
	sum := 0.0
	for _, weight := range row {
		sum += weight / largest
	}
	for k := range row {
		row[k] = row[k] / largest / sum
	}
	if n := len(b.outOfScale); n == 0 || b.outOfScale[n-1] != t.Child.ID {
		b.outOfScale = append(b.outOfScale, t.Child.ID)
	}
}

// Normalise checks a distribution over the child's states, and rescales it in place if rounding shows in its sum.
func (t *Table) Normalise(line Line, row []float64, name func() string) error {
	rounded, err := study.Place{}.CheckSum("the probabilities", row)
	if len(row) != len(t.Child.States) {
		err = study.Place{}.Errorf("it has %d numbers and needs %d, one for each state", len(row), len(t.Child.States))
	}
	if err != nil {
		return line.Errorf("node %.80q, %.300s: %v", t.Child.ID, name(), err)
	}
	if rounded {
		sum := 0.0
		for _, p := range row {
			sum += p
		}
		for k := range row {
			row[k] /= sum
		}
		t.builder.rescaled++
		t.builder.largestMiss = max(t.builder.largestMiss, math.Abs(sum-1))
	}
	return nil
}

// Number reads a finite decimal number.
func Number(line Line, word string) (float64, error) {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil || strings.ContainsAny(word, "_xXnN") {
		return 0, line.Errorf("%.40q is not a number such as 0.25", word)
	}
	return x, nil
}

// Numbers reads numbers between spaces or commas.
func Numbers(line Line, list string) ([]float64, error) {
	var numbers []float64
	for word := range strings.FieldsSeq(list) {
		for part := range strings.SplitSeq(word, ",") {
			if part == "" {
				continue
			}
			x, err := Number(line, part)
			if err != nil {
				return nil, err
			}
			numbers = append(numbers, x)
		}
	}
	return numbers, nil
}

package xdsl

import (
	"slices"
	"strconv"

	"credence/engine/formats/bayes"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// noisyMax expands a node whose parents and leak each cause a state on their
// own, and which takes the strongest of those: the one that is listed first.
//
// The parameters hold a distribution for each state of each parent, then the
// leak's. A parent's come in the order in which the strengths list its states, or without those in its own.
func noisyMax(table *bayes.Table, e *xmltree.Element) error {
	causes, states := 0, len(table.Child.States)
	for _, parent := range table.Parents {
		causes += len(parent.States)
	}
	line, parameters, err := numbers(e, "parameters")
	if err != nil {
		return err
	}
	if len(parameters) != (causes+1)*states {
		return line.Errorf("node %.80q has %d parameters and needs %d: %d for each state of each parent, and for the leak", table.Child.ID, len(parameters), (causes+1)*states, states)
	}
	effects := slices.Collect(slices.Chunk(parameters, states))
	for i, effect := range effects {
		if err := table.Normalise(line, effect, func() string { return "noisy-MAX column " + strconv.Itoa(i+1) }); err != nil {
			return err
		}
	}
	var strengths []float64
	if list := e.Child("strengths"); list == nil || list.Text == "" {
		for _, parent := range table.Parents {
			for state := range parent.States {
				strengths = append(strengths, float64(state))
			}
		}
	} else if line, strengths, err = numbers(e, "strengths"); err != nil {
		return err
	}
	if len(strengths) != causes {
		return line.Errorf("node %.80q has %d strengths and needs %d, one for each state of each parent", table.Child.ID, len(strengths), causes)
	}
	rows := []study.NumberRow{effects[causes]}
	for _, parent := range table.Parents {
		count := len(parent.States)
		longer := make([]study.NumberRow, len(rows)*count)
		for state := range count {
			column := slices.Index(strengths[:count], float64(state))
			if column < 0 {
				return line.Errorf("node %.80q: the strengths of parent %.80q must list each of 0 to %d once", table.Child.ID, parent.ID, count-1)
			}
			for r, row := range rows {
				longer[r*count+state] = strongest(row, effects[column])
			}
		}
		rows, strengths, effects = longer, strengths[count:], effects[count:]
	}
	table.Rows = rows
	return nil
}

// strongest is the distribution of the earlier of two independent states. It never subtracts, so small chances keep their digits.
func strongest(a, b []float64) study.NumberRow {
	row := make(study.NumberRow, len(a))
	laterA, laterB := 0.0, 0.0
	for k := range slices.Backward(row) {
		row[k] = a[k]*b[k] + a[k]*laterB + laterA*b[k]
		laterA, laterB = laterA+a[k], laterB+b[k]
	}
	// Sums that are each a little off would otherwise multiply up over the parents.
	for k := range row {
		row[k] /= laterA * laterB
	}
	return row
}

// Package tally counts a table of past cases against the nodes and states of a network.
package tally

import (
	"credence/engine/result"
	"credence/engine/study"
)

// maxUnknown is how many distinct unknown texts are reported for a column.
const maxUnknown = 20

// Tally is a table of cases counted against a network.
type Tally struct {
	// Counts is indexed by node, by row (the last parent varying fastest) and by
	// state. It is nil for a node that lacks a column for itself or for a parent.
	Counts [][]study.NumberRow
	Report result.CaseReport

	unknown error
	remarks []study.Problem
	// table is a pointer, as it is large and seldom needed.
	table *table
}

// Unknown returns a *study.Problem for the first cell that matches no state, or nil.
func (t Tally) Unknown() error { return t.unknown }

// Remarks warns of data that could not be used.
func (t Tally) Remarks() []study.Problem { return t.remarks }

// reading is a column as the states of a node.
type reading struct {
	column   *study.CaseColumn
	meanings []int16
	states   int
}

// Count counts network.Cases for a network whose structure is valid. A case
// counts for a node when the node and all its parents are filled in.
func Count(network *study.Network) (Tally, error) {
	t := Tally{Counts: make([][]study.NumberRow, len(network.Nodes))}
	cases := network.Cases
	if cases == nil {
		return t, nil
	}
	if err := Validate(cases); err != nil {
		return Tally{}, err
	}
	t.Report = result.CaseReport{Rows: len(cases.Rows), Counted: map[string]int{}}
	t.Report.Columns = make([]result.CaseColumn, len(cases.Columns))
	nodes := newMatcher(network)
	weights, err := t.readFrequencies(cases, nodes)
	if err != nil {
		return Tally{}, err
	}
	readings, err := t.readColumns(network, nodes, weights)
	if err != nil {
		return Tally{}, err
	}
	t.table = &table{network, readings, weights}
	for i := range network.Nodes {
		node := &network.Nodes[i]
		if readings[node.ID] == nil || node.Kind == study.Decision {
			continue
		}
		family, absent := familyOf(node, readings)
		counted := 0
		if absent == nil {
			t.Counts[i], counted = countFamily(family, len(cases.Rows), weights)
		}
		t.Report.Counted[node.ID] = counted
		if counted == 0 {
			t.remarks = append(t.remarks, uncountedNote(network, node, absent))
		}
	}
	if len(readings) == 0 {
		t.remarks = append(t.remarks, unmatchedNote(network))
	}
	t.unknown = firstUnknown(network, t.Report)
	return t, nil
}

// readColumns reports on each column, and returns the readings by node id.
func (t *Tally) readColumns(network *study.Network, nodes matcher, weights frequencies) (map[string]*reading, error) {
	cases, readings := network.Cases, map[string]*reading{}
	for c := range cases.Columns {
		column, at := &cases.Columns[c], place(cases).Field("columns", c)
		t.Report.Columns[c].Name = column.Name
		found := nodes.find(column)
		if len(found) == 0 {
			continue
		}
		if len(found) > 1 {
			return nil, at.Errorf("column %.80q could be any of the nodes %s; give it the exact id of one",
				column.Name, network.NodeWording(NodeIDs(network, found)))
		}
		node := &network.Nodes[found[0]]
		if other := readings[node.ID]; other != nil {
			return nil, at.Errorf("columns %.80q and %.80q both stand for node %s; rename or remove one",
				other.column.Name, column.Name, study.Called(node.ID, node.Name))
		}
		r := &reading{column, nodes.matchValues(column, node), len(node.States)}
		if err := r.describe(&t.Report.Columns[c], node, cases.Rows, weights, at); err != nil {
			return nil, err
		}
		readings[node.ID] = r
	}
	return readings, nil
}

func (r *reading) describe(report *result.CaseColumn, node *study.Node, rows []int32, weights frequencies, at study.Place) error {
	report.Node = node.ID
	listed := map[int32]int{}
	for i, cell := range r.column.Cells {
		switch r.meanings[cell] {
		case missing:
			report.Missing += int(weights.of(i))
		case ambiguous:
			return at.Errorf("row %d, column %.80q: %.80q could be more than one of the states %s; spell it exactly as one of them",
				rows[i], r.column.Name, r.column.Values[cell], study.Quoted(node.States))
		case unknown:
			if slot, ok := listed[cell]; ok {
				report.Unknown[slot].Count++
			} else if len(listed) < maxUnknown {
				listed[cell] = len(report.Unknown)
				report.Unknown = append(report.Unknown, result.UnknownValue{Text: r.column.Values[cell], Row: int(rows[i]), Count: 1})
			}
		}
	}
	return nil
}

// familyOf returns the readings of a node's parents and then its own, and the parents that have none.
func familyOf(node *study.Node, readings map[string]*reading) (family []*reading, absent []string) {
	for _, id := range node.Parents {
		if readings[id] == nil {
			absent = append(absent, id)
		}
		family = append(family, readings[id])
	}
	return append(family, readings[node.ID]), absent
}

func countFamily(family []*reading, cases int, weights frequencies) (rows []study.NumberRow, counted int) {
	size := 1
	for _, member := range family {
		size *= member.states
	}
	flat := make([]float64, size)
	for i := range cases {
		if at := position(family, i); at >= 0 {
			flat[at] += weights.of(i)
			counted += int(weights.of(i))
		}
	}
	states := family[len(family)-1].states
	rows = make([]study.NumberRow, size/states)
	for row := range rows {
		rows[row] = flat[row*states : (row+1)*states : (row+1)*states]
	}
	return rows, counted
}

// position locates case i in the family's flat table, or is -1 when a member has no state there.
func position(family []*reading, i int) int {
	at := 0
	for _, member := range family {
		state := member.meanings[member.column.Cells[i]]
		if state < 0 {
			return -1
		}
		at = at*member.states + int(state)
	}
	return at
}

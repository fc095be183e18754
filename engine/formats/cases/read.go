// Package cases reads a table of past cases and counts it against a network.
//
// Reading keeps the table as text. Counting matches it to the nodes and states
// of the moment, so a table survives any change to the network.
package cases

import (
	"fmt"
	"slices"

	"credence/engine/formats/table"
	"credence/engine/internal/tally"
	"credence/engine/study"
)

// Read keeps every column of a table, whether or not it matches a node. The
// network, which may be nil, only helps to find the header.
func Read(name string, data []byte, network *study.Network) (*study.Cases, []string, error) {
	t, err := table.Read(data, hints(network))
	if err != nil {
		return nil, nil, &study.Problem{Message: fmt.Sprintf("%s: %v", tally.Title(name), err)}
	}
	cases := &study.Cases{Name: name, Rows: t.Rows, Columns: make([]study.CaseColumn, len(t.Columns))}
	for i, column := range t.Columns {
		cases.Columns[i] = study.CaseColumn{Name: column.Name, Values: column.Values, Cells: column.Cells}
	}
	for i, note := range t.Notes {
		t.Notes[i] = tally.Title(name) + ": " + note
	}
	return cases, t.Notes, nil
}

// Fits reports whether a table's header names any of a network's nodes.
func Fits(data []byte, network *study.Network) bool {
	expected := hints(network)
	return slices.ContainsFunc(table.Header(data, expected), expected.Known)
}

func hints(network *study.Network) table.Hints {
	if network == nil {
		return table.Hints{}
	}
	nodes := NodeNames(network)
	return table.Hints{
		Known: func(name string) bool { return len(nodes.Find(name)) > 0 },
		NameIsValue: func(name string) bool {
			found := nodes.Find(name)
			return len(found) == 1 && len(StateNames(&network.Nodes[found[0]]).Find(name)) > 0
		},
	}
}

package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"credence/engine/formats/cases"
	"credence/engine/formats/text"
	"credence/engine/study"
)

func attachCases(network *study.Network, opts options, stdin io.Reader) ([]string, error) {
	data, err := readFile(opts.cases, stdin)
	if err != nil {
		return nil, err
	}
	source, err := tableIn(data, opts.sheet, func(sheet tableText) bool { return cases.Fits(sheet.content, network) })
	if err != nil {
		return nil, fmt.Errorf("%s: %w", displayName(opts.cases), err)
	}
	table, remarks, err := cases.Read(filepath.Base(displayName(opts.cases)), source.content, network)
	if err != nil {
		return nil, err
	}
	notes := source.notes
	if network.Cases != nil {
		notes = append(notes, "--cases replaces the table of cases that is saved in the study.")
	}
	network.Cases = table
	if err := study.FirstError(markColumns(table, opts), cases.Unmatched(network)); err != nil {
		return nil, err
	}
	return append(notes, remarks...), mapValues(network, opts.mappings)
}

func columnNames(table *study.Cases) (*text.Names, []string) {
	var index text.Names
	var names []string
	for _, column := range table.Columns {
		names = append(names, column.Name)
	}
	index.Add(len(names), func(c int) string { return names[c] })
	return &index, names
}

// markColumns follows --count and --ignore.
func markColumns(table *study.Cases, opts options) error {
	index, names := columnNames(table)
	for k, name := range append([]string{opts.count}, opts.ignore...) {
		switch found := index.Find(name); {
		case k == 0 && name == "":
		case len(found) != 1:
			return fmt.Errorf("the table of cases has no single column %.80q; %s", name, study.Suggest(name, names, "its columns are"))
		case k == 0:
			table.Columns[found[0]].Counts = true
		default:
			table.Columns[found[0]].Node = new("")
		}
	}
	return nil
}

// mapValues follows each --map, and points to that flag if a value is still unknown.
func mapValues(network *study.Network, mappings []string) error {
	// Counting needs a sound graph.
	if err := (&study.Study{Network: bare(network)}).CheckNetworkStructure(); err != nil {
		return err
	}
	for _, mapping := range mappings {
		if err := mapValue(network, mapping); err != nil {
			return fmt.Errorf("--map %q: %w", mapping, err)
		}
	}
	tally, err := cases.Count(network)
	if err == nil && tally.Unknown() != nil {
		return fmt.Errorf("%w (--map TEXT=STATE says what a value means)", tally.Unknown())
	}
	return err
}

// bare is the graph without its opinions.
func bare(network *study.Network) *study.Network {
	graph := &study.Network{Nodes: slices.Clone(network.Nodes)}
	for i := range graph.Nodes {
		graph.Nodes[i].Opinions = nil
	}
	return graph
}

// mapValue reads [COLUMN:]TEXT=STATE. Without a column it goes to each whose node has that state, and none called TEXT.
func mapValue(network *study.Network, mapping string) error {
	table, nodes := network.Cases, cases.NodeNames(network)
	index, _ := columnNames(table)
	var only []int
	for at, r := range mapping {
		if found := index.Find(mapping[:at]); r == ':' && len(found) == 1 {
			only, mapping = found, mapping[at+1:]
			break
		}
	}
	if !strings.Contains(mapping, "=") {
		return errors.New("write it as TEXT=STATE or COLUMN:TEXT=STATE")
	}
	fits := false
	for c := range table.Columns {
		column := &table.Columns[c]
		found := nodes.Find(column.Name)
		if len(found) != 1 || only != nil && only[0] != c {
			continue
		}
		node := &network.Nodes[found[0]]
		value, state, ok := splitMapping(mapping, node)
		if !ok && only != nil {
			return fmt.Errorf("the states of node %s are %s", study.Called(node.ID, node.Name), study.Quoted(node.States))
		}
		if fits = fits || ok; ok && (only != nil || cases.StateNames(node).Find(value) == nil) {
			assignState(column, value, state)
		}
	}
	if !fits {
		return errors.New("no column's node has that state")
	}
	return nil
}

// splitMapping tries each "=" in turn, since a state may contain one. No state at all means a missing value.
func splitMapping(mapping string, node *study.Node) (value, state string, ok bool) {
	for at, r := range mapping {
		if r != '=' {
			continue
		}
		if found := cases.StateNames(node).Find(mapping[at+1:]); len(found) == 1 {
			return mapping[:at], node.States[found[0]], true
		} else if at == len(mapping)-1 {
			return mapping[:at], "", true
		}
	}
	return "", "", false
}

func assignState(column *study.CaseColumn, value, state string) {
	for _, cell := range column.Values {
		// A data frame writes 1 as 1.0 when a column has gaps.
		if slices.Contains([]string{value, value + ".0", value + ",0"}, cell) || text.Fold(cell) == text.Fold(value) {
			if column.States == nil {
				column.States = map[string]string{}
			}
			column.States[cell] = state
		}
	}
}

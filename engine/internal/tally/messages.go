package tally

import (
	"fmt"

	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/study"
)

// NodeIDs returns the ids of the nodes at the given positions.
func NodeIDs(network *study.Network, positions []int) []string {
	ids := make([]string, len(positions))
	for i, node := range positions {
		ids[i] = network.Nodes[node].ID
	}
	return ids
}

func firstUnknown(network *study.Network, report result.CaseReport) error {
	var first *result.CaseColumn
	distinct := 0
	for i, column := range report.Columns {
		distinct += len(column.Unknown)
		if len(column.Unknown) > 0 && (first == nil || column.Unknown[0].Row < first.Unknown[0].Row) {
			first = &report.Columns[i]
		}
	}
	if first == nil {
		return nil
	}
	more := ""
	if distinct > 1 {
		more = fmt.Sprintf(" (and at least %d more)", distinct-1)
	}
	node, value := &network.Nodes[network.Index()[first.Node]], first.Unknown[0]
	return place(network.Cases).Named("row %d, column %.80q", value.Row, first.Name).Errorf(
		"unknown value %.80q%s; the states of node %s are %s, and an empty cell is a missing value",
		value.Text, more, study.Called(node.ID, node.Name), study.Quoted(node.States))
}

func uncountedNote(network *study.Network, node *study.Node, absent []string) study.Problem {
	at, called := place(network.Cases), remark.Item(node.ID, node.Name)
	switch {
	case absent != nil:
		return remark.At(at, "parentWithoutColumn", "no case counts for node {node}, because every parent needs a column and there is none for {parents}.", called, remark.Nodes(network, absent))
	case len(node.Parents) > 0:
		return remark.At(at, "noCompleteCase", "no case counts whole for node {node}, because no row has it and all its parents filled in.", called)
	}
	return remark.At(at, "columnEmpty", "no case counts for node {node}, because it is never filled in.", called)
}

// Unmatched returns a *study.Problem when no column of network.Cases stands for a node, or else nil.
func Unmatched(network *study.Network) error {
	nodes := newMatcher(network)
	for i := range network.Cases.Columns {
		if nodes.find(&network.Cases.Columns[i]) != nil {
			return nil
		}
	}
	return new(unmatchedNote(network))
}

func unmatchedNote(network *study.Network) study.Problem {
	if len(network.Nodes) == 0 {
		return remark.At(place(network.Cases), "noNodes", "no column matches a node, because the network has no nodes.")
	}
	var columns []string
	for _, column := range network.Cases.Columns {
		columns = append(columns, column.Name)
	}
	return remark.At(place(network.Cases), "noColumnMatches", "no column matches a node's id or name. The columns are {columns}; the nodes are {nodes}.",
		remark.Texts(columns), remark.Nodes(network, network.IDs()))
}

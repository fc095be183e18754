package bif

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/study"
)

// These are the names that both aGrUM and bnlearn read.
var (
	keywords  = []string{"network", "variable", "probability", "property", "type", "discrete", "default", "table"}
	idRule    = bayes.Spelling{Prefix: "n_", Reserved: keywords, ASCII: true}
	stateRule = bayes.Spelling{Prefix: "s_", AnyStart: true, Reserved: keywords, ASCII: true}
)

// Write returns a valid network as BIF. Tables are indexed by node, row (the last parent fastest) and state.
// The notes list the names that had to change.
func Write(title string, n *study.Network, tables [][][]float64) (content string, notes []string) {
	renamed, notes := bayes.Rename(n, "BIF", idRule, stateRule)
	var out strings.Builder
	fmt.Fprintf(&out, "network %s {\n}\n", idRule.Valid(cmp.Or(title, "unknown")))
	for i, node := range renamed.Nodes {
		fmt.Fprintf(&out, "variable %s {\n  type discrete [ %d ] { %s };\n", node.ID, len(node.States), strings.Join(node.States, ", "))
		if at, placed := n.Positions[n.Nodes[i].ID]; placed {
			fmt.Fprintf(&out, "  property position = (%.0f, %.0f) ;\n", at.X, at.Y)
		}
		out.WriteString("}\n")
	}
	index := renamed.Index()
	for i, node := range renamed.Nodes {
		if len(node.Parents) == 0 {
			fmt.Fprintf(&out, "probability ( %s ) {\n  table %s;\n}\n", node.ID, bayes.Join(tables[i][0], ", "))
			continue
		}
		// Labelled rows leave no doubt about the order, on which readers of "table" disagree.
		fmt.Fprintf(&out, "probability ( %s | %s ) {\n", node.ID, strings.Join(node.Parents, ", "))
		parents := renamed.Parents(&node, index)
		for r, row := range tables[i] {
			fmt.Fprintf(&out, "  (%s) %s;\n", rowLabel(parents, r), bayes.Join(row, ", "))
		}
		out.WriteString("}\n")
	}
	return out.String(), notes
}

func rowLabel(parents []*study.Node, row int) string {
	states := make([]string, len(parents))
	for k, parent := range slices.Backward(parents) {
		states[k], row = parent.States[row%len(parent.States)], row/len(parent.States)
	}
	return strings.Join(states, ", ")
}

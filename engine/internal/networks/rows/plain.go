package rows

import (
	"slices"

	"credence/engine/codec"
	"credence/engine/internal/bayesnet"
	"credence/engine/internal/credal"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/study"
)

// WidestNode finds a node with more states than a belief function holds, or gives −1.
func WidestNode(n *study.Network) int {
	return slices.IndexFunc(n.Nodes, func(node study.Node) bool { return len(node.States) > study.MaxStates })
}

// NeedsBeliefs refuses what a network with such a node cannot do.
func NeedsBeliefs(n *study.Network, wide int, what any) error {
	return n.NodePlace(wide).Field("states").Errorf(
		"it has %d states, so the network must be a plain Bayesian one, and %s needs belief functions, which hold at most %d; do without that, or merge states",
		len(n.Nodes[wide].States), what, study.MaxStates)
}

// PlainTables holds the ordinary probability tables of a network with such a node.
type PlainTables struct {
	*Fused
	Graph  bayesnet.Graph
	Tables bayesnet.Tables
}

// ReadPlain refuses any row that is not plain probabilities.
func (r *Reader) ReadPlain(pause network.Pause) (*PlainTables, error) {
	m, notes := &PlainTables{Fused: &Fused{Source: r.network, Index: r.index}}, &review{Reader: r}
	for i, node := range r.network.Nodes {
		table, err := r.plainTable(i, notes, pause)
		if err != nil {
			return nil, err
		}
		impact, err := r.impact(i)
		if err != nil {
			return nil, err
		}
		var parents []int
		for _, id := range node.Parents {
			parents = append(parents, r.index[id])
		}
		m.Graph.States = append(m.Graph.States, len(node.States))
		m.Graph.Parents = append(m.Graph.Parents, parents)
		m.Tables = append(m.Tables, table)
		m.Impacts = append(m.Impacts, impact)
	}
	notes.end()
	m.Warnings, m.Dissent = notes.remarks, notes.dissent
	return m, nil
}

func (r *Reader) plainTable(i int, notes *review, pause network.Pause) (table []float64, err error) {
	node := &r.network.Nodes[i]
	if len(node.States) <= study.MaxStates {
		fused, err := r.fuseNode(i, notes, pause)
		if err == nil && !network.IsBayesian([]network.Node{fused}) {
			err = NeedsBeliefs(r.network, WidestNode(r.network), r.imprecisionOf(node))
		}
		if err != nil {
			return nil, err
		}
		return credal.Estimates(fused.Rows), nil
	}
	parents := r.network.Parents(node, r.index)
	for row := range study.RowCount(parents) {
		chances, err := r.plainRow(i, parents, row)
		if err != nil {
			return nil, err
		}
		table = append(table, chances...)
	}
	return table, pause()
}

// imprecisionOf words why a node's rows are not plain probabilities.
func (r *Reader) imprecisionOf(node *study.Node) study.Wording {
	called := study.Called(node.ID, node.Name)
	for _, opinion := range node.Opinions {
		if r.experts[opinion.Expert].Discount > 0 {
			return study.Wordf("the discount of expert %s", r.study.ExpertWording(opinion.Expert))
		}
	}
	if len(node.Opinions) > 1 {
		return study.Wordf("fusing the opinions on node %s", called)
	}
	return study.Wordf("a row of node %s that is empty, or is not given as chances,", called)
}

// plainRow reads a row of a node that is too wide to fuse.
func (r *Reader) plainRow(i int, parents []*study.Node, row int) ([]float64, error) {
	node := &r.network.Nodes[i]
	if len(node.Opinions) != 1 || node.Opinions[0].Chances == nil || node.Opinions[0].Chances[row] == nil || r.experts[node.Opinions[0].Expert].Discount > 0 {
		return nil, NeedsBeliefs(r.network, i, r.imprecisionOf(node))
	}
	chances := node.Opinions[0].Chances[row]
	if _, err := (study.Place{}).CheckSum("the chances", chances); err != nil {
		return nil, r.study.OpinionPlace(i, 0).Field("chances", row).Named("%s", study.RowWording(parents, row)).Wrap(err)
	}
	return Shares(chances), nil
}

// Likelihoods weighs each state by the findings' plausibility.
func (m *PlainTables) Likelihoods(evidence map[string]study.Finding) (bayesnet.Weights, error) {
	findings := bayesnet.Weights{}
	for _, id := range study.SortedKeys(evidence) {
		i, at, masses, err := m.findingOn(id, evidence[id])
		if err != nil {
			return nil, err
		}
		node := &m.Source.Nodes[i]
		weights, given := make([]float64, len(node.States)), []float64(nil)
		for _, entry := range masses {
			for _, name := range slices.Compact(slices.Sorted(slices.Values(entry.Set))) {
				state, err := node.State(at, name)
				if err != nil {
					return nil, err
				}
				weights[state] += entry.Mass
			}
			given = append(given, entry.Mass)
		}
		if _, err := at.CheckSum("the masses", given); err != nil {
			return nil, err
		}
		if findings[i] = weights; slices.Max(weights) == 0 {
			return nil, at.Errorf("it names no state")
		}
	}
	return findings, nil
}

// PreciseBeliefs has no range.
func PreciseBeliefs(states []string, probabilities []float64) result.Beliefs {
	b := result.NewBeliefs(states)
	for _, values := range [][]float64{b.Belief.Values, b.Plausibility.Values, b.Pignistic.Values} {
		copy(values, probabilities)
	}
	return b
}

func (r *Reader) explainPlainRow(i int, parents []*study.Node, row int) (*result.RowExplanation, error) {
	chances, err := r.plainRow(i, parents, row)
	if err != nil {
		return nil, err
	}
	node := &r.network.Nodes[i]
	function := result.Function{Beliefs: PreciseBeliefs(node.States, chances), Estimate: codec.Numbers{Keys: node.States, Values: chances}}
	for state, p := range chances {
		if p > 0 {
			function.Masses = append(function.Masses, result.Mass{Set: node.States[state : state+1], Mass: p})
		}
	}
	source := result.Source{Function: function, Expert: node.Opinions[0].Expert, Kind: "chances", Given: node.Opinions[0].Chances[row]}
	return &result.RowExplanation{Fused: function, Sources: []result.Source{source}}, nil
}

package networks

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"credence/engine/internal/provisional"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// plainAudit repeats the result, which is already the Bayesian answer and has no range.
func plainAudit(report *result.Network, only []string) *result.NetworkAudit {
	audit := &result.NetworkAudit{Nodes: map[string]result.NodeAudit{}}
	for id, node := range report.Nodes {
		entry := result.NodeAudit{Bayesian: node.Belief, Lower: node.Belief, Upper: node.Belief}
		if node.Risk != nil {
			entry.Risk = &result.RiskAudit{Bayesian: node.Risk.Lower, Lower: node.Risk.Lower, Upper: node.Risk.Lower}
		}
		if len(only) == 0 || slices.Contains(only, id) {
			audit.Nodes[id] = entry
		}
	}
	return audit
}

func (e *Evaluator) plainTables(s *study.Study, run *section.Run) (tables [][][]float64, notes []string, err error) {
	m, err := e.plainModelOf(s, run)
	if err != nil {
		return nil, nil, err
	}
	run.Mark(provisional.Network(s)...)
	for v, table := range m.tables {
		tables = append(tables, slices.Collect(slices.Chunk(table, m.graph.States[v])))
	}
	return tables, nil, nil
}

func (r *reader) explainPlainRow(i int, parents []*study.Node, row int) (*result.RowExplanation, error) {
	chances, err := r.plainRow(i, parents, row)
	if err != nil {
		return nil, err
	}
	node := &r.network.Nodes[i]
	function := result.Function{Beliefs: preciseBeliefs(node.States, chances)}
	for state, p := range chances {
		if p > 0 {
			function.Masses = append(function.Masses, result.Mass{Set: node.States[state : state+1], Mass: p})
		}
	}
	source := result.Source{Function: function, Expert: node.Opinions[0].Expert, Kind: "chances", Given: node.Opinions[0].Chances[row]}
	return &result.RowExplanation{Fused: function, Sources: []result.Source{source}}, nil
}

// plainInspections ranks by the expected shift alone, since no range is there to narrow. It propagates once for each state with an impact.
func (e *Evaluator) plainInspections(s *study.Study, target Target, run *section.Run) (*result.Inspections, error) {
	m, findings, now, err := e.solvePlain(s, run)
	if err != nil {
		return nil, err
	}
	node, impact, err := m.resolve(target)
	if err != nil {
		return nil, err
	}
	// weighed[v][k] is the expected impact times the chance that v is in state k.
	weighed := make([][]float64, len(m.tables))
	for v, states := range m.graph.States {
		weighed[v] = make([]float64, states)
	}
	for state, p := range now.marginals[node] {
		if p*impact[state] == 0 {
			continue
		}
		given := maps.Clone(findings)
		given[node] = indicator(len(impact), state)
		answer, err := m.solve(s.Network, given, func() error { return run.Report("Trying each inspection", float64(state)/float64(len(impact)), nil) })
		if err != nil {
			return nil, err
		}
		for v, marginal := range answer.marginals {
			for k, chance := range marginal {
				weighed[v][k] += impact[state] * p * chance
			}
		}
	}
	ranking, risk := &result.Inspections{}, expected(now.marginals[node], impact)
	for v, possible := range m.marked() {
		if _, observed := findings[v]; !possible || observed || v == node {
			continue
		}
		entry := result.Inspection{Node: m.source.Nodes[v].ID}
		for k, chance := range now.marginals[v] {
			entry.Shift += math.Abs(weighed[v][k] - chance*risk)
		}
		if entry.Shift <= 1e-10*risk {
			entry.Shift = 0
		}
		ranking.Nodes = append(ranking.Nodes, entry)
	}
	slices.SortStableFunc(ranking.Nodes, func(x, y result.Inspection) int { return cmp.Compare(y.Shift, x.Shift) })
	return ranking, nil
}

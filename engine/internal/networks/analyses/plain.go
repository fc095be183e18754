package analyses

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"credence/engine/internal/networks/decisions"
	"credence/engine/internal/networks/inference"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// plainInspections ranks by the expected shift alone, since no range is there to narrow. It propagates once for each state with an impact.
func plainInspections(e *decisions.Solutions, s *study.Study, target Aim, run *section.Run) (*result.Inspections, error) {
	m, findings, now, err := e.SolvePlain(s, run)
	if err != nil {
		return nil, err
	}
	node, impact, err := resolve(m.Fused, target)
	if err != nil {
		return nil, err
	}
	// weighed[v][k] is the expected impact times the chance that v is in state k.
	weighed := make([][]float64, len(m.Tables))
	for v, states := range m.Graph.States {
		weighed[v] = make([]float64, states)
	}
	for state, p := range now.Marginals[node] {
		if p*impact[state] == 0 {
			continue
		}
		given := maps.Clone(findings)
		given[node] = inference.Indicator(len(impact), state)
		answer, err := m.Solve(s.Network, given, func() error { return run.Report("Trying each inspection", float64(state)/float64(len(impact)), nil) })
		if err != nil {
			return nil, err
		}
		for v, marginal := range answer.Marginals {
			for k, chance := range marginal {
				weighed[v][k] += impact[state] * p * chance
			}
		}
	}
	ranking, risk := &result.Inspections{}, inference.Expected(now.Marginals[node], impact)
	for v, possible := range marked(m.Fused) {
		if _, observed := findings[v]; !possible || observed || v == node {
			continue
		}
		entry := result.Inspection{Node: m.Source.Nodes[v].ID}
		for k, chance := range now.Marginals[v] {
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

package networks

import (
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/study"
)

func (m *model) isApproximate(method study.NetworkMethod) bool {
	return method == study.Sampled || method == study.Local && m.hasLoops
}

func (a *solved) isExact(v int) bool {
	_, exact := a.exact[v]
	return exact
}

func (m *model) report(answer solved, findings network.Findings) *result.Network {
	report := &result.Network{
		Method: string(answer.method), Approximate: m.isApproximate(answer.method) || answer.unsolved != nil, Conflict: answer.Conflict,
		Nodes: make(map[string]result.Node, len(m.nodes)), Cases: m.caseReport, Dissent: m.dissent,
	}
	if answer.Draws > 0 {
		report.Sampling = &result.Sampling{Draws: answer.Draws, Survivors: answer.Survivors}
	}
	for i, mass := range answer.Marginals {
		node := &m.source.Nodes[i]
		entry := result.Node{Beliefs: beliefsOf(node.States, mass), Nonspecificity: nonspecificityOf(mass), Rare: namesOf(node.States, answer.rare[i])}
		_, entry.Unsolved = slices.BinarySearch(answer.unsolved, i)
		if impact := m.impacts[i]; impact != nil {
			entry.Risk = riskOf(mass, impact)
		}
		if report.Sampling != nil && !answer.isExact(i) {
			entry.StandardError = standardError(entry.Beliefs, answer.Survivors)
			report.Sampling.StandardError = max(report.Sampling.StandardError, entry.StandardError)
		}
		report.Nodes[node.ID] = entry
	}
	if len(m.dissent) > 0 || m.risks() != nil || len(findings) > 0 && !m.solver.bayesian {
		m.grade(report, m.solver.relevance(findings), nil)
	}
	return report
}

func nonspecificityOf(mass belief.Mass) result.Nonspecificity {
	partial, total := mass.Nonspecificity()
	return result.Nonspecificity{Overall: partial + total, Partial: partial, Total: total}
}

func namesOf(states []string, set belief.Set) (names []string) {
	for k := range set.States() {
		names = append(names, states[k])
	}
	return names
}

// standardError adds a draw to each side, so that a share of 0 or 1 does not pass for exact.
func standardError(b result.Beliefs, survivors int) (largest float64) {
	n := float64(survivors)
	for _, shares := range [][]float64{b.Belief.Values, b.Plausibility.Values} {
		for _, share := range shares {
			p := (share*n + 1) / (n + 2)
			largest = max(largest, math.Sqrt(p*(1-p)/n))
		}
	}
	return largest
}

func beliefsOf(states []string, mass belief.Mass) result.Beliefs {
	b := result.NewBeliefs(states)
	mass.ByState(b.Belief.Values, b.Plausibility.Values, b.Pignistic.Values)
	return b
}

// riskOf leaves the label to grade.
func riskOf(mass belief.Mass, impact []float64) *result.Risk {
	risk := mass.Risk(impact)
	return &result.Risk{Min: risk.Min, Max: risk.Max, Lower: risk.Lower, Upper: risk.Upper, Pignistic: risk.Pignistic}
}

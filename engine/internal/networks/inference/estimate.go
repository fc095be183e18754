package inference

import (
	"errors"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/networks/rows"
	"credence/engine/internal/remark"
	"credence/engine/network"
	"credence/engine/section"
	"credence/engine/study"
)

// bets is Bayes' rule on the rows' estimates. It has no marginals if that could not be worked out.
type bets struct {
	Marginals []belief.Mass
	sampled   bool
}

// estimate gives nothing for a Bayesian network that is solved exactly, as that is its own estimate.
func (m *Model) estimate(findings network.Findings, p Plan) (bets, error) {
	if m.Solver.Bayesian && p.Method != study.Local && p.Method != study.Sampled {
		return bets{}, nil
	}
	marginals, err := m.Bayesian(findings, p.Pause)
	if errors.Is(err, network.ErrTooCostly) && !m.Solver.Bayesian {
		return m.sampleEstimate(findings, p)
	}
	return bets{Marginals: marginals}, unlessBeyondReach(err)
}

func (m *Model) sampleEstimate(findings network.Findings, p Plan) (bets, error) {
	nodes, outer := m.withRows(rows.Precise), p
	p.Method = study.Auto
	p.report = func(float64, func() Solved) error { return outer.Pause() }
	answer, err := NewSolver(nodes).Solve(findings, p)
	if err != nil {
		return bets{}, unlessBeyondReach(err)
	}
	return bets{answer.Marginals, true}, nil
}

// unlessBeyondReach leaves a solver's own failures for the main propagation to report.
func unlessBeyondReach(err error) error {
	for _, failure := range []error{network.ErrTooCostly, network.ErrImpossible, network.ErrUnderflow, network.ErrNoSurvivors} {
		if errors.Is(err, failure) {
			return nil
		}
	}
	return err
}

func (m *Model) withRows(change func(belief.Mass) belief.Mass) []network.Node {
	nodes := slices.Clone(m.Nodes)
	for v := range nodes {
		nodes[v].Rows = slices.Clone(nodes[v].Rows)
		for r, row := range nodes[v].Rows {
			nodes[v].Rows[r] = change(row)
		}
	}
	return nodes
}

// rulesOut reports whether a row's best bet gives nothing to a state that the row allows.
func rulesOut(row belief.Mass) bool {
	if row.IsBayesian() {
		return false
	}
	for k, p := range row.Estimate() {
		if p == 0 && row.Plausibility(belief.Singleton(k)) > 0 {
			return true
		}
	}
	return false
}

// Allowing is the model itself, unless the findings are possible only by a discount on an opinion that rules them out.
// The best bets then yield a trace to the pignistic ones, which gives the limit of Bayes' rule.
func (m *Model) Allowing(findings network.Findings, pause network.Pause) *Model {
	if len(findings) == 0 || m.hedged() == nil {
		return m
	}
	if _, err := m.Bayesian(findings, pause); errors.Is(err, network.ErrImpossible) {
		return m.hedged()
	}
	return m
}

func (m *Model) hedge() *Model {
	const trace = 1e-12
	if !slices.ContainsFunc(m.Nodes, func(node network.Node) bool { return slices.ContainsFunc(node.Rows, rulesOut) }) {
		return nil
	}
	return NewModel(m.Fused, m.withRows(func(row belief.Mass) belief.Mass {
		bet := row.Estimate()
		for k, p := range row.Pignistic() {
			bet[k] = max(bet[k], trace*p)
		}
		return row.WithEstimate(bet)
	}))
}

func (m *Model) remarkOnBets(b bets, run *section.Run) {
	switch at := study.At("/network/method", ""); {
	case b.sampled:
		run.Remark(remark.At(at, "betsSampled", "the network is too large for exact best bets, so they are sampled"))
	case b.Marginals == nil && !m.Solver.Bayesian:
		run.Remark(remark.At(at, "betsFromRanges", "Bayes' rule could not be applied to this network, so each best bet only shares its range equally; go by the ranges"))
	}
}

// remarkOnColumns warns where dropping the cases with blanks has moved a node away from what its own column shows.
func (m *Model) remarkOnColumns(p Plan, run *section.Run) error {
	if m.Frequencies == nil {
		return nil
	}
	outer := p
	p.report = func(float64, func() Solved) error { return outer.Pause() }
	prior, err := m.prior.Get(question{seed: int(p.seed)}, func() (Solved, error) { p.Method = study.Auto; return m.Solver.Solve(nil, p) })
	if err != nil {
		return unlessBeyondReach(err)
	}
	for v, counts := range m.Frequencies {
		shares, odd := rows.Shares(counts), -1
		for k, share := range shares {
			span := rows.SpanOf(prior.Marginals[v], k)
			if slices.Max(counts) > 0 && (share < span.Lower || share > span.Upper) && (odd < 0 || share < shares[odd]) {
				odd = k
			}
		}
		if odd >= 0 {
			span := rows.SpanOf(prior.Marginals[v], odd)
			run.Remark(remark.At(m.Source.NodePlace(v), "columnOutsideRange",
				"its own column has {state:q} in {share:chance} of the cases, but before any finding the network gives {range}. This rule drops a case with a blank parent; the inclusive rule counts it",
				m.Source.Nodes[v].States[odd], shares[odd], remark.As([]float64{span.Lower, span.Upper}, "%s", remark.PercentRange(span.Lower, span.Upper))))
		}
	}
	return nil
}

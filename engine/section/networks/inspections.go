package networks

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Inspections ranks the unobserved nodes by how far observing each is expected to narrow
// a risk. The expectation is over the node's pignistic probabilities.
func (e *Evaluator) Inspections(s *study.Study, target Target, run *section.Run) (*result.Inspections, error) {
	if s.Network != nil && widestNode(s.Network) >= 0 {
		return e.plainInspections(s, target, run)
	}
	a, err := e.analyse(s, "Trying each inspection", run)
	if err != nil {
		return nil, err
	}
	node, impact, err := a.resolve(target)
	if err != nil {
		return nil, err
	}
	a.plan.wanted = []int{node}
	now, err := a.baseline(a.solver, a.findings)
	if err != nil {
		return nil, err
	}
	outlook, err := a.outlookOn(now, node, impact)
	if err != nil {
		return nil, explainFailure(err, now.method, a.settings)
	}
	ranking := &result.Inspections{Width: width(outlook.now.Risk(impact)), Approximate: outlook.approximate}
	relevance := a.solver.relevance(a.findings)
	informative := relevance.Informative(node)
	for v, possible := range a.inspectable() {
		if !possible || v == node || relevance.Seen(v) {
			continue
		}
		a.done = float64(v) / float64(len(a.nodes))
		entry := result.Inspection{Node: a.source.Nodes[v].ID}
		if informative[v] {
			entry.Narrowing, entry.Shift, err = outlook.expect(v, impact)
		}
		switch {
		case errors.Is(err, network.ErrTooCostly):
			ranking.Unjudged, err = append(ranking.Unjudged, entry.Node), nil
		case err != nil:
			return nil, explainFailure(err, now.method, a.settings)
		default:
			ranking.Nodes = append(ranking.Nodes, entry)
		}
	}
	slices.SortStableFunc(ranking.Nodes, func(x, y result.Inspection) int {
		return cmp.Or(cmp.Compare(y.Narrowing, x.Narrowing), cmp.Compare(y.Shift, x.Shift))
	})
	return ranking, nil
}

// marked gives the nodes that the analyst has marked for inspection, or else all.
func (f *fused) marked() []bool {
	some := slices.ContainsFunc(f.source.Nodes, func(n study.Node) bool { return n.Inspection != nil })
	possible := make([]bool, len(f.source.Nodes))
	for v, node := range f.source.Nodes {
		possible[v] = node.Inspection != nil || !some
	}
	return possible
}

// inspectable leaves out the decisions, and for now what an open one affects.
func (a *analysis) inspectable() []bool {
	possible := a.marked()
	if a.diagram != nil {
		for v, by := range a.diagram.Affected() {
			possible[v] = possible[v] && by < 0
		}
	}
	return possible
}

// outlook says what one more sure finding would do to a target.
type outlook struct {
	now         belief.Mass
	approximate bool
	// odds are a node's pignistic probabilities.
	odds func(v int) ([]float64, error)
	// after has no focal set if that finding is ruled out.
	after func(v, state int) (belief.Mass, error)
}

func (o outlook) expect(v int, impact []float64) (narrowing, shift float64, err error) {
	odds, err := o.odds(v)
	if err != nil {
		return 0, 0, err
	}
	risk, weight := o.now.Risk(impact), 0.0
	for state, p := range odds {
		if p == 0 {
			continue
		}
		mass, err := o.after(v, state)
		if err != nil && !ruledOut(err) {
			return 0, 0, err
		}
		if len(mass.Focal) > 0 {
			after := mass.Risk(impact)
			narrowing += p * (width(risk) - width(after))
			shift += p * math.Abs(after.Pignistic-risk.Pignistic)
			weight += p
		}
	}
	if weight == 0 {
		return 0, 0, nil
	}
	return significant(narrowing/weight, risk), significant(shift/weight, risk), nil
}

// significant takes a difference that is tiny beside the risk itself for rounding.
func significant(difference float64, risk belief.Risk) float64 {
	if math.Abs(difference) <= 1e-10*risk.Upper {
		return 0
	}
	return difference
}

func (a *analysis) outlookOn(now solved, node int, impact []float64) (o outlook, err error) {
	o.now, o.approximate = now.Marginals[node], a.isApproximate(now.method)
	o.odds = func(v int) ([]float64, error) { return now.Marginals[v].Pignistic(), nil }
	o.after = func(v, state int) (belief.Mass, error) {
		answer, err := a.solve(a.solver, a.withState(v, state))
		if err != nil {
			return belief.Mass{}, err
		}
		return answer.Marginals[node], nil
	}
	switch {
	case now.unsolved != nil || now.method == study.Sampled && now.tooRare(node, impact):
		return a.byParts(o.now, node)
	case now.method == study.Sampled:
		o.now, o.after, err = a.bySharedDraws(now, node, o.after)
	case now.method == study.Exact && a.solver.bayesian:
		o.after, err = a.byBayes(o.now, node)
	}
	return o, err
}

// withState adds a sure finding, in place of any unsure one on the same node.
func (a *analysis) withState(v, state int) network.Findings {
	findings := maps.Clone(a.findings)
	findings[v] = belief.Certain(a.nodes[v].States, belief.Singleton(state))
	return findings
}

type afterFinding = func(v, state int) (belief.Mass, error)

// byParts is for a risk that sampling cannot see. Each finding is solved exactly on the part that it needs, or not at all.
func (a *analysis) byParts(bounded belief.Mass, node int) (o outlook, err error) {
	parts := piecewise{a.solver, a.plan.pause, exactSteps(len(a.nodes))}
	massOf := func(v int, findings network.Findings) (belief.Mass, error) {
		outcome, err := parts.solve(a.solver.relevance(findings).Part(v), findings)
		if err != nil {
			return belief.Mass{}, err
		}
		return outcome.Marginals[0], nil
	}
	o.odds = func(v int) ([]float64, error) {
		mass, err := massOf(v, a.findings)
		return mass.Pignistic(), err
	}
	o.after = func(v, state int) (belief.Mass, error) { return massOf(node, a.withState(v, state)) }
	o.now, err = massOf(node, a.findings)
	if errors.Is(err, network.ErrTooCostly) {
		// Beside a mere bound, every exact answer would look like a narrowing.
		parts.left = 0
		o.now, o.approximate, err = bounded, true, nil
	}
	return o, err
}

// A rare state keeps few of the draws, so the inspections share more than one result takes.
const sharedDraws = 8

// bySharedDraws leaves to singly only the nodes whose unsure finding a sure one would replace.
func (a *analysis) bySharedDraws(now solved, node int, singly afterFinding) (belief.Mass, afterFinding, error) {
	sampled, err := a.solver.sampled()
	if err != nil {
		return belief.Mass{}, nil, err
	}
	settings := a.plan.sampling()
	settings.Survivors *= sharedDraws
	settings.MaxDraws = sharedDraws * now.Draws
	settings.Report = func(fraction float64, _ func() network.Outcome) error {
		a.done = fraction
		return a.plan.pause()
	}
	foresight, err := sampled.Foresee(a.findings, node, settings)
	a.plan.maxDraws = settings.MaxDraws
	return foresight.Now, func(v, state int) (belief.Mass, error) {
		if _, observed := a.findings[v]; observed {
			return singly(v, state)
		}
		return foresight.After[v][state], nil
	}, err
}

// byBayes needs one propagation for each state of the target, not for each state of every node.
func (a *analysis) byBayes(now belief.Mass, node int) (afterFinding, error) {
	prior := now.Pignistic()
	givenTarget := make([][]belief.Mass, len(prior))
	for t, p := range prior {
		if p > 0 {
			answer, err := a.solve(a.solver, a.withState(node, t))
			if err != nil {
				return nil, err
			}
			givenTarget[t] = answer.Marginals
		}
	}
	return func(v, state int) (belief.Mass, error) {
		joint := make([]float64, len(prior))
		for t, marginals := range givenTarget {
			if marginals != nil {
				joint[t] = prior[t] * marginals[v].Belief(belief.Singleton(state))
			}
		}
		return belief.Bayesian(joint), nil
	}, nil
}

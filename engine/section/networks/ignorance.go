package networks

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Differences below this many points of impact are rounding.
const negligible = 1e-9

func significant(x float64) float64 {
	if math.Abs(x) < negligible {
		return 0
	}
	return x
}

// Inspections ranks the unobserved nodes by how far observing each is expected to narrow
// a risk. The expectation is over the node's pignistic probabilities.
func (e *Evaluator) Inspections(s *study.Study, target Target, run *section.Run) (*result.Inspections, error) {
	a, err := e.analyse(s, "Trying each inspection", run)
	if err != nil {
		return nil, err
	}
	node, impact, err := a.resolve(target)
	if err != nil {
		return nil, err
	}
	now, err := a.baseline(a.solver, a.findings)
	if err != nil {
		return nil, err
	}
	given := a.riskByPropagating(now, node, impact)
	if a.solver.bayesian && now.method == study.Exact {
		if given, err = a.riskByBayes(now, node, impact); err != nil {
			return nil, err
		}
	}
	risk := now.Marginals[node].Risk(impact)
	ranking := &result.Inspections{Width: width(risk), Approximate: a.isApproximate(now.method)}
	for v, marginal := range now.Marginals {
		if finding, observed := a.findings[v]; v == node || observed && len(finding.Focal) == 1 && finding.IsBayesian() {
			continue
		}
		a.done = float64(v) / float64(len(a.nodes))
		var narrowing, shift, weight float64
		for state, p := range marginal.Pignistic() {
			after, possible, err := given(v, state)
			if err != nil {
				return nil, explainFailure(err, now.method, a.settings)
			}
			if possible {
				narrowing, shift, weight = narrowing+p*(width(risk)-width(after)), shift+p*math.Abs(after.Pignistic-risk.Pignistic), weight+p
			}
		}
		if weight > 0 {
			ranking.Nodes = append(ranking.Nodes, result.Inspection{Node: a.source.Nodes[v].ID, Narrowing: significant(narrowing / weight), Shift: significant(shift / weight)})
		}
	}
	slices.SortStableFunc(ranking.Nodes, func(x, y result.Inspection) int {
		return cmp.Or(cmp.Compare(y.Narrowing, x.Narrowing), cmp.Compare(y.Shift, x.Shift))
	})
	return ranking, nil
}

// riskGiven is the risk after one more sure finding, if that finding is possible.
type riskGiven func(v, state int) (risk belief.Risk, possible bool, err error)

// withState adds a sure finding, in place of any unsure one on the same node.
func (a *analysis) withState(v, state int) network.Findings {
	findings := maps.Clone(a.findings)
	findings[v] = belief.Certain(a.nodes[v].States, belief.Singleton(state))
	return findings
}

func (a *analysis) riskByPropagating(now solved, node int, impact []float64) riskGiven {
	// A rare state would take many draws, and weighs little in the expectation.
	a.plan.MaxDraws = 4 * now.Draws
	return func(v, state int) (belief.Risk, bool, error) {
		if now.Marginals[v].Plausibility(belief.Singleton(state)) == 0 {
			return belief.Risk{}, false, nil
		}
		answer, err := a.solve(a.solver, a.withState(v, state))
		if err != nil {
			if ruledOut(err) {
				err = nil
			}
			return belief.Risk{}, false, err
		}
		return answer.Marginals[node].Risk(impact), true, nil
	}
}

// riskByBayes needs one propagation for each state of the target, not for each state of every node.
func (a *analysis) riskByBayes(now solved, node int, impact []float64) (riskGiven, error) {
	prior := now.Marginals[node].Pignistic()
	givenTarget := make([][]belief.Mass, len(prior))
	for t, p := range prior {
		if p > 0 {
			answer, err := a.solve(a.solver, a.withState(node, t))
			if err != nil {
				return nil, explainFailure(err, now.method, a.settings)
			}
			givenTarget[t] = answer.Marginals
		}
	}
	return func(v, state int) (belief.Risk, bool, error) {
		joint := make([]float64, len(prior))
		for t, marginals := range givenTarget {
			if marginals != nil {
				joint[t] = prior[t] * marginals[v].Belief(belief.Singleton(state))
			}
		}
		return belief.Bayesian(joint).Risk(impact), slices.Max(joint) > 0, nil
	}, nil
}

// Ignorance ranks the imprecise rows by how far a risk would narrow if each alone were
// replaced by its pignistic probabilities.
func (e *Evaluator) Ignorance(s *study.Study, target Target, run *section.Run) (*result.Ignorance, error) {
	a, err := e.analyse(s, "Trying each row", run)
	if err != nil {
		return nil, err
	}
	node, impact, err := a.resolve(target)
	if err != nil {
		return nil, err
	}
	nodes, findings, original := network.Relevant(a.nodes, a.findings, node)
	now, err := a.baseline(newSolver(nodes), findings)
	if err != nil {
		return nil, err
	}
	// The same draws serve every variation, so that their differences are not lost in sampling noise.
	a.plan.Survivors, a.plan.MaxDraws = math.MaxInt32, now.Draws
	ranking := &result.Ignorance{Width: width(now.Marginals[0].Risk(impact)), Approximate: a.isApproximate(now.method)}
	for v, kept := range nodes {
		for r, row := range kept.Rows {
			if row.IsBayesian() {
				continue
			}
			a.done = (float64(v) + float64(r)/float64(len(kept.Rows))) / float64(len(nodes))
			varied := slices.Clone(nodes)
			varied[v].Rows = slices.Clone(kept.Rows)
			varied[v].Rows[r] = precise(row)
			answer, err := a.solve(newSolver(varied), findings)
			if ruledOut(err) {
				continue
			} else if err != nil {
				return nil, explainFailure(err, now.method, a.settings)
			}
			if narrowing := ranking.Width - width(answer.Marginals[0].Risk(impact)); narrowing > negligible {
				ranking.Rows = append(ranking.Rows, result.IgnorantRow{Node: a.source.Nodes[original[v]].ID, Row: r, Narrowing: narrowing})
			}
		}
	}
	slices.SortStableFunc(ranking.Rows, func(x, y result.IgnorantRow) int { return cmp.Compare(y.Narrowing, x.Narrowing) })
	return ranking, nil
}

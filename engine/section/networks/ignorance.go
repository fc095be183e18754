package networks

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/internal/bayesnet"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Ignorance ranks the imprecise rows by how far a risk would narrow if each alone were
// replaced by its pignistic probabilities.
func (e *Evaluator) Ignorance(s *study.Study, target Target, run *section.Run) (*result.Ignorance, error) {
	a, err := e.analyse(s, "Trying each row", run)
	if err != nil {
		return nil, err
	}
	node, impact, err := a.resolveIfPossible(target)
	if err != nil {
		return nil, err
	}
	part := a.solver.relevance(a.findings).Part(node)
	nodes, findings := nodesOf(part, a.nodes), bayesnet.Within(part, a.findings)
	now, err := a.baseline(newSolver(nodes), findings)
	if err != nil {
		return nil, err
	}
	// The same draws serve every variation, so that their differences are not lost in sampling noise.
	a.plan.survivors, a.plan.maxDraws = math.MaxInt32, now.Draws
	risk := now.Marginals[0].Risk(impact)
	ranking := &result.Ignorance{Width: width(risk), Approximate: a.isApproximate(now.method)}
	if ranking.TooRare = now.method == study.Sampled && now.tooRare(0, impact); ranking.TooRare {
		return ranking, nil
	}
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
			if narrowing := significant(ranking.Width-width(answer.Marginals[0].Risk(impact)), risk); narrowing > 0 {
				ranking.Rows = append(ranking.Rows, result.IgnorantRow{Node: a.source.Nodes[part.Nodes[v]].ID, Row: part.Rows[v][r], Narrowing: narrowing})
			}
		}
	}
	slices.SortStableFunc(ranking.Rows, func(x, y result.IgnorantRow) int { return cmp.Compare(y.Narrowing, x.Narrowing) })
	return ranking, nil
}

// Package networks evaluates the network section of a study.
package networks

import (
	"credence/engine/internal/graph"
	"credence/engine/internal/networks/audit"
	"credence/engine/internal/networks/decisions"
	"credence/engine/internal/networks/rows"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Evaluator keeps the fused tables and the compiled tree while only findings change.
type Evaluator struct {
	kept decisions.Solutions
}

// Evaluate propagates the findings and fills in the run's network result.
func (e *Evaluator) Evaluate(s *study.Study, run *section.Run) error {
	if rows.WidestNode(s.Network) >= 0 {
		return e.kept.EvaluatePlain(s, run)
	}
	m, err := e.kept.ModelOf(s, run)
	if err != nil {
		return err
	}
	run.MarkAll(s, graph.Network)
	run.Remark(m.Warnings...)
	d, err := e.kept.Decide(s, run)
	if err != nil {
		return err
	}
	var decision *result.Decision
	if d.Diagram != nil {
		advice, err := d.Advise()
		if err != nil {
			return err
		}
		decision = decisions.Judged(advice.Decision, run.IsProvisional(s, graph.Item{Kind: graph.Network}))
		run.Remark(advice.Remarks...)
	}
	return d.Propagate(s.Network, d.Findings, decision, run)
}

// Audit adds the ordinary Bayesian answers and their ranges to a run that has the network's result and
// the experts' audit, and labels the risks again. It takes the given nodes, or all if there are none.
func (e *Evaluator) Audit(s *study.Study, only []string, run *section.Run) error {
	return audit.Add(&e.kept, s, only, run)
}

package networks

import (
	"credence/engine/internal/networks/analyses"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Target is the risk that an analysis is about.
type Target struct {
	Node string `json:"node"`
	// State, if given, stands in for the node's impact: the risk is then that state's probability, in points.
	State string `json:"state,omitzero"`
}

// TornadoQuery says what a tornado is about.
type TornadoQuery struct {
	// Risk is the risk to follow. Without one it is the decision.
	Risk *Target `json:"risk,omitzero"`
	// Share, from 0 to 1, is how far to move the rows and gains that have no range of their own.
	Share float64 `json:"share,omitzero"`
}

// Uncertainty is Villeneuve's experiment (Fig. 7 and Table II): every cause keeps its best
// bet, and is discounted to a given nonspecificity, with and without the findings.
func (e *Evaluator) Uncertainty(s *study.Study, run *section.Run) (*result.Experiment, error) {
	return analyses.UncertaintyOf(&e.kept, s, run)
}

// FusionRules gives a risk under each rule. A rule that has no answer gives its reason.
func (e *Evaluator) FusionRules(s *study.Study, target Target, run *section.Run) ([]result.RuleRisk, error) {
	return analyses.FusionRulesOf(&e.kept, s, analyses.Aim(target), run)
}

// Ignorance ranks the imprecise rows by how far a risk would narrow if each alone were
// replaced by its best bet.
func (e *Evaluator) Ignorance(s *study.Study, target Target, run *section.Run) (*result.Ignorance, error) {
	return analyses.IgnoranceOf(&e.kept, s, analyses.Aim(target), run)
}

// Inspections ranks the unobserved nodes by how far observing each is expected to narrow
// a risk. The expectation is over the node's best bet.
func (e *Evaluator) Inspections(s *study.Study, target Target, run *section.Run) (*result.Inspections, error) {
	return analyses.InspectionsOf(&e.kept, s, analyses.Aim(target), run)
}

// Tornado ranks the rows and gains by how far each alone moves a risk, or the lead of the best action. Decisions keep their policy.
func (e *Evaluator) Tornado(s *study.Study, query TornadoQuery, run *section.Run) (*result.Tornado, error) {
	return analyses.TornadoOf(&e.kept, s, (*analyses.Aim)(query.Risk), query.Share, run)
}

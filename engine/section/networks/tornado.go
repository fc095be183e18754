package networks

import (
	"cmp"
	"errors"
	"slices"

	"credence/engine/internal/influence"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

const mostSwings = 200

// TornadoQuery says what a tornado is about.
type TornadoQuery struct {
	// Risk is the risk to follow. Without one it is the decision.
	Risk *Target `json:"risk,omitzero"`
	// Share, from 0 to 1, is how far to move the rows and gains that have no range of their own.
	Share float64 `json:"share,omitzero"`
}

// Tornado ranks the rows and gains by how far each alone moves a risk, or the lead of the best action. Decisions keep their policy.
func (e *Evaluator) Tornado(s *study.Study, query TornadoQuery, run *section.Run) (*result.Tornado, error) {
	a, err := e.analyse(s, "Moving each row", run)
	if err != nil {
		return nil, err
	}
	if err := (study.Place{}).CheckRange("the share", query.Share, 0, 1); err != nil {
		return nil, err
	}
	tornado := &result.Tornado{Of: "value", Swings: []result.Swing{}}
	questions := []influence.Question{{}}
	var plan *influence.Plan
	switch {
	case query.Risk != nil:
		if plan, err = a.planForRisk(*query.Risk); err != nil {
			return nil, err
		}
		tornado.Of = "risk"
	case len(s.Network.Values) == 0:
		return nil, study.At("/network/values", "network").Errorf("it has no gains, so name a risk to follow")
	default:
		if plan = a.decided.plan(); a.hasBest() && len(a.solution.First) > 1 {
			tornado.Of, questions = "lead", nil
			for rival := range a.solution.First {
				if best := a.solution.Policies[0].Actions[0]; rival != best {
					questions = append(questions, influence.Question{Actions: []int{best, rival}})
				}
			}
		}
	}
	base, swings, err := plan.Tornado(questions, query.Share)
	if errors.Is(err, network.ErrTooCostly) {
		return nil, study.At("/network/nodes", "network").Errorf("its loops tie too many states together for a tornado; enter some findings, or choose a node nearer the causes")
	} else if err != nil {
		return nil, explainFailure(err, study.Exact, a.settings)
	}
	tornado.Base = base
	for _, swing := range swings {
		entry := result.Swing{Row: swing.Row, Lower: swing.Lower, Upper: swing.Upper, Shared: swing.Shared}
		switch {
		case !swing.IsGain:
			entry.Node = s.Network.Nodes[swing.Index].ID
		case query.Risk == nil:
			entry.Value = s.Network.Values[swing.Index].ID
		default:
			continue
		}
		tornado.Swings = append(tornado.Swings, entry)
	}
	slices.SortStableFunc(tornado.Swings, func(x, y result.Swing) int { return cmp.Compare(y.Upper-y.Lower, x.Upper-x.Lower) })
	tornado.Swings = tornado.Swings[:min(len(tornado.Swings), mostSwings)]
	return tornado, nil
}

// planForRisk has the impact for its only gain.
func (a *analysis) planForRisk(target Target) (*influence.Plan, error) {
	node, impact, err := a.resolveIfPossible(target)
	if err != nil {
		return nil, err
	}
	d := influence.Diagram{
		Graph: a.solver.graph, Findings: a.findings.Likelihoods(), Pause: a.plan.pause,
		Gains: []influence.Gain{{Parents: []int{node}, Low: impact, High: impact}},
	}
	for _, other := range a.nodes {
		d.Rows = append(d.Rows, other.Rows)
	}
	return d.Following(nil), nil
}

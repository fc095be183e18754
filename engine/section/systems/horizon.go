package systems

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/result"
	"credence/engine/study"
)

// lostRedundancy gives belief and plausibility of LR for each parallel group that the task relies on.
func (g goal) lostRedundancy(outcome *forecast) ([]result.Bounds, error) {
	bounds := make([]result.Bounds, len(g.parallels))
	for i, e := range g.parallels {
		measures, err := outcome.measures(e)
		if err != nil {
			return nil, err
		}
		bounds[i] = result.Bounds{Lower: measures[1].Belief, Upper: measures[1].Plausibility}
	}
	return bounds, nil
}

func (p *prognosis) breaches(g goal, outcome *forecast) (list []result.Breach, err error) {
	check := func(e int, state string, plausibility float64, limit *float64) {
		if limit != nil && plausibility > *limit*(1+1e-12) {
			list = append(list, result.Breach{Entity: p.spec.Entities[e].ID, State: state, Plausibility: plausibility, Limit: *limit})
		}
	}
	check(g.entity, "KO", outcome.down(g.entity).Upper, g.MaxKO)
	if g.MaxLR == nil {
		return list, nil
	}
	for _, e := range g.parallels {
		plausible, err := outcome.plausibleLR(e)
		if err != nil {
			return nil, err
		}
		check(e, "LR", plausible, g.MaxLR)
	}
	return list, nil
}

// safeHorizon finds the first horizon at which a limit is passed, or nil if none is. The plausibility of LR
// rises and falls again, so a peak could hide between two horizons. Each step is therefore checked as a whole,
// with the best case of its start and the worst case of its end, which bounds every horizon in it.
func (p *prognosis) safeHorizon(g goal) (*float64, error) {
	// A step this short, as a share of the horizon, is judged by its end alone.
	const shortStep, precision = 1e-3, 1e-7
	var err error
	pause := p.run.Pause("Finding the longest safe horizon")
	within := func(from, to float64) bool {
		own := p.chancesAt(to)
		if g.MaxLR != nil && from < to {
			own = spanning(p.chancesAt(from), own)
		}
		var breaches []result.Breach
		if err = pause(); err == nil {
			breaches, err = p.breaches(g, p.forecast(p.model, own))
		}
		return err == nil && len(breaches) == 0
	}
	if !within(0, 0) {
		return new(0.0), err
	}
	shortest, longest := p.modes.span()
	first := min(max(shortest/100, 1e-200), 1e200)
	for safe, step, growth := 0.0, first, 2.0; safe < min(longest, 1e300); {
		from := safe
		if step <= shortStep*safe {
			from += step
		}
		switch {
		case within(from, safe+step):
			// Growing straight after a step that failed would only try that one again.
			safe, step, growth = safe+step, step*growth, 2
		case err != nil || step <= precision*safe || step < first*1e-30:
			return &safe, err
		default:
			step, growth = step/2, 0.5
		}
	}
	return nil, nil
}

// OutlookQuery gives the longest horizon to look at.
type OutlookQuery struct {
	Until float64 `json:"until"`
}

// Outlook follows the task's entity from horizon 0 onwards.
func (s *Source) Outlook(query OutlookQuery) (*result.Outlook, error) {
	const steps = 40
	p, err := s.prepare(false)
	if err != nil {
		return nil, err
	}
	g, err := p.goal()
	if err = study.FirstError(err, study.Place{}.CheckRange("the horizon", query.Until, 0, math.Inf(1))); err != nil {
		return nil, err
	}
	outlook := &result.Outlook{}
	for step := range steps + 1 {
		horizon := query.Until * float64(step) / steps
		outcome := p.forecast(p.model, p.chancesAt(horizon))
		lost, err := g.lostRedundancy(outcome)
		if err = study.FirstError(err, s.run.Report("Following the horizon", float64(step)/steps, nil)); err != nil {
			return nil, explain(err)
		}
		outlook.Horizons, outlook.KO = append(outlook.Horizons, horizon), append(outlook.KO, outcome.down(g.entity))
		if len(lost) > 0 {
			outlook.LR = append(outlook.LR, slices.MaxFunc(lost, func(a, b result.Bounds) int { return cmp.Compare(a.Upper, b.Upper) }))
		}
	}
	return outlook, nil
}

package decisions

import (
	"slices"

	"credence/engine/result"
)

// tied lists the actions that nothing beats, if there are several. All are, where no gain depends on the decision.
func (a *adviser) tied() (equal []string) {
	if len(a.Decisions) == 0 {
		return nil
	}
	v := a.Decisions[0].Node
	for action, name := range a.Source.Nodes[v].States {
		if !a.Decided.Diagram.Matters(v) || a.HasBest() && !a.Beats(a.Solution.Value, a.Solution.First[action]) {
			equal = append(equal, name)
		}
	}
	if len(equal) < 2 {
		return nil
	}
	return equal
}

// Judged is the advice with its verdict.
func Judged(d result.Decision, provisional bool) *result.Decision {
	tried, beaten := trials(&d)
	switch {
	case len(d.Policies) == 0:
		d.Verdict = result.Taken
	case d.Tied != nil:
		d.Verdict = result.Tied
	case provisional:
		d.Verdict = result.Provisional
	case beaten:
		d.Verdict = result.Undecided
	case !hasRange(&d):
		d.Verdict = result.Exact
	case !tried:
		d.Verdict = result.Untried
	default:
		d.Verdict = result.Robust
	}
	return &d
}

// trials reports whether the first choice was tried against every rival, and whether one can beat it.
func trials(d *result.Decision) (tried, beaten bool) {
	if d.Best != "" {
		tried = true
		for name, action := range d.Actions {
			tried = tried && (name == d.Best || action.Regret != nil)
			beaten = beaten || action.Regret != nil && *action.Regret > 0
		}
		return tried, beaten
	}
	if len(d.Policies) == 0 {
		return false, false
	}
	rules := d.Policies[0].Rules
	tried = rules != nil && !slices.ContainsFunc(rules, func(r result.Rule) bool { return r.Robust == nil })
	return tried, slices.ContainsFunc(rules, func(r result.Rule) bool { return r.Robust != nil && !*r.Robust })
}

// hasRange also holds where a range was not found.
func hasRange(d *result.Decision) bool {
	wide := func(p result.Prospect) bool { return p.Lower == nil || *p.Lower != *p.Upper }
	for _, action := range d.Actions {
		if wide(action.Prospect) {
			return true
		}
	}
	return wide(d.Prospect)
}

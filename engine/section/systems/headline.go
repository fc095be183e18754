package systems

import (
	"cmp"
	"sync"

	"credence/engine/result"
	"credence/engine/study"
	"credence/engine/system"
)

// compiling has the task's entity built first, so that it can be shown while the others are.
func (p *prognosis) compiling(showEarly bool) system.Options {
	options := system.Options{Local: p.local, MaxNodes: system.MaxNodes, Pause: p.pause("Building decision diagrams"), First: p.main}
	if id := study.Or(p.spec.Task, study.Task{}).Entity; id != "" {
		e, known := p.index[id]
		options.First, showEarly = e, showEarly && known
	}
	// Such modes may fail together, which only the whole evaluation follows.
	mayBond := p.modes.any(func(m *mode) bool { return m.use.ID != "" || m.unknown != nil || m.share != nil })
	options.Early = func(down func([]system.Range) system.Range) {
		if showEarly && !mayBond {
			p.headline = sync.OnceValue(func() *result.System {
				return p.headlineOf(options.First, down(p.chancesAt(study.Or(p.spec.Horizon, 0)).own))
			})
		}
	}
	return options
}

func (p *prognosis) headlineOf(e int, down system.Range) *result.System {
	id, bounds, beliefs := p.spec.Entities[e].ID, boundsOf(down), result.NewBeliefs([]string{"KO"})
	beliefs.Belief.Values[0], beliefs.Plausibility.Values[0], beliefs.Pignistic.Values[0] = bounds.Lower, bounds.Upper, (bounds.Lower+bounds.Upper)/2
	return &result.System{Method: string(cmp.Or(p.spec.Method, "exact")), Entities: map[string]result.Beliefs{id: beliefs}, Task: &result.Task{Entity: id}, Partial: true}
}

func (p *prognosis) pause(task string) func() error {
	return func() error {
		if p.headline == nil {
			return p.run.Report(task, 0, nil)
		}
		return p.run.Report("Working out the other gates", 0, func() { p.run.Result.System = p.headline() })
	}
}

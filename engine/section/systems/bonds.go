package systems

import (
	"math/bits"
	"slices"

	"credence/engine/internal/remark"
	"credence/engine/reliability"
	"credence/engine/section/limitstates"
	"credence/engine/study"
	"credence/engine/system"
)

// bond is a set of limit states whose modes fail together.
type bond struct {
	limitstates.Linked
	modes    []bondedMode
	patterns []reliability.Pattern
	// unknown says that the joint law is past the budget, and the patterns hold for any dependence.
	unknown bool
	// affects marks the entities with two of its modes at or under them.
	affects         []bool
	affectsBarriers bool
}

// bondedMode is a mode with the bit of its limit state.
type bondedMode struct {
	entity, mode int
	bit          uint32
}

// reach is the modes of one bond that lie at or under an entity.
type reach struct {
	bits uint32
	// one is any of those modes, counting from 1.
	one     int
	several bool
}

func (r reach) with(other reach) reach {
	return reach{r.bits | other.bits, max(r.one, other.one), r.several || other.several || r.one != 0 && other.one != 0 && r.one != other.one}
}

// readBonds keeps only those that meet in some entity or in the event tree.
func (p *prognosis) readBonds() (bonds []*bond, err error) {
	var ids []string
	users := map[string][]bondedMode{}
	for e := range p.modes {
		for k, m := range p.modes[e] {
			// What is sure to hold or to fail depends on nothing.
			if m.limitState == "" || m.fixed.Worst.Yes == 0 || m.fixed.Best.Yes == 1 {
				continue
			}
			if users[m.limitState] == nil {
				ids = append(ids, m.limitState)
			}
			users[m.limitState] = append(users[m.limitState], bondedMode{entity: e, mode: k})
		}
	}
	sets, err := p.limitStates.Link(ids)
	for _, set := range sets {
		b := &bond{Linked: set}
		for member, id := range set.IDs {
			for _, m := range users[id] {
				m.bit = 1 << (member % reliability.MaxTogether)
				b.modes = append(b.modes, m)
			}
		}
		if len(b.modes) < 2 {
			continue
		}
		if events := p.trace(b); b.affectsBarriers || slices.Contains(b.affects, true) {
			if err := p.sample(b, events); err != nil {
				return nil, err
			}
			bonds = append(bonds, b)
		}
	}
	return bonds, err
}

// trace marks what a bond affects, and lists the joint failures that take its groups down or leave them no spare.
func (p *prognosis) trace(b *bond) (events []reliability.Event) {
	const mostEvents = 12
	under, done := make([]reach, len(p.entities)), make([]bool, len(p.entities))
	for n, m := range b.modes {
		under[m.entity] = under[m.entity].with(reach{bits: m.bit, one: n + 1})
	}
	watch := func(inputs []int, failing int) {
		var sets []uint32
		for _, input := range inputs {
			if under[input].bits != 0 {
				sets = append(sets, under[input].bits)
			}
		}
		// The members outside the bond may or may not have failed.
		for count := min(failing, len(sets)); count >= max(failing-1-(len(inputs)-len(sets)), 2); count-- {
			events = append(events, reliability.Event{Sets: sets, AtLeast: count})
		}
	}
	b.affects = make([]bool, len(p.entities))
	var visit func(e int) reach
	visit = func(e int) reach {
		if entity := p.entities[e]; !done[e] {
			for _, input := range entity.Inputs {
				under[e] = under[e].with(visit(input))
			}
			if done[e], b.affects[e] = true, under[e].several; b.affects[e] && entity.Kind == system.Parallel && bits.OnesCount32(under[e].bits) > 1 {
				watch(entity.Inputs, len(entity.Inputs)-entity.Need+1)
			}
		}
		return under[e]
	}
	for e := range p.entities {
		visit(e)
	}
	var tree reach
	for _, e := range p.barriers {
		tree = tree.with(under[e])
	}
	if b.affectsBarriers = tree.several; b.affectsBarriers {
		watch(p.barriers, len(p.barriers))
	}
	// The outer groups come last, and matter most.
	return events[max(len(events)-mostEvents, 0):]
}

func (p *prognosis) sample(b *bond, events []reliability.Event) (err error) {
	chanceOf := func(m bondedMode) system.Range { return p.modes[m.entity][m.mode].fixed }
	if own := chanceOf(b.modes[0]); len(b.IDs) == 1 {
		b.patterns = []reliability.Pattern{{Probability: own.Worst.No}, {Possibly: 1, Probability: own.Worst.Yes - own.Best.Yes}, {Surely: 1, Possibly: 1, Probability: own.Best.Yes}}
		return nil
	}
	if b.patterns, err = p.limitStates.Together(b.Linked, events); b.patterns != nil || err != nil {
		return err
	}
	some, counted := 0.0, map[string]bool{}
	for _, m := range b.modes {
		if id := p.modes[m.entity][m.mode].limitState; !counted[id] {
			some, counted[id] = min(some+chanceOf(m).Worst.Yes, 1), true
		}
	}
	b.patterns, b.unknown = []reliability.Pattern{{Probability: 1 - some}, {Possibly: unknownPattern.Possibly, Probability: some}}, true
	p.run.Remark(remark.At(study.At("/system", "system"), "tooManyTogether", "{limitStates} limit states share inputs, which is too many to sample together; wherever they meet, the bounds hold for any dependence and may be wide", len(b.IDs)))
	return nil
}

var unknownPattern = reliability.Pattern{Possibly: 1<<reliability.MaxTogether - 1}

// jointCase picks one pattern of every bond. Given that, all modes are independent.
type jointCase struct {
	probability float64
	// picks is nil for the case that stands for all those left out, in which every bonded mode is undecided.
	picks []int32
}

// casesOf lists the likeliest cases, at most so many.
func casesOf(bonds []*bond, most int) (cases []jointCase) {
	picks := make([]int32, len(bonds))
	var leftOut float64
	var walk func(next int, probability, least float64)
	walk = func(next int, probability, least float64) {
		if next == len(bonds) {
			cases = append(cases, jointCase{probability, slices.Clone(picks)})
			return
		}
		for k, pattern := range bonds[next].patterns {
			if both := probability * pattern.Probability; both <= least {
				leftOut += both
			} else if picks[next] = int32(k); len(cases) <= most {
				walk(next+1, both, least)
			}
		}
	}
	for least := 0.0; least == 0 || len(cases) > most; least = max(3*least, 1e-24) {
		cases, leftOut = nil, 0
		walk(0, 1, least)
	}
	if leftOut > 0 {
		cases = append(cases, jointCase{probability: leftOut})
	}
	return cases
}

// given is a bonded mode's chance in one pattern.
func (m bondedMode) given(pattern reliability.Pattern) system.Range {
	return system.Between(float64(min(pattern.Surely&m.bit, 1)), float64(min(pattern.Possibly&m.bit, 1)))
}

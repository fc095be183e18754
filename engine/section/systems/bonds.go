package systems

import (
	"fmt"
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
	reached
}

// bondedMode is a mode with the bit of its limit state.
type bondedMode struct {
	entity, mode int
	bit          uint32
}

// readBonds keeps only those that meet in some entity or in the event tree.
func (p *prognosis) readBonds() (bonds []*bond, err error) {
	var uses []limitstates.Use
	users := map[string][]bondedMode{}
	for e := range p.modes {
		for k, m := range p.modes[e] {
			// What is sure to hold or to fail depends on nothing.
			if m.use.ID == "" || m.fixed.Worst.Yes == 0 || m.fixed.Best.Yes == 1 {
				continue
			}
			key := fmt.Sprintf("%#v", m.use)
			if users[key] == nil {
				uses = append(uses, m.use)
			}
			users[key] = append(users[key], bondedMode{entity: e, mode: k})
		}
	}
	sets, err := p.limitStates.LinkUses(uses)
	for _, set := range sets {
		b := &bond{Linked: set}
		for member, use := range set.Uses {
			for _, m := range users[fmt.Sprintf("%#v", use)] {
				m.bit = 1 << (member % reliability.MaxTogether)
				b.modes = append(b.modes, m)
			}
		}
		if len(b.modes) < 2 {
			continue
		}
		if events := p.trace(b); b.matters() {
			if err := p.sample(b, events); err != nil {
				return nil, err
			}
			// Past the budget, the estimate takes the modes as independent.
			if b.patterns != nil {
				bonds = append(bonds, b)
			}
		}
	}
	return bonds, err
}

// trace marks what a bond affects, and lists the joint failures that take its groups down or leave them no spare.
func (p *prognosis) trace(b *bond) (events []reliability.Event) {
	const mostEvents = 12
	var holders []int
	under := make([]uint32, len(p.entities))
	for _, m := range b.modes {
		holders, under[m.entity] = append(holders, m.entity), under[m.entity]|m.bit
	}
	watch := func(inputs []int, failing int) {
		var sets []uint32
		for _, input := range inputs {
			if under[input] != 0 {
				sets = append(sets, under[input])
			}
		}
		// The members outside the bond may or may not have failed.
		for count := min(failing, len(sets)); count >= max(failing-1-(len(inputs)-len(sets)), 2); count-- {
			events = append(events, reliability.Event{Sets: sets, AtLeast: count})
		}
	}
	b.reached = p.reach(holders)
	for _, e := range p.inputsFirst() {
		entity := p.entities[e]
		for _, input := range entity.Inputs {
			under[e] |= under[input]
		}
		if b.affects[e] && entity.Kind == system.Parallel && bits.OnesCount32(under[e]) > 1 {
			watch(entity.Inputs, len(entity.Inputs)-entity.Need+1)
		}
	}
	if b.affectsBarriers {
		watch(p.barriers, len(p.barriers))
	}
	// The outer groups come last, and matter most.
	return events[max(len(events)-mostEvents, 0):]
}

func (p *prognosis) sample(b *bond, events []reliability.Event) (err error) {
	fixed := func(m bondedMode) system.Range { return p.modes[m.entity][m.mode].fixed }
	if own := fixed(b.modes[0]); len(b.IDs) == 1 {
		b.patterns = []reliability.Pattern{{Probability: own.Worst.No}, {Possibly: 1, Probability: own.Worst.Yes - own.Best.Yes}, {Surely: 1, Possibly: 1, Probability: own.Best.Yes}}
		return nil
	}
	together := p.limitStates.Together
	if p.isAtBest {
		together = p.limitStates.TogetherAtBest
	}
	if b.patterns, err = together(b.Linked, events); b.patterns != nil || err != nil || p.isAtBest {
		return err
	}
	some, counted := 0.0, map[string]bool{}
	for _, m := range b.modes {
		if id := fmt.Sprintf("%#v", p.modes[m.entity][m.mode].use); !counted[id] {
			some, counted[id] = min(some+fixed(m).Worst.Yes, 1), true
		}
	}
	b.patterns, b.unknown = []reliability.Pattern{{Probability: 1 - some}, {Possibly: unknownPattern.Possibly, Probability: some}}, true
	p.run.Remark(remark.At(study.At("/system", "system"), "tooManyTogether", "{limitStates} limit states share inputs, which is too many to sample together; wherever they meet, the bounds hold for any dependence and may be wide, and the best bet takes them as independent", len(b.IDs)))
	return nil
}

var unknownPattern = reliability.Pattern{Possibly: 1<<reliability.MaxTogether - 1}

// jointCase picks one outcome of every draw: a pattern of each bond, and a stretch of each uneven common cause.
type jointCase struct {
	probability float64
	// picks is nil for the case that stands for all those left out, in which every mode that they touch is undecided.
	picks []int32
}

// casesOf lists the likeliest cases, at most so many.
func casesOf(draws [][]float64, most int) (cases []jointCase) {
	picks := make([]int32, len(draws))
	var leftOut float64
	var walk func(next int, probability, least float64)
	walk = func(next int, probability, least float64) {
		if next == len(draws) {
			cases = append(cases, jointCase{probability, slices.Clone(picks)})
			return
		}
		for k, chance := range draws[next] {
			if both := probability * chance; both <= least {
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

func (b *bond) probabilities() []float64 {
	list := make([]float64, len(b.patterns))
	for k, pattern := range b.patterns {
		list[k] = pattern.Probability
	}
	return list
}

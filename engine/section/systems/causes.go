package systems

import (
	"math"
	"slices"

	"credence/engine/internal/remark"
	"credence/engine/study"
	"credence/engine/system"
)

// cause is a mode that takes a share β of some components' failures. It is one uniform draw U, which fails each whose own chance p has U < β·p.
type cause struct {
	entity, mode int
	share        []float64
	struck       []int
}

// readCauses finds, for each mode with a share, the components that need its own.
func readCauses(spec *study.System, all modes) (causes []cause, err error) {
	at := map[string][]int{}
	for e := range all {
		for k, m := range all[e] {
			if m.share != nil {
				at[spec.Entities[e].ID], causes = append(at[spec.Entities[e].ID], len(causes)), append(causes, cause{entity: e, mode: k, share: m.share})
			}
		}
	}
	for e := 0; e < len(all) && causes != nil; e++ {
		total := 0.0
		for _, id := range spec.Entities[e].Needs {
			for _, c := range at[id] {
				causes[c].struck, total = append(causes[c].struck, e), total+causes[c].share[1]
			}
		}
		if total > 1+1e-12 {
			return nil, spec.EntityPlace(e).Field("needs").Errorf("its common causes take up to %.4g %% of its failures; they cannot take more than all", 100*total)
		}
	}
	return causes, nil
}

// rarest gives the least chances among the components that a cause strikes.
func (c cause) rarest(own []system.Range) (lower, upper float64) {
	if c.struck == nil {
		return 0, 0
	}
	lower, upper = 1, 1
	for _, e := range c.struck {
		lower, upper = min(lower, own[e].Best.Yes), min(upper, own[e].Worst.Yes)
	}
	return lower, upper
}

// isEven reports whether a cause strikes all its components or none.
func (c cause) isEven(own []system.Range) bool {
	return !slices.ContainsFunc(c.struck, func(e int) bool {
		return own[e].Best.Yes != own[c.struck[0]].Best.Yes || own[e].Worst.Yes != own[c.struck[0]].Worst.Yes
	})
}

// draw divides U into the stretches in which the same components fail. It gives the upper end of each, and its probability.
func (c cause) draw(own []system.Range) (ends, probabilities []float64) {
	for _, e := range c.struck {
		ends = append(ends, c.share[0]*own[e].Best.Yes, c.share[1]*own[e].Worst.Yes)
	}
	slices.Sort(ends)
	ends = slices.Compact(append(ends, 1))
	before := 0.0
	for _, end := range ends {
		probabilities, before = append(probabilities, end-before), end
	}
	return ends, probabilities
}

// strike adds the failures of the stretch that ends at a value. A negative one stands for any stretch.
func (c cause) strike(end float64, entered, own []system.Range) {
	struck := func(lower, upper float64) system.Range {
		switch {
		case end < 0 || c.share[0]*lower < end && end <= c.share[1]*upper:
			return system.Between(0, 1)
		case end <= c.share[0]*lower:
			return system.Between(1, 1)
		}
		return system.Between(0, 0)
	}
	own[c.entity] = own[c.entity].Or(struck(c.rarest(entered)))
	for _, e := range c.struck {
		own[e] = own[e].Or(struck(entered[e].Best.Yes, entered[e].Worst.Yes))
	}
}

// chance is that of striking all its components.
func (c cause) chance(own []system.Range) system.Range {
	lower, upper := c.rarest(own)
	return system.Between(c.share[0]*lower, c.share[1]*upper)
}

// sharing is what the common causes do to the entities' own chances.
type sharing struct {
	// kept holds the part of a component's failures that stays its own, in the best and the worst case.
	kept  map[int][2]float64
	added map[int]system.Range
}

// newSharing takes the causes that are drawn apart: a case gives their effect, and here they only thin the components' own failures.
func newSharing(causes []cause, own []system.Range, apart []bool) (s sharing) {
	if causes == nil {
		return s
	}
	s = sharing{map[int][2]float64{}, map[int]system.Range{}}
	taken := map[int][2]float64{}
	for n, c := range causes {
		lower, upper := c.rarest(own)
		isApart := apart != nil && apart[n]
		if before, several := s.added[c.entity]; several && !isApart {
			s.added[c.entity] = before.Or(c.chance(own))
		} else if !isApart {
			s.added[c.entity] = c.chance(own)
		}
		for _, e := range c.struck {
			if isApart {
				lower, upper = own[e].Best.Yes, own[e].Worst.Yes
			}
			most, least := c.share[1]*lower, c.share[0]*upper
			taken[e] = [2]float64{taken[e][0] + (1-taken[e][0])*most, taken[e][1] + (1-taken[e][1])*least}
		}
	}
	// With the causes, the rest makes up the component's whole chance again.
	part := func(whole, common float64) float64 {
		if whole == 0 || common == 1 {
			return 1
		}
		return max(whole-common, 0) / (1 - common) / whole
	}
	for e, common := range taken {
		s.kept[e] = [2]float64{part(own[e].Best.Yes, common[0]), part(own[e].Worst.Yes, common[1])}
	}
	return s
}

// apply changes the chances in place.
func (s sharing) apply(own []system.Range) []system.Range {
	thinned := func(c system.Chance, kept float64) system.Chance {
		return system.Chance{Yes: c.Yes * kept, No: c.No + c.Yes*(1-kept)}
	}
	for e, kept := range s.kept {
		best, worst := thinned(own[e].Best, kept[0]), thinned(own[e].Worst, kept[1])
		if best.Yes > worst.Yes {
			best = worst
		}
		own[e] = system.Spanning(best, worst)
	}
	for e, chance := range s.added {
		own[e] = own[e].Or(chance)
	}
	return own
}

// thinnedMode lowers one mode's chance, so that all of a component's modes together keep only a part of theirs.
func thinnedMode(chance, whole, kept float64) float64 {
	if kept == 1 || chance == 0 || whole == 1 {
		return chance
	}
	return -math.Expm1(math.Log1p(-chance) * math.Log1p(-whole*kept) / math.Log1p(-whole))
}

func (p *prognosis) remarkOnCauses(own []system.Range) {
	const unlike = 3
	for _, c := range p.causes {
		at := p.spec.EntityPlace(c.entity).Field("modes", c.mode, "share")
		_, rarest := c.rarest(own)
		commonest := 0.0
		for _, e := range c.struck {
			commonest = max(commonest, own[e].Worst.Yes)
		}
		switch {
		case len(c.struck) == 1:
			p.run.Remark(remark.At(at, "causeStrikesTooFew", "a common cause strikes the components that need it, and only one does"))
		case rarest > 0 && commonest > unlike*rarest:
			p.run.Remark(remark.At(at, "causeOnUnlikeParts", "the components that it strikes fail with chances from {least:.2g} to {most:.2g}, so it takes two of them together only at its share of the smaller; if it would strike them alike, give it a chance of its own", rarest, commonest))
		}
	}
}

package systems

import (
	"math"

	"credence/engine/internal/remark"
	"credence/engine/study"
	"credence/engine/system"
)

// cause is a mode that takes a share of some components' failures, and strikes them all at once.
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

// chance is the share of the most reliable component's failures, as no component can fail more often than it does.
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

func newSharing(causes []cause, own []system.Range) (s sharing) {
	if causes == nil {
		return s
	}
	s = sharing{map[int][2]float64{}, map[int]system.Range{}}
	taken := map[int][2]float64{}
	for _, c := range causes {
		lower, upper := c.rarest(own)
		if before, several := s.added[c.entity]; several {
			s.added[c.entity] = before.Or(c.chance(own))
		} else {
			s.added[c.entity] = c.chance(own)
		}
		for _, e := range c.struck {
			most, least := c.share[1]*min(upper, own[e].Best.Yes), c.share[0]*lower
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
		worst := part(own[e].Worst.Yes, common[1])
		s.kept[e] = [2]float64{min(part(own[e].Best.Yes, common[0]), worst), worst}
	}
	return s
}

// apply changes the chances in place.
func (s sharing) apply(own []system.Range) []system.Range {
	thinned := func(c system.Chance, kept float64) system.Chance {
		return system.Chance{Yes: c.Yes * kept, No: c.No + c.Yes*(1-kept)}
	}
	for e, kept := range s.kept {
		own[e] = system.Spanning(thinned(own[e].Best, kept[0]), thinned(own[e].Worst, kept[1]))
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
		case len(c.struck) < 2:
			p.run.Remark(remark.At(at, "causeStrikesTooFew", "a common cause strikes the components that need it, and fewer than two do"))
		case commonest > unlike*rarest:
			p.run.Remark(remark.At(at, "causeOnUnlikeParts", "the components that it strikes fail with chances from {least:.2g} to {most:.2g}, and its share is taken of the smallest, which is hopeful if the cause would strike them alike; then give it a chance of its own", rarest, commonest))
		}
	}
}

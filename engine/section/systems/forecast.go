package systems

import (
	"math"
	"slices"

	"credence/engine/result"
	"credence/engine/system"
)

// chances gives each entity's chance of failing by itself: with every mode at its own probability, and in one joint case.
type chances struct {
	own   []system.Range
	given func(jointCase) []system.Range
	// entered is own before the common causes take their shares.
	entered []system.Range
}

func (p *prognosis) chancesAt(horizon float64) chances {
	sum := func(skip map[[2]int]bool) []system.Range {
		own := make([]system.Range, len(p.modes))
		for e, list := range p.modes {
			own[e] = system.Between(0, 0)
			for k, m := range list {
				if skip == nil || !skip[[2]int{e, k}] {
					own[e] = own[e].Or(m.at(horizon))
				}
			}
		}
		return own
	}
	c := chances{entered: sum(nil)}
	shares := newSharing(p.causes, c.entered)
	if c.own = c.entered; p.causes != nil {
		c.own = shares.apply(slices.Clone(c.entered))
	}
	if p.bonds == nil {
		return c
	}
	bonded := map[[2]int]bool{}
	for _, b := range p.bonds {
		for _, m := range b.modes {
			bonded[[2]int{m.entity, m.mode}] = true
		}
	}
	free := sum(bonded)
	c.given = func(one jointCase) []system.Range {
		own := slices.Clone(free)
		for n, b := range p.bonds {
			pattern := unknownPattern
			if one.picks != nil {
				pattern = b.patterns[one.picks[n]]
			}
			for _, m := range b.modes {
				own[m.entity] = own[m.entity].Or(m.given(pattern))
			}
		}
		return shares.apply(own)
	}
	return c
}

// spanning has the best case of one horizon and the worst of a later one, which bounds every horizon between.
func spanning(start, end chances) chances {
	join := func(best, worst []system.Range) []system.Range {
		own := make([]system.Range, len(best))
		for e := range own {
			// A common cause that grows can take a little from a component that does not.
			low, high := best[e].Best, worst[e].Worst
			if worst[e].Best.Yes < low.Yes {
				low = worst[e].Best
			}
			if best[e].Worst.Yes > high.Yes {
				high = best[e].Worst
			}
			own[e] = system.Spanning(low, high)
		}
		return own
	}
	return chances{own: join(start.own, end.own), given: func(one jointCase) []system.Range { return join(start.given(one), end.given(one)) }}
}

// forecast is a model evaluated at one horizon. Where modes fail together, it is the mean over their joint cases.
type forecast struct {
	*prognosis
	chances
	// free takes all modes as independent, which is exact for an entity that no bond affects.
	free     *system.Outcome
	outcomes []*system.Outcome
}

func (p *prognosis) forecast(model *system.Model, c chances) *forecast {
	return &forecast{prognosis: p, chances: c, free: model.Evaluate(c.own)}
}

func (p *prognosis) isAffected(e int) bool {
	return slices.ContainsFunc(p.bonds, func(b *bond) bool { return b.affects[e] })
}

// over visits the outcomes that make up a figure, with their probabilities.
func (f *forecast) over(affected bool, visit func(o *system.Outcome, probability float64) error) error {
	if !affected {
		return visit(f.free, 1)
	}
	for n, one := range f.cases {
		if n == len(f.outcomes) {
			f.outcomes = append(f.outcomes, f.free.Evaluate(f.given(one)))
		}
		if err := visit(f.outcomes[n], one.probability); err != nil {
			return err
		}
	}
	return nil
}

func (f *forecast) down(e int) (b result.Bounds) {
	_ = f.over(f.isAffected(e), func(o *system.Outcome, probability float64) error {
		r := o.Down(e)
		b.Lower, b.Upper = b.Lower+probability*r.Best.Yes, b.Upper+probability*r.Worst.Yes
		return nil
	})
	return result.Bounds{Lower: atMostOne(b.Lower), Upper: atMostOne(b.Upper)}
}

func (f *forecast) meanOf(affected bool, read func(*system.Outcome) ([]system.Measure, error)) (mean []system.Measure, err error) {
	if !affected {
		return read(f.free)
	}
	err = f.over(true, func(o *system.Outcome, probability float64) error {
		measures, err := read(o)
		if mean == nil {
			mean = make([]system.Measure, len(measures))
		}
		for k, m := range measures {
			mean[k].Belief += probability * m.Belief
			mean[k].Plausibility += probability * m.Plausibility
			mean[k].Pignistic += probability * m.Pignistic
		}
		return err
	})
	return mean, err
}

func (f *forecast) measures(e int) ([]system.Measure, error) {
	return f.meanOf(f.isAffected(e), func(o *system.Outcome) ([]system.Measure, error) { return o.Measures(e) })
}

func (f *forecast) barrierStates() ([]system.Measure, error) {
	return f.meanOf(slices.ContainsFunc(f.bonds, func(b *bond) bool { return b.affectsBarriers }), (*system.Outcome).Sequences)
}

func (f *forecast) plausibleLR(e int) (sum float64, err error) {
	err = f.over(f.isAffected(e), func(o *system.Outcome, probability float64) error {
		plausible, err := o.PlausibleLR(e)
		sum += probability * plausible
		return err
	})
	return atMostOne(sum), err
}

func (f *forecast) gains(e int) (maintain, inspect []float64) {
	maintain, inspect = make([]float64, len(f.entities)), make([]float64, len(f.entities))
	_ = f.over(f.isAffected(e), func(o *system.Outcome, probability float64) error {
		removed, narrowed := o.Gains(e)
		for k := range removed {
			maintain[k], inspect[k] = maintain[k]+probability*removed[k], inspect[k]+probability*narrowed[k]
		}
		return nil
	})
	return maintain, inspect
}

// allFail is the chance that every one of some components fails by itself.
func (f *forecast) allFail(components []int, inCases [][]system.Range) (b result.Bounds) {
	add := func(own []system.Range, probability float64) {
		lower, upper := probability, probability
		for _, e := range components {
			lower, upper = lower*own[e].Best.Yes, upper*own[e].Worst.Yes
		}
		b.Lower, b.Upper = b.Lower+lower, b.Upper+upper
	}
	if inCases == nil || len(components) == 1 {
		add(f.own, 1)
		return b
	}
	for n, own := range inCases {
		add(own, f.cases[n].probability)
	}
	return b
}

// doubts gives the standard error of an affected entity's plausibility of KO, and the part of it that the cases left out add.
func (f *forecast) doubts(e int) (standardError, leftOut float64) {
	slopes, n := map[[2]int]float64{}, 0
	_ = f.over(true, func(o *system.Outcome, probability float64) error {
		added := probability * o.Down(e).Worst.Yes
		if f.cases[n].picks == nil {
			leftOut = added
		}
		for k, pick := range f.cases[n].picks {
			slopes[[2]int{k, int(pick)}] += added / f.bonds[k].patterns[pick].Probability
		}
		n++
		return nil
	})
	variance := 0.0
	for k, b := range f.bonds {
		// The likeliest pattern takes what the others leave.
		for pick, pattern := range b.patterns {
			if slope, listed := slopes[[2]int{k, pick}]; listed {
				slope -= slopes[[2]int{k, 0}]
				variance += pattern.Variance * slope * slope
			}
		}
	}
	return math.Sqrt(variance), leftOut
}

// shortcuts gathers what the outcomes so far could only bound.
func (f *forecast) shortcuts() (belief, plausibility []int, sequences bool) {
	for _, o := range append([]*system.Outcome{f.free}, f.outcomes...) {
		belief, plausibility, sequences = append(belief, o.Approximate...), append(plausibility, o.Outer...), sequences || o.OuterSequences
	}
	slices.Sort(belief)
	slices.Sort(plausibility)
	return slices.Compact(belief), slices.Compact(plausibility), sequences
}

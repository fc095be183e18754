package system

import "slices"

// Measures follows the order of the entity's Kind.States.
func (o *Outcome) Measures(entity int) ([]Measure, error) {
	s := o.stages[o.stageOf[entity]]
	down := o.rangeOf(s.down)
	switch o.entities[entity].Kind {
	case Component:
		own, lacking := o.own[entity], o.rangeOf(s.beside)
		f, oo, foo := own.happens().and(lacking.doesNot()), own.doesNot().and(lacking.happens()), own.happens().and(lacking.happens())
		ko := Measure{down.Best.Yes, down.Worst.Yes, f.Pignistic + oo.Pignistic + foo.Pignistic}
		return []Measure{own.doesNot().and(lacking.doesNot()), f, oo, foo, ko}, nil
	case Series:
		return []Measure{down.doesNot(), down.happens()}, nil
	}
	return o.parallelMeasures(s)
}

// PlausibleLR is the plausibility that a parallel group is up without redundancy.
func (o *Outcome) PlausibleLR(entity int) (float64, error) {
	_, plausible, err := o.plausibleLR(o.stages[o.stageOf[entity]])
	return plausible, err
}

// plausibleLR gives the probability that LR lies between the best and the worst state, and that it is reached.
func (o *Outcome) plausibleLR(s stage) (spanned, reached float64, err error) {
	spanned, cancelled := between(o.best.nodes[s.down], o.worst.nodes[s.beside])
	if cancelled {
		spanned, err = o.joint(question{s.down, s.beside, false})
	}
	// Separate members can fail one at a time, and so pass through every state.
	if err != nil || !o.entangled[s.entity] || !o.vague[s.entity] {
		return spanned, spanned, err
	}
	reached, exact, err := o.reached(reach{pair{s.down, s.beside}, anyEnds})
	if !exact {
		if !slices.Contains(o.Outer, s.entity) {
			o.Outer = append(o.Outer, s.entity)
		}
		return spanned, spanned, err
	}
	return spanned, reached, err
}

// A parallel group's focal set holds its best state and its worst, and LR if some outcome reaches that.
func (o *Outcome) parallelMeasures(s stage) ([]Measure, error) {
	down, weak := o.rangeOf(s.down), o.rangeOf(s.beside)
	spanned, plausible, err := o.plausibleLR(s)
	if err != nil {
		return nil, err
	}
	certain, anything := plausible, 0.0
	if o.vague[s.entity] {
		certain, anything = o.certainLR(s)
	}
	// What skips LR is the set of OK and KO. Where that difference has few digits left, another walk finds it.
	cancelled := anything > 0 && min(anything, plausible) < 1e-4*spanned && o.reaches[reach{pair{s.down, s.beside}, anyEnds}] != nil
	if anything = max(anything-max(spanned-plausible, 0), 0); cancelled {
		if direct, exact, err := o.reached(reach{pair{s.down, s.beside}, pair{s.beside, s.down}}); exact && err == nil {
			anything = direct
		}
		anything = min(anything, plausible)
	}
	// The pignistic value gives half of a two-state set to each, and a third of the set of all three.
	ok, ko := weak.doesNot(), down.happens()
	ok.Pignistic, ko.Pignistic = ok.Pignistic-anything/6, ko.Pignistic-anything/6
	return []Measure{ok, {certain, plausible, (certain+plausible)/2 - anything/6}, ko}, nil
}

// certainLR gives a group's mass on LR alone, and on all three states. The first exceeds the second by
// a known amount, which mostly saves a walk, and bounds both from below when a walk is too long.
func (o *Outcome) certainLR(s stage) (certain, anything float64) {
	weak, down := o.best.nodes[s.beside], o.worst.nodes[s.down]
	excess, scale := weak.Yes-down.Yes, max(weak.Yes, down.Yes)
	if other := max(weak.No, down.No); other < scale {
		excess, scale = down.No-weak.No, other
	}
	longest := o.limit / 24
	anything, err := o.jointWithin(question{s.beside, s.down, false}, longest)
	if certain = excess + anything; err == nil && certain < 1e-5*scale {
		certain, err = o.jointWithin(question{s.beside, s.down, true}, longest)
	}
	if err != nil {
		o.Approximate = append(o.Approximate, s.entity)
		return max(excess, 0), max(-excess, 0)
	}
	return certain, anything
}

// Sequences gives belief and plausibility of each joint state of the barriers. In a
// sequence's index the first barrier is the highest bit, which is set when it fails.
func (o *Outcome) Sequences() ([]Measure, error) {
	measures := make([]Measure, len(o.sequences))
	for i, s := range o.sequences {
		belief, err := o.joint(question{s.allFail, s.someHolderFails, true})
		if err != nil {
			return nil, err
		}
		var plausibility float64
		exact := false
		if !o.local && !o.precise {
			plausibility, exact, err = o.reached(reach{pair{s.someHolderFails, s.allFail}, anyEnds})
			o.OuterSequences = o.OuterSequences || !exact
		}
		if !exact {
			plausibility, err = o.joint(question{s.someHolderFails, s.allFail, false})
		}
		if err != nil {
			return nil, err
		}
		measures[i] = Measure{Belief: belief, Plausibility: plausibility}
	}
	return measures, nil
}

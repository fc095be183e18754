package systems

import (
	"credence/engine/dist"
	"credence/engine/internal/joint"
	"credence/engine/section/quantities"
	"credence/engine/system"
)

// unknown is a quantity as modes use it. One of its candidates is true for all of them.
type unknown struct {
	id      string
	weights []float64
	// A lifetime has lives. Whole is their mixture, if that stands for them on a new part.
	lives []lifetime
	whole *lifetime
	// A chance or a rate has values. A rate's are per unit of the horizon.
	values []joint.Value
	isRate bool
	// mean is a chance's, which needs no values unless it is shared.
	mean *system.Range
	// best is the same with every opinion at its best estimate. It is nil where that is no different.
	best *unknown
	// ofData says that the bounds come from a likelihood region, and need not hold the estimate.
	ofData bool
}

func (u *unknown) isTimed() bool { return u.lives != nil || u.isRate }

// given is a part's chance of failing under one candidate.
func (u *unknown) given(k int, age, horizon float64) system.Range {
	switch {
	case u.lives != nil:
		return u.lives[k].within(age, horizon)
	case u.isRate && horizon == 0:
		return system.Between(0, 0)
	case u.isRate:
		return system.Spanning(chanceOf(u.values[k].Low*horizon), chanceOf(u.values[k].High*horizon))
	}
	return system.Between(u.values[k].Low, u.values[k].High)
}

// alone is a part's chance of failing, whichever candidate is true.
func (u *unknown) alone(age, horizon float64) system.Range {
	if u.mean != nil {
		return *u.mean
	}
	if u.whole != nil && age == 0 {
		return u.whole.within(0, horizon)
	}
	var best, worst system.Chance
	for k, weight := range u.weights {
		r := u.given(k, age, horizon)
		best.Yes, best.No = best.Yes+weight*r.Best.Yes, best.No+weight*r.Best.No
		worst.Yes, worst.No = worst.Yes+weight*r.Worst.Yes, worst.No+weight*r.Worst.No
	}
	return system.Spanning(best, worst)
}

// users describes the modes that name one quantity in one way.
type users struct {
	count  int
	oldest float64
}

// ofLifetime leaves out the candidates that forbid the oldest part's age, unless all do.
func ofLifetime(panel *quantities.Panel, by users) *unknown {
	build := func(whole dist.Law, candidates func() []quantities.Candidate) *unknown {
		u, total := &unknown{id: panel.Quantity.ID, whole: new(newLifetime(whole, nil))}, 0.0
		if by.count == 1 && by.oldest == 0 {
			u.weights, u.lives = []float64{1}, []lifetime{*u.whole}
			return u
		}
		all := candidates()
		for _, c := range all {
			if life := newLifetime(c.Law, c.Wear); life.allows(by.oldest) {
				u.weights, u.lives, total = append(u.weights, c.Weight), append(u.lives, life), total+c.Weight
			}
		}
		if u.lives == nil {
			u.weights, u.lives, total = []float64{1}, []lifetime{*u.whole}, 1
		} else if len(u.lives) < len(all) {
			u.whole = nil
		}
		for k := range u.weights {
			u.weights[k] /= total
		}
		return u
	}
	u := build(panel.Pooled, panel.Bounding)
	if u.ofData = panel.Wear() != nil; dist.IsImprecise(panel.Pooled) {
		u.best = build(dist.Precise(panel.Pooled), panel.Estimates)
	}
	return u
}

// ofNumber reads a chance or a rate. Its figures are multiplied by a factor, and then cut to what such a number can be.
func ofNumber(panel *quantities.Panel, by users, factor float64, isRate bool) *unknown {
	// Many parts make an answer turn sharply on the number.
	const many = 8
	most := 1.0
	if isRate {
		most = 1e200
	}
	build := func(law dist.Law) *unknown {
		u := &unknown{id: panel.Quantity.ID, isRate: isRate, weights: []float64{1}}
		if left, right := dist.Ends(law); !isRate && panel.Updated() == nil {
			lower, upper := factor*dist.MeanWithin(left, 0, 1/factor), factor*dist.MeanWithin(right, 0, 1/factor)
			if u.mean = new(system.Between(min(lower, upper), upper)); by.count == 1 {
				return u
			}
		}
		u.weights, u.values = nil, joint.Values(law, by.count > many, 0, most/factor)
		for k, v := range u.values {
			u.weights = append(u.weights, v.Weight)
			u.values[k].Low, u.values[k].High = min(max(factor*min(v.Low, v.High), 0), most), min(max(factor*v.High, 0), most)
		}
		return u
	}
	u := build(panel.Pooled)
	if u.ofData = panel.Wear() != nil; dist.IsImprecise(panel.Pooled) {
		u.best = build(dist.Precise(panel.Pooled))
	}
	return u
}

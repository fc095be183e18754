package reliability

import (
	"cmp"
	"slices"

	"credence/engine/dist"
	"credence/engine/reliability/formula"
)

// randomSet draws an input's interval from the next standard normal coordinates.
type randomSet struct {
	coordinates int
	draw        func(u []float64) formula.Interval
	// positions move with the first coordinate, and show where the set leaps.
	positions []func(u float64) float64
}

// severity is lower for an interval that brings failure nearer.
type severity func(formula.Interval) float64

// slicedSet draws the interval between the bounds' quantiles at one probability. It has one coordinate, which
// rises with the value. Its bounds are those of the opinions' own sets for a formula that is monotone, and wider otherwise.
func slicedSet(law dist.Law) randomSet {
	left, right := dist.Ends(law)
	if isConstant(left) && isConstant(right) {
		ends := formula.Interval{Low: finite(left.Quantile(0)), High: finite(right.Quantile(0))}
		return randomSet{draw: func([]float64) formula.Interval { return ends }}
	}
	if !dist.IsImprecise(law) {
		at := tabulated(law)
		return randomSet{1, func(u []float64) formula.Interval {
			x := at(u[0])
			return formula.Interval{Low: x, High: x}
		}, []func(float64) float64{at}}
	}
	end := func(law dist.Law) func(float64) float64 {
		law = asStairs(law)
		return tableOf(func(u float64) float64 { return finite(dist.FromNormal(law, u)) })
	}
	low, high := end(left), end(right)
	return randomSet{1, func(u []float64) formula.Interval {
		from, to := low(u[0]), high(u[0])
		return formula.Interval{Low: min(from, to), High: max(from, to)}
	}, []func(float64) float64{low, high}}
}

// asStairs gives a pool of single values a closed form, as solving for its quantiles is slow at every step.
func asStairs(law dist.Law) dist.Law {
	parts, _ := partsOf(law)
	if len(parts) == 1 || slices.ContainsFunc(parts, func(part dist.Law) bool { return !isConstant(part) }) {
		return law
	}
	var stairs dist.Piecewise
	reached := 0.0
	for _, x := range law.Knots() {
		stairs.X, stairs.P = append(stairs.X, x, x), append(stairs.P, reached, law.CDF(x))
		reached = law.CDF(x)
	}
	stairs.P[len(stairs.P)-1] = 1
	return stairs
}

func hasFocalSets(law dist.Law) bool {
	switch law.(type) {
	case dist.Interval, dist.Possibility:
		return true
	}
	return false
}

func randomSetOf(law dist.Law, harm severity) randomSet {
	if set, isPossibility := law.(dist.Possibility); isPossibility {
		return randomSet{coordinates: 1, draw: func(u []float64) formula.Interval {
			low, high := set.Cut(dist.Phi(u[0]))
			return formula.Interval{Low: low, High: max(low, high)}
		}}
	}
	parts, weights := partsOf(law)
	if len(parts) == 1 || !slices.ContainsFunc(parts, hasFocalSets) {
		return slicedSet(law)
	}
	return pooledSet(parts, weights, harm)
}

// pooledSet picks an opinion with one coordinate, and draws from it with the next. The most
// harmful opinion lies farthest out, so that a rare one is a tail and not a thin slice between others.
func pooledSet(parts []dist.Law, weights []float64, harm severity) randomSet {
	const rare = 1e-3
	type choice struct {
		set              randomSet
		weight, severity float64
	}
	choices, inner := make([]choice, len(parts)), 0
	for i, part := range parts {
		left, right := dist.Ends(part)
		choices[i] = choice{randomSetOf(part, harm), weights[i], harm(formula.Interval{Low: finite(left.Quantile(rare)), High: finite(right.UpperQuantile(rare))})}
		inner = max(inner, choices[i].set.coordinates)
	}
	slices.SortStableFunc(choices, func(a, b choice) int {
		return cmp.Or(cmp.Compare(a.severity, b.severity), cmp.Compare(a.weight, b.weight))
	})
	var edges []float64
	total := 0.0
	for _, c := range choices[:len(choices)-1] {
		total += c.weight
		edges = append(edges, dist.PhiInverse(total))
	}
	chosen := func(u float64) *choice {
		i, _ := slices.BinarySearch(edges, u)
		return &choices[i]
	}
	return randomSet{
		coordinates: 1 + inner,
		draw:        func(u []float64) formula.Interval { return chosen(u[0]).set.draw(u[1:]) },
		positions:   []func(float64) float64{func(u float64) float64 { return chosen(u).severity }},
	}
}

// ledges lists where the set leaps, given its first coordinate.
func (set randomSet) ledges(m *mixer, d, dimensions int) (all []ledge) {
	for _, position := range set.positions {
		for _, l := range ledgesOf(position, m, d, dimensions) {
			if !slices.ContainsFunc(all, func(known ledge) bool { return known.mass == l.mass && dot(known.direction, l.direction) > 0 }) {
				all = append(all, l)
			}
		}
	}
	return all
}

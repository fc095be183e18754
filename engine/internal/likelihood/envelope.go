package likelihood

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"credence/engine/dist"
)

// envelope is the law whose every quantile is the least, or the greatest, of a region's. In z each member is a line,
// so it follows one member after another.
type envelope struct {
	Family
	members []Member
	// bends holds the z at which each member but the first takes over.
	bends []float64
}

// Band gives a best estimate with the envelope of the region's CDFs.
func (r *Region) Band(best Member) dist.Banded {
	law, _ := r.Law(best)
	all := slices.Clone(r.Edge)
	return dist.Banded{Law: law, Left: r.envelope(all, -1), Right: r.envelope(all, 1)}
}

func (f Family) envelope(all []Member, side float64) *envelope {
	slices.SortFunc(all, func(m, n Member) int {
		return cmp.Or(cmp.Compare(side*m.Scale, side*n.Scale), cmp.Compare(side*n.Location, side*m.Location))
	})
	e := &envelope{Family: f, members: []Member{all[0]}}
	for i, m := range all[1:] {
		if m.Scale == all[i].Scale {
			continue
		}
		for {
			last := len(e.members) - 1
			z := (e.members[last].Location - m.Location) / (m.Scale - e.members[last].Scale)
			if last == 0 || z > e.bends[last-1] {
				e.members, e.bends = append(e.members, m), append(e.bends, z)
				break
			}
			e.members, e.bends = e.members[:last], e.bends[:last-1]
		}
	}
	return e
}

func (e *envelope) value(z float64) float64 {
	return e.ToX(e.members[sort.SearchFloat64s(e.bends, z)].at(z))
}

func (e *envelope) locate(x float64) (z float64, m Member) {
	y := e.ToY(x)
	m = e.members[sort.Search(len(e.bends), func(k int) bool { return e.members[k].at(e.bends[k]) >= y })]
	return (y - m.Location) / m.Scale, m
}

func (e *envelope) Quantile(p float64) float64      { return e.value(e.quantile(p)) }
func (e *envelope) UpperQuantile(q float64) float64 { return e.value(e.upperQuantile(q)) }

func (e *envelope) CDF(x float64) float64 {
	z, _ := e.locate(x)
	log, _ := e.below(z)
	return math.Exp(log)
}

func (e *envelope) Survival(x float64) float64 {
	z, _ := e.locate(x)
	log, _ := e.above(z)
	return math.Exp(log)
}

func (e *envelope) PDF(x float64) float64 {
	z, m := e.locate(x)
	if math.IsInf(z, 0) {
		return 0
	}
	log, _, _ := e.logDensity(z)
	if e.Logarithmic {
		return math.Exp(log) / (m.Scale * x)
	}
	return math.Exp(log) / m.Scale
}

func (e *envelope) Knots() []float64 {
	if e.Logarithmic {
		return []float64{0}
	}
	return nil
}

// integrate adds up a function of the value, times its probability, up to a normal deviate. It uses Simpson's rule.
func (e *envelope) integrate(until float64, f func(x float64) float64) (sum float64) {
	const steps, far = 600, 12.0
	until = min(until, far)
	width := (until + far) / steps
	for i := 0; i <= steps && width > 0; i++ {
		u, weight := -far+width*float64(i), float64(2+2*(i%2))
		if i%steps == 0 {
			weight = 1
		}
		sum += weight * width / 3 * dist.PhiDensity(u) * f(dist.FromNormal(e, u))
	}
	return sum
}

func (e *envelope) Shortfall(x float64) float64 {
	return x*e.CDF(x) - e.integrate(dist.ToNormal(e, x), func(value float64) float64 { return value })
}

func (e *envelope) Moments() (mean, variance float64) {
	mean = e.integrate(math.Inf(1), func(x float64) float64 { return x })
	return mean, e.integrate(math.Inf(1), func(x float64) float64 { return (x - mean) * (x - mean) })
}

package forecast

import (
	"math"
	"slices"
	"sort"

	"credence/engine/dist"
	"credence/engine/internal/likelihood"
)

// shape is a law of the coordinate t.
type shape interface {
	at(t float64) (below, above, density float64)
	hazard(t float64) float64
	// fromNormal is the t that is as extreme as u is for the standard normal law.
	fromNormal(u float64) float64
}

// member is one candidate.
type member struct {
	family *likelihood.Family
	likelihood.Member
}

func (m member) z(t float64) float64 { return (t - m.Location) / m.Scale }

func (m member) at(t float64) (below, above, density float64) {
	below, above, density = m.family.At(m.z(t))
	return below, above, density / m.Scale
}

func (m member) hazard(t float64) float64 {
	if math.IsInf(t, 0) {
		return max(t, 0)
	}
	return m.family.Hazard(m.z(t))
}

func (m member) fromNormal(u float64) float64 {
	if u <= 0 {
		return m.Location + m.Scale*m.family.Z(dist.Phi(u))
	}
	return m.Location + m.Scale*m.family.UpperZ(dist.Phi(-u))
}

// blend is a mixture of many members, as a table of the normal score u against t. Between its points it is a cubic, and beyond them a line.
type blend struct{ t, u, slope []float64 }

// newBlend walks out from the middle until the tails are below 10⁻⁴⁰.
func newBlend(family *likelihood.Family, grid *likelihood.Grid) *blend {
	const farthest, mostPoints = 13.5, 300
	exact := func(t float64) (u, slope float64) {
		var below, above, density float64
		for k, m := range grid.Members {
			b, a, d := member{family, m}.at(t)
			below, above, density = below+grid.Weights[k]*b, above+grid.Weights[k]*a, density+grid.Weights[k]*d
		}
		if u = dist.PhiInverse(below); above < below {
			u = -dist.PhiInverse(above)
		}
		return u, density / dist.PhiDensity(u)
	}
	likeliest := grid.Members[slices.Index(grid.Weights, slices.Max(grid.Weights))]
	b := &blend{}
	add := func(t, u, slope float64) { b.t, b.u, b.slope = append(b.t, t), append(b.u, u), append(b.slope, slope) }
	startU, startSlope := exact(likeliest.Location)
	add(likeliest.Location, startU, startSlope)
	for _, direction := range []float64{-1, 1} {
		t, u, slope, stride := likeliest.Location, startU, startSlope, likeliest.Scale
		for tries := 0; direction*u < farthest && tries < mostPoints; tries++ {
			wanted := 0.2 + u*u/80
			stride = min(wanted/slope, 1.5*stride)
			next, nextSlope := exact(t + direction*stride)
			if rise := direction * (next - u); !(rise < 2*wanted) {
				stride /= 3
			} else if rise > 0 {
				t, u, slope = t+direction*stride, next, nextSlope
				add(t, u, slope)
			}
		}
		if direction < 0 {
			slices.Reverse(b.t)
			slices.Reverse(b.u)
			slices.Reverse(b.slope)
		}
	}
	b.keepRising()
	return b
}

// keepRising limits each slope to three times its secants', under which a cubic cannot turn back.
func (b *blend) keepRising() {
	for k := 1; k < len(b.t); k++ {
		most := 3 * (b.u[k] - b.u[k-1]) / (b.t[k] - b.t[k-1])
		b.slope[k-1], b.slope[k] = min(b.slope[k-1], most), min(b.slope[k], most)
	}
}

func (b *blend) score(t float64) (u, slope float64) {
	k := sort.SearchFloat64s(b.t, t)
	if k == 0 || k == len(b.t) {
		k = max(k-1, 0)
		return b.u[k] + b.slope[k]*(t-b.t[k]), b.slope[k]
	}
	return b.within(k, t)
}

// within follows the cubic that ends at point k.
func (b *blend) within(k int, t float64) (u, slope float64) {
	width := b.t[k] - b.t[k-1]
	s, secant := (t-b.t[k-1])/width, (b.u[k]-b.u[k-1])/width
	square, cube := 3*secant-2*b.slope[k-1]-b.slope[k], b.slope[k-1]+b.slope[k]-2*secant
	return b.u[k-1] + width*s*(b.slope[k-1]+s*(square+s*cube)), b.slope[k-1] + s*(2*square+3*s*cube)
}

func (b *blend) at(t float64) (below, above, density float64) {
	u, slope := b.score(t)
	below, above, density = likelihood.Scores.At(u)
	return below, above, density * slope
}

func (b *blend) hazard(t float64) float64 {
	u, _ := b.score(t)
	return dist.CumulativeHazard(dist.Normal{SD: 1}, u)
}

func (b *blend) fromNormal(u float64) float64 {
	k := sort.SearchFloat64s(b.u, u)
	if k == 0 || k == len(b.u) {
		k = max(k-1, 0)
		return b.t[k] + (u-b.u[k])/b.slope[k]
	}
	gap := func(t float64) float64 {
		score, _ := b.within(k, t)
		return score - u
	}
	return dist.Root(gap, b.t[k-1], b.t[k], b.u[k-1]-u, b.u[k]-u, 1e-13*(b.t[k]-b.t[k-1]))
}

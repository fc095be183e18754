// Package panel compares and pools several experts' distributions of one quantity.
package panel

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/dist"
)

// Profile is a law with its CDF tabulated at its knots and at quantiles from tail to tail.
type Profile struct {
	Law     dist.Law
	xs, cdf []float64
}

var profileLevels = []float64{0.2, 0.6, 1, 1.45, 2, 2.7, 3.7, 5, 7}

// NewProfile prepares a law for Divergence.
func NewProfile(law dist.Law) Profile {
	xs := landmarks(law)
	for _, knot := range law.Knots() {
		xs = append(xs, knot)
		// Where probability sits on a point, the CDFs can cross just before it and back again.
		before := math.Nextafter(knot, math.Inf(-1))
		if law.CDF(knot)-law.CDF(before) > 1e-9 {
			xs = append(xs, before)
		}
	}
	slices.Sort(xs)
	p := Profile{Law: law, xs: slices.Compact(xs)}
	for _, x := range p.xs {
		p.cdf = append(p.cdf, law.CDF(x))
	}
	return p
}

// landmarks are points between which a law's CDF has no sharp bend. A narrow part of a
// mixture is a step between the mixture's own quantiles, so each part brings its own.
func landmarks(law dist.Law) []float64 {
	mixture, mixed := law.(dist.Mixture)
	if !mixed {
		var xs []float64
		for _, u := range profileLevels {
			xs = append(xs, dist.FromNormal(law, -u), dist.FromNormal(law, u))
		}
		slices.Sort(xs)
		return xs
	}
	var xs []float64
	for _, part := range mixture.Laws {
		xs = withFiner(xs, landmarks(part))
	}
	return xs
}

// withFiner adds to a sorted grid the points of another, except where it is already as fine.
func withFiner(grid, more []float64) []float64 {
	merged := slices.Clone(grid)
	for k, x := range more {
		spacing := (more[min(k+1, len(more)-1)] - more[max(k-1, 0)]) / 2
		next, _ := slices.BinarySearch(grid, x)
		if next == 0 || next == len(grid) || grid[next]-grid[next-1] > spacing {
			merged = append(merged, x)
		}
	}
	slices.Sort(merged)
	return merged
}

// Differences this small are rounding, and have no sign.
const noGap = 1e-14

// sample is the difference between two CDFs at x.
type sample struct {
	x, gap float64
	// bound is set when the true gap has this sign and is at least this large.
	bound bool
}

// Divergence is the area between two CDFs, ∫|F − G| (Berdai eq. 3.3). Between
// two crossings that area is a difference of closed forms, so only the
// crossings are found numerically, and an error in them counts only squared.
func Divergence(a, b Profile) float64 {
	gap := func(x float64) float64 { return a.Law.CDF(x) - b.Law.CDF(x) }
	samples := withDips(sampleGaps(a, b), gap)
	var area, signedSoFar float64
	for k := 1; k < len(samples); k++ {
		last, here := samples[k-1], samples[k]
		if here.gap*last.gap >= 0 {
			continue
		}
		sign := math.Copysign(1, here.gap)
		crossing := dist.Root(func(x float64) float64 { return sign * gap(x) }, last.x, here.x, sign*last.gap, sign*here.gap, 1e-3*(here.x-last.x))
		signed := a.Law.Shortfall(crossing) - b.Law.Shortfall(crossing)
		area += math.Abs(signed - signedSoFar)
		signedSoFar = signed
	}
	return area + math.Abs(dist.Mean(b.Law)-dist.Mean(a.Law)-signedSoFar)
}

// sampleGaps gives F − G at the points of both profiles, in order, where it has a sign.
func sampleGaps(a, b Profile) []sample {
	samples := make([]sample, 0, len(a.xs)+len(b.xs))
	for i, j := 0, 0; i < len(a.xs) || j < len(b.xs); {
		var here sample
		if j == len(b.xs) || i < len(a.xs) && a.xs[i] <= b.xs[j] {
			here = gapAt(a, i, b, j)
			i++
		} else {
			here = gapAt(b, j, a, i)
			here.gap = -here.gap
			j++
		}
		repeated := len(samples) > 0 && samples[len(samples)-1].x == here.x
		if math.Abs(here.gap) > noGap && !repeated {
			samples = append(samples, here)
		}
	}
	return samples
}

// gapAt is own's CDF minus other's at own's ith point, which lies just before
// other's next. Where the tables settle the sign, it spares an evaluation.
func gapAt(own Profile, i int, other Profile, next int) sample {
	switch x, p := own.xs[i], own.cdf[i]; {
	case next > 0 && p < other.cdf[next-1]-noGap:
		return sample{x, p - other.cdf[next-1], true}
	case next < len(other.xs) && p > other.cdf[next]+noGap:
		return sample{x, p - other.cdf[next], true}
	default:
		return sample{x, p - other.Law.CDF(x), false}
	}
}

// withDips adds a sample wherever the curves, which come close at one sample, cross and cross back beside it.
func withDips(samples []sample, gap func(float64) float64) []sample {
	exact := func(k int) float64 {
		if samples[k].bound {
			samples[k] = sample{x: samples[k].x, gap: gap(samples[k].x)}
		}
		return samples[k].gap
	}
	var dips []sample
	for k := 1; k+1 < len(samples); k++ {
		sign := math.Copysign(1, samples[k].gap)
		size := sign * samples[k].gap
		if samples[k].bound || sign*exact(k-1) < size || sign*exact(k+1) < size {
			continue
		}
		if dip, found := findDip(samples[k-1], samples[k], samples[k+1], gap); found {
			dips = append(dips, dip)
		}
	}
	if dips == nil {
		return samples
	}
	return slices.SortedFunc(slices.Values(append(samples, dips...)), func(a, b sample) int { return cmp.Compare(a.x, b.x) })
}

// findDip narrows in on the smallest gap between two samples, by halving the wider side, until it changes sign.
func findDip(left, least, right sample, gap func(float64) float64) (sample, bool) {
	const steps = 12
	sign := math.Copysign(1, least.gap)
	for range steps {
		near, far := &left, &right
		if least.x-left.x > right.x-least.x {
			near, far = far, near
		}
		x := (least.x + far.x) / 2
		here := sample{x: x, gap: gap(x)}
		switch {
		case sign*here.gap < -noGap:
			return here, true
		case sign*here.gap < sign*least.gap:
			*near = least
			least = here
		default:
			*far = here
		}
	}
	return sample{}, false
}

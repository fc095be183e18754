package joint

import (
	"math"
	"slices"

	"credence/engine/dist"
)

// Value is a candidate for a number. Its ends differ if the opinion is imprecise.
type Value struct{ Weight, Low, High float64 }

// Values lays a law out for integrating over it: three Gauss points in each stretch of normal scores.
// No stretch spans a bend of the law, or one of the given values. Fine halves the stretches.
func Values(law dist.Law, fine bool, bends ...float64) (values []Value) {
	if pool, mixed := law.(dist.Mixture); mixed {
		for k, part := range pool.Laws {
			for _, v := range Values(part, fine, bends...) {
				values = append(values, Value{v.Weight * pool.Weights[k], v.Low, v.High})
			}
		}
		return values
	}
	left, right := dist.Ends(law)
	if left.Quantile(0) == left.Quantile(1) && right.Quantile(0) == right.Quantile(1) {
		return []Value{{1, left.Quantile(0), right.Quantile(0)}}
	}
	edges, imprecise := edgesOf([]dist.Law{left, right}, fine, bends), dist.IsImprecise(law)
	for k := 1; k < len(edges); k++ {
		from, to := edges[k-1], edges[k]
		mass, first, density := dist.Phi(to)-dist.Phi(from), len(values), 0.0
		if from >= 0 {
			mass = dist.Phi(-from) - dist.Phi(-to)
		}
		for _, point := range [][2]float64{{-math.Sqrt(0.6), 5}, {0, 8}, {math.Sqrt(0.6), 5}} {
			u := (from+to)/2 + point[0]*(to-from)/2
			v := Value{Weight: point[1] * dist.PhiDensity(u), Low: dist.FromNormal(left, u)}
			if v.High = v.Low; imprecise {
				v.High = dist.FromNormal(right, u)
			}
			values, density = append(values, v), density+v.Weight
		}
		for n := range values[first:] {
			values[first+n].Weight *= mass / density
		}
	}
	return values
}

func edgesOf(ends []dist.Law, fine bool, bends []float64) (edges []float64) {
	const reach = 8.0
	step := 0.5
	if fine {
		step = 0.25
	}
	for u := -reach; u <= reach; u += step {
		edges = append(edges, u)
	}
	for _, law := range ends {
		for _, x := range slices.Concat(law.Knots(), bends) {
			for _, u := range []float64{dist.ToNormal(law, x), dist.ToNormal(law, math.Nextafter(x, math.Inf(-1)))} {
				if math.Abs(u) < reach {
					edges = append(edges, u)
				}
			}
		}
	}
	slices.Sort(edges)
	return slices.CompactFunc(edges, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })
}

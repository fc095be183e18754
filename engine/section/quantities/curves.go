package quantities

import (
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/result"
)

// Summarise gives a law's usual figures.
func Summarise(law dist.Law) result.Summary {
	mean, variance := law.Moments()
	summary := result.Summary{Mean: mean, SD: math.Sqrt(variance), Quantiles: quantilesOf(law)}
	if variability := summary.SD / math.Abs(mean); variability < 1e12 {
		summary.Variability = &variability
	}
	if dist.IsImprecise(law) {
		left, right := dist.Ends(law)
		bounds := result.Bounds{Lower: min(dist.Mean(left), mean), Upper: max(dist.Mean(right), mean)}
		if summary.MeanUnbounded = math.IsInf(bounds.Upper-bounds.Lower, 0); !summary.MeanUnbounded {
			summary.MeanBounds = &bounds
		}
	}
	return summary
}

func quantilesOf(law dist.Law) map[string]float64 {
	return map[string]float64{
		"0.05": law.Quantile(0.05), "0.25": law.Quantile(0.25), "0.5": law.Quantile(0.5), "0.75": law.Quantile(0.75), "0.95": law.Quantile(0.95),
	}
}

// visibleRange is where a law is worth drawing: to a bound that is near, or else well into the tail.
func visibleRange(law dist.Law) (low, high float64) {
	low, high = law.Quantile(0.002), law.UpperQuantile(0.002)
	reach := (high - low) / 4
	if end := law.Quantile(0); low-end < reach {
		low = end
	}
	if end := law.Quantile(1); end-high < reach {
		high = end
	}
	return low, high
}

// AxisFor chooses an axis on which no law is flattened by another. Scale may force "linear" or "log".
func AxisFor(laws []dist.Law, scale string) result.Axis {
	axis := result.Axis{Scale: "linear", Min: math.Inf(1), Max: math.Inf(-1)}
	narrowest, smallest, leastMedian, mostMedian := math.Inf(1), math.Inf(1), math.Inf(1), 0.0
	for _, law := range laws {
		low, high := visibleRange(law)
		axis.Min, axis.Max, smallest = min(axis.Min, low), max(axis.Max, high), min(smallest, law.Quantile(0.005))
		size := max(math.Abs(law.Quantile(0.25)), math.Abs(law.Quantile(0.75)))
		if leastMedian, mostMedian = min(leastMedian, size), max(mostMedian, size); high > low {
			narrowest = min(narrowest, high-low)
		}
	}
	width := axis.Max - axis.Min
	flattened := width > 15*narrowest && mostMedian > 8*leastMedian || len(laws) > 1 && width > 100*mostMedian
	switch {
	case width == 0:
		margin := max(math.Abs(axis.Min)/10, 1e-9)
		axis.Min, axis.Max = axis.Min-margin, axis.Max+margin
	case scale == "linear" || scale == "" && !flattened:
		axis.Min, axis.Max = padded(axis.Min, -width/40), padded(axis.Max, width/40)
	case smallest > 0:
		axis.Scale, axis.Min, axis.Max = "log", max(axis.Min, smallest/2)/1.1, axis.Max*1.1
	default:
		axis.Scale, axis.Constant = "symlog", min(narrowest, width)/10
	}
	return axis
}

// padded moves an end outwards, but not across zero.
func padded(end, by float64) float64 {
	if end*by <= 0 && math.Abs(end) < math.Abs(by) {
		return 0
	}
	return end + by
}

// stretch is how many units of the quantity one unit of the axis covers at x.
func stretch(axis result.Axis, x float64) float64 {
	if axis.Scale == "linear" {
		return 1
	}
	return math.Abs(x) + axis.Constant
}

// samplePoints follows each law's own spread, so that a narrow one is drawn as finely as a wide one.
func samplePoints(laws []dist.Law, axis result.Axis) []float64 {
	xs := []float64{axis.Min, axis.Max}
	steps := max(12, 64/len(laws))
	for _, law := range laws {
		low, high := visibleRange(law)
		low = max(low, axis.Min)
		for i := range steps + 1 {
			share := float64(i) / float64(steps)
			if axis.Scale == "log" {
				xs = append(xs, low*math.Pow(high/low, share))
			} else {
				xs = append(xs, low+(high-low)*share)
			}
			if i%2 == 0 {
				xs = append(xs, dist.FromNormal(law, 7*share-3.5))
			}
		}
		gap := 1e-7 * max(high-low, 1e-3*math.Abs(high), 1e-12)
		for _, knot := range law.Knots() {
			xs = append(xs, knot-gap, knot+gap)
		}
	}
	xs = slices.DeleteFunc(xs, func(x float64) bool { return !(x >= axis.Min && x <= axis.Max) })
	slices.Sort(xs)
	return slices.Compact(xs)
}

// CurveOf samples a law along an axis.
func CurveOf(key string, law dist.Law, axis result.Axis) result.Curve {
	parts := []dist.Law{law}
	if mixture, ok := law.(dist.Mixture); ok {
		parts = mixture.Laws
	}
	return curveAt(key, law, samplePoints(parts, axis), axis)
}

func curveAt(key string, law dist.Law, xs []float64, axis result.Axis) result.Curve {
	curve := result.Curve{Key: key, X: xs}
	left, right := dist.Ends(law)
	imprecise := dist.IsImprecise(law)
	for _, x := range curve.X {
		p, density, rate := law.CDF(x), law.PDF(x), 0.0
		// Next to an upper bound the rate grows without limit and would flatten everything else.
		if p < 0.999 {
			rate = density / (1 - p)
		}
		curve.CDF, curve.Density, curve.FailureRate = append(curve.CDF, p), append(curve.Density, density*stretch(axis, x)), append(curve.FailureRate, rate)
		if imprecise {
			curve.Lower, curve.Upper = append(curve.Lower, right.CDF(x)), append(curve.Upper, left.CDF(x))
		}
	}
	return curve
}

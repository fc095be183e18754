package dist

import (
	"math"
	"slices"
)

// Percentiles is what an expert said about points of a CDF.
type Percentiles struct {
	// X and P do not fall. A side is open unless P reaches 0 or 1 on it.
	X, P []float64
	// Min and Max are limits that the quantity cannot pass, and may be infinite.
	Min, Max float64
	// Log works in logarithms, and needs positive points.
	Log bool
}

// Law is straight between the points. Beyond an outer point its best estimate is a normal
// or lognormal tail, and its bounds let that tail's mass lie anywhere up to the limit.
func (e Percentiles) Law() Law {
	last := len(e.X) - 1
	closed := e.through(e.X[0], e.X[last])
	if e.P[0] == 0 && e.P[last] == 1 {
		return spliced{body: closed, points: e}.simplified()
	}
	if e.Log {
		e.Min = max(e.Min, 0)
	}
	e.Min, e.Max = min(e.Min, e.X[0]), max(e.Max, e.X[last])
	best := spliced{points: e, lower: e.tail(-1), upper: e.tail(1)}
	low, high := e.overshoot()
	if best.lower != nil {
		low = e.X[0]
	}
	if best.upper != nil {
		high = e.X[last]
	}
	best.body = e.through(low, high)
	band := Banded{Law: best.simplified(), Left: closed, Right: closed}
	if e.P[0] > 0 && e.Min < e.X[0] {
		band.Left = movedTail{closed, e.P[0], e.X[0], e.Min}
	}
	if e.P[last] < 1 && e.Max > e.X[last] {
		band.Right = movedTail{closed, 1 - e.P[last], e.X[last], e.Max}
	}
	if len(OpenTails(band)) == 0 {
		return band.Law
	}
	return band
}

// through joins the points, and spreads what they leave from low and up to high.
func (e Percentiles) through(low, high float64) Law {
	line := Piecewise{slices.Concat([]float64{low}, e.X, []float64{high}), slices.Concat([]float64{0}, e.P, []float64{1})}
	if !e.Log || low == high {
		return line
	}
	for i, x := range line.X {
		line.X[i] = math.Log(x)
	}
	return LogPiecewise{line}
}

// overshoot widens the points' range by a tenth, for a side whose points determine no normal law.
func (e Percentiles) overshoot() (low, high float64) {
	const share = 0.1
	first, last := e.X[0], e.X[len(e.X)-1]
	low, high = first-share*(last-first), last+share*(last-first)
	if e.Log {
		factor := math.Pow(last/first, share)
		low, high = first/factor, last*factor
	}
	return max(low, e.Min), min(high, e.Max)
}

// inner lists the points that have a place on normal paper.
func (e Percentiles) inner() (points []point) {
	for i, p := range e.P {
		if p > 0 && p < 1 {
			points = append(points, point{e.X[i], p})
		}
	}
	return points
}

// tail continues the lower (−1) or upper side (1). It is nil if that side is closed, or has no two points that differ.
func (e Percentiles) tail(side float64) *tail {
	points, end, limit := e.inner(), e.P[0], e.Min
	if side > 0 {
		slices.Reverse(points)
		end, limit = e.P[len(e.P)-1], e.Max
	}
	if len(points) < 2 || points[0].p != end {
		return nil
	}
	outer := points[0]
	next := slices.IndexFunc(points, func(p point) bool { return p.p != outer.p })
	if next < 0 || points[next].x == outer.x {
		return nil
	}
	return newTail(outer, points[next], limit, e.Log || straighterInLogs(points))
}

// straighterInLogs compares the points' correlation with Φ⁻¹(p), as they are and in logarithms.
func straighterInLogs(points []point) bool {
	if len(points) < 3 || slices.ContainsFunc(points, func(p point) bool { return p.x <= 0 }) {
		return false
	}
	straightness := func(scale func(float64) float64) float64 {
		n := float64(len(points))
		var meanX, meanZ, xx, xz float64
		for _, p := range points {
			meanX, meanZ = meanX+scale(p.x)/n, meanZ+PhiInverse(p.p)/n
		}
		for _, p := range points {
			x := scale(p.x) - meanX
			xx, xz = xx+x*x, xz+x*(PhiInverse(p.p)-meanZ)
		}
		return xz / math.Sqrt(xx)
	}
	return straightness(math.Log) > straightness(func(x float64) float64 { return x })*(1+1e-12)
}

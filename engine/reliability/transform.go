package reliability

import (
	"math"

	"credence/engine/dist"
)

// remembered is the exact map from a standard normal value to a law's. A gradient
// changes one coordinate at a time, so the others repeat their last value.
func remembered(law dist.Law) func(float64) float64 {
	lastU, lastX := math.NaN(), 0.0
	return func(u float64) float64 {
		if u != lastU {
			lastU, lastX = u, dist.FromNormal(law, u)
		}
		return lastX
	}
}

const (
	tableReach = 8
	perUnit    = 64
)

// tabulated is the same map for sampling. It interpolates in cells that are
// filled on first use, and stays exact in any cell that is not nearly straight.
func tabulated(law dist.Law) func(float64) float64 {
	if normal, ok := law.(dist.Normal); ok {
		return func(u float64) float64 { return normal.Mean + normal.SD*u }
	}
	return tableOf(func(u float64) float64 { return dist.FromNormal(law, u) })
}

// withoutEnd stands in for the infinite end of an open tail, on which a formula has no value.
const withoutEnd = 1e30

func finite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.Copysign(withoutEnd, x)
	}
	return x
}

func tableOf(exact func(float64) float64) func(float64) float64 {
	type cell struct {
		start, slope, bend float64
		filled, smooth     bool
	}
	cells := make([]cell, 2*tableReach*perUnit)
	return func(u float64) float64 {
		position := (u + tableReach) * perUnit
		if !(position >= 0 && position < float64(len(cells))) {
			return exact(u)
		}
		c, t := &cells[int(position)], position-float64(int(position))
		if !c.filled {
			at := func(share float64) float64 { return exact((position-t+share)/perUnit - tableReach) }
			start, middle, end := at(0), at(0.5), at(1)
			bend := 2 * (start - 2*middle + end)
			*c = cell{start, end - start - bend, bend, true, math.Abs(bend) <= 0.05*(end-start)}
		}
		if !c.smooth {
			return exact(u)
		}
		return c.start + t*(c.slope+t*c.bend)
	}
}

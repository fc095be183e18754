package dist

import "math"

// Root finds where f, negative at low and not at high, first stops being
// negative, to within tolerance. It takes secant steps while they shrink the
// bracket quickly, so it is fast on smooth functions and safe on jumps.
func Root(f func(float64) float64, low, high, atLow, atHigh, tolerance float64) float64 {
	width, moved := high-low, 0
	for step := 1; step < 400 && high-low > tolerance; step++ {
		x := low + (high-low)*atLow/(atLow-atHigh)
		// Staying off the ends lets the far end close in once the near one has converged.
		x = min(max(x, low+tolerance/2), high-tolerance/2)
		if step%4 == 0 {
			if high-low > width/4 {
				x = math.NaN()
			}
			width = high - low
		}
		if !(x > low && x < high) {
			if x = low + (high-low)/2; x <= low || x >= high {
				break
			}
		}
		// The Illinois rule: halve the value at an end that stays put twice.
		if value := f(x); value < 0 {
			if low, atLow = x, value; moved < 0 {
				atHigh /= 2
			}
			moved = -1
		} else {
			if high, atHigh = x, value; moved > 0 {
				atLow /= 2
			}
			moved = 1
		}
	}
	return high
}

// invert finds a quantile of a law within a bracket. The upper flag makes p a survival probability.
func invert(law Law, p float64, upper bool, low, high float64) float64 {
	// On a logarithmic scale far tails are nearly straight.
	gap := func(x float64) float64 {
		if upper {
			return math.Log(p / law.Survival(x))
		}
		return math.Log(law.CDF(x) / p)
	}
	atLow, atHigh := gap(low), gap(high)
	if atLow >= 0 {
		return low
	}
	if atHigh < 0 {
		return high
	}
	scale := min(math.Abs(low), math.Abs(high))
	if low <= 0 && high >= 0 {
		scale = 1e-3 * (high - low)
	}
	return Root(gap, low, high, atLow, atHigh, 1e-14*scale)
}

// invertUnbounded is invert for a law with mass at infinity, where there is no bracket to start from.
func invertUnbounded(law Law, p float64, upper bool) float64 {
	reached := func(x float64) bool {
		if upper {
			return law.Survival(x) <= p
		}
		return law.CDF(x) >= p
	}
	side := 1.0
	if reached(0) {
		side = -1
	}
	if reached(side*math.MaxFloat64) == (side < 0) {
		return math.Inf(int(side))
	}
	// Halving the range of exponents finds the quantile's size, whatever its unit.
	near, far := -300.0, 308.0
	for far-near > 1 {
		if middle := (near + far) / 2; reached(side*math.Pow(10, middle)) == (side < 0) {
			near = middle
		} else {
			far = middle
		}
	}
	if near == -300 {
		return 0
	}
	inner, outer := side*math.Pow(10, near), side*math.Pow(10, far)
	return invert(law, p, upper, min(inner, outer), max(inner, outer))
}

package forecast

import (
	"math"

	"credence/engine/dist"
	"credence/engine/internal/likelihood"
)

// axis is a rising coordinate t of the value, along which the candidates differ only in location and scale.
type axis interface {
	to(x float64) float64
	from(t float64) float64
	// logSlope is the logarithm of dt/dx.
	logSlope(x float64) float64
	Knots() []float64
}

// valueAxis is the value itself, or its logarithm.
type valueAxis struct{ family *likelihood.Family }

func (a valueAxis) to(x float64) float64 { return a.family.ToY(x) }

func (a valueAxis) from(t float64) float64 { return a.family.ToX(t) }

func (a valueAxis) logSlope(x float64) float64 {
	if a.family.Logarithmic {
		return -math.Log(x)
	}
	return 0
}

func (a valueAxis) Knots() []float64 {
	if a.family.Logarithmic {
		return []float64{0}
	}
	return nil
}

// scoreAxis is the normal score under an opinion.
type scoreAxis struct{ dist.Law }

// farthestScore is as far as a probability can be written down.
const farthestScore = 37

func (a scoreAxis) to(x float64) float64 {
	switch law := a.Law.(type) {
	case dist.Normal:
		return (x - law.Mean) / law.SD
	case dist.Lognormal:
		return (math.Log(max(x, 0)) - law.MeanLog) / law.SDLog
	}
	return dist.ToNormal(a.Law, x)
}

func (a scoreAxis) from(t float64) float64 {
	switch law := a.Law.(type) {
	case dist.Normal:
		return law.Mean + law.SD*t
	case dist.Lognormal:
		return math.Exp(law.MeanLog + law.SDLog*t)
	}
	if !math.IsInf(t, 0) {
		t = min(max(t, -farthestScore), farthestScore)
	}
	return dist.FromNormal(a.Law, t)
}

func (a scoreAxis) logSlope(x float64) float64 {
	switch law := a.Law.(type) {
	case dist.Normal:
		return -math.Log(law.SD)
	case dist.Lognormal:
		return -math.Log(law.SDLog * x)
	}
	return math.Log(a.PDF(x) / dist.PhiDensity(a.to(x)))
}

// hazardAxis is the logarithm of the cumulative hazard under an opinion.
type hazardAxis struct{ dist.Law }

// mostHazard is the same limit as farthestScore.
const mostHazard = 690

func (a hazardAxis) to(x float64) float64 {
	if law, is := a.Law.(dist.Weibull); is {
		return law.Shape * math.Log(max(x, 0)/law.Scale)
	}
	return math.Log(math.Abs(dist.CumulativeHazard(a.Law, x)))
}

func (a hazardAxis) from(t float64) float64 {
	if law, is := a.Law.(dist.Weibull); is {
		return law.Scale * math.Exp(t/law.Shape)
	}
	switch hazard := math.Exp(t); {
	case hazard < 0.5:
		return a.Quantile(-math.Expm1(-hazard))
	case hazard < mostHazard || math.IsInf(t, 1):
		return a.UpperQuantile(math.Exp(-hazard))
	}
	return a.beyond(t)
}

// beyond searches past the last quantile that the opinion can give.
func (a hazardAxis) beyond(t float64) float64 {
	low := a.UpperQuantile(math.Exp(-mostHazard))
	gap := func(x float64) float64 { return a.to(x) - t }
	high := low
	for stride := low - a.Quantile(0.5); gap(high) < 0 && stride > 0 && stride < 1e200; stride *= 4 {
		high = low + stride
	}
	if !(gap(low) < 0 && gap(high) < math.MaxFloat64) {
		return low
	}
	return dist.Root(gap, low, high, gap(low), gap(high), 1e-12*math.Abs(low))
}

func (a hazardAxis) logSlope(x float64) float64 {
	if law, is := a.Law.(dist.Weibull); is {
		return math.Log(law.Shape / x)
	}
	hazard := dist.CumulativeHazard(a.Law, x)
	if hazard < mostHazard {
		return math.Log(a.PDF(x)/hazard) + hazard
	}
	step := 1e-7 * (x - a.Quantile(0.5))
	return math.Log((a.to(x+step) - a.to(x)) / step)
}

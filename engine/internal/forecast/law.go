package forecast

import (
	"math"

	"credence/engine/dist"
)

// law is a shape along an axis.
type law struct {
	axis
	shape shape
}

func (l law) CDF(x float64) float64 {
	below, _, _ := l.shape.at(l.to(x))
	return below
}

func (l law) Survival(x float64) float64 {
	_, above, _ := l.shape.at(l.to(x))
	return above
}

func (l law) CumulativeHazard(x float64) float64 { return l.shape.hazard(l.to(x)) }

func (l law) PDF(x float64) float64 {
	if _, _, density := l.shape.at(l.to(x)); density > 0 {
		if density *= math.Exp(l.logSlope(x)); density < math.MaxFloat64 {
			return density
		}
	}
	return 0
}

func (l law) value(u float64) float64         { return l.from(l.shape.fromNormal(u)) }
func (l law) Quantile(p float64) float64      { return l.value(dist.PhiInverse(p)) }
func (l law) UpperQuantile(q float64) float64 { return l.value(-dist.PhiInverse(q)) }

// mean integrates a function of the value over its probability, up to a normal score, by the midpoint rule.
func (l law) mean(until float64, f func(x float64) float64) (sum float64) {
	const steps, far = 800, 8.0
	width := (min(until, far) + far) / steps
	for k := 0.5; k < steps && width > 0; k++ {
		u := k*width - far
		sum += width * dist.PhiDensity(u) * f(l.value(u))
	}
	return sum
}

func (l law) Shortfall(x float64) float64 {
	return l.mean(dist.ToNormal(l, x), func(value float64) float64 { return max(x-value, 0) })
}

func (l law) Moments() (mean, variance float64) {
	if mean = l.mean(math.Inf(1), func(x float64) float64 { return x }); math.IsInf(mean, 0) {
		return mean, math.Inf(1)
	}
	return mean, l.mean(math.Inf(1), func(x float64) float64 { return (x - mean) * (x - mean) })
}

// ofData is the forecast of the data alone. That may have no mean, so it takes the moments of their best-fitting law.
type ofData struct {
	law
	best dist.Law
}

func (d ofData) Moments() (mean, variance float64) { return d.best.Moments() }

// openEnd is a moved bound that keeps its opinion's open tail.
type openEnd struct {
	law
	tail dist.OpenTail
}

func (e openEnd) OpenTails() []dist.OpenTail {
	tail := e.tail
	if tail.Mass = e.Survival(tail.From); tail.To < tail.From {
		tail.Mass = e.CDF(math.Nextafter(tail.From, tail.To))
	}
	return []dist.OpenTail{tail}
}

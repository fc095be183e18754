// Package likelihood fits a family of laws to values, survivors and intervals, and finds the region of parameters that they allow.
//
// Each family is a standard law of z = b·y − a, where y is the value or its logarithm. All these laws are log-concave, so the
// log-likelihood is concave in (a, b): it has one maximum, and its region is convex. That needs only searches along a line.
package likelihood

import (
	"math"

	"credence/engine/dist"
)

// Family is a location-scale family.
type Family struct {
	Name string
	// Logarithmic says that it is one in the logarithm of the value.
	Logarithmic bool
	// Parameters is 1 if the scale is fixed at 1.
	Parameters int
	standard
}

// Families lists them all.
var Families = []Family{
	{"weibull", true, 2, smallest{}},
	{"lognormal", true, 2, gaussian{}},
	{"normal", false, 2, gaussian{}},
	{"gumbel", false, 2, mirrored{smallest{}}},
	{"exponential", true, 1, smallest{}},
}

// Minima and Scores are the standard laws themselves, as families in y.
var (
	Minima = Family{standard: smallest{}, Parameters: 1}
	Scores = Family{standard: gaussian{}, Parameters: 1}
)

// Member is one law of a family, as the location and scale of y.
type Member struct{ Location, Scale float64 }

func (m Member) at(z float64) float64 { return m.Location + m.Scale*z }

// ToY is the value itself or, for a logarithmic family, its logarithm.
func (f Family) ToY(x float64) float64 {
	if f.Logarithmic {
		return math.Log(max(x, 0))
	}
	return x
}

// ToX keeps a finite y finite, so that a band without an end can still be written down.
func (f Family) ToX(y float64) float64 {
	if !f.Logarithmic {
		return y
	}
	if !math.IsInf(y, 0) {
		y = min(max(y, -300), 300)
	}
	return math.Exp(y)
}

// Z is the standard law's quantile.
func (f Family) Z(p float64) float64 { return f.quantile(p) }

// UpperZ is Z(1 − q).
func (f Family) UpperZ(q float64) float64 { return f.upperQuantile(q) }

// Hazard is minus the logarithm of the standard law's survival function.
func (f Family) Hazard(z float64) float64 {
	log, _ := f.above(z)
	return -log
}

// At gives the standard law's CDF, its survival function and its density.
func (f Family) At(z float64) (below, above, density float64) {
	if math.IsInf(z, 0) {
		below = max(math.Copysign(1, z), 0)
		return below, 1 - below, 0
	}
	return f.at(z)
}

// Median is a member's.
func (f Family) Median(m Member) float64 { return f.ToX(m.at(f.quantile(0.5))) }

// Law gives a member as a law, and its parameters by their names in a distribution.
func (f Family) Law(m Member) (dist.Law, map[string]float64) {
	switch f.Name {
	case "weibull":
		w := dist.Weibull{Shape: 1 / m.Scale, Scale: f.ToX(m.Location)}
		return w, map[string]float64{"shape": w.Shape, "scale": w.Scale}
	case "lognormal":
		return dist.Lognormal{MeanLog: m.Location, SDLog: m.Scale}, map[string]float64{"meanlog": m.Location, "sdlog": m.Scale}
	case "normal":
		return dist.Normal{Mean: m.Location, SD: m.Scale}, map[string]float64{"mean": m.Location, "sd": m.Scale}
	case "gumbel":
		return dist.Gumbel{Location: m.Location, Scale: m.Scale}, map[string]float64{"location": m.Location, "scale": m.Scale}
	}
	return dist.Weibull{Shape: 1, Scale: f.ToX(m.Location)}, map[string]float64{"rate": 1 / f.ToX(m.Location)}
}

// standard is a law on the whole line. Its functions keep their digits far into both tails.
type standard interface {
	// logDensity also gives its first two derivatives.
	logDensity(z float64) (log, slope, curvature float64)
	// above gives the logarithm of the survival function and the hazard, f / (1 − F). Below is the same for F.
	above(z float64) (log, rate float64)
	below(z float64) (log, rate float64)
	quantile(p float64) float64
	upperQuantile(q float64) float64
	at(z float64) (below, above, density float64)
}

type gaussian struct{}

const logRootTwoPi = 0.9189385332046727

func (gaussian) logDensity(z float64) (log, slope, curvature float64) {
	return -z*z/2 - logRootTwoPi, -z, -1
}

func (gaussian) above(z float64) (log, rate float64) {
	switch {
	case math.IsInf(z, 1):
		return math.Inf(-1), z
	case z > 30:
		// Laplace's continued fraction, where the survival function nears underflow.
		rate = z + 1/(z+2/(z+3/(z+4/z)))
		return -z*z/2 - logRootTwoPi - math.Log(rate), rate
	case z < 0:
		below := dist.Phi(z)
		return math.Log1p(-below), dist.PhiDensity(z) / (1 - below)
	}
	survival := dist.Phi(-z)
	return math.Log(survival), dist.PhiDensity(z) / survival
}

func (g gaussian) below(z float64) (log, rate float64) { return g.above(-z) }
func (gaussian) quantile(p float64) float64            { return dist.PhiInverse(p) }
func (gaussian) upperQuantile(q float64) float64       { return -dist.PhiInverse(q) }

func (gaussian) at(z float64) (below, above, density float64) {
	if below = dist.Phi(-math.Abs(z)); z > 0 {
		return 1 - below, below, dist.PhiDensity(z)
	}
	return below, 1 - below, dist.PhiDensity(z)
}

// smallest is the law of minima, whose cumulative hazard is e^z.
type smallest struct{}

// grown is e^z, continued by its tangent where it would overflow.
func grown(z float64) (value, slope float64) {
	const most = 500
	slope = math.Exp(min(z, most))
	return slope * (1 + max(z-most, 0)), slope
}

func (smallest) logDensity(z float64) (log, slope, curvature float64) {
	hazard, rate := grown(z)
	return z - hazard, 1 - rate, -rate
}

func (smallest) above(z float64) (log, rate float64) {
	hazard, rate := grown(z)
	return -hazard, rate
}

func (smallest) below(z float64) (log, rate float64) {
	if z < -36 {
		return z, 1
	}
	hazard := math.Exp(min(z, 10))
	if hazard > 1 {
		return math.Log1p(-math.Exp(-hazard)), hazard / math.Expm1(hazard)
	}
	return math.Log(-math.Expm1(-hazard)), hazard / math.Expm1(hazard)
}

func (smallest) quantile(p float64) float64      { return math.Log(math.Abs(math.Log1p(-p))) }
func (smallest) upperQuantile(q float64) float64 { return math.Log(math.Abs(math.Log(q))) }

func (smallest) at(z float64) (below, above, density float64) {
	hazard := math.Exp(min(z, 10))
	if hazard < 0.5 {
		below = -math.Expm1(-hazard)
		return below, 1 - below, hazard * (1 - below)
	}
	above = math.Exp(-hazard)
	return 1 - above, above, hazard * above
}

type mirrored struct{ of standard }

func (m mirrored) logDensity(z float64) (log, slope, curvature float64) {
	log, slope, curvature = m.of.logDensity(-z)
	return log, -slope, curvature
}

func (m mirrored) above(z float64) (log, rate float64) { return m.of.below(-z) }
func (m mirrored) below(z float64) (log, rate float64) { return m.of.above(-z) }
func (m mirrored) quantile(p float64) float64          { return -m.of.upperQuantile(p) }
func (m mirrored) upperQuantile(q float64) float64     { return -m.of.quantile(q) }

func (m mirrored) at(z float64) (below, above, density float64) {
	above, below, density = m.of.at(-z)
	return below, above, density
}

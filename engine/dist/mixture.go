package dist

import (
	"math"
	"slices"
)

// Mixture has the weighted mean of its laws' CDFs. The weights are positive and sum to 1.
type Mixture struct {
	Laws    []Law
	Weights []float64
}

// Mix pools laws by weights that are not all zero. A single law stands for itself.
func Mix(laws []Law, weights []float64) Law {
	var m Mixture
	total := 0.0
	for i, weight := range weights {
		if weight > 0 {
			m.Laws, m.Weights, total = append(m.Laws, laws[i]), append(m.Weights, weight), total+weight
		}
	}
	if len(m.Laws) == 1 {
		return m.Laws[0]
	}
	for i := range m.Weights {
		m.Weights[i] /= total
	}
	return m
}

func (m Mixture) mapped(change func(Law) Law) Law {
	parts := make([]Law, len(m.Laws))
	for i, part := range m.Laws {
		parts[i] = change(part)
	}
	return Mixture{parts, m.Weights}
}

func (m Mixture) average(value func(Law, float64) float64, x float64) float64 {
	sum := 0.0
	for i, law := range m.Laws {
		sum += m.Weights[i] * value(law, x)
	}
	return sum
}

func (m Mixture) CDF(x float64) float64           { return min(m.average(Law.CDF, x), 1) }
func (m Mixture) Survival(x float64) float64      { return min(m.average(Law.Survival, x), 1) }
func (m Mixture) PDF(x float64) float64           { return m.average(Law.PDF, x) }
func (m Mixture) Shortfall(x float64) float64     { return m.average(Law.Shortfall, x) }
func (m Mixture) Quantile(p float64) float64      { return m.quantile(Law.Quantile, p, false) }
func (m Mixture) UpperQuantile(q float64) float64 { return m.quantile(Law.UpperQuantile, q, true) }

// A mixture's quantile lies between its parts' quantiles.
func (m Mixture) quantile(ofPart func(Law, float64) float64, p float64, upper bool) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, law := range m.Laws {
		x := ofPart(law, p)
		low, high = min(low, x), max(high, x)
	}
	switch {
	case p > 0 && p < 1 && (math.IsInf(low, 0) || math.IsInf(high, 0)):
		return invertUnbounded(m, p, upper)
	case p > 0 && p < 1:
		return invert(m, p, upper, low, high)
	case upper == (p <= 0):
		return high
	}
	return low
}

func (m Mixture) Knots() []float64 {
	var knots []float64
	for _, law := range m.Laws {
		knots = append(knots, law.Knots()...)
	}
	slices.Sort(knots)
	return slices.Compact(knots)
}

func (m Mixture) Moments() (mean, variance float64) {
	return mixMoments(len(m.Laws), func(i int) (weight, mean, variance float64) {
		mean, variance = m.Laws[i].Moments()
		return m.Weights[i], mean, variance
	})
}

// mixMoments applies the law of total variance, updating the mean as it goes to avoid cancellation.
func mixMoments(parts int, part func(int) (weight, mean, variance float64)) (mean, variance float64) {
	total := 0.0
	for i := range parts {
		if weight, centre, spread := part(i); weight > 0 {
			if math.IsInf(centre, 0) {
				return centre, math.Inf(1)
			}
			total += weight
			step := centre - mean
			mean += step * (weight / total)
			variance += weight * (spread + step*(centre-mean))
		}
	}
	return mean, variance / total
}

// Shifted is the law of X + By.
type Shifted struct {
	Law Law
	By  float64
}

// Shift moves a law.
func Shift(law Law, by float64) Law {
	switch law := law.(type) {
	case Shifted:
		return Shift(law.Law, law.By+by)
	case Normal:
		return Normal{law.Mean + by, law.SD}
	}
	if by == 0 {
		return law
	}
	return Shifted{law, by}
}

func (s Shifted) fromNormal(u float64) float64    { return FromNormal(s.Law, u) + s.By }
func (s Shifted) CDF(x float64) float64           { return s.Law.CDF(x - s.By) }
func (s Shifted) Survival(x float64) float64      { return s.Law.Survival(x - s.By) }
func (s Shifted) PDF(x float64) float64           { return s.Law.PDF(x - s.By) }
func (s Shifted) Shortfall(x float64) float64     { return s.Law.Shortfall(x - s.By) }
func (s Shifted) Quantile(p float64) float64      { return s.Law.Quantile(p) + s.By }
func (s Shifted) UpperQuantile(q float64) float64 { return s.Law.UpperQuantile(q) + s.By }

func (s Shifted) Moments() (mean, variance float64) {
	mean, variance = s.Law.Moments()
	return mean + s.By, variance
}

func (s Shifted) Knots() []float64 {
	knots := slices.Clone(s.Law.Knots())
	for i := range knots {
		knots[i] += s.By
	}
	return knots
}

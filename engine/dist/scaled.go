package dist

// Scale gives the law of factor × X, for a positive factor. A random set stays one.
func Scale(law Law, factor float64) Law {
	if factor == 1 {
		return law
	}
	switch law := law.(type) {
	case Interval:
		return NewInterval(factor*law.Min, factor*law.Max)
	case Possibility:
		return Possibility{Triangular{Min: factor * law.Min, Mode: factor * law.Mode, Max: factor * law.Max}}
	case movedTail:
		return movedTail{Scale(law.Law, factor), law.mass, factor * law.from, factor * law.to}
	case Banded:
		return law.mapped(func(part Law) Law { return Scale(part, factor) })
	case Mixture:
		return law.mapped(func(part Law) Law { return Scale(part, factor) })
	}
	return scaled{law, factor}
}

type scaled struct {
	law Law
	by  float64
}

func (s scaled) fromNormal(u float64) float64    { return FromNormal(s.law, u) * s.by }
func (s scaled) CDF(x float64) float64           { return s.law.CDF(x / s.by) }
func (s scaled) Survival(x float64) float64      { return s.law.Survival(x / s.by) }
func (s scaled) PDF(x float64) float64           { return s.law.PDF(x/s.by) / s.by }
func (s scaled) Shortfall(x float64) float64     { return s.law.Shortfall(x/s.by) * s.by }
func (s scaled) Quantile(p float64) float64      { return s.law.Quantile(p) * s.by }
func (s scaled) UpperQuantile(q float64) float64 { return s.law.UpperQuantile(q) * s.by }

func (s scaled) Moments() (mean, variance float64) {
	mean, variance = s.law.Moments()
	return mean * s.by, variance * s.by * s.by
}

func (s scaled) Knots() []float64 {
	var knots []float64
	for _, knot := range s.law.Knots() {
		knots = append(knots, knot*s.by)
	}
	return knots
}

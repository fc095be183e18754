package quantities

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/likelihood"
	"credence/engine/result"
	"credence/engine/study"
)

// DataCurves draws a quantity's data, its pool and its updated law.
func (s *Source) DataCurves(query CurveQuery) (*result.DataCurves, error) {
	p, err := s.whole(study.Place{}, query.Quantity)
	if err != nil {
		return nil, err
	}
	u := p.update
	if u == nil {
		return nil, study.Place{}.Errorf("the quantity %s has no data", s.study.QuantityWording(query.Quantity))
	}
	shown := dist.Precise(u.law)
	if u.spread == nil {
		shown = u.fitted
	}
	curves := &result.DataCurves{Axis: p.axis(append([]dist.Law{shown}, p.Laws...), query.Scale)}
	// Every observation must show, however far out the fit puts it.
	for _, x := range []float64{u.least, u.most} {
		if x > 0 || curves.Axis.Scale != "log" {
			curves.Axis.Min, curves.Axis.Max = min(curves.Axis.Min, x), max(curves.Axis.Max, x)
		}
	}
	if p.Pooled != nil {
		curves.Pooled = new(CurveOf("", p.Pooled, curves.Axis))
	}
	curves.Updated, curves.Paper.Logarithmic = u.curve(curves.Axis), u.Family.Logarithmic
	u.climb(curves)
	curves.Steps, curves.Survivors, curves.Paper.Points = thinned(curves.Steps), thinned(curves.Survivors), thinned(curves.Paper.Points)
	u.rule(&curves.Paper)
	return curves, nil
}

func (u *update) curve(axis result.Axis) result.Curve {
	law := dist.Precise(u.law)
	curve := curveAt("", law, samplePoints([]dist.Law{law, dist.Uniform(axis.Min, axis.Max)}, axis), axis)
	for k, x := range curve.X {
		var lower, upper float64
		if u.spread == nil {
			lower, upper = u.fitted.Right.CDF(x), u.fitted.Left.CDF(x)
		} else {
			lower, upper = u.spread.CDF(x)
		}
		curve.Lower, curve.Upper = append(curve.Lower, min(lower, curve.CDF[k])), append(curve.Upper, max(upper, curve.CDF[k]))
	}
	return curve
}

// climb adds Kaplan and Meier's steps. A part is at risk from its entry, and an interval counts at its middle.
func (u *update) climb(curves *result.DataCurves) {
	terms, atRisk, survival := slices.Clone(u.Terms), 0.0, 1.0
	for k, t := range terms {
		if atRisk += t.Weight; t.Low < t.High && !math.IsInf(t.High, 1) {
			middle := (t.Low + t.High) / 2
			if math.IsInf(t.Low, -1) {
				middle = dist.Precise(u.law).Quantile(u.law.CDF(t.High) / 2)
			}
			terms[k].Low, terms[k].High = middle, middle
		}
	}
	// At one age, the entries come first.
	slices.SortStableFunc(terms, func(a, b likelihood.Term) int {
		return cmp.Or(cmp.Compare(a.Low, b.Low), cmp.Compare(min(a.Weight, 0), min(b.Weight, 0)), cmp.Compare(a.High, b.High))
	})
	for _, t := range terms {
		switch {
		case t.Weight < 0:
		case t.Low != t.High:
			curves.Survivors = append(curves.Survivors, result.Step{X: t.Low, P: 1 - survival})
		default:
			before := survival
			survival *= 1 - t.Weight/max(atRisk, t.Weight)
			curves.Steps = append(curves.Steps, result.Step{X: t.Low, P: 1 - survival})
			if (t.Low > 0 || !u.Family.Logarithmic) && before > 0 {
				curves.Paper.Points = append(curves.Paper.Points, result.PaperPoint{X: t.Low, Z: u.Family.Z(1 - (before+survival)/2)})
			}
		}
		atRisk -= t.Weight
	}
}

// thinned keeps a few hundred, and all near the ends, where a fit goes wrong first.
func thinned[T any](all []T) []T {
	const atEachEnd, between = 30, 240
	kept := []T{}
	for k, item := range all {
		if k < atEachEnd || k >= len(all)-atEachEnd || k%(1+len(all)/between) == 0 {
			kept = append(kept, item)
		}
	}
	return kept
}

// rule adds the updated law and the ticks, over the points' range and at least from 5 to 90 %.
func (u *update) rule(paper *result.Paper) {
	from, to := u.Family.Z(0.05), u.Family.Z(0.9)
	for _, point := range paper.Points {
		from, to = min(from, point.Z), max(to, point.Z)
	}
	const margin, reach = 0.15, 55
	for k := -reach; k <= reach; k++ {
		p := dist.Phi(float64(k) / 10)
		if z := u.Family.Z(p); z >= from-margin && z <= to+margin {
			x, lower, upper := u.quantile(p)
			paper.Line = append(paper.Line, result.PaperPoint{Z: z, X: x, Lower: lower, Upper: upper})
		}
	}
	last := math.Inf(-1)
	for _, p := range []float64{1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.05, 0.1, 0.2, 0.5, 0.8, 0.9, 0.99, 0.999, 0.9999, 0.99999} {
		if z := u.Family.Z(p); z >= from-margin && z <= to+margin && z > last+(to-from)/12 {
			paper.Ticks, last = append(paper.Ticks, result.PaperTick{Z: z, P: p}), z
		}
	}
}

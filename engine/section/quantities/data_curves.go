package quantities

import (
	"math"

	"credence/engine/dist"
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
	curves := &result.DataCurves{Axis: p.axis(append([]dist.Law{u.band}, p.Laws...), query.Scale)}
	// Every observation must show, however far out the fit puts it.
	for _, x := range []float64{u.terms[0].Low, u.terms[len(u.terms)-1].Low} {
		if x > 0 || curves.Axis.Scale != "log" {
			curves.Axis.Min, curves.Axis.Max = min(curves.Axis.Min, x), max(curves.Axis.Max, x)
		}
	}
	if p.Pooled != nil {
		curves.Pooled = new(CurveOf("", p.Pooled, curves.Axis))
	}
	curves.Updated = curveAt("", u.band, samplePoints([]dist.Law{u.band, u.band.Left, u.band.Right, dist.Uniform(curves.Axis.Min, curves.Axis.Max)}, curves.Axis), curves.Axis)
	curves.Paper.Logarithmic = u.family.Logarithmic
	atRisk, survival := float64(u.values+u.survivors), 1.0
	for _, t := range u.terms {
		if t.Low != t.High {
			curves.Survivors = append(curves.Survivors, result.Step{X: t.Low, P: 1 - survival})
		} else {
			before := survival
			survival *= 1 - t.Weight/atRisk
			curves.Steps = append(curves.Steps, result.Step{X: t.Low, P: 1 - survival})
			if t.Low > 0 || !u.family.Logarithmic {
				curves.Paper.Points = append(curves.Paper.Points, result.PaperPoint{X: t.Low, Z: u.family.Z(1 - (before+survival)/2)})
			}
		}
		atRisk -= t.Weight
	}
	curves.Steps, curves.Survivors, curves.Paper.Points = thinned(curves.Steps), thinned(curves.Survivors), thinned(curves.Paper.Points)
	u.rule(&curves.Paper)
	return curves, nil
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
	from, to := u.family.Z(0.05), u.family.Z(0.9)
	for _, point := range paper.Points {
		from, to = min(from, point.Z), max(to, point.Z)
	}
	const margin, reach = 0.15, 110
	for k := -reach; k <= reach; k++ {
		p := dist.Phi(float64(k) / 20)
		if z := u.family.Z(p); z >= from-margin && z <= to+margin {
			paper.Line = append(paper.Line, result.PaperPoint{Z: z, X: u.band.Quantile(p), Lower: u.band.Left.Quantile(p), Upper: u.band.Right.Quantile(p)})
		}
	}
	last := math.Inf(-1)
	for _, p := range []float64{1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.05, 0.1, 0.2, 0.5, 0.8, 0.9, 0.99, 0.999, 0.9999, 0.99999} {
		if z := u.family.Z(p); z >= from-margin && z <= to+margin && z > last+(to-from)/12 {
			paper.Ticks, last = append(paper.Ticks, result.PaperTick{Z: z, P: p}), z
		}
	}
}

package quantities

import (
	"cmp"
	"math"

	"credence/engine/dist"
	"credence/engine/internal/opinion"
	"credence/engine/result"
	"credence/engine/study"
)

// Described is a distribution on its own, with the limits of its quantity.
type Described struct {
	Distribution study.Distribution `json:"distribution"`
	Min          *float64           `json:"min,omitzero"`
	Max          *float64           `json:"max,omitzero"`
	Scale        study.Scale        `json:"scale,omitzero"`
}

func (d Described) law() (dist.Law, error) {
	law, _, err := opinion.Law(study.At("/arguments/distribution", ""), &d.Distribution, &study.Quantity{Min: d.Min, Max: d.Max, Scale: d.Scale})
	return law, err
}

// Describe gives a distribution's figures, and its curve on the quantity's scale.
func Describe(query Described) (*result.Description, error) {
	law, err := query.law()
	if err != nil {
		return nil, err
	}
	return &result.Description{Summary: Summarise(law), Curve: CurveOf("", law, AxisFor([]dist.Law{law}, string(cmp.Or(query.Scale, "linear"))))}, nil
}

// Fit fits the usual families to a quantiles opinion's points, or to five percentiles of any other opinion.
func Fit(query Described) ([]result.Fit, error) {
	law, err := query.law()
	if err != nil {
		return nil, err
	}
	var xs, ps []float64
	for _, point := range query.Distribution.Points {
		xs, ps = append(xs, point.X), append(ps, point.P)
	}
	if xs == nil {
		ps = []float64{0.05, 0.25, 0.5, 0.75, 0.95}
		for _, p := range ps {
			xs = append(xs, law.Quantile(p))
		}
	}
	limits := [2]float64{study.Or(query.Min, math.Inf(-1)), study.Or(query.Max, math.Inf(1))}
	betaRange := [2]float64{study.Or(query.Min, law.Quantile(0)), study.Or(query.Max, law.Quantile(1))}
	var fits []result.Fit
	for _, fit := range dist.FitAll(xs, ps, limits, betaRange) {
		fits = append(fits, result.Fit{Distribution: DistributionOf(fit.Law), Error: fit.Error})
	}
	return fits, nil
}

// Conversion asks for the quantile approach.
type Conversion struct {
	Described
	To study.Family `json:"to"`
	// Alpha is the probability outside the two quantiles that are kept. The default is 0.05.
	Alpha *float64 `json:"alpha,omitzero"`
}

// Convert gives the law of another family with the same two outer quantiles.
func Convert(query Conversion) (*study.Distribution, error) {
	law, err := query.law()
	if err != nil {
		return nil, err
	}
	alpha := study.Or(query.Alpha, study.DefaultAlpha)
	if err := (study.Place{}).CheckRange("alpha", alpha, 1e-9, 0.5); err != nil {
		return nil, err
	}
	if law, err = dist.Match(law, string(query.To), alpha); err != nil {
		return nil, err
	}
	return new(DistributionOf(law)), nil
}

// CheckOpinion checks a distribution as an opinion on a quantity.
func CheckOpinion(d *study.Distribution, q *study.Quantity) error { return opinion.Check(d, q) }

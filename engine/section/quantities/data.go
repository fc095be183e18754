package quantities

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"credence/engine/dist"
	"credence/engine/internal/forecast"
	"credence/engine/internal/graph"
	"credence/engine/internal/likelihood"
	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/study"
)

// update is what takes the pool's place.
type update struct {
	*sample
	*forecast.Posterior
	// keys, laws and weights hold the parts that have any weight, and law is their mixture.
	keys     []string
	laws     []dist.Law
	weights  []float64
	likeness []float64
	law      dist.Law
	// fitted is the best fit with its band if there are no opinions, and spread the candidates' band if there are.
	fitted dist.Banded
	spread *forecast.Spread
	report result.Updated
	// scatter has, for the opinion that suits them best, the chance that values would scatter more than these, and less.
	scatter [2]float64
}

// dataKey stands for the data alone, among the keys of opinions.
const dataKey = "data"

type updateKey struct {
	sample  *sample
	worth   float64
	keys    []string
	laws    []dist.Law
	weights []float64
	pool    study.Pool
}

func (s *Source) update(i int, p *Panel) error {
	q, at := p.Quantity, s.study.QuantityPlace(i).Field("data")
	observations, worth := *q.Data, study.Or(q.Data.Worth, study.DefaultWorth)
	if err := at.Field("worth").CheckRange("the worth of the opinions", worth, 0, study.MaxWorth); err != nil {
		return err
	}
	observations.Worth = nil
	pause := s.run.Pause("Fitting the data")
	data, err := s.evaluator.samples.Of(q.ID).In(s.run, observations, func() (*sample, error) { return readSample(at, q.Data, pause) })
	if err != nil {
		return err
	}
	p.update, err = s.evaluator.updates.Of(q.ID).In(s.run, updateKey{data, worth, p.Keys, p.Laws, p.Weights, q.Pool}, func() (*update, error) { return p.updated(data, worth, pause) })
	if errors.Is(err, likelihood.ErrNoMaximum) {
		return p.unfitted(at, data)
	} else if err != nil {
		return err
	}
	p.remarkOnUpdate(at)
	s.run.Found(graph.Item{Kind: graph.Quantity, Index: i}, p.doubtsOnUpdate(at)...)
	return nil
}

func (p *Panel) unfitted(at study.Place, data *sample) error {
	cause, remedy := "they do not show how widely values spread", "add another value or an opinion, or for a lifetime without wear choose the family exponential"
	switch {
	case data.Count > 1 && data.least*1e12 < data.most && data.Family.Logarithmic:
		return at.Errorf("the data cannot be fitted, as they span too many orders of magnitude; check their units, or choose another family")
	case data.Count == 0:
		cause, remedy = "survivors alone show that parts last, but not how long", "add an opinion, even a wide one, or for a lifetime without wear choose the family exponential"
		// If only a share r lasted, all n would do so with the chance rⁿ.
		cause += fmt.Sprintf(" (at 95 %% confidence, at least %.3g %% reach %s)", math.Floor(1000*math.Pow(0.05, 1/float64(data.survivors)))/10, remark.Plain(data.least))
	case !slices.ContainsFunc(data.Terms, func(t likelihood.Term) bool { return t.Low > 0 || !data.Family.Logarithmic && !math.IsInf(t.Low, -1) }):
		cause, remedy = "upper ends alone show that values are small, but not how small", "add a value or an opinion, even a wide one"
	}
	if len(p.Laws) > 0 {
		remedy = "the opinions must be worth more than 0, and give a range of values that the family can take"
	}
	return at.Errorf("the data cannot be fitted, as %s; %s", cause, remedy)
}

// Choices gives the laws of which one is true before any data, with their weights. The team triangle is one law.
func (p *Panel) Choices() (laws []dist.Law, weights []float64) {
	if p.Quantity.Pool == "triangle" && p.update == nil && p.Pooled != nil {
		return []dist.Law{p.Pooled}, []float64{1}
	}
	return p.Laws, p.Weights
}

func (p *Panel) updated(data *sample, worth float64, pause func() error) (u *update, err error) {
	opinions, weights := p.Choices()
	u = &update{sample: data}
	if u.Posterior, err = forecast.Update(data.Data, opinions, weights, worth, pause); err != nil {
		return nil, err
	}
	u.report = result.Updated{Family: data.Family.Name, Families: data.families, Weights: map[string]float64{}, DataShare: u.Alone.Weight}
	for k, key := range p.Keys {
		part, share := u.Parts[0], p.Weights[k]
		if len(opinions) == len(p.Keys) {
			part, share = u.Parts[k], 1
		}
		if u.report.Weights[key] = share * part.Weight; part.Contradicted {
			u.report.Contradicted = append(u.report.Contradicted, key)
		}
	}
	for k, part := range u.Parts {
		u.add(p.Keys[k], part)
	}
	u.add(dataKey, u.Alone)
	u.law = dist.Mix(u.laws, u.weights)
	u.report.Forecast, u.report.Mean = quantilesOf(u.law), dist.Mean(u.law)
	u.report.Open = u.Region != nil && u.Region.Open
	if len(opinions) == 0 || worth == 0 {
		u.describeFit()
		return u, nil
	}
	u.report.Worth = worth
	if data.Region != nil {
		law, _ := u.Family.Law(data.Fit.Member)
		u.report.Alone = quantilesOf(law)
	}
	u.measureScatter()
	return u, u.describeCandidates(pause)
}

// negligible is a weight too small to show in any result.
const negligible = 1e-30

func (u *update) add(key string, part forecast.Part) {
	if part.Weight > negligible {
		u.keys, u.laws, u.weights = append(u.keys, key), append(u.laws, part.Law), append(u.weights, part.Weight)
		u.likeness = append(u.likeness, likenessOf(part))
	}
}

func (u *update) describeFit() {
	u.fitted = u.Region.Band(u.Best)
	_, u.report.Parameters = u.Family.Law(u.Best)
	u.report.Quantiles, u.report.Lower, u.report.Upper = quantilesOf(u.fitted), quantilesOf(u.fitted.Left), quantilesOf(u.fitted.Right)
}

func (u *update) describeCandidates(pause func() error) error {
	const points = 400
	u.spread = forecast.NewSpread(u.Candidates())
	u.report.Quantiles, u.report.Lower, u.report.Upper = u.report.Forecast, map[string]float64{}, map[string]float64{}
	for key := range u.report.Forecast {
		p, _ := strconv.ParseFloat(key, 64)
		_, u.report.Lower[key], u.report.Upper[key] = u.quantile(p)
	}
	if u.Opinions != nil {
		law, _ := u.Family.Law(*u.Opinions)
		u.report.Opinions = quantilesOf(law)
	}
	nearest, err := forecast.Nearest(u.Family, u.law, points, pause)
	if u.report.Parameters = map[string]float64{}; nearest != nil {
		_, u.report.Parameters = u.Family.Law(*nearest)
	}
	return err
}

// quantile is one of the report's, with its band.
func (u *update) quantile(p float64) (x, lower, upper float64) {
	if u.spread == nil {
		return u.fitted.Quantile(p), u.fitted.Left.Quantile(p), u.fitted.Right.Quantile(p)
	}
	x = u.law.Quantile(p)
	lower, upper = u.spread.Quantile(p)
	return x, min(lower, x), max(upper, x)
}

func (u *update) measureScatter() {
	for k := range u.Parts {
		if chiSquare, degrees := u.Scatter(k, u.Data); degrees > 0 {
			law := dist.Gamma{Shape: degrees / 2, Scale: 2}
			u.scatter = [2]float64{max(u.scatter[0], law.Survival(chiSquare), 1e-300), max(u.scatter[1], law.CDF(chiSquare), 1e-300)}
		}
	}
}

// inUse is the panel as other sections see it. With data, its opinions are the updated ones and the data alone.
func (p *Panel) inUse() *Panel {
	u := p.update
	if u == nil {
		return p
	}
	used := &Panel{Quantity: p.Quantity, Keys: u.keys, Laws: u.laws, Weights: u.weights, Pooled: u.law, Warnings: p.Warnings, update: u}
	for _, key := range u.keys {
		at := study.Place{}
		if k := slices.Index(p.Keys, key); k >= 0 {
			at = p.places[k]
		}
		used.places = append(used.places, at)
	}
	return used
}

// Updated describes the quantity after its data, or is nil.
func (p *Panel) Updated() *result.Updated {
	if p.update == nil {
		return nil
	}
	return &p.update.report
}

// Wear gives the least and the greatest cumulative hazard of a part between two times, over the laws that the data allow.
type Wear interface {
	Remaining(from, to float64) (least, most float64)
}

// Wear is nil unless the data alone have a share.
func (p *Panel) Wear() Wear {
	if p.update == nil || p.update.Region == nil {
		return nil
	}
	return p.update.Region
}

package quantities

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/likelihood"
	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/study"
)

// enoughToJudge is how many values it takes to set an expert aside, and to rank the families.
const enoughToJudge = 3

// sample is a quantity's data, with what they say alone.
type sample struct {
	family likelihood.Family
	// terms is sorted, and has equal observations joined.
	terms             []likelihood.Term
	values, survivors int
	// fit and region are set if the data have a maximum of their own.
	fit      likelihood.Fit
	region   *likelihood.Region
	families []result.FamilyFit
}

type sampleKey struct {
	family            study.DataFamily
	values, survivors []study.Observation
}

func checkObservations(at study.Place, data *study.Data) error {
	for k, list := range [][]study.Observation{data.Values, data.Survivors} {
		for n, x := range list {
			if cause := data.Family.Refuses(x, k == 1); cause != "" {
				return at.Field([]string{"values", "survivors"}[k], n).Errorf("%s %d of the data is %v, but %s", []string{"value", "survivor"}[k], n+1, x, cause)
			}
		}
	}
	return at.Field("worth").CheckRange("the worth of the opinions", study.Or(data.Worth, study.DefaultWorth), 0, study.MaxWorth)
}

// termsOf puts a value before a survivor at the same place, as that one outlived it.
func termsOf(data *study.Data) (terms []likelihood.Term) {
	all := make([]likelihood.Term, 0, len(data.Values)+len(data.Survivors))
	for _, x := range data.Values {
		all = append(all, likelihood.Term{Low: float64(x), High: float64(x), Weight: 1})
	}
	for _, x := range data.Survivors {
		all = append(all, likelihood.Term{Low: float64(x), High: math.Inf(1), Weight: 1})
	}
	slices.SortFunc(all, func(a, b likelihood.Term) int { return cmp.Or(cmp.Compare(a.Low, b.Low), cmp.Compare(a.High, b.High)) })
	for _, t := range all {
		if last := len(terms) - 1; last >= 0 && terms[last].Low == t.Low && terms[last].High == t.High {
			terms[last].Weight++
		} else {
			terms = append(terms, t)
		}
	}
	return terms
}

func readSample(data *study.Data, pause func() error) (*sample, error) {
	s := &sample{terms: termsOf(data), values: len(data.Values), survivors: len(data.Survivors)}
	for _, family := range likelihood.Families {
		chosen := family.Name == string(data.Family)
		if chosen {
			s.family = family
		}
		least := s.terms[0]
		if !chosen && (s.values < enoughToJudge || study.DataFamily(family.Name).Refuses(study.Observation(least.Low), least.Low != least.High) != "") {
			continue
		}
		fit, err := family.Fit(s.terms, pause)
		if err == nil && chosen {
			s.fit = fit
			s.region, err = family.Region(s.terms, pause)
		}
		if errors.Is(err, likelihood.ErrNoMaximum) {
			continue
		} else if err != nil {
			return nil, err
		}
		if s.values >= enoughToJudge {
			s.families = append(s.families, result.FamilyFit{Family: family.Name, Behind: 2*float64(family.Parameters) - 2*fit.LogLikelihood})
		}
	}
	slices.SortStableFunc(s.families, func(a, b result.FamilyFit) int { return cmp.Compare(a.Behind, b.Behind) })
	for k := range slices.Backward(s.families) {
		s.families[k].Behind -= s.families[0].Behind
	}
	return s, nil
}

// update is the law that takes the pool's place.
type update struct {
	*sample
	band   dist.Banded
	region *likelihood.Region
	report result.Updated
	// median is what the data alone allow, if they were used to judge the experts.
	median *result.Bounds
	// heard is the pool of the experts who were not contradicted, or nil. Dropped is its share outside the family's support.
	heard   dist.Law
	dropped float64
}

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
	if err := checkObservations(at, q.Data); err != nil {
		return err
	}
	pause := s.run.Pause("Fitting the data")
	data, err := s.evaluator.samples.Of(q.ID).In(s.run, sampleKey{q.Data.Family, q.Data.Values, q.Data.Survivors}, func() (*sample, error) { return readSample(q.Data, pause) })
	if err != nil {
		return err
	}
	worth := study.Or(q.Data.Worth, study.DefaultWorth)
	p.update, err = s.evaluator.updates.Of(q.ID).In(s.run, updateKey{data, worth, p.Keys, p.Laws, p.Weights, q.Pool}, func() (*update, error) { return p.updated(data, worth, pause) })
	if errors.Is(err, likelihood.ErrNoMaximum) {
		return p.unfitted(at, data)
	} else if err != nil {
		return err
	}
	p.remarkOnUpdate(at)
	return nil
}

func (p *Panel) unfitted(at study.Place, data *sample) error {
	cause, remedy := "they do not show how widely values spread", "add another value or an opinion, or for a lifetime without wear choose the family exponential"
	if data.values > 1 && data.terms[0].Low*1e12 < data.terms[len(data.terms)-1].Low && data.family.Logarithmic {
		return at.Errorf("the data cannot be fitted, as they span too many orders of magnitude; check their units, or choose another family")
	}
	if data.values == 0 {
		cause, remedy = "survivors alone show that parts last, but not how long", "add an opinion, even a wide one"
		// If only a share r lasted, all n would do so with the chance rⁿ.
		cause += fmt.Sprintf(" (at 95 %% confidence, at least %.3g %% reach %s)", math.Floor(1000*math.Pow(0.05, 1/float64(data.survivors)))/10, remark.Plain(data.terms[0].Low))
	}
	if len(p.Laws) > 0 {
		remedy = "the opinions must be worth more than 0, and give a range of values that the family can take"
	}
	return at.Errorf("the data cannot be fitted, as %s; %s", cause, remedy)
}

func (p *Panel) updated(data *sample, worth float64, pause func() error) (u *update, err error) {
	u = &update{sample: data, region: data.region}
	u.report = result.Updated{Family: data.family.Name, Families: data.families}
	if data.region != nil && data.values >= enoughToJudge {
		alone := data.region.Band(data.fit.Member)
		u.median = &result.Bounds{Lower: alone.Left.Quantile(0.5), Upper: alone.Right.Quantile(0.5)}
	}
	u.heard, u.report.Contradicted = p.uncontradicted(u.median)
	fit := data.fit
	if points, ranges := u.virtualSample(worth); points != nil {
		if fit, err = data.family.Fit(slices.Concat(data.terms, points), pause); err == nil {
			u.region, err = data.family.Region(slices.Concat(data.terms, ranges), pause)
		}
		if err == nil {
			// A region traced from ranges need not hold the fit to their points.
			u.region.Edge = append(u.region.Edge, fit.Member)
			err = u.fitOpinions(points, pause)
		}
	} else if data.region == nil {
		err = likelihood.ErrNoMaximum
	}
	if err != nil {
		return nil, err
	}
	u.band = u.region.Band(fit.Member)
	_, u.report.Parameters = data.family.Law(fit.Member)
	u.report.Quantiles, u.report.Lower, u.report.Upper = quantilesOf(u.band), quantilesOf(u.band.Left), quantilesOf(u.band.Right)
	u.report.Open = u.region.Open
	return u, nil
}

func (u *update) fitOpinions(points []likelihood.Term, pause func() error) error {
	fit, err := u.family.Fit(points, pause)
	if err == nil {
		law, _ := u.family.Law(fit.Member)
		u.report.Opinions = quantilesOf(law)
	} else if !errors.Is(err, likelihood.ErrNoMaximum) {
		return err
	}
	return nil
}

// statedRange is an opinion's 5 to 95 %, as wide as its imprecision allows. An open tail lies beyond those points.
func statedRange(law dist.Law) (low, high float64) {
	left, right := dist.Ends(dist.Closed(law))
	return left.Quantile(0.05), right.Quantile(0.95)
}

// uncontradicted pools the opinions whose range meets the data's range for the median.
func (p *Panel) uncontradicted(median *result.Bounds) (pooled dist.Law, contradicted []string) {
	rest := &Panel{}
	for k, law := range p.Laws {
		if low, high := statedRange(law); median != nil && (high < median.Lower || low > median.Upper) {
			contradicted = append(contradicted, p.Keys[k])
		} else {
			rest.Laws, rest.Weights, rest.sources = append(rest.Laws, law), append(rest.Weights, p.Weights[k]), append(rest.sources, p.sources[k])
		}
	}
	switch weights := normalised(rest.Weights); {
	case contradicted == nil:
		return p.Pooled, nil
	case weights == nil:
		return nil, contradicted
	case p.Quantity.Pool == "triangle":
		// The whole panel was accepted, so a part of it is too.
		_ = rest.poolTriangles(study.Place{})
		return rest.Pooled, contradicted
	default:
		return dist.Mix(rest.Laws, weights), contradicted
	}
}

// virtualSample gives the pool as weighted points for the best fit, and as the ranges that its imprecision leaves for the region.
func (u *update) virtualSample(worth float64) (points, ranges []likelihood.Term) {
	const count = 100
	if u.heard == nil || worth == 0 {
		return nil, nil
	}
	left, right := dist.Ends(u.heard)
	imprecise := dist.IsImprecise(u.heard)
	for k := range count {
		p := (float64(k) + 0.5) / count
		x := u.heard.Quantile(p)
		if study.DataFamily(u.family.Name).Refuses(study.Observation(x), false) != "" {
			u.dropped += 1.0 / count
			continue
		}
		point := likelihood.Term{Low: x, High: x, Weight: worth / count}
		if points = append(points, point); imprecise {
			point.Low, point.High = left.Quantile(p), right.Quantile(p)
		}
		if !(point.Low <= point.High) || u.family.Logarithmic && point.High <= 0 {
			point.Low, point.High = x, x
		}
		ranges = append(ranges, point)
	}
	u.report.Worth = worth * float64(len(points)) / count
	return points, ranges
}

// inUse is the panel as other sections see it: the updated law, if there is one, as its only opinion.
func (p *Panel) inUse() *Panel {
	if p.update == nil {
		return p
	}
	band := p.update.band
	return &Panel{
		Quantity: p.Quantity, Keys: []string{"data"}, Laws: []dist.Law{band}, Weights: []float64{1}, Pooled: band, Warnings: p.Warnings, update: p.update,
	}
}

// Updated describes the law fitted to the data, or is nil.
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

// Wear is nil without data.
func (p *Panel) Wear() Wear {
	if p.update == nil {
		return nil
	}
	return p.update.region
}

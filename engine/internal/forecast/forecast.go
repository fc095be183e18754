// Package forecast updates opinions on a quantity by data, with Bayes' rule.
//
// A quantity is a weighted set of candidate laws, one of which is true. Each opinion keeps its shape, and the data move
// its level. The family's own laws, "the data alone", take a share that grows as the data outnumber or contradict the
// opinions. The forecast is the mixture of them all. docs/methods/data.md gives the method, which is this project's own.
package forecast

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/likelihood"
)

// Data is observations, with the family that describes them alone.
type Data struct {
	Family likelihood.Family
	Terms  []likelihood.Term
	// Count is that of the values and the intervals.
	Count float64
	// Fit and Region are set if the likelihood has a maximum.
	Fit    likelihood.Fit
	Region *likelihood.Region
}

// Candidate is a law that may be the true one. It may be imprecise.
type Candidate struct {
	Weight float64
	Law    dist.Law
}

// Part is one opinion after the data, or the data alone.
type Part struct {
	Weight float64
	// Law is the part's forecast, with its bounds.
	Law dist.Law
	// Candidates have weights that sum to 1.
	Candidates []Candidate
	// Contradicted says that the data leave the opinion under a tenth of its weight, whatever their number.
	Contradicted bool
}

// Posterior is a quantity after its data.
type Posterior struct {
	// Parts has one for each opinion. Their weights and that of Alone sum to 1.
	Parts []Part
	Alone Part
	// Region bounds Alone, and Best is its best-fitting law. They are set if it has any weight.
	Region *likelihood.Region
	Best   likelihood.Member
	// Opinions is the family's nearest law to the pool, or nil.
	Opinions *likelihood.Member
	// Replaced says that no opinion allowed the data, so that the family's nearest law to each stood in for it.
	Replaced bool
	// LogEvidence is the logarithm of the data's mean marginal likelihood under the opinions.
	LogEvidence float64
}

// Update takes opinions whose weights sum to 1, and how many observations they are worth.
// It gives likelihood.ErrNoMaximum if neither they nor the data alone make a forecast.
func Update(data Data, opinions []dist.Law, weights []float64, worth float64, pause func() error) (p *Posterior, err error) {
	p = &Posterior{Parts: make([]Part, len(opinions))}
	if len(opinions) == 0 || worth == 0 {
		return p, p.withoutOpinions(data, pause)
	}
	if p.Opinions, err = Nearest(data.Family, dist.Mix(opinions, weights), virtualPoints, pause); err != nil {
		return nil, err
	}
	alone, err := p.ofDataAlone(data, pause)
	if err != nil {
		return nil, err
	}
	how := moving{data.Family.Name == "weibull" || data.Family.Name == "exponential", worth}
	if err := p.hear(how, data, opinions, weights, pause); err != nil {
		return nil, err
	}
	if alone == nil && math.IsInf(p.LogEvidence, -1) {
		return p, p.hearNearest(how, data, opinions, weights, pause)
	}
	surprise := 0.0
	if alone != nil {
		surprise = max(0, math.Tanh((alone.Peak.LogLikelihood-1-p.LogEvidence-math.Log(20))/2))
		p.Alone.Weight = max(surprise, 1-2*worth/data.Count, boundedShare(opinions, weights)*data.Count/(data.Count+worth))
	}
	for k := range p.Parts {
		p.Parts[k].Contradicted = p.Parts[k].Weight*(1-surprise) < weights[k]/10
		p.Parts[k].Weight *= p.restOf(alone, surprise)
	}
	if p.Alone.Weight == 0 {
		return p, nil
	}
	return p, p.layOut(data, alone)
}

// restOf is what the data alone leave. When that is next to nothing, 1 − share would lose it.
func (p *Posterior) restOf(alone *likelihood.Posterior, surprise float64) float64 {
	if surprise > 0 && p.Alone.Weight == surprise {
		return 2 / (1 + math.Exp(alone.Peak.LogLikelihood-1-p.LogEvidence)/20)
	}
	return 1 - p.Alone.Weight
}

// hear updates each opinion, and shares the weight among them by their marginal likelihoods.
func (p *Posterior) hear(how moving, data Data, opinions []dist.Law, weights []float64, pause func() error) (err error) {
	logs := make([]float64, len(opinions))
	for k, opinion := range opinions {
		if p.Parts[k], logs[k], err = how.update(opinion, data, pause); err != nil {
			return err
		}
		logs[k] += math.Log(weights[k])
	}
	top, total := slices.Max(logs), 0.0
	if p.LogEvidence = top; math.IsInf(top, -1) {
		return nil
	}
	for _, log := range logs {
		total += math.Exp(log - top)
	}
	for k, log := range logs {
		p.Parts[k].Weight = math.Exp(log-top) / total
	}
	p.LogEvidence += math.Log(total)
	return nil
}

func (p *Posterior) hearNearest(how moving, data Data, opinions []dist.Law, weights []float64, pause func() error) error {
	opinions, p.Replaced = slices.Clone(opinions), true
	for k, opinion := range opinions {
		nearest, err := Nearest(data.Family, opinion, virtualPoints, pause)
		if err != nil {
			return err
		}
		if nearest != nil {
			opinions[k], _ = data.Family.Law(*nearest)
		}
	}
	if err := p.hear(how, data, opinions, weights, pause); err != nil || !math.IsInf(p.LogEvidence, -1) {
		return err
	}
	return likelihood.ErrNoMaximum
}

// IsBounded reports whether a law has a finite end other than 0. Moving its level cannot take it past that end.
func IsBounded(law dist.Law) bool {
	return slices.ContainsFunc([]float64{law.Quantile(0), law.Quantile(1)}, func(end float64) bool { return end != 0 && !math.IsInf(end, 0) })
}

func boundedShare(opinions []dist.Law, weights []float64) (share float64) {
	for k, opinion := range opinions {
		if IsBounded(opinion) {
			share += weights[k]
		}
	}
	return share
}

// ofDataAlone gives nil if the data have no posterior.
func (p *Posterior) ofDataAlone(data Data, pause func() error) (*likelihood.Posterior, error) {
	prior := likelihood.ScalePrior{Scale: data.Fit.Scale, SD: 1}
	if p.Opinions != nil {
		prior = likelihood.ScalePrior{Scale: p.Opinions.Scale, SD: 0.5}
	} else if data.Region == nil {
		return nil, nil
	}
	alone, err := data.Family.Posterior(data.Terms, prior, pause)
	if errors.Is(err, likelihood.ErrNoMaximum) {
		return nil, nil
	}
	return alone, err
}

func (p *Posterior) withoutOpinions(data Data, pause func() error) error {
	if data.Family.Parameters == 1 && data.Count == 0 {
		if err := data.withJeffreys(pause); err != nil {
			return err
		}
	}
	alone, err := p.ofDataAlone(data, pause)
	if alone == nil {
		return cmp.Or(err, likelihood.ErrNoMaximum)
	}
	p.Alone.Weight = 1
	return p.layOut(data, alone)
}

// withJeffreys gives an exponential rate without a failure Jeffreys' prior, which is half a failure at once.
// The region stays that of the survivors: from no rate at all, to the one that they make unlikely.
func (d *Data) withJeffreys(pause func() error) (err error) {
	time := 0.0
	for _, t := range d.Terms {
		time += t.Weight * t.Low
	}
	if !(time > 0) {
		return likelihood.ErrNoMaximum
	}
	d.Terms = []likelihood.Term{{Low: time, High: math.Inf(1), Weight: 1}, {Low: 1e-15 * time, High: 1e-15 * time, Weight: 0.5}}
	edge := func(failures float64) likelihood.Member {
		return likelihood.Member{Location: math.Log(time / failures), Scale: 1}
	}
	d.Region = &likelihood.Region{Family: d.Family, Edge: []likelihood.Member{edge(likelihood.Drop), edge(1e-30)}, Open: true}
	d.Fit, err = d.Family.Fit(d.Terms, pause)
	return err
}

// layOut fills in the part of the data alone.
func (p *Posterior) layOut(data Data, alone *likelihood.Posterior) error {
	grid, err := alone.Grid()
	if err != nil {
		return err
	}
	if p.Region, p.Best = data.Region, data.Fit.Member; p.Region == nil {
		p.Region, p.Best = data.Family.Likeliest(grid), alone.Peak.Member
	}
	on, family := valueAxis{&data.Family}, &data.Family
	for k, m := range grid.Members {
		p.Alone.Candidates = append(p.Alone.Candidates, Candidate{grid.Weights[k], law{on, member{family, m}}})
	}
	band := p.Region.Band(p.Best)
	band.Law = ofData{law{on, newBlend(family, grid)}, band.Law}
	p.Alone.Law = band
	return nil
}

// virtualPoints is how many quantiles stand for an opinion when a family is fitted to it.
const virtualPoints = 100

// Nearest fits the family to evenly spread quantiles of a law, leaving out those that it cannot take. It gives nil if there is no such fit.
func Nearest(family likelihood.Family, to dist.Law, count int, pause func() error) (*likelihood.Member, error) {
	var points []likelihood.Term
	for k := range count {
		if x := to.Quantile((float64(k) + 0.5) / float64(count)); math.Abs(x) <= 1e100 && (x > 0 || !family.Logarithmic) {
			points = append(points, likelihood.Term{Low: x, High: x, Weight: 1 / float64(count)})
		}
	}
	fit, err := family.Fit(points, pause)
	if errors.Is(err, likelihood.ErrNoMaximum) {
		return nil, nil
	}
	return &fit.Member, err
}

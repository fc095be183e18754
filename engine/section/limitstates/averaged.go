package limitstates

import (
	"math"

	"credence/engine/reliability"
	"credence/engine/result"
)

// mostSolved is how many choices of opinions are sampled for one probability.
const mostSolved = 24

func (p *problem) chooser() chooser {
	return chooser{inputs: p.inputs, links: p.links, seed: uint64(p.spec.Seed)}
}

// average is a weighted sum of estimates.
type average struct {
	reliability.Estimate
	variance, unseen float64
	drawn            []float64
	seen             bool
}

func (a *average) add(one choice, e reliability.Estimate) {
	a.Samples, a.Undefined = a.Samples+e.Samples, a.Undefined+one.weight*e.Undefined
	if e.UndefinedAt != nil {
		a.UndefinedAt = e.UndefinedAt
	}
	if a.Method == "" || a.Method == "exact" {
		a.Method = e.Method
	}
	term := one.weight * e.Probability
	if e.UpperBound {
		a.unseen, term = a.unseen+term, 0
	}
	a.Probability, a.seen, a.variance = a.Probability+term, a.seen || term > 0, a.variance+one.weight*e.Error*one.weight*e.Error
	if one.drawn {
		a.drawn = append(a.drawn, term)
	}
}

func (a *average) estimate() reliability.Estimate {
	e := a.Estimate
	if e.UpperBound = !a.seen && a.unseen > 0; e.UpperBound {
		e.Probability = a.unseen
	}
	// A 95 % bound after no failure is three times what one failure would have added.
	e.Probability, e.Error = min(e.Probability, 1), math.Sqrt(a.variance+drawingVariance(a.drawn)+a.unseen*a.unseen/9)
	return e
}

// eachChoice visits the problem in each choice, with the effort that its share deserves. It reports false if there is nothing to choose.
func (p *problem) eachChoice(effort reliability.Effort, visit func(choice, *problem, reliability.Effort) error) (bool, error) {
	if p.links == nil {
		return false, nil
	}
	c := p.chooser()
	choices, _ := c.list()
	if len(choices) == 1 {
		return false, nil
	}
	choices, shares, err := fewest(choices, func(one choice) (float64, error) { return p.under(c, one).byFORM(), effort.Report(0, nil) }, mostSolved)
	for k := 0; k < len(choices) && err == nil; k++ {
		const roughest = 0.2
		own := reliability.Effort{Seed: effort.Seed + uint64(k), Precision: min(effort.Precision/math.Sqrt(shares[k]), roughest)}
		own.Report = func(fraction float64, _ *reliability.Estimate) error {
			return effort.Report((float64(k)+fraction)/float64(len(choices)), nil)
		}
		err = visit(choices[k], p.under(c, choices[k]), own)
	}
	return true, err
}

// reference is the mean of the answers over the choices. It may improve on form, which is that of the pools.
func (p *problem) reference(form *reliability.FORM, effort reliability.Effort) (reliability.Estimate, error) {
	var mean average
	chosen, err := p.eachChoice(effort, func(one choice, under *problem, effort reliability.Effort) error {
		laws := under.laws()
		e, err := under.model.Reference(laws, new(under.model.FORM(laws)), effort)
		mean.add(one, e)
		return err
	})
	if !chosen {
		return p.model.Reference(p.laws(), form, effort)
	}
	return mean.estimate(), err
}

// bounds is the same for the bounds.
func (p *problem) bounds(effort reliability.Effort) (reliability.Bounds, error) {
	var lower, upper average
	wide := false
	chosen, err := p.eachChoice(effort, func(one choice, under *problem, effort reliability.Effort) error {
		b, err := under.model.Bounds(asSets(under.inputs, p.spec.Tails), effort)
		lower.add(one, b.Lower)
		upper.add(one, b.Upper)
		wide = wide || b.Wide
		return err
	})
	if !chosen {
		return p.model.Bounds(asSets(p.inputs, p.spec.Tails), effort)
	}
	return reliability.Bounds{Lower: lower.estimate(), Upper: upper.estimate(), Wide: wide}, err
}

// after is the mean of FORM over every way of picking one opinion. It gives before again when there is only one.
func (p *problem) after(before result.Index, progress func(float64) error) (result.Index, error) {
	c := p.chooser()
	choices, _ := c.list()
	opinionsOf := func(p *problem) (opinions []reliability.Opinions) {
		for _, in := range extended(p.inputs, p.spec.Tails) {
			opinions = append(opinions, in.Opinions)
		}
		return opinions
	}
	var mean reliability.Average
	for k, one := range choices {
		under := p
		if p.links != nil {
			under = p.under(c, one)
		}
		switch count := len(choices) * reliability.Combinations(opinionsOf(under)); {
		case count == 1:
			return before, nil
		case count > reliability.MaxCombinations || one.drawn:
			return result.Index{}, nil
		}
		part, err := reliability.After(under.model, opinionsOf(under), func(fraction float64) error { return progress((float64(k) + fraction) / float64(len(choices))) })
		if err != nil || len(choices) == 1 {
			return indexOf(part.Beta()), err
		}
		mean.Add(part.Beta(), one.weight)
	}
	return indexOf(mean.Beta()), nil
}

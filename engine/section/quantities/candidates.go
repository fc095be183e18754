package quantities

import (
	"credence/engine/dist"
	"credence/engine/internal/copula"
	"credence/engine/internal/forecast"
	"credence/engine/internal/remark"
)

// Candidate is a law that may be the quantity's true one, which every part that names the quantity then follows.
type Candidate struct {
	Weight float64
	Law    dist.Law
	// Wear is set on the candidate that bounds the data alone. It gives tighter bounds after an age than the law's do.
	Wear Wear
}

// Estimates lists the candidates of the best estimate, which are precise.
func (p *Panel) Estimates() (list []Candidate) {
	if p.update == nil {
		list = p.Bounding()
	} else {
		list = candidatesOf(p.update.Candidates())
	}
	for k := range list {
		list[k].Law = dist.Precise(list[k].Law)
	}
	return list
}

// Bounding lists the candidates of the bounds. The data alone are one of them: the envelope of their likelihood region.
func (p *Panel) Bounding() (list []Candidate) {
	if u := p.update; u != nil {
		var opinions []forecast.Candidate
		for _, part := range u.Parts {
			opinions = part.AppendTo(opinions)
		}
		if list = candidatesOf(opinions); u.Alone.Weight > 0 {
			list = append(list, Candidate{u.Alone.Weight, u.Alone.Law, p.Wear()})
		}
		return list
	}
	laws, weights := p.Choices()
	for k, law := range laws {
		if weights[k] > 0 {
			list = append(list, Candidate{Weight: weights[k], Law: law})
		}
	}
	return list
}

func candidatesOf(all []forecast.Candidate) []Candidate {
	list := make([]Candidate, len(all))
	for k, c := range all {
		list[k] = Candidate{Weight: c.Weight, Law: c.Law}
	}
	return list
}

// Authors names the expert behind each law, with an empty value where there is none. It is nil once data have moved them.
func (p *Panel) Authors() (authors []remark.Named) {
	for k, said := range p.opinions {
		authors = append(authors, remark.Named{Value: said.Expert, Wording: p.sources[k].Wording})
	}
	return authors
}

// Likeness is the correlation, in normal scores, between two parts' values under one of the panel's laws. It comes from the doubt about that law's level.
func (p *Panel) Likeness(law int) float64 {
	if p.update == nil {
		return 0
	}
	return p.update.likeness[law]
}

func likenessOf(part forecast.Part) float64 {
	// Two parts both lie below the forecast's tenth percentile with a chance that the copula must match.
	const low = 0.1
	x, both := part.Law.Quantile(low), 0.0
	for _, c := range part.Candidates {
		both += c.Weight * c.Law.CDF(x) * c.Law.CDF(x)
	}
	if len(part.Candidates) < 2 {
		return 0
	}
	return copula.FromJointTail(low, both)
}

// RemarkIfBeyondData warns, once in a run, where a result reads a lifetime far from all its data.
func (s *Source) RemarkIfBeyondData(p *Panel, age float64) {
	const later, earlier = 2, 5
	u := p.update
	if u == nil || u.Count == 0 || !(age > later*u.most || age > 0 && earlier*age < u.firstFailure) || s.remarked[u] {
		return
	}
	s.remarked[u] = true
	s.run.Remark(remark.At(s.study.QuantityPlace(s.index[p.Quantity.ID]).Field("data"), "beyondData",
		"the result reads it at {age:plain}, far outside the data ({from:plain} to {to:plain}), so it rests on the shape of the laws there", age, u.firstFailure, u.most))
}

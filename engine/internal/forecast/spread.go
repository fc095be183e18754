package forecast

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/dist"
)

// Candidates lists those of every part that has any weight, with weights that sum to 1.
func (p *Posterior) Candidates() (all []Candidate) {
	for _, part := range append(slices.Clone(p.Parts), p.Alone) {
		all = part.AppendTo(all)
	}
	return all
}

// AppendTo adds the part's candidates to a list, at their weight in the whole.
func (p Part) AppendTo(all []Candidate) []Candidate {
	for _, c := range p.Candidates {
		if weight := p.Weight * c.Weight; weight > 0 {
			all = append(all, Candidate{weight, c.Law})
		}
	}
	return all
}

// Spread finds what 95 % of the candidates say, with 2.5 % left out on each side.
type Spread struct {
	weights       []float64
	lefts, rights []dist.Law
}

// NewSpread takes an imprecise candidate at its ends, apart from open tails.
func NewSpread(candidates []Candidate) *Spread {
	const negligible = 1e-6
	s := &Spread{}
	for _, c := range candidates {
		if c.Weight > negligible {
			left, right := dist.Ends(dist.Closed(c.Law))
			s.weights, s.lefts, s.rights = append(s.weights, c.Weight), append(s.lefts, left), append(s.rights, right)
		}
	}
	return s
}

// Quantile gives the range of one quantile.
func (s *Spread) Quantile(p float64) (lower, upper float64) {
	return s.lowest(s.lefts, func(law dist.Law) float64 { return law.Quantile(p) }), -s.lowest(s.rights, func(law dist.Law) float64 { return -law.Quantile(p) })
}

// CDF gives the range of the probability below a value.
func (s *Spread) CDF(x float64) (lower, upper float64) {
	return s.lowest(s.rights, func(law dist.Law) float64 { return law.CDF(x) }), 0 - s.lowest(s.lefts, func(law dist.Law) float64 { return -law.CDF(x) })
}

// lowest is the 2.5 % point. A light candidate stands for a stretch of a continuum, so it is met halfway.
func (s *Spread) lowest(laws []dist.Law, read func(dist.Law) float64) float64 {
	const outside, light = 0.025, 0.02
	said := make([][2]float64, len(laws))
	for k, law := range laws {
		said[k] = [2]float64{read(law), s.weights[k]}
	}
	slices.SortFunc(said, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	passed, before, beforeAt := 0.0, said[0][0], 0.0
	for _, one := range said {
		value, weight := one[0], one[1]
		from, to := passed+min(weight, light)/2, passed+weight-min(weight, light)/2
		switch {
		case outside < from && value-before < math.MaxFloat64:
			return before + (value-before)*(outside-beforeAt)/(from-beforeAt)
		case outside <= to:
			return value
		}
		passed, before, beforeAt = passed+weight, value, to
	}
	return before
}

package limitstates

import (
	"fmt"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/reliability"
	"credence/engine/result"
	"credence/engine/section/quantities"
	"credence/engine/study"
)

func (p *problem) isImprecise() bool { return slices.ContainsFunc(pools(p.inputs), dist.IsImprecise) }

// asSets extends only the precise opinions. Tails belong to a distribution; a random set stays as it was stated.
func asSets(inputs []input, tails study.Tails) []dist.Law {
	laws := pools(inputs)
	for i, in := range inputs {
		if tails != "" {
			laws[i] = in.mapped(func(law dist.Law) dist.Law {
				if dist.IsImprecise(law) {
					return law
				}
				return dist.Extend(law, string(tails))
			}).pooled
		}
	}
	return laws
}

// holding widens the bounds to the reference, which sampling, tails or a classical pool can put outside them.
func holding(bounds reliability.Bounds, reference reliability.Estimate) result.Bounds {
	b := result.Bounds{Lower: min(bounds.Lower.Probability, bounds.Upper.Probability), Upper: bounds.Upper.Probability}
	if bounds.Lower.UpperBound || bounds.Upper.UpperBound {
		b.Lower = 0
	}
	if !reference.UpperBound {
		b.Lower, b.Upper = min(b.Lower, reference.Probability), max(b.Upper, reference.Probability)
	}
	return b
}

func (s *solution) bound() error {
	p := s.problem
	if !p.isImprecise() {
		return nil
	}
	effort := p.effort(finePrecision, func(fraction float64) error { return s.report("Sampling the bounds", fraction) })
	bounds, err := p.bounds(effort)
	if err != nil {
		return err
	}
	s.Bounds = holding(bounds, reliability.Estimate{Probability: *s.Reference.Pf, UpperBound: s.Reference.UpperBound})
	s.beyondSets = max(s.Bounds.Upper-bounds.Upper.Probability-4*bounds.Upper.Error, 0)
	if s.unseen = bounds.Upper.UpperBound; s.unseen {
		s.beyondSets = s.Bounds.Upper
		s.Notes = append(s.Notes, "no drawn set reached failure, so the upper bound may be far too high")
	} else if bounds.Upper.Samples > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("the bounds are sampled; the standard error of the upper one is %.2g %% of it", 100*bounds.Upper.Error/bounds.Upper.Probability))
	}
	if bounds.Wide {
		s.warn("wideBounds", "the formula's extremes could not always be pinned down, so the bounds may be wider than need be")
	}
	if p.spec.Tails != "" {
		s.Notes = append(s.Notes, "the bounds keep imprecise opinions as stated, without tails, and are then widened to hold the reference")
	}
	return nil
}

// blameTails names the open tails, if the upper bound would be much lower without them.
func (s *solution) blameTails() error {
	const decisive = 1.5
	p := s.problem
	if !p.isImprecise() || s.unseen {
		return nil
	}
	harmful := p.harmfulTails()
	if len(harmful) == 0 {
		return nil
	}
	laws := asSets(p.inputs, p.spec.Tails)
	effort := p.effort(roughPrecision, func(fraction float64) error { return s.report("Sampling the bounds", fraction) })
	closed, without := make([]dist.Law, len(laws)), *s.Reference.Pf
	for i, law := range laws {
		closed[i] = dist.Closed(law)
	}
	if slices.ContainsFunc(closed, dist.IsImprecise) {
		bounds, err := p.model.Bounds(closed, effort)
		if err != nil {
			return err
		}
		without = bounds.Upper.Probability
	}
	if s.Bounds.Upper > decisive*without {
		for _, tail := range harmful {
			s.blamed = append(s.blamed, tail.Remark(study.Wordf("takes the upper bound on the failure of %s from about %.2g to %.2g", study.Called(p.spec.ID, p.spec.Name), without, s.Bounds.Upper)))
		}
	}
	return nil
}

// harmfulTails lists the open tails along which the margin falls, with the other inputs at their medians; or else all.
func (p *problem) harmfulTails() (harmful []quantities.OpenTail) {
	var all []quantities.OpenTail
	x := make([]float64, len(p.inputs))
	for i, in := range p.inputs {
		x[i], all = in.pooled.Quantile(0.5), append(all, in.openTails...)
	}
	for i, in := range p.inputs {
		median := x[i]
		at := func(value float64) float64 {
			x[i] = math.Max(-1e30, math.Min(value*in.converted*p.factorOn(in.id), 1e30))
			defer func() { x[i] = median }()
			return p.model.Value(x)
		}
		for _, tail := range in.openTails {
			// A ratio is worst near zero, and harmless again beyond it.
			falls := func(x float64) bool { return (x == tail.To || tail.Holds(x)) && !(at(x) >= at(tail.From)) }
			if slices.ContainsFunc([]float64{tail.To, tail.From / 1000, tail.From / 2, tail.From * 2}, falls) {
				harmful = append(harmful, tail)
			}
		}
	}
	if harmful == nil {
		return all
	}
	return harmful
}

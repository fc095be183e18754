package limitstates

import (
	"math"

	"credence/engine/dist"
	"credence/engine/result"
	"credence/engine/section/quantities"
)

// readAges returns the input that takes the replaced one's place at each age.
func (p *problem) readAges(source *quantities.Source) ([]input, error) {
	ages, at := p.spec.Ages, p.at.Field("ages").Named("ages")
	if ages == nil || len(ages.Steps) == 0 {
		return nil, nil
	}
	if _, err := p.find(at.Field("replaces"), ages.Replaces); err != nil {
		return nil, err
	}
	inputs := make([]input, len(ages.Steps))
	for i, step := range ages.Steps {
		here := at.Field("steps", i).Named("step %d", i+1)
		if i > 0 && !(step.Age > ages.Steps[i-1].Age) {
			return nil, here.Field("age").Errorf("the age %v must be above the one before, %v", step.Age, ages.Steps[i-1].Age)
		}
		var err error
		if inputs[i], err = readInput(here.Field("quantity"), step.Quantity, source); err != nil {
			return nil, err
		}
		inputs[i] = inputs[i].times(p.factorOn(ages.Replaces))
		inputs[i].id = ages.Replaces
	}
	return inputs, nil
}

// followAges finds where the reference index first falls below the target, interpolating linearly between ages.
func (s *solution) followAges(inputs []input) error {
	if inputs == nil {
		return nil
	}
	spec, ages := s.problem.spec.Ages, &result.Ages{}
	var lastBeta float64
	for i, in := range inputs {
		form, reference, estimate, err := s.problem.with(in).rough(func(float64) error {
			return s.report("Following the ages", float64(i)/float64(len(inputs)))
		})
		if err != nil {
			return err
		}
		age, beta := spec.Steps[i].Age, -dist.PhiInverse(estimate.Probability)
		ages.Steps = append(ages.Steps, result.Age{Age: age, Form: form, Reference: reference})
		if estimate.UpperBound {
			// Without a failure seen β is only known to be above this value, so it cannot place a crossing.
			if beta < spec.Target && ages.Crossing == nil {
				s.warn("no failure was seen at the age %v, which only shows that β is above %.2f there", age, beta)
			}
			beta = math.Inf(1)
		}
		if beta < spec.Target && ages.Crossing == nil {
			switch {
			case i == 0:
				s.warn("β is already below the target at the first age given")
			case math.IsInf(lastBeta-beta, 0):
				s.warn("β falls below the target somewhere between the ages %v and %v; the earlier is given", spec.Steps[i-1].Age, age)
				age = spec.Steps[i-1].Age
			default:
				age -= (age - spec.Steps[i-1].Age) * (spec.Target - beta) / (lastBeta - beta)
			}
			ages.Crossing = &age
		}
		lastBeta = beta
	}
	s.Ages = ages
	return nil
}

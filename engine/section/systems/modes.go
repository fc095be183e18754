package systems

import (
	"fmt"
	"math"

	"credence/engine/dist"
	"credence/engine/internal/remark"
	"credence/engine/study"
	"credence/engine/system"
	"credence/internal/units"
)

// mode is a way of failing: by a fixed chance, at the end of a lifetime, or as a common cause.
type mode struct {
	fixed    system.Range
	lifetime *lifetime
	share    []float64
	// limitState is kept because modes may fail together through it.
	limitState string
}

func (m mode) at(horizon float64) system.Range {
	if m.lifetime == nil {
		return m.fixed
	}
	return m.lifetime.within(horizon)
}

// modes holds each entity's modes.
type modes [][]mode

// linked lists the modes that can change while the entities stay the same. Comparing only these keeps a moving horizon quick.
func (all modes) linked(spec *study.System) (list []mode) {
	for e := range all {
		for k, m := range all[e] {
			if source := &spec.Entities[e].Modes[k]; source.Lifetime != "" || source.LimitState != "" || source.Chance != "" {
				list = append(list, m)
			}
		}
	}
	return list
}

// span is the range of horizons over which anything changes. It is empty, at 0, when nothing depends on time.
func (all modes) span() (shortest, longest float64) {
	shortest = math.Inf(1)
	for _, list := range all {
		for _, m := range list {
			if m.lifetime != nil {
				median, end := m.lifetime.span()
				if longest = max(longest, end); median > 0 {
					shortest = min(shortest, median)
				}
			}
		}
	}
	return min(shortest, longest), longest
}

func (s *Source) readModes() (modes, error) {
	spec := s.study.System
	all := make(modes, len(spec.Entities))
	for e := range spec.Entities {
		age := spec.Entities[e].Age
		if !(age >= 0 && age <= 1e100) {
			return nil, spec.EntityPlace(e).Field("age").CheckRange("the age", age, 0, 1e100)
		}
		for k := range spec.Entities[e].Modes {
			// Naming a place costs more than reading a mode, so that waits until it is needed.
			m, err := s.readMode(&spec.Entities[e].Modes[k], age, func() study.Place {
				return spec.EntityPlace(e).Field("modes", k).Named("mode %.80q", spec.Entities[e].Modes[k].ID)
			})
			if err != nil {
				return nil, err
			}
			all[e] = append(all[e], m)
		}
	}
	return all, nil
}

func (s *Source) readMode(spec *study.Mode, age float64, at func() study.Place) (mode, error) {
	sources := 0
	for _, given := range []bool{spec.Fails != nil, spec.MTTF != nil, spec.Lifetime != "", spec.LimitState != "", spec.Chance != "", spec.Share != nil} {
		if given {
			sources++
		}
	}
	switch {
	case sources != 1:
		return mode{}, at().Errorf(`it needs exactly one of "fails", "mttf", "lifetime", "limitState", "chance" and "share", and has %d`, sources)
	case spec.Fails != nil:
		if !isRange(spec.Fails, 0, 1) {
			return mode{}, at().Field("fails").Errorf("%s; it needs a lower and an upper probability, in that order and between 0 and 1", badRange("fails", spec.Fails))
		}
		return mode{fixed: system.Between(spec.Fails[0], spec.Fails[1])}, nil
	case spec.LimitState != "":
		bounds, err := s.limitStates.Bounds(at().Field("limitState"), spec.LimitState)
		return mode{fixed: system.Between(bounds.Lower, bounds.Upper), limitState: spec.LimitState}, err
	case spec.Chance != "":
		return s.readChance(at().Field("chance"), spec.Chance)
	case spec.Share != nil:
		if !isRange(spec.Share, 0, 1) {
			return mode{}, at().Field("share").Errorf("%s; it needs a lower and an upper share, in that order and between 0 and 1", badRange("share", spec.Share))
		}
		return mode{fixed: system.Between(0, 0), share: spec.Share}, nil
	case s.study.System.Horizon == nil:
		return mode{}, at().Errorf(`it depends on time, so the system needs a "horizon"`)
	case spec.MTTF != nil:
		if !isRange(spec.MTTF, 1e-100, 1e100) {
			return mode{}, at().Field("mttf").Errorf("%s; it needs a low and a high time, in that order and above 0", badRange("mttf", spec.MTTF))
		}
		return mode{lifetime: &lifetime{earliest: dist.Weibull{Shape: 1, Scale: spec.MTTF[0]}, latest: dist.Weibull{Shape: 1, Scale: spec.MTTF[1]}}}, nil
	}
	panel, err := s.quantities.Panel(at().Field("lifetime"), spec.Lifetime)
	if err != nil {
		return mode{}, err
	}
	// Units that are known to differ make the result provisional. These may or may not.
	if unit, own := s.study.System.Unit, panel.Quantity.Unit; own != "" && unit != "" && !units.Same(unit, own) && !units.Differ(unit, own) {
		s.run.Remark(remark.At(at(), "unitsTakenAsSame", "its lifetime is in {lifetimeUnit:.40q} and the horizon in {horizonUnit:.40q}; they are taken to be the same unit", own, unit))
	}
	s.quantities.RemarkIfCorrelated(spec.Lifetime)
	end := age + *s.study.System.Horizon
	for _, tail := range panel.OpenTails() {
		if tail.Holds(end) || age > 0 && tail.Holds(age) {
			s.quantities.RemarkOnTail(tail, study.Wordf("leaves open whether a part fails within the horizon"))
		}
	}
	life := newLifetime(panel.Pooled, panel.Wear(), age)
	switch survival := life.latest.Survival(age); {
	case age > 0 && survival < 0.01 && life.wear != nil:
		s.run.Remark(remark.At(at(), "ageBeyondFit", "by the fitted law hardly any part reaches the age of {age}, so this chance rests on its far tail", age))
	case age > 0 && survival == 0:
		s.run.Remark(remark.At(at(), "ageBeyondOpinions", "no opinion lets a part reach the age of {age}, so they say nothing of this one, and its chance is anything from 0 to 1", age))
	case age > 0 && survival < 0.01:
		s.run.Remark(remark.At(at(), "ageInFarTail", "by the opinions only {share:.2g%} of parts reach the age of {age}, so this chance rests on their far tail", survival, age))
	}
	return mode{lifetime: life}, nil
}

// readChance takes a quantity's mean as the probability.
func (s *Source) readChance(at study.Place, id string) (mode, error) {
	panel, err := s.quantities.Panel(at, id)
	if err != nil {
		return mode{}, err
	}
	s.quantities.RemarkIfCorrelated(id)
	whole := 1.0
	if units.Same(panel.Quantity.Unit, "%") {
		whole = 100
	}
	if outside := panel.Pooled.CDF(-math.SmallestNonzeroFloat64) + panel.Pooled.Survival(whole); outside > 0.01 {
		s.run.Remark(remark.At(at, "chanceOutOfRange", "{share:.3g%} of the quantity {quantity} lies outside 0 to {whole}, and counts as the nearer end; a quantity in percent needs the unit %", outside, remark.Quantity(s.study, id), whole))
	}
	left, right := dist.Ends(panel.Pooled)
	lower, upper := dist.MeanWithin(left, 0, whole), dist.MeanWithin(right, 0, whole)
	for _, tail := range panel.OpenTails() {
		if tail.Weight*tail.Mass*(min(tail.To, whole)-tail.From) > upper/10 {
			s.quantities.RemarkOnTail(tail, study.Wordf("lets the chance of a failure mode reach %.2g", upper/whole))
		}
	}
	return mode{fixed: system.Between(min(lower, upper)/whole, upper/whole)}, nil
}

func badRange(key string, ends []float64) study.Wording {
	return study.Wording{IDs: fmt.Sprintf("%q is %v", key, ends), Names: "its two ends make no range"}
}

func isRange(pair []float64, least, most float64) bool {
	return len(pair) == 2 && least <= pair[0] && pair[0] <= pair[1] && pair[1] <= most
}

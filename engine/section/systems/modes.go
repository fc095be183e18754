package systems

import (
	"fmt"
	"math"

	"credence/engine/dist"
	"credence/engine/study"
	"credence/engine/system"
	"credence/internal/units"
)

// mode is a way of failing: by a fixed chance, or at a time between two lifetimes.
type mode struct {
	fixed            system.Range
	earliest, latest dist.Law
}

func (m mode) at(horizon float64) system.Range {
	if m.earliest == nil {
		return m.fixed
	}
	chance := func(lifetime dist.Law) system.Chance {
		return system.Chance{Yes: lifetime.CDF(horizon), No: lifetime.Survival(horizon)}
	}
	return system.Spanning(chance(m.latest), chance(m.earliest))
}

// modes holds each entity's modes.
type modes [][]mode

// at gives each entity's chance of failing by itself.
func (all modes) at(horizon float64) []system.Range {
	own := make([]system.Range, len(all))
	for e, list := range all {
		own[e] = system.Between(0, 0)
		for _, m := range list {
			own[e] = own[e].Or(m.at(horizon))
		}
	}
	return own
}

// linked lists the modes that can change while the entities stay the same. Comparing only these keeps a moving horizon quick.
func (all modes) linked(spec *study.System) (list []mode) {
	for e := range all {
		for k, m := range all[e] {
			if source := &spec.Entities[e].Modes[k]; source.Lifetime != "" || source.LimitState != "" {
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
			if m.earliest != nil {
				if median := m.earliest.Quantile(0.5); median > 0 {
					shortest = min(shortest, median)
				}
				longest = max(longest, m.latest.UpperQuantile(1e-9))
			}
		}
	}
	return min(shortest, longest), longest
}

func (s *Source) readModes() (modes, error) {
	spec := s.study.System
	all := make(modes, len(spec.Entities))
	for e := range spec.Entities {
		for k := range spec.Entities[e].Modes {
			// Naming a place costs more than reading a mode, so that waits until it is needed.
			m, err := s.readMode(&spec.Entities[e].Modes[k], func() study.Place {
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

func (s *Source) readMode(spec *study.Mode, at func() study.Place) (mode, error) {
	sources := 0
	for _, given := range []bool{spec.Fails != nil, spec.MTTF != nil, spec.Lifetime != "", spec.LimitState != ""} {
		if given {
			sources++
		}
	}
	switch {
	case sources != 1:
		return mode{}, at().Errorf(`it needs exactly one of "fails", "mttf", "lifetime" and "limitState", and has %d`, sources)
	case spec.Fails != nil:
		if !isRange(spec.Fails, 0, 1) {
			return mode{}, at().Field("fails").Errorf("%s; it needs a lower and an upper probability, in that order and between 0 and 1", badRange("fails", spec.Fails))
		}
		return mode{fixed: system.Between(spec.Fails[0], spec.Fails[1])}, nil
	case spec.LimitState != "":
		bounds, err := s.limitStates.Bounds(at().Field("limitState"), spec.LimitState)
		return mode{fixed: system.Between(bounds.Lower, bounds.Upper)}, err
	case s.study.System.Horizon == nil:
		return mode{}, at().Errorf(`it depends on time, so the system needs a "horizon"`)
	case spec.MTTF != nil:
		if !isRange(spec.MTTF, 1e-100, 1e100) {
			return mode{}, at().Field("mttf").Errorf("%s; it needs a low and a high time, in that order and above 0", badRange("mttf", spec.MTTF))
		}
		return mode{earliest: dist.Weibull{Shape: 1, Scale: spec.MTTF[0]}, latest: dist.Weibull{Shape: 1, Scale: spec.MTTF[1]}}, nil
	}
	panel, err := s.quantities.Panel(at().Field("lifetime"), spec.Lifetime)
	if err != nil {
		return mode{}, err
	}
	// Units that are known to differ make the result provisional. These may or may not.
	if unit, own := s.study.System.Unit, panel.Quantity.Unit; own != "" && unit != "" && !units.Same(unit, own) && !units.Differ(unit, own) {
		s.run.Remark(at().Remarkf("its lifetime is in %.40q and the horizon in %.40q; they are taken to be the same unit", own, unit))
	}
	earliest, latest := dist.Ends(panel.Pooled)
	return mode{earliest: earliest, latest: latest}, nil
}

func badRange(key string, ends []float64) study.Wording {
	return study.Wording{IDs: fmt.Sprintf("%q is %v", key, ends), Names: "its two ends make no range"}
}

func isRange(pair []float64, least, most float64) bool {
	return len(pair) == 2 && least <= pair[0] && pair[0] <= pair[1] && pair[1] <= most
}

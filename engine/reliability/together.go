package reliability

import (
	"slices"

	"credence/engine/dist"
	"credence/engine/reliability/formula"
)

// The joint law of more limit states, or of more variables, is not sampled.
const (
	MaxTogether          = 32
	MaxTogetherVariables = 200
)

// Member is one of several limit states whose inputs are partly the same variables.
type Member struct {
	Program *formula.Program
	Laws    []dist.Law
	// Variables numbers the variable behind each input, from 0. A constant has −1.
	Variables []int
}

// Event is the failing of at least so many of some sets of members. A set, in which each member is a bit, fails when any of them does.
type Event struct {
	Sets    []uint32
	AtLeast int
}

// Pattern is one joint outcome: the members that fail wherever the inputs lie in their drawn sets, and those that fail somewhere.
type Pattern struct {
	Surely, Possibly uint32
	// Variance is that of the sampled probability.
	Probability, Variance float64
}

// target is an event with the proposal that was found for it.
type target struct {
	Event
	side     int
	proposal proposal
	// watched says that sampling goes on until this probability is well measured.
	watched bool
	tally
}

// alone gives each member in a mask its own set.
func alone(members uint32) (sets []uint32) {
	for k := range MaxTogether {
		if members>>k&1 == 1 {
			sets = append(sets, 1<<k)
		}
	}
	return sets
}

// targetsOf watches each member and each given event. Every subset of a few members is looked for too, and of many, rising counts.
func targetsOf(count int, events []Event) (targets []target) {
	const few, rungs = 5, 6
	everyone := uint32(1<<count - 1)
	add := func(ev Event, watched bool) {
		if !slices.ContainsFunc(targets, func(t target) bool { return t.AtLeast == ev.AtLeast && slices.Equal(t.Sets, ev.Sets) }) {
			targets = append(targets, target{Event: ev, watched: watched})
		}
	}
	for _, ev := range events {
		add(ev, true)
	}
	for _, set := range alone(everyone) {
		add(Event{[]uint32{set}, 1}, true)
	}
	for subset := everyone; count <= few && subset > 0; subset-- {
		add(Event{alone(subset), len(alone(subset))}, false)
	}
	for failed := count; count > few && failed > 1; failed -= max(count/rungs, 1) {
		add(Event{alone(everyone), failed}, false)
	}
	return targets
}

// aim finds a proposal for each target that can happen.
func (e *ensemble) aim(s *sampler, targets []target) (found []target) {
	for _, t := range targets {
		s.value, s.ways, s.ledges = e.marginOf(t.Event, t.side), nil, nil
		clusters := 1
		for k, b := range e.members {
			if !t.watched || t.members()>>k&1 == 0 {
				continue
			}
			clusters = min(len(t.Sets)-t.AtLeast+2, 8)
			if t.AtLeast == 1 {
				s.ways = append(s.ways, b.ways(&e.mixer, float64(1-2*t.side))...)
			}
			for _, l := range b.ledges(&e.mixer, s.dimensions) {
				if !slices.ContainsFunc(s.ledges, func(known ledge) bool { return known.mass == l.mass && slices.Equal(known.direction, l.direction) }) {
					s.ledges = append(s.ledges, l)
				}
			}
		}
		explored := s.explore(s.value, 0)
		leads := append([]lead{{probability: explored.probability, failures: explored.failures}}, s.leads(explored.probability)...)
		if t.proposal = proposalFor(leads, s.dimensions, clusters); len(t.proposal) > 0 {
			found = append(found, t)
		}
	}
	return found
}

// shortfall is how many times more samples a watched target needs.
func (t *target) shortfall(precision float64) float64 {
	const most = 100
	if !t.watched {
		return 0
	}
	if t.sum == 0 {
		return most
	}
	estimate := t.estimate("")
	excess := estimate.Error / estimate.Probability / precision
	return min(excess*excess, most)
}

// blend gives every target a share, and those that are measured worst a larger one.
func blend(targets []target, dimensions int, precision float64) proposal {
	const plainShare = 0.05
	q, total := proposal{unitComponent(make([]float64, dimensions), plainShare)}, 1e-9
	for i := range targets {
		total += targets[i].shortfall(precision)
	}
	for i := range targets {
		q = append(q, targets[i].proposal.times(0.3/float64(len(targets))+0.65*targets[i].shortfall(precision)/total)...)
	}
	return q.normalised()
}

// Together samples the joint law of limit states that share variables. The correlations are those of the
// variables, or nil. The events are those whose probabilities must come out well, however rare they are.
func Together(members []Member, correlation [][]float64, events []Event, effort Effort) ([]Pattern, error) {
	const round, leastSamples = 5000, 20_000
	e, dimensions := newEnsemble(members, correlation)
	s, everyone := newSampler(field{dimensions: max(dimensions, 1)}, effort), uint32(1<<len(members)-1)
	targets, imprecise := targetsOf(len(members), events), slices.Contains(e.imprecise, true)
	for _, t := range slices.Clone(targets) {
		if t.side = greatest; imprecise && t.watched {
			targets = append(targets, t)
		}
	}
	targets = e.aim(s, targets)

	seen, u, drawn := map[[2]uint32]*Pattern{}, make([]float64, s.dimensions), 0.0
	for needed := float64(leastSamples); drawn < needed && s.goOn(drawn/needed, nil); {
		q := blend(targets, s.dimensions, effort.Precision)
		for range round {
			q.draw(u, s.random)
			e.evaluate(u, least, everyone)
			failing := [2]uint32{e.failing(least), e.failing(least)}
			if imprecise {
				e.evaluate(u, greatest, everyone)
				failing[greatest] &= e.failing(greatest)
			}
			if seen[failing] == nil {
				seen[failing] = &Pattern{Surely: failing[greatest], Possibly: failing[least]}
			}
			weight, pattern := q.weight(u), seen[failing]
			pattern.Probability, pattern.Variance = pattern.Probability+weight, pattern.Variance+weight*weight
			for i := range targets {
				if t := &targets[i]; t.watched && t.happens(failing[t.side]) {
					t.add(weight)
				}
			}
		}
		drawn, needed = drawn+round, leastSamples
		for i := range targets {
			targets[i].count = drawn
			needed = max(needed, min(drawn*targets[i].shortfall(effort.Precision), float64(s.maxSamples())/2))
		}
	}
	return thinned(patternsOf(seen, drawn)), s.err
}

package reliability

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/dist"
)

// Failure regions that one search of the whole limit state would pass by are looked for on their own:
// along each way of failing, and beyond each ledge of an input.

// way is one branch of a limit state, with the coordinates that move it.
type way struct {
	value       func(u []float64) float64
	coordinates []int
	// parts are set if the way is several margins that must all fail.
	parts []func(u []float64) float64
}

// wayOf follows a shape, given how to evaluate one at a point.
func wayOf(s *shape, coordinates []int, on func(*shape) func(u []float64) float64) way {
	w := way{value: on(s), coordinates: coordinates}
	for _, part := range s.parts {
		w.parts = append(w.parts, on(part))
	}
	return w
}

// search covers the way's own coordinates, and gives points of the whole space. It finds none if the origin fails.
func (w way) search(f field) []candidate {
	u := make([]float64, f.dimensions)
	if len(w.coordinates) == 0 || w.value(u) < 0 {
		return nil
	}
	placed := func(own []float64) []float64 {
		for k, d := range w.coordinates {
			u[d] = own[k]
		}
		return u
	}
	var parts []func([]float64) float64
	for _, part := range w.parts {
		parts = append(parts, func(own []float64) float64 { return part(placed(own)) })
	}
	if parts != nil {
		if c := cornerOf(parts, len(w.coordinates)); c != nil {
			return []candidate{{u: slices.Clone(placed(c.u)), status: c.status}}
		}
	}
	found, _ := findDesignPoints(field{
		dimensions: len(w.coordinates), stepped: f.stepped, value: func(own []float64) float64 { return w.value(placed(own)) },
	})
	for i, c := range found {
		found[i] = candidate{u: slices.Clone(placed(c.u)), status: c.status}
	}
	return found
}

// hintsFromWays gives the nearest design points of the ways, where the whole limit state fails too.
func (f field) hintsFromWays() (hints [][]float64) {
	const most = 12
	if f.ways == nil || !(f.value(make([]float64, f.dimensions)) >= 0) {
		return nil
	}
	for _, w := range f.ways {
		for _, c := range w.search(f) {
			if f.value(scaled(c.u, 1.001)) < 0 {
				hints = append(hints, c.u)
			}
		}
	}
	slices.SortStableFunc(hints, func(a, b []float64) int { return cmp.Compare(norm(a), norm(b)) })
	return hints[:min(len(hints), most)]
}

// ledge is a tail of one input in which it leaps, as at a rare expert's opinion or a focal set of small mass.
type ledge struct {
	direction []float64
	mass      float64
}

// into maps the whole space onto the tail, and its normal law onto the tail's own.
func (l ledge) into(u []float64) []float64 {
	along := dot(l.direction, u)
	shift := -dist.PhiInverse(l.mass*dist.Phi(-along)) - along
	moved := make([]float64, len(u))
	for d, x := range u {
		moved[d] = x + shift*l.direction[d]
	}
	return moved
}

// ledgesOfLaw skips the laws that are smooth throughout.
func ledgesOfLaw(law dist.Law, m *mixer, d, dimensions int) []ledge {
	if _, pooled := law.(dist.Mixture); !pooled && len(law.Knots()) < 3 {
		return nil
	}
	return ledgesOf(func(u float64) float64 { return finite(dist.FromNormal(law, u)) }, m, d, dimensions)
}

// ledgesOf follows one coordinate outwards, for steps that are much longer than the one before.
func ledgesOf(position func(u float64) float64, m *mixer, d, dimensions int) (ledges []ledge) {
	const first, last, step = 1.5, 7.5, 0.25
	centre := position(0)
	for _, side := range []float64{-1, 1} {
		here := position(side * first)
		before := math.Abs(here - position(side*(first-step)))
		for u := first; u < last; u += step {
			next := position(side * (u + step))
			length := math.Abs(next - here)
			if length > 2*before && length > 0.02*math.Abs(next-centre) {
				ledges = append(ledges, ledge{scaled(m.direction(d, dimensions), side), dist.Phi(-u)})
			}
			here, before = next, length
		}
	}
	return ledges
}

// lead is what is known of one failure region.
type lead struct {
	probability            float64
	failures, designPoints [][]float64
}

const (
	// A region this much less likely than another cannot move the result.
	negligible = 1e-4
	// So many ways, and so many ledges, are explored by simulation.
	mostExplored = 16
)

// explore runs a small subset simulation on another field. It gives up below a probability.
func (s *sampler) explore(value func(u []float64) float64, floor float64) exploration {
	scout := *s
	scout.field, scout.samples, scout.nearestFailure = field{dimensions: s.dimensions, value: value}, 0, nil
	found := scout.subsetSimulation(levelSize/3, floor)
	s.samples, s.err = s.samples+scout.samples, scout.err
	return found
}

// leads looks along the ways and beyond the ledges, given the largest probability known so far.
func (s *sampler) leads(largest float64) (leads []lead) {
	add := func(l lead) {
		if l.probability > 0 {
			leads, largest = append(leads, l), max(largest, l.probability)
		}
	}
	type guess struct {
		way
		lead
	}
	var unsettled []guess
	for _, w := range s.ways {
		if !s.goOn(0, nil) {
			return nil
		}
		found := w.search(s.field)
		l := lead{probability: 1}
		for _, c := range found {
			l.designPoints = append(l.designPoints, c.u)
			l.probability = dist.Phi(-norm(found[0].u))
		}
		// The tangent plane at a corner cuts off far more than the way does.
		if found == nil || w.parts != nil || found[0].status != Converged {
			unsettled = append(unsettled, guess{w, l})
		} else {
			add(l)
		}
	}
	slices.SortStableFunc(unsettled, func(a, b guess) int { return cmp.Compare(b.probability, a.probability) })
	for i, g := range unsettled {
		switch {
		case i < mostExplored && g.probability > negligible*largest:
			found := s.explore(g.value, negligible*largest)
			add(lead{found.probability, found.failures, g.designPoints})
		case g.designPoints != nil:
			add(lead{min(g.probability, largest), nil, g.designPoints})
		}
	}
	slices.SortStableFunc(s.ledges, func(a, b ledge) int { return cmp.Compare(b.mass, a.mass) })
	// With many pooled inputs the likeliest ledges would use up the count, and ordinary sampling meets those anyway.
	ledges := slices.DeleteFunc(slices.Clone(s.ledges), func(l ledge) bool { return l.mass < 10*negligible*largest })
	for _, l := range ledges[max(len(ledges)-2*mostExplored, 0):] {
		if floor := 10 * negligible * largest / l.mass; floor < 1 {
			found := s.explore(func(u []float64) float64 { return s.value(l.into(u)) }, floor)
			for i, u := range found.failures {
				found.failures[i] = l.into(u)
			}
			add(lead{probability: found.probability * l.mass, failures: found.failures})
		}
	}
	return leads
}

// proposalFor covers the whole limit state's lead, and every other that matters. Each gets at most so many clusters.
func proposalFor(leads []lead, dimensions, clusters int) proposal {
	total := 0.0
	for _, l := range leads {
		total += l.probability
	}
	leads = slices.DeleteFunc(leads, func(l lead) bool {
		return len(l.failures)+len(l.designPoints) == 0 || l.probability < negligible*total
	})
	var mixed proposal
	for i, l := range leads {
		// Half the share follows the probability and half is even, as the probabilities are rough.
		share := 1 / float64(len(leads))
		if total > 0 {
			share = (share + l.probability/total) / 2
		}
		if i > 0 {
			clusters = min(clusters, 2)
		}
		mixed = append(mixed, newProposal(l.failures, l.designPoints, dimensions, clusters).times(share)...)
	}
	return mixed.normalised()
}

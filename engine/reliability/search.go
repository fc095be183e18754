package reliability

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"credence/engine/dist"
	"credence/engine/random"
	"credence/engine/reliability/formula"
)

// field is a limit state in standard normal space.
type field struct {
	dimensions int
	value      func(u []float64) float64
	// stepped says that some input is a pool, whose gaps and modes put steps in the limit state.
	stepped bool
	// enclose, if set, bounds the value over the box between the origin and a point.
	enclose func(corner []float64) formula.Interval
	// ways are set for a formula with branches. Its value may then touch zero without crossing it.
	ways []way
}

// Beyond this distance the normal tail underflows.
const farthest = 38

// search looks for the points nearest the origin where a field changes sign.
type search struct {
	field
	// side is 1 when the origin is safe and −1 when it fails.
	side    float64
	random  *rand.Rand
	scratch []float64
	found   []candidate
}

type candidate struct {
	u, normal []float64
	status    Status
}

// margin is positive on the origin's side. An undefined value counts as that side.
func (s *search) margin(u []float64) float64 {
	switch g := s.value(u); {
	case math.IsNaN(g):
		return math.MaxFloat32
	case g == 0:
		return s.side * math.SmallestNonzeroFloat64
	default:
		return s.side * g
	}
}

func (s *search) marginAt(direction []float64, r float64) float64 {
	for i, x := range direction {
		s.scratch[i] = r * x
	}
	return s.margin(s.scratch)
}

// crossing finds the sign change between two distances along a direction.
func (s *search) crossing(direction []float64, inside, outside, atInside, atOutside, tolerance float64) float64 {
	return dist.Root(func(r float64) float64 { return -s.marginAt(direction, r) }, inside, outside, -atInside, -atOutside, tolerance)
}

// isClear proves, where it can, that a ray has no sign change up to a distance.
func (s *search) isClear(direction []float64, r float64) bool {
	if s.enclose == nil {
		return false
	}
	for i, x := range direction {
		s.scratch[i] = r * x
	}
	values := s.enclose(s.scratch)
	return s.side > 0 && values.Low >= 0 || s.side < 0 && values.High < 0
}

// shoot returns the distance to the first sign change along a direction, or +Inf.
func (s *search) shoot(direction []float64, reach, atOrigin float64) float64 {
	if s.isClear(direction, reach) {
		return math.Inf(1)
	}
	skip := 0.0
	if len(s.found) > 0 && s.isClear(direction, 0.95*norm(s.found[0].u)) {
		skip = 0.95 * norm(s.found[0].u)
	}
	for inside, atInside := 0.0, atOrigin; inside < reach; {
		outside := min(max(inside+0.5+inside/8, skip), farthest)
		atOutside := s.marginAt(direction, outside)
		if atOutside < 0 {
			return s.crossing(direction, inside, outside, atInside, atOutside, 1e-3)
		}
		inside, atInside = outside, atOutside
	}
	return math.Inf(1)
}

func (s *search) randomDirection() []float64 {
	direction := make([]float64, s.dimensions)
	for i := range direction {
		direction[i] = s.random.NormFloat64()
	}
	return scaled(direction, 1/norm(direction))
}

func (s *search) directions() (all [][]float64) {
	if s.dimensions == 2 {
		const rays = 16
		all, points := make([][]float64, rays), make([]float64, 2*rays)
		for i := range all {
			all[i] = points[2*i:][:2]
			all[i][1], all[i][0] = math.Sincos((float64(i) + 0.1) * 2 * math.Pi / rays)
		}
		return all
	}
	for i := range 2 * s.dimensions {
		all = append(all, make([]float64, s.dimensions))
		all[i][i/2] = float64(1 - 2*(i%2))
	}
	for range min(s.dimensions-1, 4) * 12 {
		all = append(all, s.randomDirection())
	}
	return all
}

// besideKnown reports whether a ray runs close to the nearest design point so far, and is still on the origin's side at that distance.
func (s *search) besideKnown(direction []float64) bool {
	if s.stepped || len(s.found) == 0 || s.found[0].status != Converged {
		return false
	}
	r := norm(s.found[0].u)
	return dot(direction, s.found[0].u) > 0.8*r && s.marginAt(direction, r) > 0 && s.isClear(direction, 0.8*r)
}

// starts gives the nearest sign changes in well separated directions.
func (s *search) starts(reach, atOrigin float64) (chosen [][]float64) {
	const most = 8
	var hits [][]float64
	for _, direction := range s.directions() {
		if s.besideKnown(direction) {
			continue
		}
		if r := s.shoot(direction, reach, atOrigin); r <= farthest {
			hits, reach = append(hits, scaled(direction, r)), min(reach, s.reachFor(r))
		}
	}
	slices.SortStableFunc(hits, func(a, b []float64) int { return cmp.Compare(dot(a, a), dot(b, b)) })
	for _, hit := range hits {
		near := func(other []float64) bool { return dot(hit, other) > 0.8*norm(hit)*norm(other) }
		if len(chosen) < most && norm(hit) <= reach && !slices.ContainsFunc(chosen, near) {
			chosen = append(chosen, hit)
		}
	}
	return chosen
}

// reachFor is how far a ray may have to go to meet a region that rivals one at distance r.
// With many variables every ray meets it at a slant.
func (s *search) reachFor(r float64) float64 {
	return min(farthest, (r+rivalMargin)*max(1.2, math.Sqrt(float64(s.dimensions))/1.5))
}

// nearerThan probes just inside the sphere through a design point, for a step of the limit state that the rays passed by.
func (s *search) nearerThan(u []float64) []float64 {
	const probes = 400
	r := norm(u)
	for i := 0; i < probes && s.dimensions > 1 && r > 1e-3; i++ {
		probe := scaled(s.randomDirection(), 1.2*float64(i+1)/probes)
		for d := range probe {
			probe[d] += u[d] / r
		}
		if probe = scaled(probe, (r-1e-4)/norm(probe)); s.margin(probe) < 0 {
			return probe
		}
	}
	return nil
}

// findDesignPoints searches from the origin, from sign changes along many rays,
// and from any hints. It returns what converged, nearest first, and the origin's side.
func findDesignPoints(f field, hints ...[]float64) (found []candidate, side float64) {
	origin := make([]float64, f.dimensions)
	s := &search{field: f, side: 1, random: rand.New(random.New(0)), scratch: make([]float64, f.dimensions)}
	if f.value(origin) < 0 {
		s.side = -1
	}
	reach, nearestSeen := float64(farthest), math.Inf(1)
	keep := func(c candidate) {
		if c.status != Failed {
			found, reach = append(found, c), min(reach, s.reachFor(norm(c.u)))
			slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(dot(a.u, a.u), dot(b.u, b.u)) })
			s.found = found
		}
	}
	descendFrom := func(start []float64) {
		c := s.descend(start)
		if c.status != Converged {
			c = s.polish(c.u, start)
			// Polishing stalls short of a corner that the ways have found, and that is no second design point.
			better := func(known candidate) bool { return squaredDistance(known.u, c.u) < 1 && norm(known.u) <= norm(c.u) }
			if f.ways != nil && c.u != nil && slices.ContainsFunc(found, better) {
				return
			}
		} else if length := norm(start); length > 0 && norm(c.u) > length+1e-6 {
			// The descent leapt over a jump, away from a start that was nearer.
			keep(s.polish(start))
		}
		keep(c)
	}
	for _, start := range f.hintsFromWays() {
		nearestSeen = min(nearestSeen, norm(start))
		descendFrom(start)
	}
	descendFrom(origin)
	for _, start := range append(s.starts(reach, s.margin(origin)), hints...) {
		nearestSeen = min(nearestSeen, norm(start))
		descendFrom(start)
	}
	for round := 0; round < 4 && f.stepped && len(found) > 0; round++ {
		nearer := s.nearerThan(found[0].u)
		if nearer == nil {
			break
		}
		nearestSeen = min(nearestSeen, norm(nearer))
		descendFrom(nearer)
	}
	// A design point is no answer if the limit state is known to come nearer.
	if len(found) > 0 && norm(found[0].u) > nearestSeen+0.01 {
		return nil, s.side
	}
	return found, s.side
}

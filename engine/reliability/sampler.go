package reliability

import (
	"math"
	"math/rand/v2"
	"slices"

	"credence/engine/random"
)

// sampler estimates a small probability in two stages. Subset simulation finds
// the failure regions whatever their shape. Importance sampling around what it
// found, and around the design points, then measures them with an honest error.
type sampler struct {
	field
	Effort
	random  *rand.Rand
	samples int
	err     error
	ledges  []ledge
	// known holds design points that were found beforehand.
	known [][]float64

	nearestFailure []float64
	nearestSquared float64
	undefinedAt    []float64
}

const (
	batchSize = 500
	// Work is counted in coordinates drawn, so that the limit is about the same time for any number of variables.
	maxWork = 3_500_000
	// Above this probability plain sampling is efficient enough.
	commonEnough = 0.03
)

func newSampler(f field, effort Effort) *sampler {
	return &sampler{field: f, Effort: effort, random: rand.New(random.New(effort.Seed)), nearestSquared: math.Inf(1)}
}

func (s *sampler) maxSamples() int { return maxWork / (s.dimensions + 8) }

func (s *sampler) evaluate(u []float64) float64 {
	s.samples++
	g := s.value(u)
	if g < 0 && dot(u, u) < s.nearestSquared {
		s.nearestFailure, s.nearestSquared = append(s.nearestFailure[:0], u...), dot(u, u)
	} else if math.IsNaN(g) && s.undefinedAt == nil {
		s.undefinedAt = scaled(u, 1)
	}
	return g
}

// goOn reports progress, and says whether the work may continue.
func (s *sampler) goOn(fraction float64, sofar *Estimate) bool {
	if s.err == nil && s.Report != nil {
		s.err = s.Report(fraction, sofar)
	}
	return s.err == nil
}

// wholeLead adds the design points to what subset simulation found.
func (s *sampler) wholeLead(explored exploration) lead {
	whole := lead{probability: explored.probability, failures: explored.failures}
	// Design points mark failure regions only when the median is safe.
	if !(s.value(make([]float64, s.dimensions)) >= 0) {
		return whole
	}
	found, _ := findDesignPoints(s.field)
	for _, c := range found {
		whole.designPoints = append(whole.designPoints, c.u)
	}
	for _, u := range s.known {
		if !slices.ContainsFunc(whole.designPoints, func(other []float64) bool { return squaredDistance(u, other) < 0.1 }) {
			whole.designPoints = append(whole.designPoints, u)
		}
	}
	return whole
}

func (s *sampler) estimate() (Estimate, error) {
	const mostClusters = 8
	explored := s.subsetSimulation(levelSize, 0)
	plain := proposal{unitComponent(make([]float64, s.dimensions), 1)}
	q, method := plain, "monte-carlo"
	if explored.probability < commonEnough && s.err == nil {
		whole := s.wholeLead(explored)
		others := s.leads(whole.probability)
		// The whole limit state's design points are sampled, however little its simulation found.
		for _, l := range others {
			whole.probability = max(whole.probability, l.probability)
		}
		if found := proposalFor(append([]lead{whole}, others...), s.dimensions, mostClusters); len(found) > 0 {
			q, method = found, "importance-sampling"
		}
	}
	estimate := s.sampleFrom(q, method)
	// Weights that miss a region give too low a value with too small an error, and subset simulation may have found it.
	missed := explored.probability > estimate.Probability*math.Exp(4*explored.spread) || estimate.Error > 0.05*estimate.Probability
	if method != "monte-carlo" && explored.probability > 0 && (missed || estimate.UpperBound) {
		if repeated := s.repeatSubsetSimulation(); isBetter(repeated, estimate) {
			estimate = repeated
		}
	}
	if estimate.UpperBound && method != "monte-carlo" {
		estimate = s.sampleFrom(plain, "monte-carlo")
	}
	estimate.Samples, estimate.UndefinedAt = s.samples, s.undefinedAt
	return estimate, s.err
}

// isBetter never prefers an estimate below what importance sampling has measured around the design points.
func isBetter(repeated, weighted Estimate) bool {
	if weighted.UpperBound || repeated.Probability > 2*weighted.Probability {
		return true
	}
	disproved := repeated.Probability < max(weighted.Probability-3*weighted.Error, weighted.Probability/2)
	return !disproved && repeated.Error < weighted.Error
}

// tally accumulates weights relative to the first, since their squares may underflow.
type tally struct{ unit, count, sum, squares float64 }

func (t *tally) add(weight float64) {
	if t.unit == 0 {
		t.unit = weight
	}
	if weight > 0 {
		t.sum, t.squares = t.sum+weight/t.unit, t.squares+(weight/t.unit)*(weight/t.unit)
	}
}

func (t *tally) estimate(method string) Estimate {
	if t.sum == 0 {
		return Estimate{Probability: 3 / t.count, Method: method, UpperBound: true}
	}
	mean := t.sum / t.count
	// Even when every sample fails, the next one may not.
	variance := max(t.squares/t.count-mean*mean, mean*mean/t.count) / (t.count - 1)
	return Estimate{Probability: min(mean*t.unit, 1), Error: math.Sqrt(variance) * t.unit, Method: method}
}

func (s *sampler) sampleFrom(q proposal, method string) Estimate {
	const leastSamples = 20_000
	u := make([]float64, s.dimensions)
	var failures tally
	undefined := 0.0
	for {
		for range batchSize {
			q.draw(u, s.random)
			if g := s.evaluate(u); g < 0 {
				failures.add(q.weight(u))
			} else if math.IsNaN(g) {
				undefined += q.weight(u)
			}
		}
		failures.count += batchSize
		estimate := failures.estimate(method)
		estimate.Undefined, estimate.Samples = undefined/failures.count, s.samples
		needed := float64(s.maxSamples()) / 4
		if !estimate.UpperBound {
			shortfall := estimate.Error / (s.Precision * estimate.Probability)
			needed = min(max(failures.count*shortfall*shortfall, leastSamples), float64(s.maxSamples()))
		}
		if failures.count >= needed || !s.goOn(failures.count/needed, &estimate) {
			return estimate
		}
	}
}

// repeatSubsetSimulation takes its error from the scatter of independent runs.
func (s *sampler) repeatSubsetSimulation() Estimate {
	var runs tally
	for limit := s.samples + s.maxSamples(); runs.count < 8 || s.samples < limit && s.err == nil; runs.count++ {
		runs.add(s.subsetSimulation(levelSize, 0).probability)
	}
	return runs.estimate("subset-simulation")
}

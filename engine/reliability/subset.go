package reliability

import (
	"cmp"
	"math"
	"slices"
)

const (
	levelSize = 3000
	// Each level keeps its worst tenth, and grows every one of them into a chain.
	chainLength = 10
	maxLevels   = 20
)

// exploration is one run of subset simulation. Its probability is 0 if it reached no failure.
type exploration struct {
	probability float64
	// spread is roughly the standard deviation of the probability's logarithm.
	spread   float64
	failures [][]float64
}

type particle struct {
	u []float64
	g float64
}

// subsetSimulation (Au and Beck, 2001) reaches failure through a series of
// regions, each about a tenth of the one before. It stops at a region less likely than floor.
func (s *sampler) subsetSimulation(size int, floor float64) exploration {
	particles := make([]particle, size)
	for i := range particles {
		u := make([]float64, s.dimensions)
		for d := range u {
			u[d] = s.random.NormFloat64()
		}
		if particles[i] = (particle{u, s.evaluate(u)}); math.IsNaN(particles[i].g) {
			particles[i].g = math.Inf(1)
		}
	}
	reached, stride, previous := 1.0, 0.6, math.Inf(1)
	for level := 1; s.goOn(0, nil); level++ {
		slices.SortFunc(particles, func(a, b particle) int { return cmp.Compare(a.g, b.g) })
		threshold := particles[size/chainLength-1].g
		if threshold < 0 || threshold >= previous || level == maxLevels || reached < floor {
			found := exploration{spread: math.Sqrt(float64(level) * 4 * chainLength / float64(size))}
			for _, p := range particles {
				if p.g < 0 {
					found.failures = append(found.failures, p.u)
				}
			}
			found.probability = reached * float64(len(found.failures)) / float64(size)
			return found
		}
		// A limit state with flat parts has ties, and they all belong to the next region.
		kept := size / chainLength
		for kept < size && particles[kept].g == threshold {
			kept++
		}
		reached, previous = reached*float64(kept)/float64(size), threshold
		s.random.Shuffle(kept, func(i, j int) { particles[i], particles[j] = particles[j], particles[i] })
		particles, stride = s.grow(particles[:size/chainLength], threshold, stride)
	}
	return exploration{}
}

// grow runs a Markov chain from each seed within g ≤ threshold. Its steps leave the
// standard normal law unchanged, so they work in any number of dimensions.
func (s *sampler) grow(seeds []particle, threshold, stride float64) ([]particle, float64) {
	grown := make([]particle, 0, len(seeds)*chainLength)
	trial := make([]float64, s.dimensions)
	for _, current := range seeds {
		accepted, keep := 0.0, math.Sqrt(1-stride*stride)
		for range chainLength {
			for d, x := range current.u {
				trial[d] = keep*x + stride*s.random.NormFloat64()
			}
			if g := s.evaluate(trial); g <= threshold {
				current = particle{slices.Clone(trial), g}
				accepted++
			}
			grown = append(grown, current)
		}
		// Chains mix best when about 44 % of their steps are accepted.
		stride = min(stride*math.Exp(0.2*(accepted/chainLength-0.44)), 1)
	}
	return grown, stride
}

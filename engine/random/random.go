// Package random is the engine's seeded source of random bits.
package random

// Source is SplitMix64. The standard PCG needs 128-bit products, which WebAssembly lacks.
type Source uint64

// New returns the source for a seed.
func New(seed uint64) *Source {
	// Scrambled, so that neighbouring seeds do not give overlapping streams.
	s := Source(seed)
	return new(Source(s.Uint64()))
}

// Uint64 returns 64 random bits.
func (s *Source) Uint64() uint64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Float64 is uniform from 0 to just under 1.
func (s *Source) Float64() float64 { return float64(s.Uint64()>>11) / (1 << 53) }

// Pick draws a position by weights that sum to 1.
func (s *Source) Pick(weights []float64) (position int) {
	left := s.Float64()
	for k, weight := range weights {
		if weight > 0 {
			if position, left = k, left-weight; left < 0 {
				break
			}
		}
	}
	return position
}

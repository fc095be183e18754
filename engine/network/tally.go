package network

import (
	"math/bits"

	"credence/engine/belief"
)

// setTally counts how often each node was left with each set of states.
type setTally struct {
	states           []int
	counts           []map[belief.Set]int
	draws, survivors int
}

func newSetTally(states []int) *setTally {
	t := &setTally{states: states}
	for range states {
		t.counts = append(t.counts, map[belief.Set]int{})
	}
	return t
}

// add reads the set of one lane, and counts at once every lane that has the same.
func (t *setTally) add(v int, allowed []uint64, lanes uint64) {
	for lanes != 0 {
		lane, same := bits.TrailingZeros64(lanes), lanes
		var set belief.Set
		for state, word := range allowed {
			in := word >> lane & 1
			set, same = set|belief.Set(in)<<state, same&^(word^-in)
		}
		t.counts[v][set] += bits.OnesCount64(same)
		lanes &^= same
	}
}

func (t *setTally) outcome() Outcome {
	outcome := Outcome{Conflict: 1 - float64(t.survivors)/float64(t.draws), Draws: t.draws, Survivors: t.survivors}
	for v, counts := range t.counts {
		focal := make([]belief.Focal, 0, len(counts))
		for set, count := range counts {
			focal = append(focal, belief.Focal{Set: set, Mass: float64(count)})
		}
		outcome.Marginals = append(outcome.Marginals, belief.New(t.states[v], focal))
	}
	return outcome
}

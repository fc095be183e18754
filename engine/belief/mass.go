// Package belief implements mass functions on a frame of up to 64 states: their
// construction from opinions and counts, their combination and their measures.
//
// A mass function shares one unit of belief among sets of states. Mass on a set
// supports "the state is in this set" and nothing narrower, which is how lack
// of knowledge is kept apart from chance.
package belief

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
)

// Set is a set of states: state i is bit i.
type Set uint64

// Singleton is the set that holds one state.
func Singleton(state int) Set { return 1 << state }

// Frame is the set of all states, Ω.
func Frame(states int) Set { return ^Set(0) >> (64 - states) }

// Len is the number of states in the set.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// Contains reports whether every state of other is in s.
func (s Set) Contains(other Set) bool { return other&^s == 0 }

// States yields the set's states in rising order.
func (s Set) States() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := uint64(s); rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

// Focal is a set with its mass.
type Focal struct {
	Set  Set
	Mass float64
}

// Mass is a mass function. Its focal sets are distinct, sorted and not empty,
// and their masses are positive and sum to 1.
type Mass struct {
	States int
	Focal  []Focal
	// estimate is nil where the best bet is the pignistic one.
	estimate []float64
}

// New builds a mass function. It merges repeated sets, drops the empty set and
// rescales the rest to sum to 1. It takes over the slice it is given.
func New(states int, focal []Focal) Mass {
	slices.SortStableFunc(focal, func(a, b Focal) int { return cmp.Compare(a.Set, b.Set) })
	merged := focal[:0]
	total := 0.0
	for _, f := range focal {
		if f.Set == 0 || f.Mass <= 0 {
			continue
		}
		total += f.Mass
		if last := len(merged) - 1; last >= 0 && merged[last].Set == f.Set {
			merged[last].Mass += f.Mass
		} else {
			merged = append(merged, f)
		}
	}
	for i := range merged {
		merged[i].Mass /= total
	}
	return Mass{States: states, Focal: merged}
}

// Certain puts all mass on one set.
func Certain(states int, set Set) Mass { return Mass{States: states, Focal: []Focal{{set, 1}}} }

// Vacuous is complete ignorance.
func Vacuous(states int) Mass { return Certain(states, Frame(states)) }

// Bayesian puts each probability on its own state.
func Bayesian(probabilities []float64) Mass {
	return New(len(probabilities), onEachState(probabilities))
}

// IsVacuous reports whether m says nothing.
func (m Mass) IsVacuous() bool { return len(m.Focal) == 1 && m.Focal[0].Set == Frame(m.States) }

// IsBayesian reports whether m is an ordinary probability distribution.
func (m Mass) IsBayesian() bool {
	return !slices.ContainsFunc(m.Focal, func(f Focal) bool { return f.Set.Len() > 1 })
}

// Ignorance is the mass on the whole frame, m(Ω).
func (m Mass) Ignorance() float64 {
	if last := m.Focal[len(m.Focal)-1]; last.Set == Frame(m.States) {
		return last.Mass
	}
	return 0
}

// Discount moves the share rate, from 0 to 1, of every mass to the whole frame (Villeneuve eq. 8).
func (m Mass) Discount(rate float64) Mass {
	if rate == 0 {
		return m
	}
	focal := make([]Focal, 0, len(m.Focal)+1)
	for _, f := range m.Focal {
		focal = append(focal, Focal{f.Set, f.Mass * (1 - rate)})
	}
	return New(m.States, append(focal, Focal{Frame(m.States), rate}))
}

package network

import (
	"cmp"
	"slices"

	"credence/engine/belief"
	"credence/engine/random"
)

// lottery draws a focal set for each of the 64 lanes of a word.
type lottery []ticket

// ticket is won with the probability threshold / 2⁶⁴ by the lanes that won no earlier one. The last takes the rest.
type ticket struct {
	set       belief.Set
	threshold uint64
}

func newLottery(mass belief.Mass) lottery {
	// The likeliest set first leaves the fewest lanes for the others.
	focal := slices.SortedStableFunc(slices.Values(mass.Focal), func(a, b belief.Focal) int { return cmp.Compare(b.Mass, a.Mass) })
	l, rest := make(lottery, len(focal)), 0.0
	for i, f := range slices.Backward(focal) {
		rest += f.Mass
		l[i] = ticket{f.Set, uint64(min(f.Mass/rest, 1-0x1p-53)*0x1p63) << 1}
	}
	return l
}

// draw sets allowed[state] to the lanes whose drawn set holds that state.
func (l lottery) draw(allowed []uint64, source random.Source) {
	clear(allowed)
	open := ^uint64(0)
	for i := 0; i < len(l) && open != 0; i++ {
		won := open
		if i < len(l)-1 {
			// Each lane compares a random fraction with the threshold, bit by bit, until they differ.
			won = 0
			for tied, digits := open, l[i].threshold; tied != 0 && digits != 0; digits <<= 1 {
				if differ := source.Uint64() & tied; digits>>63 == 1 {
					won, tied = won|differ, tied&^differ
				} else {
					tied &^= differ
				}
			}
		}
		for state := range allowed {
			allowed[state] |= won & -(uint64(l[i].set) >> state & 1)
		}
		open &^= won
	}
}

// united replaces each lottery by one that always gives the union of its sets.
func united(lotteries []lottery) []lottery {
	unions := make([]lottery, len(lotteries))
	for i, l := range lotteries {
		if l == nil {
			continue
		}
		unions[i] = lottery{{}}
		for _, t := range l {
			unions[i][0].set |= t.set
		}
	}
	return unions
}

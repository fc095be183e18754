package system

import (
	"cmp"
	"encoding/binary"
	"slices"

	"credence/engine/system/bdd"
)

// The best and the worst case show that a state between them may be reached, not that it is: an undecided
// supply takes both its pumps at once, and never one. A reach follows every way of settling the undecided failures.

// pair asks for its first function to be false while its second is true.
type pair [2]bdd.Ref

// reach asks for the probability that some outcome of the undecided failures satisfies a pair,
// while the first function of another pair is false in the best case and its second true in the worst.
type reach struct{ some, ends pair }

var anyEnds = pair{bdd.False, bdd.True}

// The work on one reach, and on all of a model's, in pairs visited.
const (
	longestReach = 150_000
	allReaches   = 1_500_000
)

func (p pair) isHopeless() bool { return p[0] == bdd.True || p[1] == bdd.False }

type reacher struct {
	*Model
	joint
	known map[string]int32
	key   []byte
	left  int
}

func (r *reacher) branch(f bdd.Ref, level int32, failed bool) bdd.Ref {
	switch node := r.nodes[f]; {
	case node.Level != level:
		return f
	case failed:
		return node.High
	default:
		return node.Low
	}
}

// walk takes the pairs that the choices so far leave open.
func (r *reacher) walk(open []pair, ends pair) int32 {
	open = slices.DeleteFunc(open, func(p pair) bool { return p.isHopeless() || p[0] == p[1] })
	if r.left -= len(open); len(open) == 0 || ends.isHopeless() || r.left < 0 {
		return 0
	}
	if slices.Contains(open, anyEnds) {
		open = []pair{anyEnds}
	}
	slices.SortFunc(open, func(a, b pair) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	open = slices.Compact(open)
	r.key = r.key[:0]
	level := r.nodes[bdd.True].Level
	for _, p := range append(open[:len(open):len(open)], ends) {
		r.key = binary.LittleEndian.AppendUint64(r.key, uint64(p[0])<<32|uint64(p[1]))
		level = min(level, r.nodes[p[0]].Level, r.nodes[p[1]].Level)
	}
	if at, seen := r.known[string(r.key)]; seen {
		return at
	}
	key, entry := string(r.key), jointEntry{level: level}
	switch only := open[0]; {
	case len(open) == 1 && ends == anyEnds && only[0] == bdd.False:
		entry = jointEntry{level: restOfWorst, surely: int32(only[1])}
	case len(open) == 1 && ends == anyEnds && only[1] == bdd.True:
		entry = jointEntry{level: restOfBest, surely: int32(only[0])}
	default:
		settled := func(failed bool) (next []pair) {
			for _, p := range open {
				next = append(next, pair{r.branch(p[0], level, failed), r.branch(p[1], level, failed)})
			}
			return next
		}
		endsIf := func(best, worst bool) pair {
			return pair{r.branch(ends[0], level, best), r.branch(ends[1], level, worst)}
		}
		entry.surely, entry.never = r.walk(settled(true), endsIf(true, true)), r.walk(settled(false), endsIf(false, false))
		entry.perhaps = r.walk(append(settled(true), settled(false)...), endsIf(false, true))
	}
	r.known[key], r.entries = int32(len(r.entries)), append(r.entries, entry)
	return r.known[key]
}

// reached reports false if the walk is past the budget.
func (o *Outcome) reached(q reach) (probability float64, exact bool, err error) {
	j, tried := o.reaches[q]
	if !tried {
		budget := min(longestReach, allReaches-o.reachWork)
		r := &reacher{Model: o.Model, joint: joint{make([]jointEntry, 1)}, known: map[string]int32{}, left: budget}
		if r.walk([]pair{q.some}, q.ends); r.left >= 0 {
			j = &r.joint
		}
		o.reaches[q], o.reachWork = j, o.reachWork+budget-max(r.left, 0)
	}
	if j == nil {
		return 0, false, nil
	}
	probability, err = o.valueOf(j, false)
	return probability, true, err
}

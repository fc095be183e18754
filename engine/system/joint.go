package system

import "credence/engine/system/bdd"

// question asks for the probability that one function, in the best case, is
// bestValue, while another, in the worst case, is the opposite.
type question struct {
	best, worst bdd.Ref
	bestValue   bool
}

// jointKey tells apart the shorter walk that is enough when nothing is undecided.
type jointKey struct {
	question
	precise bool
}

// joint walks two diagrams in step. Its last entry is the answer; entry 0 is impossible.
type joint struct{ entries []jointEntry }

// jointEntry is a decision on a variable that fails surely, perhaps or not at all. With a negative
// level it is a leaf, where one diagram is settled and the other's own probability remains.
type jointEntry struct {
	level                  int32
	surely, perhaps, never int32
}

const (
	restOfBest  = -1
	restOfWorst = -2
)

func leaf(value bool) bdd.Ref {
	if value {
		return bdd.True
	}
	return bdd.False
}

func (m *Model) compileJoint(q jointKey, longest int) (*joint, error) {
	if longest <= m.tooLong[q] {
		return nil, ErrTooLarge
	}
	j, known := &joint{entries: make([]jointEntry, 1)}, map[[2]bdd.Ref]int32{}
	var walk func(a, b bdd.Ref) int32
	walk = func(a, b bdd.Ref) int32 {
		// A monotone function that is true in the best case is true in the worst.
		if a == leaf(!q.bestValue) || b == leaf(q.bestValue) || a == b && (q.bestValue || q.precise) || len(j.entries) > longest {
			return 0
		}
		if at, seen := known[[2]bdd.Ref{a, b}]; seen {
			return at
		}
		entry := jointEntry{level: restOfWorst, surely: int32(b)}
		if b <= bdd.True {
			entry = jointEntry{level: restOfBest, surely: int32(a)}
		} else if a > bdd.True {
			x, y := m.nodes[a], m.nodes[b]
			if x.Level < y.Level {
				y.Low, y.High = b, b
			} else if y.Level < x.Level {
				x = bdd.Node{Level: y.Level, Low: a, High: a}
			}
			entry = jointEntry{level: x.Level, surely: walk(x.High, y.High), never: walk(x.Low, y.Low)}
			if !q.precise {
				entry.perhaps = walk(x.Low, y.High)
			}
		}
		known[[2]bdd.Ref{a, b}], j.entries = int32(len(j.entries)), append(j.entries, entry)
		return int32(len(j.entries) - 1)
	}
	if walk(q.best, q.worst); len(j.entries) > longest {
		m.tooLong[q] = longest
		return nil, ErrTooLarge
	}
	return j, nil
}

// undecidedAt is the probability that a variable is true in the worst case only.
func (o *Outcome) undecidedAt(level int32) (gap float64, err error) {
	e := o.entityAt[level/2]
	if level%2 == 1 || !o.vague[e] {
		return o.own[e].undecided, nil
	}
	gap, cancelled := between(o.best.levels[level], o.worst.levels[level])
	if !cancelled {
		return gap, nil
	}
	gap, known := o.undecided[level]
	if !known {
		down := o.stages[o.stageOf[e]].down
		gap, err = o.joint(question{down, down, false})
		o.undecided[level] = gap
	}
	return gap, err
}

func (o *Outcome) joint(q question) (float64, error) { return o.jointWithin(q, o.limit/4) }

func (o *Outcome) jointWithin(q question, longest int) (float64, error) {
	// Small walks are kept for the next horizon. Large ones would add up to too much memory.
	const worthKeeping = 20_000
	key := jointKey{q, o.precise}
	j := o.joints[key]
	if j == nil {
		var err error
		if j, err = o.compileJoint(key, longest); err != nil {
			return 0, err
		}
		if len(j.entries) <= worthKeeping {
			o.joints[key] = j
		}
	}
	return o.valueOf(j, q.bestValue)
}

func (o *Outcome) valueOf(j *joint, bestValue bool) (float64, error) {
	chanceOf := func(c Chance, value bool) float64 {
		if value {
			return c.Yes
		}
		return c.No
	}
	values := make([]float64, len(j.entries))
	for i := 1; i < len(values); i++ {
		switch e := j.entries[i]; e.level {
		case restOfBest:
			values[i] = chanceOf(o.best.nodes[e.surely], bestValue)
		case restOfWorst:
			values[i] = chanceOf(o.worst.nodes[e.surely], !bestValue)
		default:
			values[i] = o.best.levels[e.level].Yes*values[e.surely] + o.worst.levels[e.level].No*values[e.never]
			if values[e.perhaps] > 0 {
				undecided, err := o.undecidedAt(e.level)
				if err != nil {
					return 0, err
				}
				values[i] += undecided * values[e.perhaps]
			}
		}
	}
	return values[len(values)-1], nil
}

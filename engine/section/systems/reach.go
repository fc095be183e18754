package systems

import (
	"cmp"
	"slices"
)

// reached marks where some dependent failures meet: the entities with two of them at or under them, and the event tree.
type reached struct {
	affects         []bool
	affectsBarriers bool
}

func (r *reached) matters() bool { return r.affectsBarriers || slices.Contains(r.affects, true) }

func (r *reached) add(other reached) {
	if r.affects == nil {
		r.affects = make([]bool, len(other.affects))
	}
	for e, affected := range other.affects {
		r.affects[e] = r.affects[e] || affected
	}
	r.affectsBarriers = r.affectsBarriers || other.affectsBarriers
}

func (r *reached) isAffected(e int) bool { return r.affects != nil && r.affects[e] }

// reach takes the entity that holds each failure.
func (s *structure) reach(holders []int) reached {
	// An entity has none of them under it, one (counting from 1), or several.
	const none, several = 0, -1
	with := func(a, b int) int {
		if a == none || b == none || a == b {
			return cmp.Or(a, b)
		}
		return several
	}
	under, r := make([]int, len(s.entities)), reached{affects: make([]bool, len(s.entities))}
	for n, e := range holders {
		under[e] = with(under[e], n+1)
	}
	for _, e := range s.inputsFirst() {
		for _, input := range s.entities[e].Inputs {
			under[e] = with(under[e], under[input])
		}
		r.affects[e] = under[e] == several
	}
	tree := none
	for _, e := range s.barriers {
		tree = with(tree, under[e])
	}
	r.affectsBarriers = tree == several
	return r
}

// inputsFirst lists the entities so that each comes after its inputs.
func (s *structure) inputsFirst() []int {
	if s.order != nil {
		return s.order
	}
	done := make([]bool, len(s.entities))
	var visit func(e int)
	visit = func(e int) {
		if !done[e] {
			done[e] = true
			for _, input := range s.entities[e].Inputs {
				visit(input)
			}
			s.order = append(s.order, e)
		}
	}
	for e := range s.entities {
		visit(e)
	}
	return s.order
}

package limitstates

import (
	"slices"

	"credence/engine/section/quantities"
	"credence/engine/study"
)

// Use is a limit state as a part takes it. Parts that draw nothing for themselves have one and the same.
type Use struct {
	ID string
	// Own lists the inputs that the part draws for itself, and Part numbers that part.
	Own  []string
	Part int
}

// Linked is a set of limit states that fail together, because they share inputs or have correlated ones.
type Linked struct {
	IDs []string
	// Shared lists the quantities that link them.
	Shared []string
	// Uses has one for each of IDs. It may be nil if no part draws an input for itself.
	Uses []Use
}

// CheckOwn checks that a limit state reads the inputs that a part draws for itself.
func (s *Source) CheckOwn(at study.Place, use Use) error {
	p, err := s.problem(use.ID)
	for k := 0; err == nil && k < len(use.Own); k++ {
		if id := use.Own[k]; id == "" || !slices.Contains(p.quantities, id) {
			err = at.Field(k).Errorf("its limit state does not use the quantity %s, so the part cannot have its own; remove it from \"own\"", s.study.QuantityWording(id))
		}
	}
	return err
}

// Link divides limit states into sets that are independent of each other.
func (s *Source) Link(ids []string) ([]Linked, error) { return s.LinkUses(usesOf(ids)) }

func usesOf(ids []string) (uses []Use) {
	for _, id := range ids {
		uses = append(uses, Use{ID: id})
	}
	return uses
}

// isOneLaw reports whether nothing is unknown about an input's law, so that values drawn apart are independent.
func (in input) isOneLaw() bool {
	return !in.isPooled() && !slices.ContainsFunc(in.likeness, func(likeness float64) bool { return likeness > 0 })
}

// variable is a quantity, or one part's own value of it.
type variable struct {
	id   string
	part int
}

const everyPart = -1

func (u Use) variable(id string) variable {
	if slices.Contains(u.Own, id) {
		return variable{id, u.Part}
	}
	return variable{id, everyPart}
}

// LinkUses is Link for parts that may draw some inputs for themselves.
func (s *Source) LinkUses(uses []Use) ([]Linked, error) {
	users, l := map[variable][]int{}, linker{shared: map[string]int{}}
	for k, use := range uses {
		p, err := s.problem(use.ID)
		if err != nil {
			return nil, err
		}
		l.setOf = append(l.setOf, k)
		for _, in := range p.inputs {
			v := use.variable(in.id)
			if !in.isOneLaw() || slices.ContainsFunc(p.links, func(link quantities.Link) bool { return link.Rhos != nil && slices.Contains(link.Between[:], in.id) }) {
				v.part = everyPart
			}
			if in.isRandom() {
				users[v] = append(users[v], k)
			}
		}
	}
	for v, members := range users {
		l.join(members, v.id)
	}
	for _, c := range s.study.Correlations {
		first, second := users[variable{c.Between[0], everyPart}], users[variable{c.Between[1], everyPart}]
		if first == nil || second == nil {
			continue
		}
		links, err := s.quantities.Links(c.Between)
		if err != nil {
			return nil, err
		}
		if links != nil {
			l.join(slices.Concat(first, second), c.Between...)
		}
	}
	return l.sets(uses), nil
}

type linker struct {
	setOf []int
	// shared gives one user of each quantity that links several.
	shared map[string]int
}

func (l *linker) join(members []int, quantities ...string) {
	if slices.Min(members) == slices.Max(members) {
		return
	}
	for _, k := range members {
		from, to := l.setOf[k], l.setOf[members[0]]
		for n := 0; n < len(l.setOf) && from != to; n++ {
			if l.setOf[n] == from {
				l.setOf[n] = to
			}
		}
	}
	for _, id := range quantities {
		if first, known := l.shared[id]; !known || members[0] < first {
			l.shared[id] = members[0]
		}
	}
}

func (l *linker) sets(uses []Use) (sets []Linked) {
	position := map[int]int{}
	for k, use := range uses {
		if _, met := position[l.setOf[k]]; !met {
			position[l.setOf[k]], sets = len(sets), append(sets, Linked{})
		}
		set := &sets[position[l.setOf[k]]]
		set.IDs, set.Uses = append(set.IDs, use.ID), append(set.Uses, use)
	}
	for _, id := range study.SortedKeys(l.shared) {
		set := &sets[position[l.setOf[l.shared[id]]]]
		set.Shared = append(set.Shared, id)
	}
	return sets
}

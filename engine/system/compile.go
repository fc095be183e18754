package system

import (
	"slices"

	"credence/engine/system/bdd"
)

// MaxNodes keeps a diagram and its probabilities well under a gigabyte.
const MaxNodes = 12_000_000

// ErrTooLarge is returned when the diagrams outgrow their limit.
var ErrTooLarge = bdd.ErrTooLarge

// Options say how to compile a system.
type Options struct {
	// Local takes every entity's inputs as independent, as Lemaitre's traversal does.
	Local bool
	// Barriers are the entities whose joint states will be asked for.
	Barriers []int
	// MaxNodes bounds the diagrams.
	MaxNodes int
	Pause    func() error
	// Early, if set, is called as soon as the diagram of the entity First is built, with a function that gives its chance of going down.
	Early func(down func(own []Range) Range)
	First int
}

// builder makes every entity's diagrams. Level 2k stands for the kth entity as a
// module, and level 2k+1 for that entity's own failure.
type builder struct {
	*bdd.Manager
	entities          []Entity
	module            []bool
	users             []int
	local             bool
	entered, finished []int
	steps             []step
	position          []int
	// down is true when the entity is down. beside is a component's loss of
	// something it needs, or a parallel group's being down or without redundancy.
	down, beside []bdd.Ref
	// sizes holds the number of nodes after each step.
	sizes []int
	// dropped marks the modules that a rehearsal takes never to fail.
	dropped []bool
}

func newBuilder(s *survey, o order, options Options) *builder {
	n := len(s.entities)
	b := &builder{
		Manager: bdd.New(options.MaxNodes, options.Pause), entities: s.entities, module: slices.Clone(s.module), users: s.users, local: options.Local, entered: o.arrange(s), finished: s.finished, steps: s.steps,
		position: make([]int, n), down: make([]bdd.Ref, n), beside: make([]bdd.Ref, n),
	}
	for k, e := range b.entered {
		b.position[e], b.module[e] = k, b.module[e] || options.Local
	}
	return b
}

// seenFromAbove is the function by which an entity enters those that use it.
func (b *builder) seenFromAbove(e int) bdd.Ref {
	switch {
	case b.dropped != nil && b.dropped[e]:
		return bdd.False
	case b.module[e]:
		return b.Variable(2 * b.position[e])
	}
	return b.down[e]
}

// step builds an entity's down, or else a parallel group's beside.
type step struct {
	entity   int
	isBeside bool
}

// stepsFor puts first all that one entity's going down needs, and says how many steps that is.
func (s *survey) stepsFor(first int) (steps []step, early int) {
	isNeeded := make([]bool, len(s.entities))
	cone, _ := Cone(s.entities, first)
	for _, e := range cone {
		isNeeded[e] = true
	}
	var later []step
	for _, e := range s.finished {
		if isNeeded[e] {
			steps = append(steps, step{e, false})
		} else {
			later = append(later, step{e, false})
		}
		if s.entities[e].Kind == Parallel {
			later = append(later, step{e, true})
		}
	}
	return append(steps, later...), len(steps)
}

func (b *builder) take(s step) {
	e, entity := s.entity, b.entities[s.entity]
	inputs := make([]bdd.Ref, len(entity.Inputs))
	for i, input := range entity.Inputs {
		inputs[i] = b.seenFromAbove(input)
	}
	// From the last variables to the first, so that each step builds on top of the one before.
	slices.SortStableFunc(inputs, func(x, y bdd.Ref) int { return int(b.Nodes[y].Level) - int(b.Nodes[x].Level) })
	switch {
	case entity.Kind == Component:
		b.beside[e] = b.atLeast(1, inputs)
		b.down[e] = b.Or(b.Variable(2*b.position[e]+1), b.beside[e])
	case entity.Kind == Series:
		b.down[e] = b.atLeast(1, inputs)
	case s.isBeside:
		b.beside[e] = b.atLeast(len(inputs)-entity.Need, inputs)
	default:
		b.down[e] = b.atLeast(len(inputs)-entity.Need+1, inputs)
	}
}

// atLeast gives the function "at least k of the inputs".
func (b *builder) atLeast(k int, inputs []bdd.Ref) bdd.Ref {
	counts := make([]bdd.Ref, k+1)
	counts[0] = bdd.True
	for i, input := range inputs {
		// Counts too low to reach k with the inputs that remain are not needed.
		for j := min(i+1, k); j >= max(1, k+1-len(inputs)+i) && b.Err() == nil; j-- {
			counts[j] = b.Or(counts[j], b.And(input, counts[j-1]))
		}
	}
	return counts[k]
}

// downOf reads one entity's diagram where it was built, before the others are.
func (b *builder) downOf(entity int, own []Range) Range {
	side := func(of func(Range) Chance) Chance {
		known := make([]Chance, len(b.Nodes))
		known[bdd.False], known[bdd.True] = Chance{0, 1}, Chance{1, 0}
		var chance func(bdd.Ref) Chance
		chance = func(ref bdd.Ref) Chance {
			if known[ref] != (Chance{}) {
				return known[ref]
			}
			node := b.Nodes[ref]
			var p Chance
			if e := b.entered[node.Level/2]; node.Level%2 == 0 {
				p = chance(b.down[e])
			} else {
				p = of(own[e])
			}
			known[ref] = p.mix(chance(node.Low), chance(node.High))
			return known[ref]
		}
		return chance(b.down[entity])
	}
	return Spanning(side(func(r Range) Chance { return r.Best }), side(func(r Range) Chance { return r.Worst }))
}

// areSeparate reports whether one entity's inputs are sure to share no variable, as all but one are modules with a single user.
func (b *builder) areSeparate(entities []int) bool {
	shared := slices.DeleteFunc(slices.Clone(entities), func(e int) bool { return b.module[e] && b.users[e] == 1 })
	return len(shared) < 2 || b.local
}

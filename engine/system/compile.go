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
	position          []int
	// down is true when the entity is down. beside is a component's loss of
	// something it needs, or a parallel group's being down or without redundancy.
	down, beside []bdd.Ref
	// sizes holds the number of nodes after each finished entity.
	sizes []int
}

func newBuilder(s *survey, o order, options Options) *builder {
	n := len(s.entities)
	b := &builder{
		Manager: bdd.New(options.MaxNodes, options.Pause), entities: s.entities, module: slices.Clone(s.module), users: s.users, local: options.Local, entered: o.arrange(s), finished: s.finished,
		position: make([]int, n), down: make([]bdd.Ref, n), beside: make([]bdd.Ref, n),
	}
	for k, e := range b.entered {
		b.position[e], b.module[e] = k, b.module[e] || options.Local
	}
	return b
}

// seenFromAbove is the function by which an entity enters those that use it.
func (b *builder) seenFromAbove(e int) bdd.Ref {
	if b.module[e] {
		return b.Variable(2 * b.position[e])
	}
	return b.down[e]
}

func (b *builder) add(e int) {
	entity := b.entities[e]
	inputs := make([]bdd.Ref, len(entity.Inputs))
	for i, input := range entity.Inputs {
		inputs[i] = b.seenFromAbove(input)
	}
	// From the last variables to the first, so that each step builds on top of the one before.
	slices.SortStableFunc(inputs, func(x, y bdd.Ref) int { return int(b.Nodes[y].Level) - int(b.Nodes[x].Level) })
	switch entity.Kind {
	case Component:
		b.beside[e], _ = b.atLeast(1, inputs)
		b.down[e] = b.Or(b.Variable(2*b.position[e]+1), b.beside[e])
	case Series:
		b.down[e], _ = b.atLeast(1, inputs)
	case Parallel:
		b.down[e], b.beside[e] = b.atLeast(len(inputs)-entity.Need+1, inputs)
	}
}

// atLeast gives the functions "at least k of the inputs" and "at least k − 1".
func (b *builder) atLeast(k int, inputs []bdd.Ref) (reached, nearly bdd.Ref) {
	counts := make([]bdd.Ref, k+1)
	counts[0] = bdd.True
	for i, input := range inputs {
		// Counts too low to reach k − 1 with the inputs that remain are not needed.
		for j := min(i+1, k); j >= max(1, k-len(inputs)+i) && b.Err() == nil; j-- {
			counts[j] = b.Or(counts[j], b.And(input, counts[j-1]))
		}
	}
	return counts[k], counts[k-1]
}

// areSeparate reports whether one entity's inputs are sure to share no variable, as all but one are modules with a single user.
func (b *builder) areSeparate(entities []int) bool {
	shared := slices.DeleteFunc(slices.Clone(entities), func(e int) bool { return b.module[e] && b.users[e] == 1 })
	return len(shared) < 2 || b.local
}

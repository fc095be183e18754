package system

import (
	"slices"

	"credence/engine/system/bdd"
)

// Model is a compiled system. It keeps only the nodes that are needed, in an
// order in which one pass finds all their probabilities.
type Model struct {
	// entities holds the given ones, then those that simplifying added.
	entities []Entity
	given    int
	nodes    []bdd.Node
	stages   []stage
	// stageOf finds an entity's stage, and entityAt the entity of a pair of levels.
	stageOf, entityAt []int
	sequences         []sequence
	// tooLong remembers the limit that a walk passed.
	tooLong map[jointKey]int
	joints  map[jointKey]*joint
	limit   int
	// reaches holds nil for a walk that was too long.
	reaches   map[reach]*joint
	reachWork int
	// entangled marks the entities whose inputs may share a cause.
	entangled []bool
	local     bool
}

// stage covers the nodes up to end, after which one entity's chances are known.
type stage struct {
	entity, end  int
	level        int32
	down, beside bdd.Ref
}

// sequence is the functions "all of the failing barriers are down" and "some holding barrier is down".
type sequence struct{ allFail, someHolderFails bdd.Ref }

// Compile builds the diagrams of an acyclic system.
func Compile(entities []Entity, options Options) (*Model, error) {
	b, err := build(entities, options)
	if err != nil {
		return nil, err
	}
	given := len(entities)
	entities = b.entities
	b.Allow(options.MaxNodes)
	sequences := []sequence{{bdd.True, bdd.False}}
	for _, barrier := range options.Barriers {
		var longer []sequence
		for _, s := range sequences {
			down := b.seenFromAbove(barrier)
			longer = append(longer, sequence{s.allFail, b.Or(s.someHolderFails, down)}, sequence{b.And(s.allFail, down), s.someHolderFails})
		}
		sequences = longer
	}
	if b.Err() != nil {
		return nil, b.Err()
	}

	// The tables that building needs take more memory than the nodes.
	built := b.Nodes
	b.Manager = &bdd.Manager{Nodes: built}
	m := &Model{
		entities: entities, given: given, nodes: append(make([]bdd.Node, 0, len(built)), built[:2]...),
		stageOf: make([]int, len(entities)), entityAt: b.entered,
		joints: map[jointKey]*joint{}, tooLong: map[jointKey]int{}, limit: options.MaxNodes,
		reaches: map[reach]*joint{}, entangled: make([]bool, len(entities)), local: options.Local,
	}
	moved := make([]bdd.Ref, len(built))
	var keep func(bdd.Ref) bdd.Ref
	keep = func(ref bdd.Ref) bdd.Ref {
		if ref <= bdd.True {
			return ref
		}
		if moved[ref] == 0 {
			node := built[ref]
			node.Low, node.High = keep(node.Low), keep(node.High)
			moved[ref], m.nodes = bdd.Ref(len(m.nodes)), append(m.nodes, node)
		}
		return moved[ref]
	}
	for _, e := range b.finished {
		m.entangled[e] = !b.areSeparate(entities[e].Inputs)
		down, beside := keep(b.down[e]), keep(b.beside[e])
		m.stageOf[e], m.stages = len(m.stages), append(m.stages, stage{e, len(m.nodes), int32(2 * b.position[e]), down, beside})
	}
	for _, s := range sequences {
		m.sequences = append(m.sequences, sequence{keep(s.allFail), keep(s.someHolderFails)})
	}
	return m, nil
}

// Size is the number of nodes that each evaluation passes over.
func (m *Model) Size() int { return len(m.nodes) }

// side is the chances of every variable and node in the best case, or in the worst.
type side struct{ levels, nodes []Chance }

// Outcome is a model evaluated for one set of failure probabilities.
type Outcome struct {
	*Model
	// Approximate lists the groups for which Measures gave only a lower bound on the belief of LR.
	// Their pignistic values are approximate too.
	Approximate []int
	// Outer lists the groups whose plausibility of LR is only an upper bound, and OuterSequences says the same of the event tree.
	Outer          []int
	OuterSequences bool

	own         []Range
	best, worst side
	precise     bool
	// vague marks the entities with an undecided failure at or under them.
	vague []bool
	// undecided holds, by level, what joint walks have needed so far.
	undecided map[int32]float64
}

// Evaluate takes the chance of each entity's own failure, which only components use.
func (m *Model) Evaluate(own []Range) *Outcome {
	own = append(own[:m.given:m.given], slices.Repeat([]Range{Between(0, 0)}, len(m.entities)-m.given)...)
	o := &Outcome{Model: m, own: own, precise: true, vague: make([]bool, len(own)), undecided: map[int32]float64{}}
	for _, s := range m.stages {
		vague := own[s.entity].undecided > 0 || own[s.entity].Best != own[s.entity].Worst
		for _, input := range m.entities[s.entity].Inputs {
			vague = vague || o.vague[input]
		}
		o.vague[s.entity], o.precise = vague, o.precise && !vague
	}
	o.best = m.pass(func(e int) Chance { return own[e].Best })
	if o.worst = o.best; !o.precise {
		o.worst = m.pass(func(e int) Chance { return own[e].Worst })
	}
	return o
}

func (m *Model) pass(own func(entity int) Chance) side {
	s := side{make([]Chance, 2*len(m.entities)), make([]Chance, len(m.nodes))}
	s.nodes[bdd.False], s.nodes[bdd.True] = Chance{0, 1}, Chance{1, 0}
	from := 2
	for _, stage := range m.stages {
		s.levels[stage.level+1] = own(stage.entity)
		s.fill(m.nodes, from, stage.end)
		s.levels[stage.level], from = s.nodes[stage.down], stage.end
	}
	s.fill(m.nodes, from, len(m.nodes))
	return s
}

func (s side) fill(nodes []bdd.Node, from, to int) {
	for i := from; i < to; i++ {
		s.nodes[i] = s.levels[nodes[i].Level].mix(s.nodes[nodes[i].Low], s.nodes[nodes[i].High])
	}
}

func (o *Outcome) rangeOf(f bdd.Ref) Range { return Spanning(o.best.nodes[f], o.worst.nodes[f]) }

// WithoutSpare is the chance that a parallel group has no member to spare, which it also lacks when it is down.
func (o *Outcome) WithoutSpare(entity int) Range {
	return o.rangeOf(o.stages[o.stageOf[entity]].beside)
}

// Down is the chance that an entity is down.
func (o *Outcome) Down(entity int) Range { return o.rangeOf(o.stages[o.stageOf[entity]].down) }

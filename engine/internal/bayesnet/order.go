package bayesnet

import (
	"iter"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// mostOrdered is the most nodes whose order is searched for, as the search keeps a bit for each pair.
const mostOrdered = 4096

type bitset []uint64

func (s bitset) add(v int)    { s[v/64] |= 1 << (v % 64) }
func (s bitset) remove(v int) { s[v/64] &^= 1 << (v % 64) }

func (s bitset) include(other bitset) {
	for w, word := range other {
		s[w] |= word
	}
}

func (s bitset) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*w + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// elimination is a moral graph from which some variables have gone, each joining its neighbours as it went.
type elimination struct {
	states []int
	words  int
	edges  bitset
	left   []int
	order  []int
	// cost is the joint states of the cliques so far, and work the steps taken to find them.
	cost float64
	work int
}

func newElimination(g Graph) *elimination {
	n := len(g.States)
	e := &elimination{states: g.States, words: (n + 63) / 64, left: make([]int, n)}
	e.edges = make(bitset, n*e.words)
	for v, parents := range g.Parents {
		e.left[v] = v
		for k, a := range parents {
			for _, b := range append(parents[:k:k], v) {
				e.neighbours(a).add(b)
				e.neighbours(b).add(a)
			}
		}
	}
	return e
}

func (e *elimination) neighbours(v int) bitset { return e.edges[v*e.words:][:e.words] }

func (e *elimination) clone() *elimination {
	return &elimination{e.states, e.words, slices.Clone(e.edges), slices.Clone(e.left), slices.Clone(e.order), e.cost, len(e.edges)}
}

// effect is what eliminating a variable would do: the edges that it adds, those weighed by their ends' states, and its clique's joint states.
type effect struct{ edges, weighedEdges, states float64 }

func (e *elimination) effectOf(v int) effect {
	const hopeless = 1e15
	result, around := effect{states: float64(e.states[v])}, e.neighbours(v)
	for a := range around.all() {
		if result.states *= float64(e.states[a]); result.states > hopeless {
			return effect{math.Inf(1), math.Inf(1), math.Inf(1)}
		}
	}
	for a := range around.all() {
		joined, missing, weight := e.neighbours(a), -1, -e.states[a]
		for w, word := range around {
			for word &^= joined[w]; word != 0; word &= word - 1 {
				missing, weight = missing+1, weight+e.states[64*w+bits.TrailingZeros64(word)]
			}
		}
		result.edges += float64(missing)
		result.weighedEdges += float64(weight * e.states[a])
		e.work += e.words + missing + 4
	}
	return result
}

// eliminate marks the variables whose effect may have changed.
func (e *elimination) eliminate(at int, how effect, changed bitset) {
	v := e.left[at]
	around := e.neighbours(v)
	for a := range around.all() {
		joined := e.neighbours(a)
		joined.add(a)
		for w, word := range around {
			if word&^joined[w] != 0 {
				changed.include(joined)
			}
			joined[w] |= word
		}
		joined.remove(a)
		joined.remove(v)
		changed.add(a)
	}
	changed.remove(v)
	e.left, e.order, e.cost = slices.Delete(e.left, at, at+1), append(e.order, v), e.cost+how.states
}

// run eliminates the variable of least score in turn. It stops at a score or a cost that is too high.
func (e *elimination) run(score func(effect) float64, highestScore, highestCost float64) {
	effects, scores, changed := make([]effect, len(e.states)), make([]float64, len(e.states)), make(bitset, e.words)
	for _, v := range e.left {
		changed.add(v)
	}
	for len(e.left) > 0 && e.cost < highestCost {
		for v := range changed.all() {
			effects[v] = e.effectOf(v)
			scores[v] = score(effects[v])
		}
		clear(changed)
		best := 0
		for at, v := range e.left {
			if other := e.left[best]; scores[v] < scores[other] || scores[v] == scores[other] && effects[v].states < effects[other].states {
				best = at
			}
		}
		if e.work += len(e.left); scores[e.left[best]] > highestScore {
			return
		}
		e.eliminate(best, effects[e.left[best]], changed)
	}
}

var rules = []func(effect) float64{
	func(e effect) float64 { return e.weighedEdges },
	func(e effect) float64 { return e.edges },
	func(e effect) float64 { return e.edges * math.Log(e.states) },
	func(e effect) float64 { return e.states },
}

// search looks for a cheap order. Greedy rules differ tenfold from graph to graph, and from one tie to the next,
// so it tries each in turn with seeded noise on the scores.
type search struct {
	// kernel is what is left once the variables that add no edge have gone, which is never a mistake.
	kernel, best *elimination
	noise        *rand.Rand
	tries, work  int
}

func newSearch(g Graph) *search {
	s := &search{kernel: newElimination(g), noise: rand.New(rand.NewPCG(1, 1))}
	s.kernel.run(rules[1], 0, math.Inf(1))
	s.work = s.kernel.work
	s.try()
	return s
}

func (s *search) cost() float64 {
	if s.best == nil {
		return math.Inf(1)
	}
	return s.best.cost
}

func (s *search) try() {
	rule, e := rules[s.tries%len(rules)], s.kernel.clone()
	score := rule
	if s.tries >= len(rules) {
		spread := 0.8 * s.noise.Float64()
		score = func(how effect) float64 { return rule(how) * (1 + spread*s.noise.Float64()) }
	}
	e.run(score, math.MaxFloat64, s.cost())
	if len(e.left) == 0 && e.cost < s.cost() {
		s.best = e
	}
	s.tries, s.work = s.tries+1, s.work+e.work+1000
}

// improve goes on until it has spent a share of what the best order will cost to use, or the most that it may.
func (s *search) improve(share, most float64, pause func() error) error {
	for len(s.kernel.left) > 0 && float64(s.work) < min(share*s.cost(), most) {
		if err := pause(); err != nil {
			return err
		}
		s.try()
	}
	return nil
}

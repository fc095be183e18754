package junction

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/queue"
)

// MaxClusterStates is the most joint states that one cluster may have.
const MaxClusterStates = 1 << 24

// A variable with more neighbours than this cannot fit a cluster, so it is not worth scoring.
const maxNeighbours = 40

// clique is a variable with the neighbours it had when it was eliminated.
type clique struct {
	variable   int
	neighbours Vars
}

type graph struct {
	sizes Sizes
	edges []map[int]bool
	rule  rule
	// stages may be nil. A variable of a lower stage goes first.
	stages []int
}

// Order gives an order of elimination in which no variable comes before one of a lower stage, and the joint states
// of all its cliques together. It fails when one would have more than MaxClusterStates.
func Order(sizes Sizes, parents [][]int, stages []int) (order []int, states int, ok bool) {
	cliques, ok := triangulate(sizes, parents, stages)
	for _, c := range cliques {
		order, states = append(order, c.variable), states+sizes[c.variable]*sizes.Count(c.neighbours)
	}
	return order, states, ok
}

// rule scores an elimination from the edges it adds, those edges weighed by their ends' states, and its clique's joint states.
type rule func(edges, weighedEdges, states float64) float64

// triangulate eliminates by weighted fill. No one rule is best on every graph, so
// when the tree is large the others are tried too, and the smallest is kept.
func triangulate(sizes Sizes, parents [][]int, stages []int) (best []clique, ok bool) {
	const smallEnough = 200
	least := math.Inf(1)
	for _, r := range []rule{
		func(_, weighedEdges, _ float64) float64 { return weighedEdges },
		func(edges, _, _ float64) float64 { return edges },
		func(_, _, states float64) float64 { return states },
	} {
		g := moralGraph(sizes, parents, r)
		g.stages = stages
		cliques, fits := g.eliminate()
		total := 0.0
		for _, c := range cliques {
			total += float64(sizes[c.variable] * sizes.Count(c.neighbours))
		}
		if fits && total < least {
			best, ok, least = cliques, true, total
		}
		if least <= float64(smallEnough*len(sizes)) {
			break
		}
	}
	return best, ok
}

func moralGraph(sizes Sizes, parents [][]int, r rule) graph {
	g := graph{sizes: sizes, edges: make([]map[int]bool, len(sizes)), rule: r}
	for v := range g.edges {
		g.edges[v] = map[int]bool{}
	}
	for v, family := range parents {
		g.connect(append(slices.Clone(family), v))
	}
	return g
}

// connect joins all the variables and returns the pairs that were not joined before.
func (g graph) connect(vars Vars) (added [][2]int) {
	for i, a := range vars {
		for _, b := range vars[:i] {
			if !g.edges[a][b] {
				g.edges[a][b], g.edges[b][a] = true, true
				added = append(added, [2]int{a, b})
			}
		}
	}
	return added
}

func (g graph) neighbours(v int) Vars {
	vars := make(Vars, 0, len(g.edges[v]))
	for other := range g.edges[v] {
		vars = append(vars, other)
	}
	slices.Sort(vars)
	return vars
}

// candidate scores the elimination of v by the graph's rule, and then by the size of its clique.
func (g graph) candidate(v int) candidate {
	c := candidate{variable: v, states: float64(g.sizes[v])}
	if g.stages != nil {
		c.stage = g.stages[v]
	}
	tooLarge := candidate{v, c.stage, math.Inf(1), math.Inf(1)}
	if len(g.edges[v]) > maxNeighbours {
		return tooLarge
	}
	var edges, weighedEdges float64
	neighbours := g.neighbours(v)
	for i, a := range neighbours {
		c.states *= float64(g.sizes[a])
		for _, b := range neighbours[:i] {
			if !g.edges[a][b] {
				edges, weighedEdges = edges+1, weighedEdges+float64(g.sizes[a]*g.sizes[b])
			}
		}
	}
	if c.states > MaxClusterStates {
		return tooLarge
	}
	c.score = g.rule(edges, weighedEdges, c.states)
	return c
}

// eliminate triangulates the graph greedily. It fails when every remaining clique is too large.
func (g graph) eliminate() (cliques []clique, ok bool) {
	current, waiting := make([]candidate, len(g.sizes)), queue.New(candidate.before)
	for v := range current {
		current[v] = g.candidate(v)
		waiting.Push(current[v])
	}
	for len(cliques) < len(g.sizes) {
		best := waiting.Pop()
		v := best.variable
		if g.edges[v] == nil || best != current[v] {
			continue
		}
		if math.IsInf(best.score, 1) {
			return nil, false
		}
		neighbours := g.neighbours(v)
		cliques = append(cliques, clique{v, neighbours})
		for _, other := range g.remove(v, neighbours) {
			if next := g.candidate(other); next != current[other] {
				current[other] = next
				waiting.Push(next)
			}
		}
	}
	return cliques, true
}

// remove eliminates v and returns the variables whose score may have changed.
func (g graph) remove(v int, neighbours Vars) Vars {
	g.edges[v] = nil
	for _, other := range neighbours {
		delete(g.edges[other], v)
	}
	var touched Vars
	for _, pair := range g.connect(neighbours) {
		few, many := g.edges[pair[0]], g.edges[pair[1]]
		if len(few) > len(many) {
			few, many = many, few
		}
		for other := range few {
			if many[other] {
				touched = append(touched, other)
			}
		}
	}
	return touched.Union(neighbours)
}

type candidate struct {
	variable, stage int
	score, states   float64
}

func (c candidate) before(other candidate) bool {
	return cmp.Or(c.stage-other.stage, cmp.Compare(c.score, other.score), cmp.Compare(c.states, other.states), c.variable-other.variable) < 0
}

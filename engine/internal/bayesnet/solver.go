package bayesnet

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"credence/engine/network/junction"
)

// Costs are in joint states of cliques.
const (
	// cheapWhole is the most for which the whole network is compiled once, for any findings.
	cheapWhole = 1.5e6
	// cheapPart is not worth splitting.
	cheapPart = 5e4
	// mostCost takes a few seconds, and mostHeld cells of separators a quarter of a gigabyte.
	mostCost = 6e8
	mostHeld = 1 << 25
	// planningWork bounds the search for orders, in its own steps.
	planningWork = 1.2e8
)

// Solver gives every node's probabilities in a network of any size that its budget allows.
//
// A small network is compiled whole. A large one is cut up for each set of findings: a node needs only its own
// ancestors and the findings', so the childless nodes are dealt into groups whose parts together cost least.
// Where each pair of 26 causes has a child, the whole needs a table of 2²⁶ cells, and no part more than a few dozen.
type Solver struct {
	graph  Graph
	tables Tables
	// whole is nil until it is compiled, and where it is too costly.
	whole   *Posterior
	isSized bool
}

// NewSolver holds on to the tables, which must not change.
func NewSolver(g Graph, tables Tables) *Solver { return &Solver{graph: g, tables: tables} }

func (s *Solver) compile() (*Posterior, error) {
	l, err := NewLayout(s.graph)
	if err != nil {
		return nil, err
	}
	return NewPosterior(l, s.tables), nil
}

// Given is like Posterior's. It may hand a node over more than once.
func (s *Solver) Given(findings Weights, pause func() error, take func(v int, proportions []float64)) (logLikelihood float64, err error) {
	if !s.isSized && (len(s.graph.States) > mostOrdered || newSearch(s.graph).cost() <= cheapWhole) {
		s.whole, _ = s.compile()
	}
	if s.isSized = true; s.whole != nil {
		return s.whole.Given(findings, take)
	}
	logLikelihood, err = s.inParts(findings, pause, take)
	if errors.Is(err, ErrUnderflow) {
		// The whole network can be worked in logarithms.
		if whole, tooCostly := s.compile(); tooCostly == nil {
			return whole.Given(findings, take)
		}
	}
	return logLikelihood, err
}

// piece is a part of the network in which each sure finding has left its node one state.
type piece struct {
	Graph
	nodes  []int
	search *search
}

func (p piece) cost() float64 {
	if p.search == nil {
		return math.Inf(1)
	}
	return p.search.cost()
}

type planner struct {
	*Relevance
	pause func() error
	work  int
}

func (p *planner) pieceOf(targets [][]int) (piece, error) {
	part := piece{nodes: p.Nodes(slices.Concat(targets...)...)}
	if p.work += 50 * len(part.nodes); len(part.nodes) > mostOrdered {
		return part, p.pause()
	}
	index := make(map[int]int, len(part.nodes))
	for i, v := range part.nodes {
		index[v] = i
	}
	part.States, part.Parents = make([]int, len(part.nodes)), make([][]int, len(part.nodes))
	for i, v := range part.nodes {
		if part.States[i] = p.graph.States[v]; p.Seen(v) {
			part.States[i] = 1
		}
		for _, parent := range p.graph.Parents[v] {
			if !p.Seen(parent) {
				part.Parents[i] = append(part.Parents[i], index[parent])
			}
		}
	}
	part.search = newSearch(part.Graph)
	err := part.search.improve(0.02, planningWork/100, p.pause)
	p.work += part.search.work
	return part, cmp.Or(err, p.pause())
}

// plan covers the targets by one piece, or by plans for their two halves if those cost less. It may give up at a bound.
func (p *planner) plan(targets [][]int, bound float64) (pieces []piece, cost float64, err error) {
	whole, err := p.pieceOf(targets)
	pieces, cost = []piece{whole}, whole.cost()
	if err != nil || len(targets) == 1 || cost <= cheapPart || float64(p.work) > min(planningWork, 2*min(cost, bound)) {
		return pieces, cost, err
	}
	bound = min(bound, cost)
	first, firstCost, err := p.plan(targets[:len(targets)/2], bound)
	if err != nil || firstCost >= bound {
		return pieces, cost, err
	}
	second, secondCost, err := p.plan(targets[len(targets)/2:], bound-firstCost)
	if firstCost+secondCost < cost {
		return append(first, second...), firstCost + secondCost, err
	}
	return pieces, cost, err
}

func (s *Solver) inParts(findings Weights, pause func() error, take func(v int, proportions []float64)) (logLikelihood float64, err error) {
	p := &planner{Relevance: NewRelevance(s.graph, findings), pause: pause}
	// The findings stay together, and come first, so that the first piece gives their probability.
	targets, hasChild := [][]int{slices.Sorted(maps.Keys(findings))}, make([]bool, len(s.graph.States))
	for _, parent := range slices.Concat(s.graph.Parents...) {
		hasChild[parent] = true
	}
	for v := range hasChild {
		if !hasChild[v] && !p.Informed(v) {
			targets = append(targets, []int{v})
		}
	}
	pieces, _, err := p.plan(targets, math.Inf(1))
	if err != nil {
		return 0, err
	}
	trees, err := treesOf(pieces, pause)
	for k := 0; k < len(trees) && err == nil; k++ {
		var logPart float64
		if logPart, err = s.solve(pieces[k], trees[k], p.Relevance, findings, pause, take); k == 0 {
			logLikelihood = logPart
		}
	}
	return logLikelihood, err
}

// treesOf polishes the pieces' orders, and refuses before any work if they still cost too much.
func treesOf(pieces []piece, pause func() error) (trees []*junction.Tree, err error) {
	cost, work := 0.0, planningWork
	for _, part := range pieces {
		// No luck in the order makes up for a thousandfold.
		if part.cost() > 1000*mostCost {
			return nil, ErrTooCostly
		}
		if err := part.search.improve(0.7, work, pause); err != nil {
			return nil, err
		}
		if cost, work = cost+part.cost(), work-float64(part.search.work); cost > mostCost {
			return nil, ErrTooCostly
		}
		tree, held := junction.FromOrder(part.States, part.Parents, part.search.best.order), 0
		for _, cluster := range tree.Clusters {
			held += tree.Sizes.Count(cluster.Separator)
		}
		if trees = append(trees, tree); held > mostHeld {
			return nil, ErrTooCostly
		}
	}
	return trees, nil
}

func (s *Solver) solve(part piece, tree *junction.Tree, r *Relevance, findings Weights, pause func() error, take func(int, []float64)) (float64, error) {
	flow := &stream{Tree: tree, own: make([][]factor, len(tree.Clusters)), pause: pause}
	for c, cluster := range tree.Clusters {
		for _, i := range cluster.Tables {
			flow.own[c] = append(flow.own[c], factor{append(slices.Clone(part.Parents[i]), i), s.cellsOf(part.nodes[i], r, findings)})
		}
	}
	logLikelihood, err := flow.collect()
	if err != nil {
		return 0, err
	}
	return logLikelihood, flow.distribute(func(i int, probabilities []float64) {
		v := part.nodes[i]
		if r.Seen(v) {
			probabilities = findings[v]
		}
		take(v, probabilities)
	})
}

// cellsOf keeps what the sure findings leave of a node's table, weighed by its own finding.
func (s *Solver) cellsOf(v int, r *Relevance, findings Weights) (cells []float64) {
	likelihood, observed := findings[v]
	if !observed && !slices.ContainsFunc(s.graph.Parents[v], r.Seen) {
		return s.tables[v]
	}
	states, isSeen := s.graph.States[v], r.Seen(v)
	for row := range len(s.tables[v]) / states {
		if !r.Applies(v, row) {
			continue
		}
		for state, p := range s.tables[v][row*states:][:states] {
			if !observed {
				cells = append(cells, p)
			} else if !isSeen || likelihood[state] > 0 {
				cells = append(cells, p*likelihood[state])
			}
		}
	}
	return cells
}

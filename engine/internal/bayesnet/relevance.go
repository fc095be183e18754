package bayesnet

import (
	"maps"
	"slices"
)

// Relevance finds the tables that an answer depends on, under some findings.
//
// A node that is not an ancestor of the question or of a finding rules nothing out. A sure
// finding picks the rows of its children, and so cuts its links to them. What is then no
// longer joined to the question cancels. In A → B → C with B seen, C needs one row of its
// own table and nothing else. This holds for belief functions as it does for probabilities.
type Relevance struct {
	graph Graph
	// seen is the state of each node with a sure finding.
	seen map[int]int
	// informed marks the observed nodes and their ancestors, and informing lists each node's children among them.
	informed  []bool
	informing [][]int
}

// NewRelevance takes a finding as sure when it leaves one state.
func NewRelevance(g Graph, findings Weights) *Relevance {
	r := &Relevance{graph: g, seen: map[int]int{}, informed: make([]bool, len(g.States)), informing: make([][]int, len(g.States))}
	var inform func(v int)
	inform = func(v int) {
		if r.informed[v] {
			return
		}
		r.informed[v] = true
		for _, parent := range g.Parents[v] {
			r.informing[parent] = append(r.informing[parent], v)
			inform(parent)
		}
	}
	possible := func(likelihood float64) bool { return likelihood > 0 }
	for _, v := range slices.Sorted(maps.Keys(findings)) {
		inform(v)
		if state := slices.IndexFunc(findings[v], possible); state >= 0 && !slices.ContainsFunc(findings[v][state+1:], possible) {
			r.seen[v] = state
		}
	}
	return r
}

// Seen reports whether a node has a sure finding.
func (r *Relevance) Seen(v int) bool {
	_, seen := r.seen[v]
	return seen
}

// Informed reports whether a node is observed, or is an ancestor of one that is.
func (r *Relevance) Informed(v int) bool { return r.informed[v] }

// Nodes lists the targets, then the other nodes whose tables bear on them.
func (r *Relevance) Nodes(targets ...int) (nodes []int) {
	kept := map[int]bool{}
	keep := func(v int) {
		if !kept[v] {
			kept[v] = true
			nodes = append(nodes, v)
		}
	}
	for _, v := range targets {
		keep(v)
	}
	for next := 0; next < len(kept); {
		v := nodes[next]
		next++
		for _, parent := range r.graph.Parents[v] {
			if !r.Seen(parent) {
				keep(parent)
			}
		}
		if !r.Seen(v) {
			for _, child := range r.informing[v] {
				keep(child)
			}
		}
	}
	return nodes
}

// Applies reports whether a row of a node's table agrees with the sure findings on its parents.
func (r *Relevance) Applies(v, row int) bool {
	for _, parent := range slices.Backward(r.graph.Parents[v]) {
		if state, seen := r.seen[parent]; seen && row%r.graph.States[parent] != state {
			return false
		}
		row /= r.graph.States[parent]
	}
	return true
}

// Part is a network cut down to what bears on some targets, which are its first nodes.
type Part struct {
	Graph
	// Nodes and Rows say where each node, and each of its rows, stands in the whole network.
	Nodes []int
	Rows  [][]int
}

// Part cuts the network down. If the findings are possible, the targets' answers stay the same,
// and so do those of the other nodes kept.
func (r *Relevance) Part(targets ...int) Part {
	part := Part{Nodes: r.Nodes(targets...)}
	index := make(map[int]int, len(part.Nodes))
	for i, v := range part.Nodes {
		index[v] = i
	}
	for _, v := range part.Nodes {
		var parents, rows []int
		for _, parent := range r.graph.Parents[v] {
			if !r.Seen(parent) {
				parents = append(parents, index[parent])
			}
		}
		for row := range r.graph.States.Count(r.graph.Parents[v]) {
			if r.Applies(v, row) {
				rows = append(rows, row)
			}
		}
		part.States = append(part.States, r.graph.States[v])
		part.Parents = append(part.Parents, parents)
		part.Rows = append(part.Rows, rows)
	}
	return part
}

// Within renumbers what is known of the whole network's nodes, for a part of it.
func Within[M ~map[int]T, T any](part Part, whole M) M {
	moved := M{}
	for i, v := range part.Nodes {
		if value, known := whole[v]; known {
			moved[i] = value
		}
	}
	return moved
}

// Greatest gives each node the greatest score among the tables that bear on it, in linear time.
// Scores are not negative, and a node with a sure finding gets 0.
func (r *Relevance) Greatest(scores []float64) []float64 {
	greatest, done := make([]float64, len(scores)), make([]bool, len(scores))
	var settle func(v int) float64
	settle = func(v int) float64 {
		switch {
		case done[v] || r.Seen(v):
		case r.informed[v]:
			// All that bears on an informed node is informed too, and depends on the same tables.
			joined, most := r.Nodes(v), 0.0
			for _, other := range joined {
				most = max(most, scores[other])
			}
			for _, other := range slices.DeleteFunc(joined, r.Seen) {
				greatest[other], done[other] = most, true
			}
		default:
			greatest[v], done[v] = scores[v], true
			for _, parent := range r.graph.Parents[v] {
				greatest[v] = max(greatest[v], settle(parent))
			}
		}
		return greatest[v]
	}
	for v := range scores {
		settle(v)
	}
	return greatest
}

// Informative marks the nodes on which one more finding could change a target's answer: those that bear
// on it now, and their descendants up to the sure findings.
func (r *Relevance) Informative(target int) []bool {
	scores := make([]float64, len(r.graph.States))
	if !r.Seen(target) {
		for _, v := range r.Nodes(target) {
			scores[v] = 1
		}
	}
	informative := make([]bool, len(scores))
	for v, score := range r.Greatest(scores) {
		informative[v] = score > 0
	}
	return informative
}

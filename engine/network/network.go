// Package network propagates findings through a directed evidential network.
//
// The meaning of a network is a random experiment. Draw one focal set,
// independently, for every row of every node and for every finding. The joint
// states that satisfy all the draws form a set. A node's mass function is the
// distribution of that set's projection, given that it is not empty, and the
// conflict is the probability that it is empty.
package network

import (
	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
)

// Node is a variable with one mass function per combination of its parents'
// states, the last parent varying fastest.
type Node struct {
	States  int
	Parents []int
	Rows    []belief.Mass
}

// Findings maps a node to what was observed there.
type Findings map[int]belief.Mass

// Outcome is the result of a propagation.
type Outcome struct {
	Marginals []belief.Mass
	Conflict  float64
	// Draws and Survivors are set by sampling.
	Draws, Survivors int
	// Unsettled says that Local stopped while its messages were still changing.
	Unsettled bool
	// Steps is the work that Exact did.
	Steps int
}

// Errors from propagation.
var (
	ErrImpossible = bayesnet.ErrImpossible
	ErrUnderflow  = bayesnet.ErrUnderflow
	ErrTooCostly  = bayesnet.ErrTooCostly
)

// Pause is called often during long work. It stops the work by returning an error.
type Pause func() error

func graphOf(nodes []Node) bayesnet.Graph {
	g := bayesnet.Graph{States: make([]int, len(nodes)), Parents: make([][]int, len(nodes))}
	for v, node := range nodes {
		g.States[v], g.Parents[v] = node.States, node.Parents
	}
	return g
}

// Likelihoods is how findings weigh the states in a Bayesian network: by their plausibility.
func (f Findings) Likelihoods() map[int][]float64 {
	likelihoods := make(map[int][]float64, len(f))
	for v, finding := range f {
		likelihoods[v] = make([]float64, finding.States)
		for state := range finding.States {
			likelihoods[v][state] = finding.Plausibility(belief.Singleton(state))
		}
	}
	return likelihoods
}

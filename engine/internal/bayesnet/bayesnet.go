// Package bayesnet computes on plain probability tables: which nodes bear on a
// question (Relevance), every node's probabilities (Posterior, and Solver for a large network), and an
// expected gain with its gradient in each table (Expectation).
//
// It knows nothing of belief functions, so a node may have any number of states.
package bayesnet

import (
	"errors"

	"credence/engine/network/junction"
)

// Graph is a network's structure, which must have no cycle.
type Graph struct {
	States  junction.Sizes
	Parents [][]int
}

// Tables holds each node's rows end to end, the last parent varying fastest.
type Tables [][]float64

// Weights gives a number for each state of some nodes: the likelihood of a finding, or a gain.
type Weights map[int][]float64

// Errors from inference.
var (
	ErrImpossible = errors.New("the findings are impossible together")
	ErrUnderflow  = errors.New("the findings contradict each other too strongly to compute with")
	ErrTooCostly  = errors.New("the network is over the cost budget")
)

// Tree compiles the graph.
func (g Graph) Tree() (*junction.Tree, error) {
	tree, ok := junction.Build(g.States, g.Parents)
	if !ok {
		return nil, ErrTooCostly
	}
	return tree, nil
}

// Fill sets every cell of a table.
func Fill[T any](table []T, value T) {
	for i := range table {
		table[i] = value
	}
}

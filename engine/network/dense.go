package network

import (
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/internal/credal"
	"credence/engine/network/junction"
)

// Dense is exact propagation for a network whose rows are all Bayesian. Each draw
// then picks one joint state, so ordinary probability tables suffice, and an
// unsure finding weighs each state by its plausibility.
type Dense struct {
	*junction.Tree
	posterior *bayesnet.Posterior
}

// IsBayesian reports whether Dense applies.
func IsBayesian(nodes []Node) bool {
	return !slices.ContainsFunc(nodes, func(node Node) bool {
		return slices.ContainsFunc(node.Rows, func(row belief.Mass) bool { return !row.IsBayesian() })
	})
}

// NewDense compiles an acyclic network, once for any number of findings.
// A row that is not Bayesian is taken at its pignistic probabilities.
func NewDense(nodes []Node) (*Dense, error) {
	l, err := bayesnet.NewLayout(graphOf(nodes))
	if err != nil {
		return nil, err
	}
	tables := make(bayesnet.Tables, len(nodes))
	for v, node := range nodes {
		tables[v] = credal.Estimates(node.Rows)
	}
	return &Dense{l.Tree, bayesnet.NewPosterior(l, tables)}, nil
}

// Propagate returns every node's probabilities.
func (d *Dense) Propagate(findings Findings) (Outcome, error) {
	outcome := Outcome{Marginals: make([]belief.Mass, len(d.Sizes))}
	logKept, err := d.posterior.Given(findings.Likelihoods(), func(v int, proportions []float64) {
		outcome.Marginals[v] = belief.Bayesian(proportions)
	})
	if err != nil {
		return Outcome{}, err
	}
	if len(findings) > 0 {
		outcome.Conflict = conflictOf(logKept)
	}
	return outcome, nil
}

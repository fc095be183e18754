package network

import (
	"errors"
	"maps"
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/network/focal"
	"credence/engine/network/junction"
)

// Exact propagates on a junction tree with sparse focal sets. It keeps the
// messages that a change of findings leaves valid.
type Exact struct {
	// nodes holds the given nodes, then the helpers that divorce added.
	nodes    []Node
	given    int
	tree     *junction.Tree
	findings Findings
	// up[c] goes from cluster c to its parent, down[c] the other way.
	up, down []message
	// marginals[v] goes from the home of v to v alone.
	marginals []message
}

type message struct {
	focal.Combiner
	valid     bool
	valuation *focal.Valuation
	logKept   float64
	steps     int
}

// NewExact compiles an acyclic network.
func NewExact(nodes []Node) (*Exact, error) {
	given := len(nodes)
	nodes = divorce(nodes, wideGateRows)
	tree, err := graphOf(nodes).Tree()
	if err != nil {
		return nil, err
	}
	e := &Exact{nodes: nodes, given: given, tree: tree}
	from := func(c int, target junction.Vars) message {
		m := message{Combiner: focal.Combiner{Sizes: tree.Sizes, Target: target}}
		for _, v := range tree.Clusters[c].Tables {
			m.Tables = append(m.Tables, conditional(nodes, v))
		}
		return m
	}
	for c, cluster := range tree.Clusters {
		e.up, e.down = append(e.up, from(c, cluster.Separator)), append(e.down, from(max(cluster.Parent, 0), cluster.Separator))
	}
	for v := range given {
		e.marginals = append(e.marginals, from(tree.Home[v], junction.Vars{v}))
	}
	return e, nil
}

// Propagate returns every node's mass function, or ErrTooCostly after the given number of steps.
func (e *Exact) Propagate(findings Findings, steps int, pause Pause) (Outcome, error) {
	e.invalidate(findings)
	budget := &focal.Budget{Left: steps, Pause: pause}
	outcome, err := e.propagate(budget)
	outcome.Steps = steps - budget.Left
	if errors.Is(err, focal.ErrOverBudget) {
		err = ErrTooCostly
	}
	return outcome, err
}

func (e *Exact) propagate(budget *focal.Budget) (Outcome, error) {
	logKept := 0.0
	for c, cluster := range slices.Backward(e.tree.Clusters) {
		if err := e.send(&e.up[c], c, cluster.Parent, budget); err != nil {
			return Outcome{}, doubtImpossible(err, logKept)
		}
		logKept += e.up[c].logKept
	}
	outcome, err := e.distribute(logKept, budget)
	return outcome, doubtImpossible(err, logKept)
}

const leastLogKept = bayesnet.LeastLog

// doubtImpossible keeps findings from being called impossible when underflow may be the cause.
func doubtImpossible(err error, logKept float64) error {
	if errors.Is(err, ErrImpossible) && logKept < leastLogKept {
		return ErrUnderflow
	}
	return err
}

// checkAgreement refuses a link whose two messages agree only on masses near underflow.
func (e *Exact) checkAgreement(c int, budget *focal.Budget) error {
	both := []*focal.Valuation{e.up[c].valuation, e.down[c].valuation}
	_, logKept, err := (&focal.Combiner{Sizes: e.tree.Sizes}).Combine(both, budget)
	if err == nil && logKept < leastLogKept {
		return ErrUnderflow
	}
	return err
}

// distribute sends the messages away from the roots and reads off the marginals.
func (e *Exact) distribute(logKept float64, budget *focal.Budget) (Outcome, error) {
	for c, cluster := range e.tree.Clusters {
		if cluster.Parent < 0 {
			continue
		}
		if err := e.send(&e.down[c], cluster.Parent, c, budget); err != nil {
			return Outcome{}, err
		}
		if logKept < leastLogKept {
			if err := e.checkAgreement(c, budget); err != nil {
				return Outcome{}, err
			}
		}
	}
	outcome := Outcome{Marginals: make([]belief.Mass, e.given), Conflict: conflictOf(logKept)}
	for v, node := range e.nodes[:e.given] {
		marginal := &e.marginals[v]
		marginal.valid = false
		if err := e.send(marginal, e.tree.Home[v], -1, budget); err != nil {
			return Outcome{}, err
		}
		if marginal.logKept < leastLogKept {
			return Outcome{}, ErrUnderflow
		}
		outcome.Marginals[v] = marginal.valuation.Mass(node.States)
	}
	return outcome, nil
}

func conflictOf(logKept float64) float64 { return max(0, -math.Expm1(logKept)) }

// send combines all that a cluster knows, except what came from the receiver.
func (e *Exact) send(m *message, from, receiver int, budget *focal.Budget) error {
	if m.valid {
		// Charging again makes the verdict on cost independent of earlier calls.
		budget.Spend(m.steps)
		return budget.Err()
	}
	cluster := e.tree.Clusters[from]
	var incoming []*focal.Valuation
	if cluster.Parent != receiver {
		incoming = append(incoming, e.down[from].valuation)
	}
	for _, child := range cluster.Children {
		if child != receiver {
			incoming = append(incoming, e.up[child].valuation)
		}
	}
	for _, v := range cluster.Vars {
		if finding, ok := e.findings[v]; ok && e.tree.Home[v] == from {
			incoming = append(incoming, focal.Of(v, finding))
		}
	}

	before := budget.Left
	valuation, logKept, err := m.Combine(incoming, budget)
	if err != nil {
		return err
	}
	if math.IsInf(logKept, -1) {
		return ErrImpossible
	}
	m.valid, m.valuation, m.logKept, m.steps = true, valuation, logKept, before-budget.Left
	return nil
}

func conditional(nodes []Node, v int) focal.Conditional {
	return focal.Conditional{Variable: v, Parents: nodes[v].Parents, Rows: nodes[v].Rows}
}

// invalidate forgets the messages that lead away from a changed finding.
func (e *Exact) invalidate(findings Findings) {
	changesBelow := make([]int, len(e.tree.Clusters))
	changes := 0
	for v := range e.nodes {
		if !slices.Equal(findings[v].Focal, e.findings[v].Focal) {
			changesBelow[e.tree.Home[v]]++
			changes++
		}
	}
	for c, cluster := range slices.Backward(e.tree.Clusters) {
		e.up[c].valid = e.up[c].valid && changesBelow[c] == 0
		e.down[c].valid = e.down[c].valid && changesBelow[c] == changes
		if cluster.Parent >= 0 {
			changesBelow[cluster.Parent] += changesBelow[c]
		}
	}
	e.findings = maps.Clone(findings)
}

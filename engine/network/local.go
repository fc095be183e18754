package network

import (
	"errors"
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/network/focal"
	"credence/engine/network/junction"
)

// HasLoops reports whether two nodes are joined by more than one path, in any direction.
func HasLoops(nodes []Node) bool {
	leader := make([]int, len(nodes))
	for v := range leader {
		leader[v] = v
	}
	find := func(v int) int {
		for leader[v] != v {
			leader[v], v = leader[leader[v]], leader[v]
		}
		return v
	}
	for v, node := range nodes {
		for _, parent := range node.Parents {
			if find(parent) == find(v) {
				return true
			}
			leader[find(parent)] = find(v)
		}
	}
	return false
}

// link carries what one node's table says about one of its variables: the node itself, or a parent.
type link struct {
	focal.Combiner
	table, variable int
	message         *focal.Valuation
}

type local struct {
	nodes    []Node
	sizes    junction.Sizes
	findings Findings
	budget   *focal.Budget
	// The same links, by the table they leave and by the variable they reach.
	from, to [][]*link
	merge    []focal.Combiner
	stale    []bool
}

// Local is Villeneuve's procedure: forward and backward messages between
// neighbours, merged conjunctively, with a node's parents taken as independent. It is
// exact without loops. With loops it repeats until the messages settle, or says that they did not.
func Local(nodes []Node, findings Findings, steps int, pause Pause) (Outcome, error) {
	l := &local{
		nodes: nodes, sizes: graphOf(nodes).States, findings: findings, budget: &focal.Budget{Left: steps, Pause: pause},
		from: make([][]*link, len(nodes)), to: make([][]*link, len(nodes)), stale: slices.Repeat([]bool{true}, len(nodes)),
	}
	for table, node := range nodes {
		l.merge = append(l.merge, focal.Combiner{Sizes: l.sizes, Target: junction.Vars{table}})
		for _, v := range append(slices.Clone(node.Parents), table) {
			k := &link{table: table, variable: v}
			k.Combiner = focal.Combiner{Sizes: l.sizes, Tables: []focal.Conditional{conditional(nodes, table)}, Target: junction.Vars{v}}
			l.from[table], l.to[v] = append(l.from[table], k), append(l.to[v], k)
		}
	}
	outcome, err := l.run()
	if errors.Is(err, focal.ErrOverBudget) {
		err = ErrTooCostly
	}
	return outcome, err
}

func (l *local) run() (Outcome, error) {
	sweeps, order := 100, parentsFirst(l.nodes)
	if !HasLoops(l.nodes) {
		sweeps = 2*len(l.nodes) + 2
	}
	for sweep := 0; sweep < sweeps && slices.Contains(l.stale, true); sweep++ {
		for _, table := range order {
			if err := l.update(table); err != nil {
				return Outcome{}, err
			}
		}
		slices.Reverse(order)
	}
	return l.outcome()
}

func parentsFirst(nodes []Node) (order []int) {
	placed := make([]bool, len(nodes))
	var place func(int)
	place = func(v int) {
		if !placed[v] {
			placed[v] = true
			for _, parent := range nodes[v].Parents {
				place(parent)
			}
			order = append(order, v)
		}
	}
	for v := range nodes {
		place(v)
	}
	return order
}

func (l *local) combine(c *focal.Combiner, valuations []*focal.Valuation) (*focal.Valuation, float64, error) {
	combined, logKept, err := c.Combine(valuations, l.budget)
	if err == nil && math.IsInf(logKept, -1) {
		err = ErrImpossible
	}
	return combined, logKept, err
}

// gather merges a variable's finding with its messages, but for one link's.
func (l *local) gather(v int, except *link) (merged *focal.Valuation, logKept float64, err error) {
	if finding, observed := l.findings[v]; observed {
		merged = focal.Of(v, finding)
	}
	for _, k := range l.to[v] {
		switch {
		case k == except || k.message == nil:
		case merged == nil:
			merged = k.message
		default:
			// Two at a time, rescaled at each step, so that many children cannot underflow the product.
			var step float64
			if merged, step, err = l.combine(&l.merge[v], []*focal.Valuation{merged, k.message}); err != nil {
				return nil, 0, err
			}
			logKept += step
		}
	}
	return merged, logKept, nil
}

func (l *local) incoming(table int) (all []*focal.Valuation, logKept float64, err error) {
	for _, k := range l.from[table] {
		merged, step, err := l.gather(k.variable, k)
		if err != nil {
			return nil, 0, err
		}
		all, logKept = append(all, merged), logKept+step
	}
	return all, logKept, nil
}

func (l *local) update(table int) error {
	if !l.stale[table] {
		return nil
	}
	l.stale[table] = false
	incoming, _, err := l.incoming(table)
	for i := 0; err == nil && i < len(incoming); i++ {
		k := l.from[table][i]
		var message *focal.Valuation
		if message, _, err = l.combine(&k.Combiner, slices.Concat(incoming[:i], incoming[i+1:])); err != nil {
			break
		}
		if states := l.sizes[k.variable]; !settled(message.Mass(states), k.message.Mass(states)) {
			for _, other := range l.to[k.variable] {
				l.stale[other.table] = l.stale[other.table] || other != k
			}
		}
		k.message = message
	}
	return err
}

func settled(a, b belief.Mass) bool {
	return slices.EqualFunc(a.Focal, b.Focal, func(x, y belief.Focal) bool { return x.Set == y.Set && math.Abs(x.Mass-y.Mass) <= 1e-11*x.Mass })
}

// outcome gets the conflict from Bethe's formula, in which the messages' arbitrary scales cancel.
func (l *local) outcome() (Outcome, error) {
	outcome, logKept := Outcome{Unsettled: slices.Contains(l.stale, true)}, 0.0
	for v, node := range l.nodes {
		marginal, atVariable, err := l.gather(v, nil)
		if err != nil {
			return Outcome{}, err
		}
		incoming, gathered, err := l.incoming(v)
		if err != nil {
			return Outcome{}, err
		}
		_, atTable, err := l.combine(&focal.Combiner{Sizes: l.sizes, Tables: []focal.Conditional{conditional(l.nodes, v)}}, incoming)
		if err != nil {
			return Outcome{}, err
		}
		outcome.Marginals = append(outcome.Marginals, marginal.Mass(node.States))
		logKept += gathered + atTable - float64(len(l.to[v])-1)*atVariable
	}
	outcome.Conflict = conflictOf(logKept)
	return outcome, nil
}

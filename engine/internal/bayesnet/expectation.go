package bayesnet

import "slices"

// Pair is a probability with the gain that it carries, already multiplied by it.
type Pair struct{ P, Gain float64 }

// Expectation is the expected sum of some gains, given findings, in a network whose tables change.
//
// Both P(findings) and E[gain · 1(findings)] are linear in any one table. Their gradients
// there are the product of everything else in the table's cluster, summed by cell. Messages
// carry pairs, which multiply as (p, g)·(q, h) = (pq, ph + gq), so one pass gives both.
// Nothing is divided, so a cell of probability 0 has a gradient too.
type Expectation struct {
	layout *Layout
	tables Tables
	// fixed holds each cluster's findings and gains, or is nil there.
	fixed [][]Pair
	// up[c] goes from cluster c to its parent, down[c] the other way. Each has a scale of its own.
	up, down          [][]Pair
	product, gradient []Pair
	// Steps counts the cells multiplied so far.
	Steps int
}

// NewExpectation reads the tables anew on every call, so the caller may change them in place.
// A node of one state may have a gain for each of its rows.
func NewExpectation(l *Layout, tables Tables, findings, gains Weights) *Expectation {
	e := &Expectation{layout: l, tables: tables, fixed: make([][]Pair, len(l.Clusters)), up: PerSeparator[Pair](l), down: PerSeparator[Pair](l)}
	for v, home := range l.Home {
		likelihood, gain := findings[v], gains[v]
		if l.Sizes[v] == 1 && len(gain) > 1 {
			gain = nil
		}
		if likelihood == nil && gain == nil {
			continue
		}
		factor := slices.Repeat([]Pair{{P: 1}}, l.Sizes[v])
		for state, p := range likelihood {
			factor[state].P = p
		}
		for state, g := range gain {
			factor[state].Gain = g * factor[state].P
		}
		e.fix(home, factor, l.ToState[v])
	}
	for c, cluster := range l.Clusters {
		for _, v := range cluster.Tables {
			if l.Sizes[v] == 1 && len(gains[v]) > 1 {
				factor := make([]Pair, len(gains[v]))
				for row, g := range gains[v] {
					factor[row] = Pair{1, g}
				}
				e.fix(c, factor, l.ToCell[v])
			}
		}
	}
	return e
}

func (e *Expectation) fix(c int, factor []Pair, index []int32) {
	if e.fixed[c] == nil {
		e.fixed[c] = slices.Repeat([]Pair{{P: 1}}, len(index))
	}
	multiplyPairs(e.fixed[c], factor, index)
}

// Value is the expected gain. It is not possible when the tables rule the findings out.
func (e *Expectation) Value() (value float64, possible bool) {
	for c := range slices.Backward(e.layout.Clusters) {
		e.sendUp(c)
	}
	return e.atRoots()
}

func (e *Expectation) atRoots() (value float64, possible bool) {
	for c, cluster := range e.layout.Clusters {
		if cluster.Parent >= 0 {
			continue
		}
		total := e.up[c][0]
		if total.P == 0 {
			return 0, false
		}
		value += total.Gain / total.P
	}
	return value, true
}

// Visitor is given the gradient in the cells of one node's table, in any scale. Up to a constant, the expected gain
// is Σ cell·Gain / Σ cell·P. It may change that table, and says whether it did.
type Visitor func(v int, gradient []Pair) (changed bool)

// Sweep visits the wanted nodes in one walk around the tree, and returns the value after their changes.
// Each gradient takes in the changes before it. Value must have been called since the tables last changed otherwise.
func (e *Expectation) Sweep(wanted []bool, visit Visitor) (value float64, possible bool) {
	for c, cluster := range e.layout.Clusters {
		if cluster.Parent < 0 {
			e.walk(c, wanted, visit)
		}
	}
	return e.atRoots()
}

func (e *Expectation) walk(c int, wanted []bool, visit Visitor) (changed bool) {
	l := e.layout
	for _, v := range l.Clusters[c].Tables {
		if wanted[v] {
			e.gradient = slices.Grow(e.gradient[:0], len(e.tables[v]))[:len(e.tables[v])]
			sumPairs(e.gradient, e.multiplyAllBut(c, v, nothing), l.ToCell[v])
			changed = visit(v, e.gradient) || changed
		}
	}
	for _, child := range l.Clusters[c].Children {
		sumPairs(e.down[child], e.multiplyAllBut(c, nothing, child), l.FromParent[child])
		changed = e.walk(child, wanted, visit) || changed
	}
	if changed {
		e.sendUp(c)
	}
	return changed
}

const nothing = -1

func (e *Expectation) sendUp(c int) {
	sumPairs(e.up[c], e.multiplyAllBut(c, nothing, e.layout.Clusters[c].Parent), e.layout.FromChild[c])
}

// multiplyAllBut takes all that a cluster knows, except one node's table or one neighbour's message.
func (e *Expectation) multiplyAllBut(c, node, neighbour int) []Pair {
	l, cluster := e.layout, &e.layout.Clusters[c]
	size := len(l.FromChild[c])
	product := slices.Grow(e.product[:0], size)[:size]
	e.product = product
	e.Steps += size * (3 + len(cluster.Children) + len(cluster.Tables))
	if e.fixed[c] == nil {
		Fill(product, Pair{P: 1})
	} else {
		copy(product, e.fixed[c])
	}
	for _, v := range cluster.Tables {
		if v != node {
			scalePairs(product, e.tables[v], l.ToCell[v])
		}
	}
	if cluster.Parent >= 0 && cluster.Parent != neighbour {
		multiplyPairs(product, e.down[c], l.FromChild[c])
	}
	for _, child := range cluster.Children {
		if child != neighbour {
			multiplyPairs(product, e.up[child], l.FromParent[child])
		}
	}
	return product
}

func scalePairs(table []Pair, factor []float64, index []int32) {
	for i, at := range index[:len(table)] {
		table[i].P *= factor[at]
		table[i].Gain *= factor[at]
	}
}

func multiplyPairs(table, factor []Pair, index []int32) {
	for i, at := range index[:len(table)] {
		a, b := table[i], factor[at]
		table[i] = Pair{a.P * b.P, a.P*b.Gain + a.Gain*b.P}
	}
}

// sumPairs rescales sums that have grown small, so that many findings cannot underflow.
func sumPairs(sums, table []Pair, index []int32) {
	clear(sums)
	total := 0.0
	for i, at := range index[:len(table)] {
		sums[at].P += table[i].P
		sums[at].Gain += table[i].Gain
		total += table[i].P
	}
	if total > 0 && (total < 1e-3 || total > 1e3) {
		for i := range sums {
			sums[i] = Pair{sums[i].P / total, sums[i].Gain / total}
		}
	}
}

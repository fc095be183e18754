// Package system forecasts the state of components and of the groups they form.
//
// Each component's own failure is certain, excluded or undecided. In the best
// case no undecided one happens, and in the worst all do. Going down is monotone
// in those failures, so an entity's belief and plausibility come from one decision
// diagram, read with the lower and with the upper probabilities.
package system

// Kind says how an entity depends on its inputs.
type Kind int

// A Component is down if it fails or any input is down, a Series if any input is
// down, and a Parallel group if fewer than Need inputs are up.
const (
	Component Kind = iota
	Series
	Parallel
)

// Entity is a node of an acyclic graph.
type Entity struct {
	Kind   Kind
	Inputs []int
	Need   int
}

// Chance is a probability with its complement, so that neither loses its digits when it is tiny.
type Chance struct{ Yes, No float64 }

// mix is the chance of an event that has one chance if this does not happen, and another if it does.
func (p Chance) mix(low, high Chance) Chance {
	return Chance{p.Yes*high.Yes + p.No*low.Yes, p.Yes*high.No + p.No*low.No}
}

// Range is the chance of an event in the best case and in the worst.
type Range struct {
	Best, Worst Chance
	// undecided is the probability that the event happens in the worst case only.
	// It is carried along because a subtraction would lose it when it is tiny.
	undecided float64
}

// Spanning is the Range from a best case to a worst.
func Spanning(best, worst Chance) Range {
	gap, _ := between(best, worst)
	return Range{best, worst, gap}
}

// Between is the Range of an event whose probability lies between two bounds.
func Between(lower, upper float64) Range {
	return Range{Chance{lower, 1 - lower}, Chance{upper, 1 - upper}, upper - lower}
}

// Or is the Range of at least one of two independent events.
func (r Range) Or(other Range) Range {
	or := func(a, b Chance) Chance { return Chance{a.Yes + a.No*b.Yes, a.No * b.No} }
	return Range{or(r.Best, other.Best), or(r.Worst, other.Worst), r.undecided*other.Best.No + r.Worst.No*other.undecided}
}

// between is the probability of outer without inner, where inner implies outer.
// It subtracts on the side with the smaller numbers, and says if few digits are left.
func between(inner, outer Chance) (gap float64, cancelled bool) {
	large, small := outer.Yes, inner.Yes
	if inner.No < large {
		large, small = inner.No, outer.No
	}
	return max(large-small, 0), large-small < 1e-5*large
}

// Measure is belief, plausibility and pignistic probability of one state.
type Measure struct{ Belief, Plausibility, Pignistic float64 }

func (r Range) happens() Measure {
	return Measure{r.Best.Yes, r.Worst.Yes, (r.Best.Yes + r.Worst.Yes) / 2}
}

func (r Range) doesNot() Measure {
	return Measure{r.Worst.No, r.Best.No, (r.Best.No + r.Worst.No) / 2}
}

func (m Measure) and(other Measure) Measure {
	return Measure{m.Belief * other.Belief, m.Plausibility * other.Plausibility, m.Pignistic * other.Pignistic}
}

// States names the measures that Outcome.Measures returns for a kind, in order.
// A component's KO is the union of the three before it.
func (k Kind) States() []string { return states[k] }

var states = [][]string{{"OK", "F", "OO", "FOO", "KO"}, {"OK", "KO"}, {"OK", "LR", "KO"}}

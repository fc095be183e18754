package belief

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// MaxTightStates is the most states for which Predictive gives the tightest
// function. Above it the result is valid but wider.
const MaxTightStates = 6

// Goodman returns simultaneous confidence intervals, at level 1 − alpha, for the
// probabilities behind counts that are not all zero (Villeneuve eq. 10 and 11).
func Goodman(counts []float64, alpha float64) (lower, upper []float64) {
	lower, upper = make([]float64, len(counts)), make([]float64, len(counts))
	// Sorted, so that rounding does not depend on the order of the states.
	n := sum(slices.Sorted(slices.Values(counts)))
	for k, count := range counts {
		r := goodman(count, n, len(counts), alpha)
		lower[k], upper[k] = r.lower, r.upper
	}
	return lower, upper
}

func goodman(count, n float64, states int, alpha float64) interval {
	z := mathext.NormalQuantile(alpha / float64(2*states))
	b := z * z
	far := b + 2*count + math.Sqrt(b*(b+4*count*(n-count)/n))
	// The product of the two roots gives the lower one without cancellation.
	return interval{2 * count * count / (n * far), min(far/(2*(n+b)), 1)}
}

// PlainPredictive puts Goodman's lower bound on each state and the rest on the frame. It is wider than
// Predictive, which for four to six states leaves nothing on the frame, and so has no usable weights.
func PlainPredictive(counts []float64, alpha float64) Mass {
	lower, _ := Goodman(counts, alpha)
	return withRestOnFrame(len(counts), onEachState(lower))
}

func onEachState(masses []float64) []Focal {
	focal := make([]Focal, len(masses))
	for state, mass := range masses {
		focal[state] = Focal{Singleton(state), mass}
	}
	return focal
}

// Predictive is Denoeux's predictive belief function for the next case, given
// counts of past ones. With no cases it is vacuous.
func Predictive(counts []float64, alpha float64) (Mass, error) {
	states := len(counts)
	if states == 1 || sum(counts) == 0 {
		return Vacuous(states), nil
	}
	lower, upper := Goodman(counts, alpha)
	if states > 3 && states <= MaxTightStates {
		return tightestBelow(counts, lower, upper)
	}
	focal := onEachState(lower)
	if states == 3 {
		for k := range counts {
			pair := 1 - upper[k] - lower[(k+1)%3] - lower[(k+2)%3]
			focal = append(focal, Focal{Frame(3) &^ Singleton(k), pair})
		}
	}
	return withRestOnFrame(states, focal), nil
}

// withRestOnFrame drops rounding residue and gives what is left of 1 to the whole frame.
func withRestOnFrame(states int, focal []Focal) Mass {
	rest := 1.0
	for i, f := range focal {
		if f.Set.Len() > 1 && f.Mass < 1e-14 {
			focal[i].Mass = 0
		}
		rest -= focal[i].Mass
	}
	return New(states, append(focal, Focal{Frame(states), rest}))
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// Package copula turns stated correlations into those of a Gaussian copula.
package copula

import (
	"math"

	"credence/engine/dist"
)

// FromRank takes Spearman's rank correlation.
func FromRank(r float64) float64 {
	if math.Abs(r) == 1 {
		return r
	}
	return 2 * math.Sin(math.Pi*r/6)
}

// Rank inverts FromRank.
func Rank(rho float64) float64 { return 6 / math.Pi * math.Asin(rho/2) }

// FromSameSide takes the chance that both quantities lie on the same side of their medians.
func FromSameSide(p float64) float64 { return math.Sin(math.Pi * (p - 0.5)) }

const (
	reach, step = 14, 0.01
	points      = 2*reach/step + 1
	terms       = 80
)

// expansion is a standardised law as a function of a standard normal variable: on a grid, with
// the roots of the grid's weights folded in, and as coefficients of the orthonormal Hermite polynomials.
type expansion struct {
	values       [points]float64
	coefficients [terms]float64
}

func expand(law dist.Law) *expansion {
	var e expansion
	var mean, variance float64
	at := func(i int) (u, weight float64) {
		u = float64(i)*step - reach
		return u, dist.PhiDensity(u) * step
	}
	for i := range e.values {
		u, weight := at(i)
		e.values[i] = dist.FromNormal(law, u)
		mean += weight * e.values[i]
	}
	for i := range e.values {
		_, weight := at(i)
		e.values[i] = (e.values[i] - mean) * math.Sqrt(weight)
		variance += e.values[i] * e.values[i]
	}
	for i := range e.values {
		e.values[i] /= math.Sqrt(variance)
		u, weight := at(i)
		before, hermite := 0.0, math.Sqrt(weight)
		for k := range e.coefficients {
			e.coefficients[k] += e.values[i] * hermite
			before, hermite = hermite, (u*hermite-math.Sqrt(float64(k))*before)/math.Sqrt(float64(k+1))
		}
	}
	return &e
}

// FromLinear solves for the copula that gives two laws a Pearson correlation (Nataf), by Mehler's series.
// Neither law may be constant. It also gives the least and the most that any copula can reach.
func FromLinear(a, b dist.Law, r float64) (rho, least, most float64) {
	return solveLinear(expand(a), expand(b), r)
}

// Linear is what FromLinear gives.
type Linear struct{ Rho, Least, Most float64 }

// FromLinearAll is FromLinear for each pair of one law from each list. A constant law is taken at any correlation, as 0.
func FromLinearAll(firsts, seconds []dist.Law, r float64, pause func() error) ([][]Linear, error) {
	var expanded [2][]*expansion
	for side, laws := range [][]dist.Law{firsts, seconds} {
		for _, law := range laws {
			var e *expansion
			if law.Quantile(0) != law.Quantile(1) {
				e = expand(law)
			}
			expanded[side] = append(expanded[side], e)
			if err := pause(); err != nil {
				return nil, err
			}
		}
	}
	table := make([][]Linear, len(firsts))
	for i, first := range expanded[0] {
		for _, second := range expanded[1] {
			pair := Linear{0, -1, 1}
			if first != nil && second != nil {
				pair.Rho, pair.Least, pair.Most = solveLinear(first, second, r)
			}
			table[i] = append(table[i], pair)
		}
	}
	return table, nil
}

func solveLinear(first, second *expansion, r float64) (rho, least, most float64) {
	for i, value := range first.values {
		least, most = least+value*second.values[points-1-i], most+value*second.values[i]
	}
	excess := func(rho float64) float64 {
		sum := 0.0
		for k := terms - 1; k > 0; k-- {
			sum = (sum + first.coefficients[k]*second.coefficients[k]) * rho
		}
		return sum - r
	}
	switch low, high := excess(-1), excess(1); {
	case r == 0:
	case low >= -1e-9:
		rho = -1
	case high <= 1e-9:
		rho = 1
	default:
		rho = dist.Root(excess, -1, 1, low, high, 1e-12)
	}
	return rho, least, most
}

// FromJointTail is the correlation, from 0 to 1, under which two variables both lie below their quantile at p with a given chance.
func FromJointTail(p, both float64) float64 {
	const steps = 500
	// The chance grows with the angle asin ρ at this rate, from p² at 0 (Sheppard's formula).
	z, reached := dist.PhiInverse(p), p*p
	for k := range steps {
		step := math.Pi / 2 / steps
		gain := step * math.Exp(-z*z/(1+math.Sin((float64(k)+0.5)*step))) / (2 * math.Pi)
		if reached+gain > both {
			return math.Sin((float64(k) + max(both-reached, 0)/gain) * step)
		}
		reached += gain
	}
	return 1
}

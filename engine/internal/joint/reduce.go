package joint

import (
	"math"
	"slices"

	"credence/engine/system"
)

const (
	// mostParts is how many may share an unknown whose candidates are thinned.
	mostParts = 100
	// mostOutcomes is how many joint outcomes are each kept exactly.
	mostOutcomes = 64
	// mostClasses is how many classes then keep their own chance.
	mostClasses = 16
)

// reduced gives other weights, of which most are 0, under which the parts fail together as before.
//
// An answer is linear in the chances of the parts' joint outcomes. By Carathéodory's theorem, a mean of vectors with d
// entries is also a mean of d of them. With parts of many ages
// the outcomes are too many, and only the law of the number that fail is kept, with some parts' own chances.
func (u Unknown) reduced() []float64 {
	parts := 0
	for _, count := range u.Counts {
		parts += count
	}
	if parts > mostParts {
		return u.Weights
	}
	imprecise := slices.ContainsFunc(u.Chances, func(classes []system.Range) bool {
		return slices.ContainsFunc(classes, func(r system.Range) bool { return r.Best != r.Worst })
	})
	vectors := make([][]float64, len(u.Weights))
	for k := range vectors {
		vectors[k] = u.outcomes(k, func(r system.Range) system.Chance { return r.Worst })
		if imprecise {
			vectors[k] = append(vectors[k], u.outcomes(k, func(r system.Range) system.Chance { return r.Best })...)
		}
		if 3*len(vectors[0]) > 2*len(vectors) {
			return u.Weights
		}
	}
	return recombined(vectors, u.Weights)
}

// outcomes gives the chances that must be kept, under one candidate.
func (u Unknown) outcomes(candidate int, side func(system.Range) system.Chance) []float64 {
	all := 1
	for _, count := range u.Counts {
		all = min(all*(count+1), mostOutcomes+1)
	}
	chances := []float64{1}
	for class, r := range u.Chances[candidate] {
		if all > mostOutcomes {
			chances = failing(chances, side(r), u.Counts[class])
			continue
		}
		var longer []float64
		for _, own := range failing([]float64{1}, side(r), u.Counts[class]) {
			for _, others := range chances {
				longer = append(longer, own*others)
			}
		}
		chances = longer
	}
	for n := 0; all > mostOutcomes && len(u.Counts) > 1 && n < min(len(u.Counts), mostClasses); n++ {
		chances = append(chances, side(u.Chances[candidate][n*(len(u.Counts)-1)/(min(len(u.Counts), mostClasses)-1)]).Yes)
	}
	return chances
}

// failing adds some parts to the law of how many fail.
func failing(law []float64, each system.Chance, parts int) []float64 {
	law = slices.Grow(law, parts)
	for range parts {
		law = append(law, 0)
		for k := len(law) - 1; k > 0; k-- {
			law[k] = law[k]*each.No + law[k-1]*each.Yes
		}
		law[0] *= each.No
	}
	return law
}

// recombined keeps the weighted sum of some vectors, entry by entry. It takes them in batches, and keeps the few that are left of each for the next.
func recombined(vectors [][]float64, weights []float64) []float64 {
	// Each entry is measured against its own sum, so that a rare outcome keeps its digits.
	sums := make([]float64, len(vectors[0]))
	for k, vector := range vectors {
		for i, entry := range vector {
			sums[i] += weights[k] * entry
		}
	}
	weights = slices.Clone(weights)
	var batch []int
	for k := range vectors {
		if batch = append(batch, k); len(batch) >= 2*len(sums)+8 || k == len(vectors)-1 {
			batch = thin(batch, vectors, sums, weights)
		}
	}
	total := 0.0
	for _, weight := range weights {
		total += weight
	}
	for k := range weights {
		weights[k] /= total
	}
	return weights
}

// tableau has a column for each vector of a batch, at its weight.
type tableau [][]float64

// pivot makes a column the unit vector of a row.
func (t tableau) pivot(row, column int) {
	own, scale := t[row], 1/t[row][column]
	for j := range own {
		own[j] *= scale
	}
	for i, other := range t {
		if factor := other[column]; i != row && factor != 0 {
			for j, entry := range own {
				other[j] -= factor * entry
			}
		}
	}
}

// basis finds independent columns, the largest first, and leaves only their rows.
func (t *tableau) basis() (columns []int) {
	const negligible = 1e-9
	for rank := range *t {
		row, column, largest := 0, 0, negligible
		for i, entries := range (*t)[rank:] {
			for j, entry := range entries {
				if size := math.Abs(entry); size > largest {
					row, column, largest = rank+i, j, size
				}
			}
		}
		if largest == negligible {
			break
		}
		(*t)[rank], (*t)[row] = (*t)[row], (*t)[rank]
		t.pivot(rank, column)
		columns = append(columns, column)
	}
	*t = (*t)[:len(columns)]
	return columns
}

// thin moves all the weight of a batch onto a basis, as the simplex method would, and returns that basis.
func thin(batch []int, vectors [][]float64, sums, weights []float64) (kept []int) {
	var t tableau
	for i, sum := range sums {
		if sum > 1e-200 {
			row := make([]float64, len(batch))
			for j, k := range batch {
				row[j] = weights[k] * vectors[k][i] / sum
			}
			t = append(t, row)
		}
	}
	basis, factors := t.basis(), slices.Repeat([]float64{1}, len(batch))
	for j := range batch {
		for factors[j] > 0 && !slices.Contains(basis, j) {
			step, blocking := factors[j], -1
			for i, column := range basis {
				if -t[i][j]*step > factors[column] {
					step, blocking = factors[column]/-t[i][j], i
				}
			}
			for i, column := range basis {
				factors[column] = max(factors[column]+step*t[i][j], 0)
			}
			if factors[j] -= step; blocking >= 0 {
				factors[basis[blocking]], basis[blocking] = 0, j
				t.pivot(blocking, j)
			}
		}
	}
	for j, k := range batch {
		if weights[k] *= factors[j]; weights[k] > 0 {
			kept = append(kept, k)
		}
	}
	return kept
}

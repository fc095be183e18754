package bayesnet

import "math"

// arithmetic is what Posterior needs of its numbers, a whole table at a time.
type arithmetic interface {
	encode(p float64) float64
	log(x float64) float64
	// multiply scales table[i] by factor[index[i]].
	multiply(table, factor []float64, index []int32)
	// sum adds table[i] into a cleared sums[index[i]].
	sum(sums, table []float64, index []int32)
	// divide takes 0/0 as 0.
	divide(table, by []float64)
	// proportions returns plain numbers in proportion to the table's.
	proportions(table []float64) []float64
}

// plain holds probabilities as they are.
type plain struct{}

func (plain) encode(p float64) float64              { return p }
func (plain) log(x float64) float64                 { return math.Log(x) }
func (plain) proportions(table []float64) []float64 { return table }

func (plain) multiply(table, factor []float64, index []int32) {
	for i, at := range index[:len(table)] {
		table[i] *= factor[at]
	}
}

func (plain) sum(sums, table []float64, index []int32) {
	clear(sums)
	for i, at := range index[:len(table)] {
		sums[at] += table[i]
	}
}

func (plain) divide(table, by []float64) {
	for i, divisor := range by {
		if divisor != 0 {
			table[i] /= divisor
		}
	}
}

// logarithms is slower, and cannot underflow.
type logarithms struct{}

func (logarithms) encode(p float64) float64 { return math.Log(p) }
func (logarithms) log(x float64) float64    { return x }

func (logarithms) proportions(table []float64) []float64 {
	largest := math.Inf(-1)
	for _, x := range table {
		largest = max(largest, x)
	}
	for i, x := range table {
		table[i] = math.Exp(x - largest)
	}
	return table
}

func (logarithms) multiply(table, factor []float64, index []int32) {
	for i, at := range index {
		table[i] += factor[at]
	}
}

func (logarithms) sum(sums, table []float64, index []int32) {
	for i := range sums {
		sums[i] = math.Inf(-1)
	}
	for i, at := range index {
		if low, high := min(sums[at], table[i]), max(sums[at], table[i]); !math.IsInf(high, -1) {
			sums[at] = high + math.Log1p(math.Exp(low-high))
		}
	}
}

func (logarithms) divide(table, by []float64) {
	for i, divisor := range by {
		if !math.IsInf(divisor, -1) {
			table[i] -= divisor
		}
	}
}

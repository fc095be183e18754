package copula

import (
	"math"
	"slices"
)

// Root is the symmetric square root of a correlation matrix, which unlike Cholesky's does not
// depend on the order of the quantities. It reports whether any joint law has these correlations.
func Root(matrix [][]float64) (root [][]float64, possible bool) {
	values, vectors := eigen(matrix)
	root = make([][]float64, len(matrix))
	for i := range root {
		root[i] = make([]float64, len(matrix))
		for j := range root {
			for k, value := range values {
				// The root of a rounding error would be far larger than the error.
				if value > 1e-13 {
					root[i][j] += vectors[i][k] * math.Sqrt(value) * vectors[j][k]
				}
			}
		}
	}
	return root, slices.Min(values) > -1e-9
}

// eigen is Jacobi's method for a symmetric matrix. The vectors are columns. Gonum's would bring LAPACK into the module.
func eigen(matrix [][]float64) (values []float64, vectors [][]float64) {
	n := len(matrix)
	a := make([][]float64, n)
	for i := range n {
		a[i], vectors = slices.Clone(matrix[i]), append(vectors, make([]float64, n))
		vectors[i][i] = 1
	}
	for sweep, turned := 0, true; turned && sweep < 50; sweep++ {
		turned = false
		for p := range n {
			for q := range p {
				if math.Abs(a[p][q]) < 1e-15 {
					continue
				}
				turned = true
				sin, cos := math.Sincos(math.Atan(2*a[p][q]/(a[q][q]-a[p][p])) / 2)
				for k := range n {
					a[k][p], a[k][q] = cos*a[k][p]-sin*a[k][q], sin*a[k][p]+cos*a[k][q]
					vectors[k][p], vectors[k][q] = cos*vectors[k][p]-sin*vectors[k][q], sin*vectors[k][p]+cos*vectors[k][q]
				}
				for k := range n {
					a[p][k], a[q][k] = cos*a[p][k]-sin*a[q][k], sin*a[p][k]+cos*a[q][k]
				}
			}
		}
	}
	for i := range n {
		values = append(values, a[i][i])
	}
	return values, vectors
}

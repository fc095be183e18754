package copula

// Identity is the matrix of independent variables.
func Identity(size int) [][]float64 {
	matrix := make([][]float64, size)
	for i := range matrix {
		matrix[i] = make([]float64, size)
		matrix[i][i] = 1
	}
	return matrix
}

// Tie gives variable v its correlations with some earlier ones. Given those it is independent of all the
// other earlier ones, which settles the rest of its row.
func Tie(matrix [][]float64, v int, to []int, correlations []float64) {
	// Gauss–Jordan elimination finds the regression on those variables. One that the others determine is passed over.
	rows := make([][]float64, len(to))
	for i, a := range to {
		for _, b := range to {
			rows[i] = append(rows[i], matrix[a][b])
		}
		rows[i] = append(rows[i], correlations[i])
	}
	const determined = 1e-10
	for i, pivot := range rows {
		for k := 0; k < len(rows) && pivot[i] > determined; k++ {
			if factor := rows[k][i] / pivot[i]; k != i {
				for j := range pivot {
					rows[k][j] -= factor * pivot[j]
				}
			}
		}
	}
	for other := range v {
		sum := 0.0
		for i, a := range to {
			if rows[i][i] > determined {
				sum += rows[i][len(to)] / rows[i][i] * matrix[a][other]
			}
		}
		matrix[v][other], matrix[other][v] = sum, sum
	}
}

package copula

import (
	"math"
	"math/rand/v2"
	"testing"

	"credence/engine/dist"
)

func TestLinearClosedForms(t *testing.T) {
	for _, r := range []float64{-0.3, 0, 0.2, 0.7} {
		lognormal := math.Log1p(r*math.Sqrt(math.Expm1(0.25)*math.Expm1(1))) / 0.5
		for name, c := range map[string]struct {
			a, b dist.Law
			want float64
		}{
			"lognormal": {dist.Lognormal{MeanLog: 9, SDLog: 0.5}, dist.Lognormal{SDLog: 1}, lognormal},
			"uniform":   {dist.Uniform(0, 1), dist.Uniform(5, 9), 2 * math.Sin(math.Pi*r/6)},
			"mixed":     {dist.Uniform(0, 1), dist.Normal{Mean: 1e6, SD: 2}, r * math.Sqrt(math.Pi/3)},
		} {
			if got, _, _ := FromLinear(c.a, c.b, r); math.Abs(got-c.want) > 1e-7 {
				t.Errorf("%s at %v: got %v, want %v", name, r, got, c.want)
			}
		}
	}
	if _, least, _ := FromLinear(dist.Lognormal{SDLog: 1}, dist.Lognormal{SDLog: 1}, 0); math.Abs(least+1/math.E) > 1e-7 {
		t.Errorf("the least is %v, want −1/e", least)
	}
}

func TestSameSideMatchesSampling(t *testing.T) {
	r, rho, same := rand.New(rand.NewPCG(1, 2)), FromSameSide(0.8), 0.0
	for range 200_000 {
		if x := r.NormFloat64(); x*(rho*x+math.Sqrt(1-rho*rho)*r.NormFloat64()) > 0 {
			same += 1.0 / 200_000
		}
	}
	if math.Abs(same-0.8) > 0.004 {
		t.Errorf("got %v", same)
	}
}

func TestRootSquaresToTheMatrix(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for size := 1; size < 12; size++ {
		// Correlations of points on a sphere, which are singular beyond three.
		points, matrix := make([][3]float64, size), make([][]float64, size)
		for i := range points {
			x, y, z := r.NormFloat64(), r.NormFloat64(), r.NormFloat64()
			length := math.Sqrt(x*x + y*y + z*z)
			points[i] = [3]float64{x / length, y / length, z / length}
		}
		for i, a := range points {
			for _, b := range points {
				matrix[i] = append(matrix[i], a[0]*b[0]+a[1]*b[1]+a[2]*b[2])
			}
		}
		root, possible := Root(matrix)
		for i := range size {
			for j := range size {
				sum := 0.0
				for k := range size {
					sum += root[i][k] * root[k][j]
				}
				if !possible || math.Abs(sum-matrix[i][j]) > 1e-10 {
					t.Fatalf("size %d: %v, %v against %v", size, possible, sum, matrix[i][j])
				}
			}
		}
	}
}

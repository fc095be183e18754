package belief

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestMeasuresWorkedByHand(t *testing.T) {
	m := New(3, []Focal{{0b111, 2}, {0b001, 1}, {0, 7}, {0b110, 3}, {0b001, 4}, {0b010, 0}})
	sameMass(t, "merged", m, Mass{States: 3, Focal: []Focal{{0b001, 0.5}, {0b110, 0.3}, {0b111, 0.2}}}, 1e-15)
	near(t, "belief", []float64{m.Belief(0b001), m.Belief(0b010), m.Belief(0b110)}, []float64{0.5, 0, 0.3}, 1e-15)
	near(t, "plausibility", []float64{m.Plausibility(0b001), m.Plausibility(0b010)}, []float64{0.7, 0.5}, 1e-15)
	near(t, "pignistic", m.Pignistic(), []float64{17.0 / 30, 13.0 / 60, 13.0 / 60}, 1e-15)
	near(t, "discount", denseOf(m.Discount(0.1)), []float64{0, 0.45, 0, 0, 0, 0, 0.27, 0.28}, 1e-15)
	sameMass(t, "full discount", m.Discount(1), Vacuous(3), 0)
	partial, total := m.Nonspecificity()
	near(t, "nonspecificity", []float64{partial, total}, []float64{0.3 / math.Log2(3), 0.2}, 1e-15)
	r := m.Risk([]float64{10, 40, 100})
	near(t, "risk", []float64{r.Min, r.Max, r.Lower, r.Upper, r.Pignistic}, []float64{5, 77, 19, 55, 36}, 1e-12)
	near(t, "inverse pignistic", denseOf(InversePignistic([]float64{0.35, 0.65})), []float64{0, 0, 0.3, 0.7}, 1e-15)
}

func TestPignisticRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		states := rapid.SampledFrom([]int{1, 2, 3, 5, 63, 64}).Draw(t, "states")
		p := make([]float64, states)
		for k := range p {
			p[k] = float64(rapid.IntRange(0, 20).Draw(t, "share"))
		}
		p[states-1]++
		total := sum(p)
		for k := range p {
			p[k] /= total
		}
		m := InversePignistic(p)
		near(t, "subjective", m.Pignistic(), p, 1e-13)
		near(t, "known", Bayesian(p).Pignistic(), p, 1e-13)
		for i, f := range m.Focal[1:] {
			if !f.Set.Contains(m.Focal[i].Set) {
				t.Fatalf("the sets of %v are not nested", m)
			}
		}
		set := Set(rapid.Uint64().Draw(t, "set")) & Frame(states)
		near(t, "duality", []float64{m.Belief(set) + m.Plausibility(Frame(states)&^set)}, []float64{1}, 1e-13)
	})
}

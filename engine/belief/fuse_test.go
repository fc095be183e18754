package belief

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"
)

var rules = []Rule{Cautious, Dempster, Yager, Disjunctive, Average}

func fused(t rapid.TB, rule Rule, sources ...Mass) Fusion {
	t.Helper()
	fusion, err := Fuse(rule, sources[0].States, sources)
	if err != nil {
		t.Fatalf("%s: %v", rule, err)
	}
	return fusion
}

// The worked example of Denoeux (2008), with a, b and c as bits 0, 1 and 2.
func TestCautiousPublishedExample(t *testing.T) {
	first := Mass{States: 3, Focal: []Focal{{0b011, 0.3}, {0b110, 0.5}, {0b111, 0.2}}}
	second := Mass{States: 3, Focal: []Focal{{0b010, 0.3}, {0b110, 0.4}, {0b111, 0.3}}}
	want := Mass{States: 3, Focal: []Focal{{0b010, 0.6}, {0b011, 0.12}, {0b110, 0.2}, {0b111, 0.08}}}
	sameMass(t, "fused", fused(t, Cautious, first, second).Mass, want, 1e-12)
}

func TestWeightsMatchThePowerSet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMass(t, rapid.IntRange(2, 5).Draw(t, "states"), true)
		weights, err := m.Weights()
		if err != nil {
			t.Fatal(err)
		}
		got, want := make([]float64, Frame(m.States)), make([]float64, Frame(m.States))
		for _, w := range weights {
			got[w.Set] = w.Log
		}
		for a := range want {
			want[a] = math.Log(denseOf(m).weight(a))
		}
		near(t, "log weights", got, want, 1e-11)
	})
}

func TestRulesMatchThePowerSet(t *testing.T) {
	for _, rule := range rules {
		t.Run(string(rule), rapid.MakeCheck(func(t *rapid.T) {
			states := rapid.IntRange(2, 5).Draw(t, "states")
			var sources []Mass
			var references []dense
			for range rapid.IntRange(2, 4).Draw(t, "sources") {
				m := drawMass(t, states, rule == Cautious)
				sources, references = append(sources, m), append(references, denseOf(m))
			}
			want, conflict := denseFuse(rule, references)
			if rule == Dempster && math.IsNaN(want[1]) {
				if _, err := Fuse(rule, states, sources); !errors.Is(err, ErrTotalConflict) {
					t.Fatalf("got %v, want total conflict", err)
				}
				return
			}
			got := fused(t, rule, sources...)
			near(t, "masses", denseOf(got.Mass), want, 1e-9)
			near(t, "conflict", []float64{got.Conflict}, []float64{conflict}, 1e-9)
		}))
	}
}

func TestRuleProperties(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		states := rapid.SampledFrom([]int{2, 3, 7, 63, 64}).Draw(t, "states")
		a, b, c := drawMass(t, states, true), drawMass(t, states, true), drawMass(t, states, true)
		for _, rule := range rules {
			sameMass(t, "order", fused(t, rule, a, b, c).Mass, fused(t, rule, c, a, b).Mass, 1e-9)
			sameMass(t, "one source", fused(t, rule, Vacuous(states), a).Mass, a, 0)
			sameMass(t, "silent source", fused(t, rule, a, Vacuous(states), b).Mass, fused(t, rule, a, b).Mass, 0)
			sameMass(t, "no source", fused(t, rule, Vacuous(states)).Mass, Vacuous(states), 0)
		}
		sameMass(t, "cautious twice", fused(t, Cautious, a, a).Mass, a, 1e-9)
		sameMass(t, "average twice", fused(t, Average, a, a).Mass, a, 1e-12)
	})
}

func TestCertainSourcesThatDisagree(t *testing.T) {
	yes, no := Certain(2, 0b01), Certain(2, 0b10)
	if _, err := yes.Weights(); !errors.Is(err, ErrDogmatic) {
		t.Errorf("weights: got %v", err)
	}
	if _, err := Fuse(Dempster, 2, []Mass{yes, no}); !errors.Is(err, ErrTotalConflict) {
		t.Errorf("Dempster: got %v", err)
	}
	sameMass(t, "Yager", fused(t, Yager, yes, no, yes).Mass, Vacuous(2), 0)
	const d = DogmaticDiscount
	got := fused(t, Cautious, yes, no)
	near(t, "cautious", denseOf(got.Mass), []float64{0, (1 - d) / (2 - d), (1 - d) / (2 - d), d / (2 - d)}, 1e-12)
	if !got.Softened {
		t.Error("the discount is not reported")
	}
}

func TestTooManySetsAreRefused(t *testing.T) {
	var focal []Focal
	for state := range 30 {
		focal = append(focal, Focal{Frame(30) &^ Singleton(state), 1})
	}
	m := New(30, focal)
	if _, err := Fuse(Cautious, 30, []Mass{m, m}); !errors.Is(err, ErrTooManySets) {
		t.Errorf("got %v", err)
	}
}

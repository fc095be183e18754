package engine

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"credence/engine/result"
	"credence/engine/study"
)

// panelRow is one row under the inclusive rule, with an expert for each source.
type panelRow struct {
	states   []string
	experts  []study.Expert
	opinions []study.Opinion
}

// drawShares gives ordinary, tied, rare and impossible states.
func drawShares(t *rapid.T, states int) []float64 {
	shares, total := make([]float64, states), 0.0
	for k := range shares {
		shares[k] = float64(rapid.IntRange(1, 9).Draw(t, "share"))
		if k > 0 {
			shares[k] *= rapid.SampledFrom([]float64{1, 1, 1, 1e-2, 1e-7, 0}).Draw(t, "rarity")
		}
		total += shares[k]
	}
	for k := range shares {
		shares[k] /= total
	}
	return rapid.Permutation(shares).Draw(t, "shares")
}

func drawRow(t *rapid.T, kinds ...string) (row panelRow) {
	for k := range rapid.IntRange(2, 7).Draw(t, "states") {
		row.states = append(row.states, fmt.Sprint("s", k))
	}
	for j := range rapid.IntRange(1, 5).Draw(t, "sources") {
		expert := study.Expert{
			ID: fmt.Sprint("e", j), Weight: new(float64(rapid.IntRange(1, 9).Draw(t, "weight"))),
			Discount: rapid.SampledFrom([]float64{0, 0, 0.1, 0.9}).Draw(t, "discount"),
		}
		opinion, numbers := study.Opinion{Expert: expert.ID}, drawShares(t, len(row.states))
		switch rapid.SampledFrom(kinds).Draw(t, "kind") {
		case "probabilities":
			opinion.Probabilities = []study.NumberRow{numbers}
		case "chances":
			opinion.Chances = []study.NumberRow{numbers}
		default:
			opinion.Counts = []study.NumberRow{scaled(numbers, float64(rapid.IntRange(1, 300).Draw(t, "cases")))}
		}
		row.experts, row.opinions = append(row.experts, expert), append(row.opinions, opinion)
	}
	return row
}

func scaled(shares []float64, cases float64) (counts study.NumberRow) {
	for _, share := range shares {
		counts = append(counts, math.Round(share*cases))
	}
	return counts
}

func (row panelRow) fused() *result.Network {
	return must(Evaluate(&study.Study{Format: 1, Experts: row.experts, Network: &study.Network{
		Fusion: "inclusive", Nodes: []study.Node{{ID: "x", States: row.states, Opinions: row.opinions}},
	}})).Network
}

func TestInclusiveHoldsEveryBestGuess(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := drawRow(t, "probabilities", "probabilities", "chances")
		network := row.fused()
		node := network.Nodes["x"]
		for _, opinion := range row.opinions {
			_, rows := opinion.Table()
			for k, guess := range rows[0] {
				if lower, upper := node.Belief.Values[k], node.Plausibility.Values[k]; lower > guess*(1+1e-9) || upper < guess*(1-1e-9) {
					t.Fatalf("%s gives state %d %v, outside %v to %v", opinion.Expert, k, guess, lower, upper)
				}
			}
		}
		if len(network.Dissent) > 0 {
			t.Fatalf("dissent: %+v", network.Dissent)
		}
	})
}

func TestInclusiveIgnoresTheOrderOfSourcesAndStates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := drawRow(t, "probabilities", "chances", "counts")
		other := panelRow{states: rapid.Permutation(row.states).Draw(t, "order of states"), experts: row.experts}
		reordered := func(rows []study.NumberRow) (moved []study.NumberRow) {
			for _, numbers := range rows {
				moved = []study.NumberRow{nil}
				for _, state := range other.states {
					moved[0] = append(moved[0], numbers[slices.Index(row.states, state)])
				}
			}
			return moved
		}
		for _, o := range rapid.Permutation(row.opinions).Draw(t, "order of sources") {
			other.opinions = append(other.opinions, study.Opinion{
				Expert: o.Expert, Probabilities: reordered(o.Probabilities), Chances: reordered(o.Chances), Counts: reordered(o.Counts),
			})
		}
		a, b := row.fused().Nodes["x"], other.fused().Nodes["x"]
		for _, state := range row.states {
			if gap := math.Abs(a.Belief.Of(state)-b.Belief.Of(state)) + math.Abs(a.Plausibility.Of(state)-b.Plausibility.Of(state)) +
				math.Abs(a.Pignistic.Of(state)-b.Pignistic.Of(state)); gap > 1e-7 {
				t.Fatalf("%s differs by %v: %+v and %+v", state, gap, a.Beliefs, b.Beliefs)
			}
		}
	})
}

func TestGrowingCountsTakeOverUnderInclusive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := drawRow(t, "probabilities", "chances")
		truth := drawShares(t, len(row.states))
		for _, cases := range []float64{1e4, 1e7, 1e10} {
			counted := row
			counted.opinions = append(slices.Clone(row.opinions), study.Opinion{Counts: []study.NumberRow{scaled(truth, cases)}})
			node := counted.fused().Nodes["x"]
			// A Goodman range is at most 3/√n wide, and the gaps of all states can gather on one.
			allowed := 3 * float64(len(truth)+1) / math.Sqrt(cases)
			for k, p := range truth {
				if gap := max(p-node.Belief.Values[k], node.Plausibility.Values[k]-p); gap > allowed {
					t.Fatalf("after %v cases of %v, state %d is off by %v", cases, truth, k, gap)
				}
			}
		}
	})
}

func TestInclusiveKeepsAStateThatIsLostBesideOne(t *testing.T) {
	row := panelRow{states: []string{"fails", "holds"}, opinions: []study.Opinion{
		{Chances: []study.NumberRow{{1e-18, 1}}}, {Chances: []study.NumberRow{{3e-18, 1}}},
	}}
	node := row.fused().Nodes["x"]
	if lower, upper := node.Belief.Of("fails"), node.Plausibility.Of("fails"); math.Abs(lower-1e-18) > 1e-30 || math.Abs(upper-3e-18) > 1e-30 {
		t.Errorf("got %v to %v", lower, upper)
	}
}

// The two widest ranges are wider than what the lower ends leave, so the narrow ones are scaled down.
func TestANarrowRangeKeepsItsEstimate(t *testing.T) {
	node := panelRow{
		states: []string{"a", "b", "c", "d"}, experts: []study.Expert{{ID: "cases"}, {ID: "table"}},
		opinions: []study.Opinion{
			{Expert: "cases", Counts: []study.NumberRow{{26, 15, 15, 26}}},
			{Expert: "table", Chances: []study.NumberRow{{0.3075, 0.1537, 0.0008, 0.538}}},
		},
	}.fused().Nodes["x"]
	for k, p := range node.Estimate.Values {
		if p < node.Belief.Values[k]-1e-12 || p > node.Plausibility.Values[k]+1e-12 {
			t.Errorf("state %d: %v is outside %v to %v", k, p, node.Belief.Values[k], node.Plausibility.Values[k])
		}
	}
}

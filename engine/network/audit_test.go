package network

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/internal/credal"
)

// The tests of bayesnet and credal stand here, beside the random networks and the exact propagation that they need.

func noPause() error { return nil }

// byEnumeration adds up every joint state.
func byEnumeration(nodes []Node, tables bayesnet.Tables, findings, gains bayesnet.Weights) (total bayesnet.Pair) {
	sizes, states := graphOf(nodes).States, make([]int, len(nodes))
	all := 1
	for _, size := range sizes {
		all *= size
	}
	for joint := range all {
		for v, size := range sizes {
			states[v], joint = joint%size, joint/size
		}
		p, gain := 1.0, 0.0
		for v, node := range nodes {
			row := 0
			for _, parent := range node.Parents {
				row = row*sizes[parent] + states[parent]
			}
			p *= tables[v][row*node.States+states[v]]
			if findings[v] != nil {
				p *= findings[v][states[v]]
			}
			if gains[v] != nil {
				gain += gains[v][states[v]]
			}
		}
		total.P += p
		total.Gain += p * gain
	}
	return total
}

func drawGains(t *rapid.T, nodes []Node, most int) bayesnet.Weights {
	gains := bayesnet.Weights{}
	for range rapid.IntRange(1, most).Draw(t, "gains") {
		v := rapid.IntRange(0, len(nodes)-1).Draw(t, "node")
		gains[v] = nil
		for range nodes[v].States {
			gains[v] = append(gains[v], float64(rapid.IntRange(-5, 9).Draw(t, "gain")))
		}
	}
	return gains
}

func rowsOf(nodes []Node) (rows [][]belief.Mass, pignistic bayesnet.Tables) {
	for _, node := range nodes {
		rows = append(rows, node.Rows)
		pignistic = append(pignistic, credal.Estimates(node.Rows))
	}
	return rows, pignistic
}

// overVertices tries every way in which each focal set can give its mass to one of its states.
func overVertices(nodes []Node, findings, gains bayesnet.Weights) (lower, upper float64) {
	type choice struct {
		node, start int
		belief.Focal
	}
	var choices []choice
	tables := make(bayesnet.Tables, len(nodes))
	for v, node := range nodes {
		tables[v] = make([]float64, len(node.Rows)*node.States)
		for r, row := range node.Rows {
			for _, f := range row.Focal {
				choices = append(choices, choice{v, r * node.States, f})
			}
		}
	}
	lower, upper = math.Inf(1), math.Inf(-1)
	var choose func(left []choice)
	choose = func(left []choice) {
		if len(left) == 0 {
			if total := byEnumeration(nodes, tables, findings, gains); total.P > 0 {
				lower, upper = min(lower, total.Gain/total.P), max(upper, total.Gain/total.P)
			}
			return
		}
		for state := range left[0].Set.States() {
			cell := &tables[left[0].node][left[0].start+state]
			before := *cell
			*cell += left[0].Mass
			choose(left[1:])
			*cell = before
		}
	}
	choose(choices)
	return lower, upper
}

// withFewVertices makes rows precise until the rest can be enumerated.
func withFewVertices(t *rapid.T, nodes []Node, most int) {
	var rows []*belief.Mass
	for _, node := range nodes {
		for r := range node.Rows {
			rows = append(rows, &node.Rows[r])
		}
	}
	vertices := 1
	for _, row := range rapid.Permutation(rows).Draw(t, "kept first") {
		own := 1
		for _, f := range row.Focal {
			own *= f.Set.Len()
		}
		if vertices*own > most {
			*row = belief.Bayesian(row.Pignistic())
		} else {
			vertices *= own
		}
	}
}

func TestTheAuditsRangeIsThatOfVertexEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := drawNetwork(t, shape{nodes: 5, jointStates: 48, draws: math.MaxInt32})
		withFewVertices(t, nodes, 2048)
		findings, gains := drawFindings(t, nodes, false).Likelihoods(), drawGains(t, nodes, 2)
		rows, pignistic := rowsOf(nodes)
		search, err := credal.NewSearch(graphOf(nodes), rows, findings, noPause)
		if err != nil {
			t.Fatal(err)
		}
		got, err := search.Range(gains)
		centre := byEnumeration(nodes, pignistic, findings, gains)
		if impossible := centre.P == 0; impossible != errors.Is(err, ErrImpossible) {
			t.Fatalf("the findings have probability %v, and the error is %v", centre.P, err)
		} else if impossible {
			return
		}
		lower, upper := overVertices(nodes, findings, gains)
		if math.Abs(got.Bayesian-centre.Gain/centre.P)+math.Abs(got.Lower-lower)+math.Abs(got.Upper-upper) > 1e-9 {
			t.Fatalf("got %+v, want %v within %v to %v", got, centre.Gain/centre.P, lower, upper)
		}
	})
}

func TestEachGradientPredictsTheValueOfAnotherTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := drawNetwork(t, shape{nodes: 7, jointStates: 200, bayesian: true, draws: 1})
		findings, gains := drawFindings(t, nodes, false).Likelihoods(), drawGains(t, nodes, 3)
		_, tables := rowsOf(nodes)
		layout, _ := bayesnet.NewLayout(graphOf(nodes))
		expectation := bayesnet.NewExpectation(layout, tables, findings, gains)
		if _, possible := expectation.Value(); !possible {
			return
		}
		ratio := func(total bayesnet.Pair) float64 { return total.Gain / total.P }
		value, _ := expectation.Sweep(slices.Repeat([]bool{true}, len(nodes)), func(v int, gradient []bayesnet.Pair) bool {
			predict := func() (total bayesnet.Pair) {
				for cell, p := range tables[v] {
					total = bayesnet.Pair{P: total.P + p*gradient[cell].P, Gain: total.Gain + p*gradient[cell].Gain}
				}
				return total
			}
			offset := ratio(byEnumeration(nodes, tables, findings, gains)) - ratio(predict())
			for cell := range tables[v] {
				tables[v][cell] = float64(rapid.IntRange(1, 9).Draw(t, "cell"))
			}
			if got, want := offset+ratio(predict()), ratio(byEnumeration(nodes, tables, findings, gains)); math.Abs(got-want) > 1e-9 {
				t.Fatalf("node %d: got %v, want %v", v, got, want)
			}
			return true
		})
		if want := ratio(byEnumeration(nodes, tables, findings, gains)); math.Abs(value-want) > 1e-9 {
			t.Fatalf("got %v after the sweep, want %v", value, want)
		}
	})
}

func TestAThousandFindingsDoNotUnderflowTheAudit(t *testing.T) {
	nodes := []Node{{States: 2, Rows: []belief.Mass{belief.InversePignistic([]float64{0.3, 0.7})}}}
	findings := Findings{}
	for v := 1; v <= 1000; v++ {
		nodes = append(nodes, Node{States: 2, Parents: []int{0}, Rows: slices.Repeat([]belief.Mass{belief.Bayesian([]float64{0.1, 0.9})}, 2)})
		findings[v] = belief.Certain(2, 1)
	}
	rows, _ := rowsOf(nodes)
	search, _ := credal.NewSearch(graphOf(nodes), rows, findings.Likelihoods(), noPause)
	// The findings say nothing of the root.
	if got, err := search.Range(bayesnet.Weights{0: {1, 0}}); err != nil || math.Abs(got.Bayesian-0.3)+got.Lower+math.Abs(got.Upper-0.6) > 1e-9 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func exactly(t *rapid.T, nodes []Node, findings Findings) []belief.Mass {
	exact, err := NewExact(nodes)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := exact.Propagate(findings, math.MaxInt32, nil)
	if err != nil && !errors.Is(err, ErrImpossible) {
		t.Fatal(err)
	}
	return outcome.Marginals
}

// farthest is the largest difference in belief over all sets.
func farthest(a, b belief.Mass) (gap float64) {
	for set := range belief.Frame(a.States) {
		gap = max(gap, math.Abs(a.Belief(set)-b.Belief(set)))
	}
	return gap
}

func seeing(findings Findings, v, states, state int) Findings {
	more := Findings{v: belief.Certain(states, belief.Singleton(state))}
	for other, finding := range findings {
		if other != v {
			more[other] = finding
		}
	}
	return more
}

func TestPruningChangesNoAnswer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := drawNetwork(t, shape{nodes: 7, jointStates: 300, draws: 5000})
		findings, target := drawFindings(t, nodes, false), rapid.IntRange(0, len(nodes)-1).Draw(t, "target")
		whole := exactly(t, nodes, findings)
		if whole == nil {
			return
		}
		relevance := bayesnet.NewRelevance(graphOf(nodes), findings.Likelihoods())
		part := relevance.Part(target)
		kept := make([]Node, len(part.Nodes))
		for i, v := range part.Nodes {
			kept[i] = Node{States: part.States[i], Parents: part.Parents[i]}
			for _, row := range part.Rows[i] {
				kept[i].Rows = append(kept[i].Rows, nodes[v].Rows[row])
			}
		}
		for i, mass := range exactly(t, kept, bayesnet.Within(part, findings)) {
			if gap := farthest(mass, whole[part.Nodes[i]]); gap > 1e-9 {
				t.Fatalf("node %d moves by %v", part.Nodes[i], gap)
			}
		}
		for v, informative := range relevance.Informative(target) {
			scores := make([]float64, len(nodes))
			scores[v] = 1
			if bears := !relevance.Seen(target) && slices.Contains(part.Nodes, v); bears != (relevance.Greatest(scores)[target] == 1) {
				t.Fatalf("Greatest and Part differ on whether %d bears on %d", v, target)
			}
			for state := range nodes[v].States {
				if after := exactly(t, nodes, seeing(findings, v, nodes[v].States, state)); !informative && !relevance.Seen(v) && after != nil && farthest(after[target], whole[target]) > 1e-9 {
					t.Fatalf("observing %d moves %d after all", v, target)
				}
			}
		}
	})
}

func TestSupportAndForesightAgreeWithExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nodes := drawNetwork(t, shape{nodes: 5, jointStates: 100, draws: 500})
		findings, target := drawFindings(t, nodes, false), rapid.IntRange(0, len(nodes)-1).Draw(t, "target")
		sampled, _ := NewSampled(nodes)
		whole := exactly(t, nodes, findings)
		support, err := sampled.Support(findings)
		if (whole == nil) != errors.Is(err, ErrImpossible) {
			t.Fatalf("got %v, and exact gives %v", err, whole)
		} else if whole == nil {
			return
		}
		const survivors = 20_000
		foresight, err := sampled.Foresee(findings, target, Sampling{Survivors: survivors, Report: func(float64, func() Outcome) error { return nil }})
		if err != nil {
			t.Fatal(err)
		}
		for v, mass := range whole {
			for state := range mass.States {
				share := mass.Plausibility(belief.Singleton(state))
				if support[v].Contains(belief.Singleton(state)) != (share > 0) {
					t.Fatalf("node %d has the support %b and the masses %v", v, support[v], mass)
				}
				if _, observed := findings[v]; observed || share < 0.02 {
					continue
				}
				// Five standard errors.
				want := exactly(t, nodes, seeing(findings, v, mass.States, state))[target]
				if gap := farthest(foresight.After[v][state], want); gap > 2.5/math.Sqrt(share*survivors) {
					t.Fatalf("after %d = %d, the target is off by %v", v, state, gap)
				}
			}
		}
	})
}

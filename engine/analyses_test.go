package engine

import (
	"math"
	"strings"
	"testing"

	"credence/engine/section"
	"credence/engine/section/networks"
	"credence/engine/study"
)

// A fault is certain with mass 0.2, excluded with 0.4, and unknown with 0.4. A perfect test
// reveals it. It causes a loss for sure, and without it a loss is unknown with mass 0.5.
const decisionStudy = `{"format":1,"network":{"method":"METHOD","nodes":[
	{"id":"fault","states":["y","n"],"opinions":[{"masses":[[{"set":["y"],"mass":0.2},{"set":["n"],"mass":0.4},{"set":["y","n"],"mass":0.4}]]}]},
	{"id":"test","states":["y","n"],"parents":["fault"],"opinions":[{"chances":[[1,0],[0,1]]}]},
	{"id":"weather","states":["y","n"]},
	{"id":"loss","states":["y","n"],"parents":["fault"],"impact":{"y":100},"opinions":[{"masses":[
		[{"set":["y"],"mass":1}],[{"set":["n"],"mass":0.5},{"set":["y","n"],"mass":0.5}]]}]}]}}`

func TestDecisionsByHand(t *testing.T) {
	for method, tolerance := range map[string]float64{"exact": 1e-9, "sampled": 3} {
		s := must(study.Decode([]byte(strings.Replace(decisionStudy, "METHOD", method, 1))))
		var e networks.Evaluator
		target, run := networks.Target{Node: "loss"}, section.NewRun(nil)
		near := func(what string, got, want float64) {
			t.Helper()
			if math.Abs(got-want) > tolerance {
				t.Errorf("%s: %s is %v, want %v", method, what, got, want)
			}
		}

		// The risk runs from 20 to 80. Knowing the fault leaves no range, and its absence (betted at 0.6) leaves 50.
		inspections := must(e.Inspections(s, target, run))
		near("the range", inspections.Width, 60)
		near("the best narrowing", inspections.Nodes[0].Narrowing, 60-0.6*50)
		if last := inspections.Nodes[2]; last.Node != "weather" || inspections.Approximate != (method == "sampled") {
			t.Errorf("%s: got %+v", method, inspections)
		}

		// A precise prior leaves 0.6 × 50. A precise second row (0.25, 0.75) leaves 0.4 × 75.
		ignorance := must(e.Ignorance(s, target, run))
		if len(ignorance.Rows) != 2 {
			t.Fatalf("%s: got %+v", method, ignorance)
		}
		near("the first row", ignorance.Rows[0].Narrowing, 30)
		near("the second row", ignorance.Rows[1].Narrowing, 30)

		// With the fault's nonspecificity at t, the loss is unknown with mass t + (1 − t) × 0.6 × 0.5.
		experiment := must(e.Uncertainty(s, run))
		for step, level := range experiment.Levels {
			near("nonspecificity", 100*experiment.Consequences[0].Before[step], 100*(level+(1-level)*0.3))
		}
	}
}

func TestBayesianInspectionsGiveTheExpectedShift(t *testing.T) {
	s := must(study.Decode([]byte(`{"format":1,"network":{"nodes":[
		{"id":"x","states":["y","n"],"opinions":[{"chances":[[0.25,0.75]]}]},
		{"id":"t","states":["y","n"],"parents":["x"],"opinions":[{"chances":[[0.8,0.2],[0.4,0.6]]}]}]}}`)))
	got := must(new(networks.Evaluator).Inspections(s, networks.Target{Node: "t", State: "y"}, section.NewRun(nil)))
	// From 50 points to 80 or to 40.
	if want := 0.25*30 + 0.75*10; got.Nodes[0].Narrowing != 0 || math.Abs(got.Nodes[0].Shift-want) > 1e-9 {
		t.Errorf("got %+v, want a shift of %v", got, want)
	}
}

func TestEachFusionRuleGivesItsRiskOrItsReason(t *testing.T) {
	s := must(study.Decode([]byte(`{"format":1,"network":{"nodes":[{"id":"x","states":["y","n"],"impact":{"y":10},
		"opinions":[{"chances":[[1,0]]},{"chances":[[0,1]]}]}]}}`)))
	want := map[string][2]float64{"cautious": {5, 5}, "yager": {0, 10}, "disjunctive": {0, 10}, "average": {5, 5}, "inclusive": {0, 10}}
	for _, r := range must(new(networks.Evaluator).FusionRules(s, networks.Target{Node: "x"}, section.NewRun(nil))) {
		bounds, answers := want[r.Rule]
		if answers != (r.Risk != nil) || answers && math.Abs(r.Risk.Lower-bounds[0])+math.Abs(r.Risk.Upper-bounds[1]) > 1e-4 || !answers && !strings.Contains(r.Problem, "contradict") {
			t.Errorf("%s: %+v %+v", r.Rule, r, r.Risk)
		}
	}
}

func TestUnlikelyFindingsAreSaidToBeRoughOrRefused(t *testing.T) {
	rare := func(chances string) []byte {
		return []byte(`{"format":1,"network":{"method":"sampled","precision":0.0001,"evidence":{"x":"y"},"nodes":[{"id":"x","states":["y","n"],"opinions":[{"chances":[[` + chances + `]]}]}]}}`)
	}
	if answer := string(must(evaluateText(rare("1e-7,0.9999999")))); !strings.Contains(answer, "too few draws survive") {
		t.Errorf("no warning in %s", answer)
	}
	_, err := evaluateText(rare("0,1"))
	mustRefuse(t, err, "impossible according to the opinions", "x")
	_, err = evaluateText(rare("1e-14,1"))
	mustRefuse(t, err, "no sampled draw", "possible, but too unlikely", "x")
}

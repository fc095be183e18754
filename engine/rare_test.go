package engine

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"credence/engine/section"
	"credence/engine/section/networks"
	"credence/engine/study"
)

// rareStudy is too costly as a whole, but its risks are cheap without the alarm.
func rareStudy() *study.Study {
	var c workedCase
	return decoded(string(must(&c, json.Unmarshal(must(os.ReadFile("../testdata/cases/disagreement/rare-not-zero.json")), &c)).Study))
}

func TestARareRiskIsExactOrBounded(t *testing.T) {
	s := rareStudy()
	small := rareStudy()
	small.Network.Nodes = small.Network.Nodes[:8]
	want := must(Evaluate(small)).Network
	if want.Method != "exact" {
		t.Fatal("the reference was sampled")
	}
	truth := want.Nodes["fire"].Plausibility.Of("yes")
	for _, impact := range []map[string]float64{{"yes": 100}, nil} {
		s.Network.Nodes[6].Impact = impact
		network := must(Evaluate(s)).Network
		if fire := network.Nodes["fire"]; network.Method != "sampled" || math.Abs(fire.Plausibility.Of("yes")/truth-1) > 1e-9 || fire.StandardError != 0 || fire.Rare != nil {
			t.Errorf("with the impact %v, got %+v, want %v", impact, fire, truth)
		}
	}
	for seed := range 10 {
		s = rareStudy()
		s.Network.Method, s.Network.Seed = study.Sampled, seed
		s.Network.Evidence = map[string]study.Finding{"c1": {State: "low"}}
		r := must(Evaluate(s))
		fire := r.Network.Nodes["fire"]
		if bound := fire.Plausibility.Of("yes"); bound < truth || bound > 2e-4 || !slices.Equal(fire.Rare, []string{"yes"}) || fire.Risk.Uncertainty == "low" || !warnsOf(r, "upper bound") {
			t.Errorf("seed %d: got %+v", seed, fire)
		}
		if seen := r.Network.Nodes["c1"]; seen.Belief.Of("low") != 1 || seen.Rare != nil {
			t.Errorf("a finding stays certain: %+v", seen)
		}
	}
}

func TestARareRiskStillHasInspectionsAndRowsToAskAbout(t *testing.T) {
	small := rareStudy()
	small.Network.Nodes = small.Network.Nodes[:8]
	target, run := networks.Target{Node: "fire"}, section.NewRun(nil)
	got, want := must(new(networks.Evaluator).Inspections(rareStudy(), target, run)), must(new(networks.Evaluator).Inspections(small, target, run))
	if best := got.Nodes[0]; best.Node != want.Nodes[0].Node || best.Narrowing <= 0 || math.Abs(best.Narrowing/want.Nodes[0].Narrowing-1) > 1e-9 {
		t.Errorf("got %+v, want %+v", got, want)
	}
	sampled := rareStudy()
	sampled.Network.Method = study.Sampled
	if again := must(new(networks.Evaluator).Inspections(sampled, target, run)); math.Abs(again.Width/want.Width-1) > 1e-9 || again.Nodes[0] != got.Nodes[0] {
		t.Errorf("the sampled bound passes for the range: %+v", again)
	}
	if len(got.Nodes)+len(got.Unjudged) != 8 {
		t.Errorf("a node is missing from %+v", got)
	}
	if rows := must(new(networks.Evaluator).Ignorance(rareStudy(), target, run)); len(rows.Rows) == 0 || rows.TooRare {
		t.Errorf("got %+v", rows)
	}
	small.Network.Method = study.Sampled
	if rows := must(new(networks.Evaluator).Ignorance(small, target, run)); !rows.TooRare {
		t.Errorf("got %+v", rows)
	}
}

func TestAFindingTooRareToSampleLeavesTheRisksExact(t *testing.T) {
	s := rareStudy()
	s.Network.Nodes[6].Opinions[0].Probabilities = []study.NumberRow{{3e-13, 1}, {1e-13, 1}, {1e-14, 1}}
	s.Network.Evidence = map[string]study.Finding{"fire": {State: "yes"}}
	r := must(Evaluate(s))
	s.Network.Nodes = s.Network.Nodes[:8]
	want := must(Evaluate(s)).Network.Nodes["burst"].Risk
	if got := r.Network.Nodes["burst"].Risk; math.Abs(got.Upper/want.Upper-1) > 1e-9 || !r.Network.Nodes["alarm"].Unsolved || !warnsOf(r, "shown as unknown") {
		t.Errorf("got %+v, want %+v; %q", got, want, r.Warnings)
	}
}

package engine

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"credence/engine/result"
	"credence/engine/study"
)

func decoded(text string) *study.Study { return must(study.Decode([]byte(text))) }

func audited(s *study.Study) *result.Result {
	return must(new(Session).Evaluate(s, Options{Audit: true}, nil))
}

func warnsOf(r *result.Result, words string) bool {
	return slices.ContainsFunc(r.Warnings, func(warning string) bool { return strings.Contains(warning, words) })
}

// crackStudy has a crack with the given opinions, and a leak that it causes.
func crackStudy(fusion, opinions string) *study.Study {
	return decoded(fmt.Sprintf(`{"format":1,"experts":[{"id":"a"},{"id":"b"},{"id":"c"},{"id":"doubted","discount":0.1},{"id":"mute","weight":0}],
		"network":{"fusion":%q,"nodes":[{"id":"crack","states":["Yes","No"],"opinions":[%s]},
		{"id":"leak","states":["Yes","No"],"parents":["crack"],"impact":{"Yes":100},"opinions":[{"chances":[[0.95,0.05],[0.01,0.99]]}]},
		{"id":"storm","states":["Yes","No"],"impact":{"Yes":100},"opinions":[{"chances":[[0.1,0.9]]}]}]}}`, fusion, opinions))
}

func says(expert string, p float64) string {
	return fmt.Sprintf(`{"expert":%q,"probabilities":[[%v,%v]]}`, expert, p, 1-p)
}

func TestWhoDissents(t *testing.T) {
	for _, c := range []struct {
		fusion   string
		opinions []string
		want     []string
	}{
		{"cautious", []string{says("a", 0.001), says("b", 0.3), says("c", 0.35)}, []string{"c", "b"}},
		{"inclusive", []string{says("a", 0.001), says("b", 0.3), says("c", 0.35)}, nil},
		{"cautious", []string{says("a", 1e-5), says("b", 0.05), `{"counts":[[0,3]]}`}, []string{"b"}},
		// The range ends at 2 %: 2.4 % is within a fifth of itself, and 2.6 % is not.
		{"cautious", []string{says("a", 0.01), says("b", 0.024), says("c", 0.026)}, []string{"c"}},
		{"cautious", []string{says("a", 0.1), says("b", 0.5)}, []string{"b"}},
		{"cautious", []string{says("a", 0.01), `{"counts":[[300,700]]}`}, []string{"counts", "a"}},
		{"inclusive", []string{says("a", 0.01), `{"counts":[[300,700]]}`}, []string{"a"}},
		// Three in twenty are ordinary for the fused range.
		{"inclusive", []string{says("a", 0.03), `{"counts":[[3,17]]}`}, nil},
		{"inclusive", []string{says("a", 0.1), `{"counts":[[1,2]]}`}, nil},
		{"inclusive", []string{says("a", 0.01), says("mute", 0.4)}, []string{"mute"}},
		{"cautious", []string{`{"chances":[[1,0]]}`, `{"counts":[[50,0]]}`}, nil},
		{"average", []string{`{"expert":"a","chances":[[0.1,0.9]]}`, `{"expert":"b","chances":[[0.3,0.7]]}`}, []string{"a", "b"}},
		{"cautious", []string{says("doubted", 0.3)}, nil},
	} {
		r := must(Evaluate(crackStudy(c.fusion, strings.Join(c.opinions, ","))))
		var got []string
		for _, d := range r.Network.Dissent {
			if d.Expert == "" {
				d.Expert = d.Kind
			}
			got = append(got, d.Expert)
		}
		if c.fusion == "average" {
			slices.Sort(got)
		}
		leak, dissent := r.Network.Nodes["leak"], c.want != nil
		if !slices.Equal(got, c.want) || warnsOf(r, "overrules") != dissent || leak.Disputed != dissent || dissent && leak.Risk.Uncertainty == "low" {
			t.Errorf("%s %v: got %v and %+v, with %q", c.fusion, c.opinions, got, leak.Risk, r.Warnings)
		}
		if storm := r.Network.Nodes["storm"]; storm.Disputed || storm.Risk.Uncertainty != "low" && leak.Risk.Upper > leak.Risk.Lower+1e-3 {
			t.Errorf("%s %v: the storm has nothing to do with it: %+v", c.fusion, c.opinions, storm.Risk)
		}
	}
}

func TestAFindingOnTheDisputedNodeSettlesWhatFollows(t *testing.T) {
	s := crackStudy("cautious", says("a", 0.001)+","+says("b", 0.3))
	s.Network.Evidence = map[string]study.Finding{"crack": {State: "Yes"}}
	if network := must(Evaluate(s)).Network; network.Nodes["leak"].Disputed || network.Nodes["leak"].Risk.Uncertainty != "low" || network.Conditioned {
		t.Errorf("got %+v", network)
	}
}

func TestANodeWithoutSourcesIsNamedAndNotDisputed(t *testing.T) {
	s := crackStudy("cautious", says("a", 0.001)+","+says("b", 0.3))
	s.Network.Nodes[1].Opinions = nil
	if r := must(Evaluate(s)); r.Network.Nodes["leak"].Disputed || !warnsOf(r, `no opinion or case on "leak"`) {
		t.Errorf("got %+v with %q", r.Network.Nodes["leak"], r.Warnings)
	}
}

func TestTheBestBetIsTheMeanOfTheGuesses(t *testing.T) {
	for opinions, want := range map[string]float64{
		says("doubted", 1e-5): 1e-5,
		says("a", 0.01) + "," + says("b", 0.01) + "," + says("c", 0.01) + `,{"chances":[[0.4,0.6]]}`: 0.43 / 4,
	} {
		r := must(Evaluate(crackStudy("inclusive", opinions)))
		if closeTo(t, opinions, r.Network.Nodes["crack"].Estimate.Of("Yes"), want, 1e-9); len(r.Warnings) > 0 {
			t.Errorf("%s: got %q", opinions, r.Warnings)
		}
	}
	mustWarn(t, must(Evaluate(crackStudy("cautious", says("doubted", 1e-5)))), `the best bet for "Yes" is 5 %, though no source puts it above 0.001 %`)
}

func TestAFindingThatOnlyADiscountAllowsHasABestBet(t *testing.T) {
	s := crackStudy("inclusive", says("doubted", 0))
	s.Network.Nodes[1].Opinions = []study.Opinion{{Chances: []study.NumberRow{{0.5, 0.5}, {0, 1}}}}
	s.Network.Evidence = map[string]study.Finding{"leak": {State: s.Network.Nodes[1].States[0]}}
	r := audited(s)
	closeTo(t, "the crack", r.Network.Nodes["crack"].Estimate.Of("Yes"), 1, 1e-9)
	closeTo(t, "the audit", r.Audit.Network.Nodes["crack"].Bayesian.Of("Yes"), 1, 1e-9)
}

func TestRareRisksOnWhichExpertsDifferAreNotCalledCertain(t *testing.T) {
	r := must(Evaluate(crackStudy("inclusive", says("a", 1e-5)+","+says("b", 0.05))))
	if risk := r.Network.Nodes["leak"].Risk; risk.Upper-risk.Lower > 10 || risk.Uncertainty == "low" {
		t.Errorf("got %+v", risk)
	}
}

func TestOnlyTheAuditCallsAConditionedRiskCertain(t *testing.T) {
	for counts, want := range map[string]string{"[1,19]": "high", "[10000,190000]": "low"} {
		s := crackStudy("cautious", `{"counts":[`+counts+`]}`)
		s.Network.Nodes[0].Impact = map[string]float64{"Yes": 100}
		s.Network.Evidence = map[string]study.Finding{"leak": {State: "Yes"}}
		r := audited(s)
		plain, after := must(Evaluate(s)).Network.Nodes["crack"].Risk.Uncertainty, r.Network.Nodes["crack"].Risk.Uncertainty
		if wider := r.Audit.Network.Nodes["crack"].Risk.Wider; plain != "medium" || after != want || wider != warnsOf(r, "Bayes") || want == "high" && !wider {
			t.Errorf("%s: %s without the audit and %s with it; %q", counts, plain, after, r.Warnings)
		}
	}
}

func TestAWiderBarNeverHasAMilderLabel(t *testing.T) {
	aircraft := decoded(string(must(os.ReadFile("../testdata/examples/aircraft.json"))))
	rank := func(risk *result.Risk) int { return slices.Index([]string{"low", "medium", "high"}, risk.Uncertainty) }
	rapid.Check(t, func(t *rapid.T) {
		s := new(*aircraft)
		s.Network = new(*s.Network)
		s.Network.Fusion = study.Fusion(rapid.SampledFrom(study.Fusion("").Choices()).Draw(t, "rule"))
		s.Network.Evidence = map[string]study.Finding{}
		for _, node := range rapid.SliceOfN(rapid.SampledFrom(s.Network.Nodes[6:11]), 0, 2).Draw(t, "observed") {
			s.Network.Evidence[node.ID] = study.Finding{State: rapid.SampledFrom(node.States).Draw(t, "state")}
		}
		nodes := must(new(Session).Evaluate(s, Options{Audit: rapid.Bool().Draw(t, "audit"), AuditNodes: []string{"P11", "P12", "P31"}}, nil)).Network.Nodes
		for _, a := range nodes {
			for _, b := range nodes {
				if a.Risk != nil && b.Risk != nil && a.Risk.Upper-a.Risk.Lower > b.Risk.Upper-b.Risk.Lower && rank(a.Risk) < rank(b.Risk) {
					t.Fatalf("%+v beside %+v", a.Risk, b.Risk)
				}
			}
		}
	})
}

// The figures are the design's, from a search of its own.
func TestTheAircraftsAuditAfterDisintegration(t *testing.T) {
	s := decoded(string(must(os.ReadFile("../testdata/examples/aircraft.json"))))
	s.Network.Evidence = map[string]study.Finding{"P32": {State: "Yes"}}
	node := audited(s).Audit.Network.Nodes["P12"]
	if lower, upper := node.Lower.Of("Yes"), node.Upper.Of("Yes"); math.Abs(lower-0.077) > 0.0005 || math.Abs(upper-0.97) > 0.005 {
		t.Errorf("got %v to %v", lower, upper)
	}
}

func TestAnExpertWhoRulesTheFindingsOutIsNamed(t *testing.T) {
	s := crackStudy("inclusive", says("a", 0)+","+says("b", 0.3))
	s.Network.Evidence = map[string]study.Finding{"crack": {State: "Yes"}}
	before := string(must(study.Encode(s)))
	r := audited(s)
	if r.Audit.Experts["a"] != nil || r.Audit.Experts["b"] == nil || !strings.Contains(r.Audit.Refused["a"].Text, "impossible") || !warnsOf(r, `under "a" alone`) {
		t.Errorf("got %+v with %q", r.Audit, r.Warnings)
	}
	if string(must(study.Encode(s))) != before {
		t.Error("the audit changed the study")
	}
	_, err := new(Session).Evaluate(s, Options{Audit: true, AuditNodes: []string{"crock"}}, nil)
	mustRefuse(t, err, `no node "crock"`)
}

func TestAnExpertAloneOnQuantities(t *testing.T) {
	opinion := func(expert string, value float64) string {
		return fmt.Sprintf(`{"expert":%q,"distribution":{"type":"normal","mean":%v,"sd":1}}`, expert, value)
	}
	r := audited(decoded(fmt.Sprintf(`{"format":1,"experts":[{"id":"a","weight":0},{"id":"b"}],"quantities":[
		{"id":"both","opinions":[%s,%s,%s]},{"id":"one","opinions":[%s]}]}`, opinion("a", 10), opinion("b", 20), opinion("", 40), opinion("b", 7))))
	if theirs := r.Audit.Experts["a"].Quantities; math.Abs(theirs["both"].Pooled.Mean-25)+math.Abs(theirs["one"].Pooled.Mean-7) > 1e-9 {
		t.Errorf("got %+v", theirs)
	}
}

package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"credence/engine/formats"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/section/networks"
	"credence/engine/study"
)

func sameGain(t rapid.TB, what any, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-7) {
		t.Fatalf("%v: got %v, want %v", what, got, want)
	}
}

// solvedOrImpossible gives nil for findings that the joint table rules out too.
func solvedOrImpossible(t *rapid.T, d diagram) *result.Network {
	r, err := Evaluate(d.study())
	if len(d.joint(nil)) == 0 {
		if err == nil || !strings.Contains(err.Error(), "impossible") {
			t.Fatalf("impossible findings gave %v", err)
		}
		return nil
	}
	if err != nil {
		t.Fatal(err)
	}
	return r.Network
}

func followsRules(n *study.Network, policies []result.Policy, states []int) bool {
	index := n.Index()
	stateOf := func(id string) string { return n.Nodes[index[id]].States[states[index[id]]] }
	return !slices.ContainsFunc(policies, func(policy result.Policy) bool {
		return !slices.ContainsFunc(policy.Rules, func(rule result.Rule) bool {
			return rule.Action == stateOf(policy.Node) && !slices.ContainsFunc(rule.Given, func(g result.Given) bool { return !slices.Contains(g.States, stateOf(g.Node)) })
		})
	})
}

func TestTheValueIsThatOfTheBestOfAllPolicies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDiagram(t, 3, 3)
		r := solvedOrImpossible(t, d)
		if r == nil {
			return
		}
		best, tried := d.bestOfAllPolicies()
		if !tried {
			t.Skip("too many policies")
		}
		sameGain(t, "the value", r.Decision.Value, best)
		n := d.study().Network
		follows := func(states []int) bool { return followsRules(n, r.Decision.Policies, states) }
		sameGain(t, "following the rules", expected(d.joint(nil), follows), best)
		for v := range d.sizes {
			worth, given := r.Decision.Information[nodeName(v)]
			_, observed := d.evidence[v]
			if given != (!observed && !d.affected(v) && r.Decision.Node != "") {
				t.Fatalf("information on %d: %v", v, given)
			}
			if informed, tried := d.bestOfAllPolicies(v); given && tried {
				sameGain(t, fmt.Sprint("knowing ", v), worth, informed-best)
			}
		}
		if len(d.doubts()) > 0 {
			return
		}
		for v := range d.sizes {
			joint := d.joint(nil)
			for k := range joint {
				joint[k].gain = float64(1 - min(joint[k].states[v], 1))
			}
			sameGain(t, fmt.Sprint("node ", v, " under the policy"), r.Nodes[nodeName(v)].Belief.Of("a"), expected(joint, follows))
		}
	})
}

// valuesOfActions is for a diagram with one open decision, which knows nothing.
func (d diagram) valuesOfActions(w world) (values []float64) {
	v, joint := slices.Index(d.decision, true), d.joint(w)
	for action := range d.sizes[v] {
		values = append(values, expected(joint, func(states []int) bool { return states[v] == action }))
	}
	return values
}

func TestRangesRegretsAndTornadoMatchEveryVertex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDiagram(t, 1, 5)
		v := slices.Index(d.decision, true)
		d.parents[v] = nil
		for other := range d.evidence {
			if delete(d.evidence, v); d.affected(other) {
				delete(d.evidence, other)
			}
		}
		r := solvedOrImpossible(t, d)
		if r == nil {
			return
		}
		names := []string{"a", "b", "c"}[:d.sizes[v]]
		best := slices.Index(names, r.Decision.Best)
		var all [][]float64
		for _, w := range d.worlds() {
			if values := d.valuesOfActions(w); !math.IsNaN(values[0]) {
				all = append(all, values)
			}
		}
		worst := math.Inf(-1)
		for k, name := range names {
			lower, upper, regret := math.Inf(1), math.Inf(-1), math.Inf(-1)
			for _, values := range all {
				lower, upper, regret = min(lower, values[k]), max(upper, values[k]), max(regret, values[k]-values[best])
			}
			action := r.Decision.Actions[name]
			sameGain(t, "value of "+name, action.Value, d.valuesOfActions(nil)[k])
			sameGain(t, "lower of "+name, *action.Lower, lower)
			sameGain(t, "upper of "+name, *action.Upper, upper)
			sameGain(t, "regret of "+name, study.Or(action.Regret, 0), regret)
			worst = max(worst, regret)
		}
		if *r.Decision.Robust && worst > 1e-9 || !*r.Decision.Robust && worst <= 0 {
			t.Fatalf("robust is %v, with a regret of %v", *r.Decision.Robust, worst)
		}
		compareTornado(t, d, best)
	})
}

func compareTornado(t *rapid.T, d diagram, best int) {
	lead := func(w world) float64 {
		values := d.valuesOfActions(w)
		own := values[best]
		return own - slices.Max(slices.Delete(values, best, best+1))
	}
	tornado := must(new(Session).Networks.Tornado(d.study(), networks.TornadoQuery{}, section.NewRun(nil)))
	sameGain(t, "the lead", tornado.Base, lead(nil))
	for where, ends := range d.doubts() {
		got := result.Swing{Lower: tornado.Base, Upper: tornado.Base}
		for _, swing := range tornado.Swings {
			if swing.Row == where.row && (where.isGain && swing.Value == fmt.Sprint("g", where.index) || !where.isGain && swing.Node == nodeName(where.index)) {
				got = swing
			}
		}
		lower, upper := lead(nil), lead(nil)
		for end := range ends {
			if figure := lead(world{where: end}); !math.IsNaN(figure) {
				lower, upper = min(lower, figure), max(upper, figure)
			}
		}
		sameGain(t, fmt.Sprint("the low end of ", where), got.Lower, lower)
		// Against two rivals at once, only the ends that are extreme against one of them are tried.
		if ends == 2 || len(d.valuesOfActions(nil)) == 2 || got.Upper > upper {
			sameGain(t, fmt.Sprint("the high end of ", where), got.Upper, upper)
		}
	}
}

func theWeld() *study.Study {
	s, _, err := formats.Open("weld.net", must(os.ReadFile("../testdata/imports/weld.net")))
	return must(s, err)
}

func TestAPreciseNetworkMovesByAShare(t *testing.T) {
	query := networks.TornadoQuery{Risk: &networks.Target{Node: "Test", State: "Flaw"}, Share: 0.5}
	tornado := must(new(Session).Networks.Tornado(theWeld(), query, section.NewRun(nil)))
	// P(flaw) = 0.1 × 0.9 + 0.9 × 0.2, with 0.2 ± 0.1, then 0.1 ± 0.05, then 0.9 ± 0.05.
	for k, reach := range []float64{9, 3.5, 0.5} {
		sameGain(t, k, tornado.Swings[k].Lower, 27-reach)
		sameGain(t, k, tornado.Swings[k].Upper, 27+reach)
	}
}

func TestARangeThatReachesZeroEndsThere(t *testing.T) {
	for _, chance := range []float64{1e-5, 3e-4, 0.005, 0.07} {
		actions := resultOf(`"experts":[{"id":"e"}],"network":{"fusion":"inclusive","nodes":[
			{"id":"r","states":["Yes","No"],"opinions":[{"expert":"e","probabilities":[[%v,%v]]}]},{"id":"d","kind":"decision","states":["Keep","Replace"]}],
			"values":[{"id":"c","parents":["d","r"],"table":[[-30000,-10000],0,-40,-40]}]}`, chance, 1-chance).Network.Decision.Actions
		// The rupture may be impossible, and then keeping costs nothing. Replacing costs 40 whatever happens.
		if replace := actions["Replace"]; *actions["Keep"].Upper != 0 || *replace.Lower != replace.Value || *replace.Upper != replace.Value {
			t.Errorf("at %v, keeping gains up to %v, and replacing %v to %v", chance, *actions["Keep"].Upper, *replace.Lower, *replace.Upper)
		}
	}
}

func TestEachRuleSaysWhetherItIsRobust(t *testing.T) {
	for _, name := range []string{"after-a-flaw", "clear"} {
		var worked struct {
			Study  *study.Study
			Expect struct {
				Network struct{ Decision result.Decision }
			}
		}
		if err := json.Unmarshal(must(os.ReadFile("../testdata/cases/decisions/"+name+".json")), &worked); err != nil {
			t.Fatal(err)
		}
		seen, want := worked.Study.Network.Evidence["test"].State, worked.Expect.Network.Decision
		worked.Study.Network.Evidence = nil
		d := must(Evaluate(worked.Study)).Network.Decision
		rule := d.Policies[0].Rules[slices.Index([]string{"Yes", "No"}, seen)]
		if d.Best != "" || d.Robust != nil || rule.Given[0].States[0] != seen || rule.Action != want.Best || *rule.Robust != *want.Robust {
			t.Errorf("%s: %+v", name, rule)
		}
	}
}

func TestDecisionsAreRefusedOrPointedOut(t *testing.T) {
	for want, change := range map[string]func(n *study.Network){
		`finding on "Later": it depends on the decision "Action", which is still open; take that decision first`: func(n *study.Network) {
			n.Nodes = append(n.Nodes, study.Node{ID: "Later", States: []string{"x", "y"}, Parents: []string{"Action"}})
			n.Evidence = map[string]study.Finding{"Later": {State: "x"}}
		},
		"cannot be unsure": func(n *study.Network) {
			n.Evidence = map[string]study.Finding{"Action": {Masses: []study.Mass{{Set: n.Nodes[2].States, Mass: 1}}}}
		},
		"takes no opinions":                                           func(n *study.Network) { n.Nodes[1].Kind = study.Decision },
		"cannot be inspected":                                         func(n *study.Network) { n.Nodes[2].Inspection = &study.Inspection{} },
		"the price of inspecting it is -1":                            func(n *study.Network) { n.Nodes[0].Inspection = &study.Inspection{Price: new(-1.0)} },
		`gain "Work": its table has 1 entries and needs 2`:            func(n *study.Network) { n.Values[1].Table = n.Values[1].Table[:1] },
		"row 2 (Action = Repair): the range runs from -8 down to -12": func(n *study.Network) { n.Values[1].Table[1].Range = []float64{-8, -12} },
		"a range has two numbers":                                     func(n *study.Network) { n.Values[1].Table[1].Range = []float64{1} },
		"a gain must lie within":                                      func(n *study.Network) { n.Values[1].Table[1].Number = 1e308 },
		`its parent "Loss" is not a node`:                             func(n *study.Network) { n.Values[1].Parents[0] = "Loss" },
		"no gain depends on this decision":                            func(n *study.Network) { n.Values = nil },
		"it has no figure yet in some rows":                           func(n *study.Network) { n.Values[0].Placeholders = []string{"1"} },
		`"Leave", "Repair" have the same expected gain`: func(n *study.Network) {
			// 0.1 × 3 and 0.3 differ in their last digit.
			n.Nodes[2].Parents, n.Values[0].Table, n.Values[1].Table = nil, []study.Gain{{}, {}, {Number: 3}, {}}, []study.Gain{{Number: 0.3}, {}}
		},
	} {
		s := theWeld()
		change(s.Network)
		r, err := Evaluate(s)
		if _, placed := errors.AsType[*study.Problem](err); placed {
			r = &result.Result{Warnings: []string{err.Error()}}
		}
		if mustWarn(t, r, want); r.Network != nil && r.Network.Decision.Best == "Repair" {
			t.Errorf("%s: the second of equal actions was taken", want)
		}
	}
}

func TestATooLargeDiagramIsRefusedWithItsCause(t *testing.T) {
	s := theWeld()
	for k := range 40 {
		test, action := s.Network.Nodes[1], s.Network.Nodes[2]
		test.ID, action.ID, action.Parents = fmt.Sprint("t", k), fmt.Sprint("d", k), []string{fmt.Sprint("t", k)}
		s.Network.Nodes = append(s.Network.Nodes, test, action)
	}
	if _, err := Evaluate(s); err == nil || !strings.Contains(err.Error(), `node "d7": the diagram is too large to solve: nothing known is forgotten`) {
		t.Error(err)
	}
}

func TestDecisionsFollowTheLinksAndThenTheList(t *testing.T) {
	r := resultOf(`"network":{"nodes":[{"id":"a","kind":"decision","states":["x"],"parents":["seen"]},{"id":"b","kind":"decision","states":["x"]},
		{"id":"seen","states":["x"],"parents":["c"]},{"id":"c","kind":"decision","states":["x"]}]}`)
	if p := r.Network.Decision.Policies; p[0].Node+p[1].Node+p[2].Node != "bca" {
		t.Error(p)
	}
}

func TestOnlyWhatCanBeInspectedIsAdvised(t *testing.T) {
	advised := func(s *study.Study) (ids string) {
		for _, entry := range must(new(Session).Networks.Inspections(s, networks.Target{Node: "Leak", State: "y"}, section.NewRun(nil))).Nodes {
			ids += entry.Node + " "
		}
		return ids
	}
	s := theWeld()
	s.Network.Nodes = append(s.Network.Nodes, study.Node{ID: "Leak", States: []string{"y", "n"}, Parents: []string{"Action", "Crack"}})
	if got := advised(s); len(got) != len("Crack Test ") || strings.Contains(got, "Action") {
		t.Error(got)
	}
	if s.Network.Nodes[1].Inspection = (&study.Inspection{}); advised(s) != "Test " {
		t.Error(advised(s))
	}
}

func TestScenariosEachHaveTheirOwnResult(t *testing.T) {
	s := theWeld()
	s.Network.Evidence = map[string]study.Finding{"Crack": {State: "No"}}
	s.Network.Scenarios = []study.Scenario{
		{ID: "flaw", Evidence: map[string]study.Finding{"Test": {State: "Flaw"}}},
		{ID: "left", Evidence: map[string]study.Finding{"Action": {State: "Leave"}}},
		{ID: "odd", Evidence: map[string]study.Finding{"Test": {State: "Torn"}}},
	}
	r := must(new(Session).Evaluate(s, Options{Scenarios: true}, nil))
	sameGain(t, "as entered", r.Network.Decision.Value, 0)
	// After a flaw, a crack has the chance 0.09 / 0.27.
	sameGain(t, "a flaw", r.Scenarios[0].Network.Decision.Actions["Repair"].Value, -20-35.0/3)
	sameGain(t, "left", r.Scenarios[1].Network.Decision.Value, -20)
	if !strings.Contains(r.Scenarios[2].Problem, `no state "Torn"`) {
		t.Error(r.Scenarios[2])
	}
}

func TestADiagramKeepsItsValueThroughXDSL(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDiagram(t, 3, 3)
		d.evidence = nil
		s := d.study()
		s.Network.Nodes, s.Network.Values[0].ID = rapid.Permutation(s.Network.Nodes).Draw(t, "order"), "n0"
		back, _, err := formats.Open("-", []byte(must(new(Session).Export(s, "xdsl", nil)).Content))
		sameGain(t, "the value", must(Evaluate(must(back, err))).Network.Decision.Value, must(Evaluate(s)).Network.Decision.Value)
	})
	if _, err := new(Session).Export(theWeld(), "bif", nil); err == nil || !strings.Contains(err.Error(), "XDSL") {
		t.Error(err)
	}
}

package engine_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"credence/engine"
	"credence/engine/formats"
	"credence/engine/section"
	"credence/engine/section/networks"
	"credence/engine/study"
)

const sides = 200

// die has a node of many states, and an alarm that rings with the chance k/sides in state k.
func die() *study.Study {
	roll := study.Node{ID: "Roll", Opinions: []study.Opinion{{Expert: "e", Chances: []study.NumberRow{nil}}}}
	alarm := study.Node{ID: "Alarm", States: []string{"on", "off"}, Parents: []string{"Roll"}, Opinions: []study.Opinion{{Expert: "e"}}, Impact: map[string]float64{"on": 100}}
	for k := range sides {
		roll.States = append(roll.States, fmt.Sprint("s", k))
		roll.Opinions[0].Chances[0] = append(roll.Opinions[0].Chances[0], 1.0/sides)
		alarm.Opinions[0].Chances = append(alarm.Opinions[0].Chances, study.NumberRow{float64(k) / sides, 1 - float64(k)/sides})
	}
	return &study.Study{Format: study.Format, Experts: []study.Expert{{ID: "e"}}, Network: &study.Network{Nodes: []study.Node{roll, alarm}}}
}

func TestANodeOfManyStates(t *testing.T) {
	near := func(what string, got, want float64) {
		if math.Abs(got-want) > 1e-11 {
			t.Errorf("%s: got %v, want %v", what, got, want)
		}
	}
	var session engine.Session
	ranking, err := session.Networks.Inspections(die(), networks.Target{Node: "Alarm"}, section.NewRun(nil))
	if err != nil {
		t.Fatal(err)
	}
	near("the mean distance of k/2 from 49.75", ranking.Nodes[0].Shift, 25)

	file, err := session.Export(die(), "bif", nil)
	if err != nil {
		t.Fatal(err)
	}
	s, _, err := formats.Open("die.bif", []byte(file.Content))
	if err != nil {
		t.Fatal(err)
	}
	s.Network.Evidence = map[string]study.Finding{"Alarm": {State: "on"}}
	r, err := session.Evaluate(s, engine.Options{Audit: true}, nil)
	if err != nil {
		t.Fatal(err)
	}
	near("the last state after the alarm", r.Audit.Network.Nodes["Roll"].Upper.Values[sides-1], 2.0/sides)
	near("the conflict", r.Network.Conflict, 1-0.4975)

	s = die()
	s.Network.Evidence = map[string]study.Finding{"Roll": {Masses: []study.Mass{{Set: []string{"s100", "s150"}, Mass: 1}}}}
	if r, err = session.Evaluate(s, engine.Options{}, nil); err != nil {
		t.Fatal(err)
	}
	near("the risk", r.Network.Nodes["Alarm"].Risk.Upper, 62.5)
}

func TestBeliefsOnManyStatesAreRefusedByName(t *testing.T) {
	for want, change := range map[string]func(*study.Study){
		`the discount of expert "e"`: func(s *study.Study) { s.Experts[0].Discount = 0.1 },
		`a row of node "Alarm"`:      func(s *study.Study) { s.Network.Nodes[1].Opinions[0].Chances[3] = nil },
		`a row of node "Roll"`:       func(s *study.Study) { s.Network.Nodes[0].Opinions = nil },
		"the method sampled":         func(s *study.Study) { s.Network.Method = study.Sampled },
		"a table of cases":           func(s *study.Study) { s.Network.Cases = &study.Cases{} },
		"a decision or a gain":       func(s *study.Study) { s.Network.Values = []study.Value{{ID: "v", Table: []study.Gain{{}}}} },
	} {
		s := die()
		change(s)
		if _, err := engine.Evaluate(s); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), `node "Roll": it has 200 states`) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := new(engine.Session).Networks.Uncertainty(die(), section.NewRun(nil)); err == nil || !strings.Contains(err.Error(), "this analysis needs belief functions") {
		t.Errorf("got %v", err)
	}
}

func TestXDSLKeepsNotesAndSaysWhatItLeavesOut(t *testing.T) {
	s := die()
	s.Notes, s.Network.Nodes[1].Notes = "See C:\\new\\table\nand <this>", `a\\n`
	s.Network.Evidence = map[string]study.Finding{"Alarm": {State: "on"}}
	file, err := new(engine.Session).Export(s, "xdsl", nil)
	if notes := fmt.Sprint(file.Notes); err != nil || !strings.Contains(notes, `leaves out the findings on "Alarm"`) || !strings.Contains(notes, "the impacts") {
		t.Fatalf("got %s, %v", notes, err)
	}
	back, _, err := formats.Open("die.xdsl", []byte(file.Content))
	if err != nil || back.Notes != s.Notes || back.Network.Nodes[1].Notes != s.Network.Nodes[1].Notes {
		t.Errorf("got %+v, %v", back, err)
	}
}

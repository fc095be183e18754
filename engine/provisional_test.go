package engine

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"credence/engine/formats"
	"credence/engine/result"
	"credence/engine/study"
)

func studyWith(changes ...change) *study.Study {
	document := wholeSample()
	for _, c := range changes {
		document = c.applyTo(document)
	}
	return must(study.Decode(must(json.Marshal(document))))
}

func TestNothingProvisionalGivesAGo(t *testing.T) {
	lenient := change{"/system/task", `{"entity": "p1", "maxKO": 1}`}
	onCrack := change{"/system/entities/1/modes/1/limitState", `"crack"`}
	for _, c := range []struct {
		change
		verdict string
		kind    result.RemarkKind
		path    string
	}{
		{change{"/title", `"Nothing provisional"`}, "go", "", ""},
		{change{"/system/entities/3/modes/0/placeholders", `["upper"]`}, "undecided", "placeholder", "/system/entities/3/modes/0"},
		{change{"/quantities/4/opinions/0/placeholders", `["shape"]`}, "undecided", "placeholder", "/quantities/4/opinions/0"},
		{change{"/quantities/2/opinions/0/placeholders", `["scale"]`}, "undecided", "placeholder", "/quantities/2/opinions/0"},
		{change{"/limitStates/0/kitagawa/placeholders", `["geometry"]`}, "undecided", "placeholder", "/limitStates/0/kitagawa/geometry"},
		{change{"/limitStates/0/whatIf", `{"defect": 0.5, "stress": 1}`}, "undecided", "whatIf", "/limitStates/0/whatIf"},
		{change{"/unread", `[{"owner": "system", "field": ["task", "maxKO"], "label": "Limit", "text": "1 in"}]`}, "undecided", "unread", "/system/task/maxKO"},
		{change{"/unread", `[{"owner": "expert", "id": "b", "field": ["weight"], "label": "Weight", "text": "x"}]`}, "undecided", "unread", "/experts/1/weight"},
		{change{"/system/placeholders", `["horizon"]`}, "undecided", "placeholder", "/system/horizon"},
		{change{"/system/unit", `"years"`}, "undecided", "unit", "/system/entities/1/modes/0"},
		{change{"/quantities/0/unit", `"MPa"`}, "undecided", "unit", "/limitStates/0/kitagawa/defect"},
		{change{"/system/unit", `"hours"`}, "go", "", ""},
		{change{"/system/unit", `"Years"`}, "undecided", "unit", "/system/entities/1/modes/0"},
		{change{"/system/unit", `"years "`}, "undecided", "unit", "/system/entities/1/modes/0"},
		{change{"/quantities/0/unit", `"thou"`}, "undecided", "unit", "/limitStates/0/kitagawa/defect"},
		{change{"/quantities/0/unit", `"Inches"`}, "go", "", ""},
		{change{"/quantities/5/unit", `"Hours"`}, "go", "", ""},
		{change{"/quantities/5/unit", `"days"`}, "go", "unit", "/hazards/conditions"},
		// The task relies on none of these.
		{change{"/system/entities/2/modes/0/placeholders", `["lower"]`}, "go", "placeholder", "/system/entities/2/modes/0"},
		{change{"/hazards/conditions/2/placeholders", `["probability"]`}, "go", "placeholder", "/hazards/conditions/2"},
		{change{"/system/eventTree/placeholders", `["lower"]`}, "go", "placeholder", "/system/eventTree/probability"},
		{change{"/quantities/0/opinions/2/placeholders", `["min"]`}, "go", "", ""},
	} {
		r := must(Evaluate(studyWith(lenient, onCrack, c.change)))
		marks := slices.DeleteFunc(slices.Clone(r.Remarks), func(remark result.Remark) bool { return remark.Kind == "" })
		got := append(marks, result.Remark{})[0]
		if r.System.Task.Verdict != c.verdict || got.Kind != c.kind || got.Path != c.path || len(marks) > 1 {
			t.Errorf("%v: the verdict is %s, with %+v", c.change, r.System.Task.Verdict, marks)
		}
	}
}

func TestAnExportSaysThatItsFiguresAreProvisional(t *testing.T) {
	onCrack := change{"/system/entities/1/modes/1/limitState", `"crack"`}
	weight := change{"/unread", `[{"owner": "expert", "id": "b", "field": ["weight"], "label": "Weight", "text": "x"}]`}
	for _, c := range []struct {
		change
		format ExportFormat
		reason string
	}{
		{change{"/title", `"Nothing provisional"`}, "opsa", ""},
		{change{"/system/entities/3/modes/0/placeholders", `["upper"]`}, "opsa", "placeholder figures"},
		{change{"/system/entities/3/modes/0/placeholders", `["upper"]`}, "bif", ""},
		{change{"/quantities/4/opinions/0/placeholders", `["shape"]`}, "opsa", "placeholder figures"},
		{change{"/limitStates/0/whatIf", `{"defect": 0.5, "stress": 1}`}, "opsa", "a what-if is on"},
		{weight, "bif", `holds "x"`},
		{weight, "xdsl", `holds "x"`},
	} {
		first := append(must(new(Session).Export(studyWith(onCrack, c.change), c.format, nil)).Notes, "")[0]
		if strings.Contains(first, "provisional") != (c.reason != "") || !strings.Contains(first, c.reason) {
			t.Errorf("%v as %s: the first note is %q", c.change, c.format, first)
		}
	}
}

func TestAModeSaysThatItLeavesOutServiceAges(t *testing.T) {
	r := must(Evaluate(studyWith(change{"/system/entities/1/modes/1/limitState", `"crack"`})))
	if !strings.Contains(strings.Join(r.Warnings, " "), `mode "Shaft": it takes the limit state's probability with its inputs as they are`) {
		t.Errorf("got %q", r.Warnings)
	}
}

func TestWhatIfEqualsScaledOpinions(t *testing.T) {
	tried := must(Evaluate(studyWith(change{"/limitStates/0/whatIf", `{"defect": 0.5, "stress": 1.2}`}))).LimitStates["crack"]
	restated := must(Evaluate(studyWith(
		change{"/quantities/0/opinions/0/distribution", `{"type": "triangular", "min": 0.5, "mode": 1, "max": 3}`},
		change{"/quantities/0/opinions/1/distribution", `{"type": "possibility", "min": 0.5, "mode": 1.5, "max": 3.5}`},
		change{"/quantities/1/opinions/0/distribution/meanlog", string(must(json.Marshal(1.3 - math.Ln2)))},
		change{"/quantities/2/opinions/0/distribution", `{"type": "gumbel", "location": 18, "scale": 1.2}`},
	))).LimitStates["crack"]
	figures := func(l result.LimitState) []float64 {
		return []float64{*l.Reference.Pf, *l.Before.Pf, *l.After.Pf, l.Bounds.Lower, l.Bounds.Upper, *l.Ages.Steps[1].Reference.Pf}
	}
	if !slices.EqualFunc(figures(tried), figures(restated), func(a, b float64) bool { return math.Abs(a/b-1) < 1e-6 }) {
		t.Errorf("got %v, want %v", figures(tried), figures(restated))
	}
}

func TestRemarksGiveNamesAndPlaces(t *testing.T) {
	r := must(Evaluate(studyWith(change{"/quantities/0/max", "5"})))
	at := slices.IndexFunc(r.Remarks, func(remark result.Remark) bool { return remark.Path == "/quantities/0/opinions/1/distribution" })
	if len(r.Remarks) != len(r.Warnings) || at < 0 ||
		!strings.HasPrefix(r.Remarks[at].Text, `quantity "Defect size", opinion 2 by "Inspector B": more than 1 %`) ||
		!strings.HasPrefix(r.Warnings[at], `quantity "size" (Defect size), opinion 2 by "b": more than 1 %`) {
		t.Errorf("got %q and %+v", r.Warnings, r.Remarks)
	}

	_, err := Evaluate(studyWith(change{"/limitStates/1/formula", `"strength - * 2"`}))
	if problem, _ := errors.AsType[*study.Problem](err); problem == nil || problem.Character != 12 || !strings.HasPrefix(problem.Plain, `limit state "Margin"`) {
		t.Errorf("got %#v", err)
	}
}

func TestCountOfADeletedExpertOpensWithANote(t *testing.T) {
	text := must(study.Encode(studyWith(change{"/hazards/conditions/1/counts/0/expert", `"e3"`})))
	s, notes, err := formats.Open("saved.json", text)
	if err != nil || s.CheckStructure() != nil || len(notes) != 1 || !strings.Contains(notes[0], "7 out of 100 is by an expert who is not in the study") {
		t.Fatalf("got the notes %q and the error %v", notes, err)
	}
	r := must(Evaluate(s))
	if math.Abs(r.Hazards.Conditions["silt"]-0.07) > 1e-12 || !strings.Contains(strings.Join(r.Warnings, " "), `"e3", who is not in the study`) {
		t.Errorf("got %v with %q", r.Hazards.Conditions, r.Warnings)
	}
}

func TestCasesFollowRenamedNodesAndStates(t *testing.T) {
	r := must(evaluateText([]byte(`{"format": 1, "network": {
		"nodes": [{"id": "hit", "name": "Struck", "states": ["No", "Bolt"]}, {"id": "new", "name": "Strike", "states": ["Yes", "No"]}],
		"cases": {"rows": [2, 3, 4, 5], "columns": [{"name": "strike", "values": ["TRUE", "FALSE", "maybe"], "cells": [0, 0, 1, 2]}],
			"former": [{"node": "hit", "id": "N1", "name": "Strike", "states": {"Yes": "No", "No": "Bolt", "Maybe": ""}}]}}}`)))
	counted := must(evaluateText([]byte(`{"format": 1, "network": {"nodes": [{"id": "hit", "states": ["No", "Bolt"], "opinions": [{"counts": [[2, 1]]}]}]}}`)))
	nodeOf := func(answer []byte) string {
		var r struct {
			Network struct{ Nodes map[string]json.RawMessage }
		}
		must(0, json.Unmarshal(answer, &r))
		return string(r.Network.Nodes["hit"])
	}
	if nodeOf(r) != nodeOf(counted) {
		t.Errorf("got %s, want %s", nodeOf(r), nodeOf(counted))
	}
}

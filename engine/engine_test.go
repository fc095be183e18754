package engine

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"credence/engine/study"
)

func sample() []byte { return must(os.ReadFile("../testdata/formats/study-1.json")) }

func edited(t *testing.T, from, to string) []byte {
	t.Helper()
	if !bytes.Contains(sample(), []byte(from)) {
		t.Fatalf("the sample lacks %s", from)
	}
	return bytes.Replace(sample(), []byte(from), []byte(to), 1)
}

func TestFormatOneOpensWhole(t *testing.T) {
	s := must(study.Decode(sample()))
	n := must(Evaluate(s)).Network
	if written := must(study.Encode(s)); !reflect.DeepEqual(parsed(written), parsed(sample())) {
		t.Errorf("it was written back as %s", written)
	}
	if n.Nodes["alarm"].Belief.Of("On") < 1-1e-12 || n.Nodes["leak"].Risk == nil || n.Cases.Counted["leak"] != 2 {
		t.Errorf("got %+v", n)
	}
}

func TestFaultsNameTheirPlace(t *testing.T) {
	for _, c := range []struct{ from, to, path, words string }{
		{`[0.7, 0.3]`, `[0.5, 0.3]`, "/nodes/1/opinions/0/chances/2", `"leak"|row 3 (wear = High)|sum to 0.8`},
		{`[0.7, 0.3]`, `[1.2, -0.2]`, "/nodes/1/opinions/0/chances/2", "1.2|between 0 and 1"},
		{`[0.7, 0.3]`, `[1]`, "/nodes/1/opinions/0/chances/2", "needs 2"},
		{`null, [0.7, 0.3]`, `null`, "/nodes/1/opinions/0/chances", "2 rows and needs 3"},
		{`[12, 5, 0]`, `[12, 5.5, 0]`, "/nodes/0/opinions/1/counts/0", "whole numbers"},
		{`[12, 5, 0]`, `[12, -5, 0]`, "/nodes/0/opinions/1/counts/0", "-5"},
		{`{ "counts"`, `{ "chances": [null], "counts"`, "/nodes/0/opinions/1", "exactly one"},
		{`"set": ["Yes"]`, `"set": []`, "/nodes/1/opinions/1/masses/1", "empty"},
		{`"expert": "b"`, `"expert": "c"`, "/nodes/1/opinions/1/expert", `no expert "c"`},
		{`"Yes": 80`, `"Yes": 180`, "/nodes/1/impact/Yes", "between 0 and 100"},
		{`["On", "Off"]`, `["On", "On"]`, "/nodes/2/states/1", "twice"},
		{`"id": "alarm"`, `"id": "leak"`, "/nodes/2/id", "twice"},
		{`"parents": ["leak"]`, `"parents": ["alarm"]`, "/nodes/2/parents", "cycle"},
		{`"alarm": "On"`, `"alarn": "On"`, "/evidence/alarn", `did you mean "alarm"`},
		{`"alarm": "On"`, `"alarm": []`, "/evidence/alarm", "sum to 0"},
		{`"average"`, `"averge"`, "/fusion", `did you mean "average"`},
		{`"alpha": 0.1`, `"alpha": 0`, "/alpha", "above 0"},
	} {
		_, err := evaluateText(edited(t, c.from, c.to))
		mustRefuse(t, err, strings.Split(c.words, "|")...)
		if problem, ok := errors.AsType[*study.Problem](err); !ok || problem.Path != "/network"+c.path {
			t.Errorf("%s: got %#v, want the path %s", c.to, err, c.path)
		}
	}
}

func TestRoundedRowIsRescaledWithANote(t *testing.T) {
	r := must(Evaluate(must(study.Decode([]byte(`{"format": 1, "network": {"nodes": [
		{"id": "x", "states": ["a", "b", "c"], "opinions": [{"chances": [[0.33, 0.33, 0.33]]}]}]}}`)))))
	if got := fmt.Sprintf("%.12f", r.Network.Nodes["x"].Belief.Of("a")); got != "0.333333333333" || !strings.Contains(fmt.Sprint(r.Warnings), "rescaled") {
		t.Errorf("got %s and warnings %q", got, r.Warnings)
	}
}

func FuzzEvaluate(f *testing.F) {
	f.Add(sample())
	f.Add([]byte(`{"format":1,"network":{"nodes":[{"id":"x","states":["a","b","c","d"],"opinions":[{"counts":[[1,0,9,9]]},{"chances":[[1,0,0,0]]}]}]}}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		answer, err := evaluateText(text)
		if _, ok := errors.AsType[*study.Problem](err); err != nil && !ok {
			t.Fatalf("%v is not a Problem", err)
		}
		if bytes.Contains(answer, []byte("is infinite or undefined, and is given as null")) {
			t.Fatalf("got %s", answer)
		}
	})
}

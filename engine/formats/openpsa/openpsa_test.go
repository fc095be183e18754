package openpsa_test

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"credence/engine"
	"credence/engine/formats"
	"credence/engine/formats/openpsa"
	"credence/engine/result"
	"credence/engine/study"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var cooling = string(must(os.ReadFile("../../../testdata/imports/cooling.xml")))

func open(t *testing.T, content string) (*study.Study, string) {
	s, notes, err := formats.Open("tree.xml", []byte(content))
	if err != nil {
		t.Fatal(err)
	}
	return s, strings.Join(notes, "\n")
}

func down(s *study.Study) result.Bounds {
	r := must(engine.Evaluate(s)).System
	b := r.Entities[r.Task.Entity]
	ko := len(b.Belief.Values) - 1
	return result.Bounds{Lower: b.Belief.Values[ko], Upper: b.Plausibility.Values[ko]}
}

func tree(formula, b string) string {
	return `<opsa-mef><define-fault-tree name="T">
<define-gate name="top">` + formula + `</define-gate>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b">` + b + `</define-basic-event>
<define-parameter name="loop"><parameter name="loop"/></define-parameter>
</define-fault-tree></opsa-mef>`
}

const a, b = `<event name="a"/>`, `<event name="b"/>`

func TestRead(t *testing.T) {
	s, notes := open(t, cooling)
	fan := 1 - math.Exp(-0.05)
	want := 1 - math.Exp(-0.0876)*(1-0.2*0.1)*(1-3*fan*fan+2*fan*fan*fan)
	if got := down(s); math.Abs(got.Upper-want) > 1e-14 || got.Lower != got.Upper || !strings.Contains(notes, "8760") {
		t.Errorf("got %v with notes %q, want %v", got, notes, want)
	}
	if index := s.System.Index(); s.System.Entities[index["NoCooling"]].Name != "Coolant above 90 °C" || index["Cooling.Left.Pump"] == 0 {
		t.Errorf("got %+v", s.System.Entities)
	}
	for formula, want := range map[string]result.Bounds{
		"<and>" + a + b + "</and>":                      {Lower: 0, Upper: 0.1},
		`<atleast min="2">` + a + a + b + "</atleast>":  {Lower: 0.1, Upper: 0.1},
		`<or><constant value="true"/>` + a + "</or>":    {Lower: 1, Upper: 1},
		`<and><constant value="false"/>` + a + "</and>": {},
	} {
		s, notes := open(t, tree(formula, ""))
		if got := down(s); math.Abs(got.Lower-want.Lower)+math.Abs(got.Upper-want.Upper) > 1e-15 || !strings.Contains(notes, `from 0 to 1: "b"`) {
			t.Errorf("%s: got %v with notes %q", formula, got, notes)
		}
	}
}

func TestReadRefuses(t *testing.T) {
	for content, want := range map[string]string{
		tree("<not>"+a+"</not>", ""):                                                     `line 2: the gate "top" uses <not>, so the tree is not coherent`,
		tree("<or><imply>"+a+b+"</imply></or>", ""):                                      "not coherent",
		tree("<cardinality>"+a+"</cardinality>", ""):                                     "not coherent",
		tree(`<atleast min="2">`+a+"</atleast>", ""):                                     "from 1 to 1",
		tree(`<gate name="a"/>`, ""):                                                     "defines it as a basic-event",
		tree(`<gate name="c"/>`, ""):                                                     `"c" is not defined`,
		tree(`<event name="top"/>`, ""):                                                  "cycle",
		tree(a+b, ""):                                                                    "needs one definition",
		tree(b, "<Weibull/>"):                                                            "line 4: <Weibull> has 0 arguments",
		tree(b, `<float value="1.5"/>`):                                                  "from 0 to 1",
		tree(b, `<float value="0,5"/>`):                                                  "not a number",
		tree(b, `<parameter name="loop"/>`):                                              "depends on itself",
		strings.ReplaceAll(tree(a, ""), `"b"`, `"a"`):                                    "already defined on line 3",
		"<opsa-mef>\n<define-substitution/></opsa-mef>":                                  "line 2: <define-substitution> is not supported",
		tree(b, "<div>"+floats(1, 0)+"</div>"):                                           "division by 0",
		tree(b, `<exponential><float value="1" unit="years"/>`+mission+"</exponential>"): "must be a rate",
		tree(b, `<float value="1" unit="days"/>`):                                        `the unit "days"`,
		tree(b, "<periodic-test>"+floats(1, 0, 0)+mission+"</periodic-test>"):            "gives no number",
		group("MGL", `<factor level="3">`+floats(0.1)+"</factor>"):                       "each level",
		group("binomial", ""):                                                            "not one of",
		tree(`<include file="parts/data.xml"/>`+a, ""):                                   `open "data.xml" together`,
		"<html/>": "<html>",
	} {
		if _, _, err := formats.Open("tree.xml", []byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func export(s *study.Study) (string, []string, error) {
	return openpsa.Export(s, func(entity, mode int) (lower, upper float64) {
		m := s.System.Entities[entity].Modes[mode]
		if m.MTTF != nil {
			return -math.Expm1(-*s.System.Horizon / m.MTTF[1]), -math.Expm1(-*s.System.Horizon / m.MTTF[0])
		}
		return m.Fails[0], m.Fails[1]
	})
}

const awkward = `{"format": 1, "title": "<A> & B", "system": {"horizon": 10, "entities": [
{"id": "a b", "kind": "component", "modes": [{"id": "x", "fails": [0.1, 0.2]}, {"id": "x", "mttf": [50, 90]}]},
{"id": "a_b", "kind": "component", "needs": ["a b"], "modes": [{"id": "", "fails": [1e-13, 1e-13]}]},
{"id": "1.--<é>-", "name": "two\nlines", "kind": "component", "modes": [{"id": "x", "fails": [0.3, 0.3]}]},
{"id": "never", "kind": "component"},
{"id": "one", "kind": "parallel", "members": ["1.--<é>-"]},
{"id": "vote", "kind": "parallel", "need": 3, "members": ["a_b", "one", "never", "a b"]},
{"id": "top", "kind": "parallel", "members": ["vote", "one"]}]}}`

func TestExport(t *testing.T) {
	s, _ := open(t, awkward)
	content, notes, err := export(s)
	if err != nil || len(notes) != 3 || !strings.Contains(content, "<label>two lines (1.--&lt;é&gt;-)</label>") {
		t.Fatalf("got %s, %q, %v", content, notes, err)
	}
	want := 0.3 * (1 - 0.8*math.Exp(-0.2)*(1-1e-13))
	if back, _ := open(t, content); math.Abs(down(back).Lower-want) > 1e-15 || back.Title != s.Title {
		t.Errorf("read back %q with %v, want %v", back.Title, down(back), want)
	}
	if _, err := exec.LookPath("scram"); err != nil {
		t.Skip("SCRAM is not installed")
	}
	path := filepath.Join(t.TempDir(), "tree.xml")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	report, err := exec.CommandContext(t.Context(), "scram", "--bdd", "--probability", "true", path).CombinedOutput()
	found := regexp.MustCompile(`<sum-of-products name="top"[^>]* probability="([^"]+)"`).FindSubmatch(report)
	if err != nil || found == nil || math.Abs(must(strconv.ParseFloat(string(found[1]), 64))-want) > 1e-6 {
		t.Errorf("want %v; SCRAM says %v, %s", want, err, report)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(cooling)
	f.Add(tree(`<atleast min="2">`+a+a+b+"</atleast>", `<bool value="true"/>`))
	f.Add(group("alpha-factor", "<factor>"+floats(0.9)+"</factor><factor>"+floats(0.1)+"</factor>"))
	f.Add(tree(`<imply><constant value="true"/>`+b+"</imply>", `<periodic-test><mul><float value="2" unit="fit"/><pi/></mul>`+floats(0.1, 720, 0)+mission+"</periodic-test>"))
	f.Fuzz(func(t *testing.T, content string) {
		s, _, err := formats.Open("tree.xml", []byte(content))
		if err != nil || !strings.HasPrefix(content, "<") {
			return
		}
		written, _, err := export(s)
		if err != nil {
			t.Fatal(err)
		}
		if back, _ := open(t, written); !(math.Abs(down(back).Upper-down(s).Upper) <= 1e-12) {
			t.Errorf("%v came back as %v", down(s), down(back))
		}
	})
}

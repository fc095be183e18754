package formats

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"credence/engine/codec"
	"credence/engine/formats/internal/netica"
)

func weld(t testing.TB, extension string) string {
	t.Helper()
	data, err := os.ReadFile("../../testdata/imports/weld." + extension)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func asJSON(value any) string {
	data, _ := codec.Marshal(value)
	return string(data)
}

func TestEveryFormatGivesTheWeld(t *testing.T) {
	const (
		action = `{"id":"Action","kind":"decision","states":["Leave","Repair"],"parents":["Test"]}`
		gains  = `[{"id":"Loss","parents":["Action","Crack"],"table":[-200,0,-35,0]},{"id":"Work","parents":["Action"],"table":[0,-20]}]`
	)
	for _, extension := range []string{"dne", "net", "xmlbif", "xdsl"} {
		s, _, err := Open("misnamed.txt", []byte(weld(t, extension)))
		if err != nil {
			t.Fatalf("%s: %v", extension, err)
		}
		n := s.Network
		if s.Title != "Weld" || len(n.Nodes) != 3 || asJSON(n.Nodes[2]) != action || asJSON(n.Values) != gains || fmt.Sprint(n.Nodes[1].Opinions[0].Chances) != "[[0.9 0.1] [0.2 0.8]]" {
			t.Errorf("%s: %s", extension, asJSON(s))
		}
		if extension == "dne" && (s.Notes != "Repair the weld, or leave it?" || n.ValuePositions["Loss"].Y != 450 || len(n.Positions) != 3 || n.Evidence != nil) {
			t.Errorf("dne: %s", asJSON(s))
		}
	}
}

func TestDiagramFaultsNameTheirLine(t *testing.T) {
	for _, c := range [][4]string{
		{"dne", "(0.1, 0.9)", "(0.1, 0.8, 0.1)", `line 8: the table of node "Crack" has 3 entries and needs 2`},
		{"dne", "(0.2,  0.8)", "(0.2,  0.7)", `line 17: node "Test", row 2 (Crack = No): the probabilities sum to 0.9`},
		{"dne", "functable = (0, -20);", "", `line 22: the table of node "Work" is given only as an equation`},
		{"dne", "parents = (Crack);", "parents = (Crack); delays = (1);", "line 9: node \"Test\" has a link with a delay"},
		{"dne", "parents = (Crack);", "parents = (Crack); evidence = Dirty;", `line 13: node "Test" has no state "Dirty"`},
		{"dne", "states = (Flaw, Clean);", "discrete = FALSE;", `line 9: node "Test" is continuous and has no intervals`},
		{"dne", "Crack (YesNo)", "Crack (Binary)", `line 8: node "Crack" inherits from "Binary"`},
		{"net", "(Work | Action)", "(Work | Loss)", `line 12: node "Work" has the utility "Loss" for a parent`},
		{"xdsl", "<weights>2 2</weights>", "<expression>Loss*Costs</expression>", `line 10: node "Total" combines utilities by an expression`},
		{"xdsl", "<parents>Loss Costs", "<parents>Loss Action", `line 10: node "Total" adds up "Action", which is no utility`},
		{"xdsl", "<weights>2 2", "<weights>2", `line 10: node "Total" has 1 weights and needs 2`},
	} {
		_, _, err := Open("-", []byte(strings.Replace(weld(t, c[0]), c[1], c[2], 1)))
		if err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("%s with %q: got %v, want %s", c[0], c[2], err, c[3])
		}
	}
}

func TestNeticaCutShortIsRefused(t *testing.T) {
	whole := weld(t, "dne")
	for end := range strings.LastIndex(whole, "}") {
		if _, _, err := Open("weld.dne", []byte(whole[:end])); err == nil {
			t.Errorf("its first %d bytes were accepted", end)
		}
	}
}

func TestNeticaDialects(t *testing.T) {
	const parent = `node p { states = (x, y); probs = (0.5, 0.5); }; `
	for _, c := range []struct{ node, want string }{
		{`node a { discrete = FALSE; levels = (-INFINITY, 0, 0, 5); parents = (p); functable = (0, 5); value = -3; };`,
			`["-INFINITY to 0","0","0 to 5"] [[0 1 0] [0 0 1]] "-INFINITY to 0"`},
		{`node a { discrete = TRUE; levels = (10, 20); parents = (p); functable = (#1, 10); evidence = #1; };`, `["10","20"] [[0 1] [1 0]] "20"`},
		{`node a { numstates = 2; parents = (p); inputs = (, b); probs = ((*, *), (1, 0)); };`, `["State 0","State 1"] [[] [1 0]] ""`},
		{`node a { statetitles = ("not yet", "done"); probs = (0.5, 0.5); likelihood = (0.2, 0.8); };`,
			`["not yet","done"] [[0.5 0.5]] [{"set":["not yet","done"],"mass":0.25},{"set":["done"],"mass":0.7500000000000001}]`},
		{`param a { kind = DISCONNECTED; states = (u, v); };`, `["u","v"] ""`},
	} {
		s, _, err := Open("-", []byte("bnet n { "+parent+c.node+" };"))
		if err != nil {
			t.Errorf("%s: %v", c.node, err)
			continue
		}
		got := asJSON(s.Network.Nodes[1].States)
		for _, opinion := range s.Network.Nodes[1].Opinions {
			got += fmt.Sprint(" ", opinion.Chances)
		}
		if got += " " + asJSON(s.Network.Evidence["a"]); got != c.want {
			t.Errorf("%s: got %s", c.node, got)
		}
	}
}

func FuzzNetica(f *testing.F) {
	f.Add(`bnet n { node a { discrete = FALSE; levels = (0, 1, 2); functable = 1.5; likelihood = (1, 2); }; param b { numstates = 2; evidence = #1; }; };`)
	fuzzNetwork(f, "dne", netica.Read)
}

func TestHuginSaysWhatADecisionRemembers(t *testing.T) {
	const start = `net { } node X { states = ("a" "b"); } decision First { states = ("go" "stop"); } decision Second { states = ("a" "b"); } utility U { }
		potential (X) { data = (0.5 0.5); } potential (First | X) { } potential (U | X Second) { data = ((100 0) (0 100)); } potential (Second `
	for parents, want := range map[string]string{"": `"Second" is taken knowing "X", "First"`, "| First": `"Second" is taken knowing "X", as`, "| First X": "[]"} {
		if _, notes, err := Open("a.net", []byte(start+parents+") { }")); err != nil || !strings.Contains(fmt.Sprint(notes), want) {
			t.Errorf("%q: %v, %v", parents, notes, err)
		}
	}
}

func TestAContinuousValueIsNoTitle(t *testing.T) {
	s, _, err := Open("a.dne", []byte(`bnet N { node A { kind = NATURE; discrete = TRUE; states = (x, y); parents = (); probs = (0.3, 0.7); };
		node L { kind = NATURE; discrete = FALSE; statetitles = ("1", "2", "3"); levels = (0, 10, 20, 30); parents = (A); functable = (3, 15); }; };`))
	if err != nil || fmt.Sprint(s.Network.Nodes[1].Opinions[0].Chances) != "[[1 0 0] [0 1 0]]" {
		t.Error(asJSON(s), err)
	}
}

func TestARowOfZerosInXMLBIFIsUnknown(t *testing.T) {
	s, notes, err := Open("a.xml", []byte(`<BIF VERSION="0.3"><NETWORK>
		<VARIABLE><NAME>A</NAME><OUTCOME>y</OUTCOME><OUTCOME>n</OUTCOME></VARIABLE><VARIABLE><NAME>B</NAME><OUTCOME>y</OUTCOME><OUTCOME>n</OUTCOME></VARIABLE>
		<DEFINITION><FOR>A</FOR><TABLE>1 0</TABLE></DEFINITION><DEFINITION><FOR>B</FOR><GIVEN>A</GIVEN><TABLE>0.2 0.8 0 0</TABLE></DEFINITION></NETWORK></BIF>`))
	if err != nil || fmt.Sprint(s.Network.Nodes[1].Opinions[0].Chances) != "[[0.2 0.8] []]" || !strings.Contains(fmt.Sprint(notes), `unknown: "B"`) {
		t.Error(asJSON(s), notes, err)
	}
}

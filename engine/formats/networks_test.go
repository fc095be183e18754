package formats

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"credence/engine/formats/bif"
	"credence/engine/formats/hugin"
	"credence/engine/formats/xdsl"
	"credence/engine/formats/xmlbif"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

func pump(t testing.TB, extension string) string {
	t.Helper()
	data, err := os.ReadFile("../../testdata/imports/pump." + extension)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEveryFormatGivesThePump(t *testing.T) {
	want := [][]study.NumberRow{
		{{0.5, 0.3, 0.2}},
		{{0.9, 0.1}, {0.8, 0.2}, {0.6, 0.4}},
		{{0.01, 0.99}, {0.01, 0.99}, {0.01, 0.99}, {0.25, 0.75}, {0.125, 0.875}, {0.7, 0.3}},
	}
	// Age and Load are 100 apart, and need 188 and a gap of 24.
	positions := map[string]study.Position{"Age": {X: 212, Y: 106}, "Load": {X: 424, Y: 106}, "Leak": {X: 318, Y: 254}}
	for extension, label := range map[string]string{"bif": "Age", "xmlbif": "Age", "net": "Age in years", "xdsl": "Age in years"} {
		s, notes, err := Open("misnamed.txt", []byte(pump(t, extension)))
		if err != nil || notes != nil {
			t.Fatalf("%s: %q, %v", extension, notes, err)
		}
		nodes := s.Network.Nodes
		if s.Title != "Pump" || nodes[0].Label() != label || fmt.Sprint(nodes[2].Parents) != "[Age Load]" || !reflect.DeepEqual(s.Network.Positions, positions) {
			t.Errorf("%s: %q, %+v", extension, s.Title, s.Network)
		}
		for i, node := range nodes {
			if !reflect.DeepEqual(node.Opinions, []study.Opinion{{Expert: "tables", Chances: want[i]}}) {
				t.Errorf("%s, %s: %v", extension, node.ID, node.Opinions)
			}
		}
	}
}

func TestNetworkFaultsNameTheirLine(t *testing.T) {
	for _, c := range [][4]string{
		{"bif", "  default 0.01, 0.99;\n", "", `line 23: the table of node "Leak" lacks row 1 (Age = <5, Load = low)`},
		{"bif", "(5-12, high)", "(>=12.5, high)", "line 26: node \"Leak\", row 6 (Age = >=12.5, Load = high): the row is given twice"},
		{"bif", "(5-12, high)", "(5-12, hihg)", `line 26: node "Leak", parent "Load": there is no state "hihg"`},
		{"bif", "0.25, 0.75", "0,25, 0,75", "line 26"},
		{"bif", "0.25, 0.75", "NaN, 0.75", `line 26: "NaN" is not a number`},
		{"bif", "0.9 0.8 0.6 0.1 0.2 0.4", "0.9 0.1 0.8 0.2 0.6 0.4", "line 21: node \"Load\", row 1 (Age = <5): the probabilities sum to 1.1"},
		{"bif", "[ 3 ]", "[ 4 ]", "line 6: variable \"Age\" declares 4 states and lists 3"},
		{"bif", "discrete[2]", "continuous", `line 10: node "Load" is of the kind "continuous"`},
		{"bif", "seal */", "seal", "line 14: a comment starts here"},
		{"bif", "probability ( Age )", "probabilty ( Age )", "line 17: expected a block"},
		{"bif", "( Age ) {\n  table", "( Age | Leak ) {\n  default", "line 17: node \"Age\": the links form a cycle"},
		{"net", "discrete node Load", "continuous node Load", `line 7: node "Load" is of the kind "continuous"`},
		{"net", "discrete node Load", "utility Load", `line 10: the table of node "Load" has 6 numbers and needs 3`},
		{"net", "(0.9 0.1)(0.8 0.2)", "(0.9 0.1 0.8)(0.2)", "line 10: a row of node \"Load\""},
		{"net", "data = (0.5 0.3 0.2)", "model_data = (if (x == 1, 2, 3))", "line 9: the table of node \"Age\" is given only as an expression"},
		{"net", "(Load | Age)", "(Load | Aeg)", `line 10: there is no node "Aeg"`},
		{"xmlbif", "<VARIABLE>", `<VARIABLE TYPE="function">`, `line 15: node "Leak" is of the kind "function"`},
		{"xmlbif", "0.5 0.3 0.2", "0.5 0.5", "line 20: the table of node \"Age\" has 2 numbers and needs 3"},
		{"xdsl", "</nodes>", `<noisyadder id="Sum"/></nodes>`, `line 18: node "Sum" is of the kind "noisyadder"`},
		{"xdsl", `<cpt id="Load">`, `<cpt id="Load" dynamic="plate">`, `line 8: node "Load" is of the kind "dynamic"`},
		{"xdsl", "0.5 0.3 0.2", "0.9 0.3 -0.2", "line 6: node \"Age\", row 1: the probabilities include -0.2"},
	} {
		_, _, err := Open("-", []byte(strings.Replace(pump(t, c[0]), c[1], c[2], 1)))
		if err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("%s with %q: got %v, want %s", c[0], c[2], err, c[3])
		}
	}
}

func TestNetworkCutShortIsRefused(t *testing.T) {
	for _, extension := range []string{"bif", "xmlbif", "net", "xdsl"} {
		whole := strings.TrimSpace(pump(t, extension))
		for end := range len(whole) {
			if _, _, err := Open("pump."+extension, []byte(whole[:end])); err == nil {
				t.Errorf("%s: its first %d bytes were accepted", extension, end)
			}
		}
	}
}

func TestNetworkDialects(t *testing.T) {
	const twoParents = `node c { states = (x y); } node a { states = (0 1); } node b { states = (0 1); }
		potential (a) { data = (1 0); } potential (b) { data = (1 0); } potential (c | a b) { data = `
	for _, c := range []struct{ content, want, note string }{
		{`network a b {} probability (b a) { ((0 1]) 1 0; ([2_3))0 1; } variable b { type discrete[2] {very low, very high}; }
			variable a { type discrete[2] {"(0 1]", [2_3)}; } probability (a) { default 0.5 0.5; }`, `["very low" "very high"] [[1 0] [0 1]]`, ""},
		{"variable a { type discrete[3] {0,1,2}; } A stray remark.\nprobability (a) { table .25 .25 5E-1; }", `["0" "1" "2"] [[0.25 0.25 0.5]]`, `first "A" on line 1`},
		{`variable a { type discrete[2] {x, y}; } probability (a) { table 0.499, 0.499; }`, `["x" "y"] [[0.5 0.5]]`, "1 in all, off by at most 0.002"},
		{`net {} node a { subtype = interval; states = ("" ""); state_values = (0 5 infinity); } potential (a |) { data = (1 0); }`, `["0 - 5" "5 - infinity"] [[1 0]]`, ""},
		{twoParents + "(((1 0) % a=0 b=0\n(.75 .25)) % a=1 b=0\n((.5 .5) % a=0 b=1\n(0 1))); }", `["x" "y"] [[1 0] [0.5 0.5] [0.75 0.25] [0 1]]`, `were followed: "c"`},
		{twoParents + "(((1 0) % a=0 b=0\n(.75 .25)) % a=0 b=1\n((.5 .5) % a=1 b=0\n(0 1))); }", `["x" "y"] [[1 0] [0.75 0.25] [0.5 0.5] [0 1]]`, ""},
		{`node a { states = ("x" "y"); } potential (a) {}`, `["x" "y"]`, `taken as unknown: "a"`},
		{`<bif version="0.2"><network><variable><name>b</name><value>x</value><value>y</value></variable>
			<variable><name>a</name><type>discrete</type><value>x</value><value>y</value></variable>
			<probability><for>a</for><table>1 0</table></probability>
			<probability><for>b</for><given>a</given><table>0.6 0.05 0.4 0.95</table></probability></network></bif>`, `["x" "y"] [[0.6 0.4] [0.05 0.95]]`, ""},
		{`<smile><nodes><deterministic id="b"><state id="x"/><state id="y"/><parents>a</parents><resultingstates>y x</resultingstates></deterministic>
			<cpt id="a"><state id="x"/><state id="y"/><probabilities>1 0</probabilities></cpt></nodes></smile>`, `["x" "y"] [[0 1] [1 0]]`, ""},
	} {
		s, notes, err := Open("-", []byte(c.content))
		if err != nil {
			t.Errorf("%s: %v", c.content, err)
			continue
		}
		got := fmt.Sprintf("%q", s.Network.Nodes[0].States)
		for _, opinion := range s.Network.Nodes[0].Opinions {
			got += fmt.Sprint(" ", opinion.Chances)
		}
		if got != c.want || (notes == nil) != (c.note == "") || !strings.Contains(strings.Join(notes, ""), c.note) {
			t.Errorf("%s: got %s, %q", c.content, got, notes)
		}
	}
}

func TestHugeTableIsRefused(t *testing.T) {
	var variables, parents string
	for i := range 18 {
		variables += fmt.Sprintf("variable v%d { type discrete[2] {x, y}; }\n", i)
		parents += fmt.Sprintf(" v%d", i)
	}
	_, _, err := Open("-", []byte(variables+"probability ("+parents+") { default 1 0; }"))
	if err == nil || !strings.Contains(err.Error(), `line 19: the parents of node "v0" have more than the limit`) {
		t.Error(err)
	}
}

func TestNodesOnOneSpotLoseTheirPositions(t *testing.T) {
	s, _, err := Open("-", []byte(strings.Replace(pump(t, "bif"), "(200, 50)", "(100, 50)", 1)))
	if err != nil || s.Network.Positions != nil {
		t.Error(s, err)
	}
}

func FuzzBIF(f *testing.F)    { fuzzNetwork(f, "bif", bif.Read) }
func FuzzHugin(f *testing.F)  { fuzzNetwork(f, "net", hugin.Read) }
func FuzzXMLBIF(f *testing.F) { fuzzNetwork(f, "xmlbif", fromXML(xmlbif.Read)) }

func FuzzXDSL(f *testing.F) {
	f.Add(`<smile><nodes><deterministic id="a"><state id="x"/><state id="y"/><resultingstates>y</resultingstates></deterministic>
		<noisymax id="b"><state id="x"/><state id="y"/><parents>a</parents><strengths>1 0</strengths><parameters>.5 .5 0 1 .1 .9</parameters></noisymax></nodes></smile>`)
	fuzzNetwork(f, "xdsl", fromXML(xdsl.Read))
}

type networkReader = func(string) (*study.Study, []string, error)

func fromXML(read func(*xmltree.Element) (*study.Study, []string, error)) networkReader {
	return func(content string) (*study.Study, []string, error) {
		root, err := xmltree.Parse(content)
		if err != nil {
			return nil, nil, err
		}
		return read(root)
	}
}

// fuzzNetwork wants a fault with a line, or rows that all sum to 1.
func fuzzNetwork(f *testing.F, extension string, read networkReader) {
	if extension != "dne" {
		f.Add(pump(f, extension))
	}
	if extension != "bif" {
		f.Add(weld(f, extension))
	}
	f.Fuzz(func(t *testing.T, content string) {
		s, _, err := read(content)
		if err != nil {
			if problem, ok := errors.AsType[*study.Problem](err); !ok || !strings.HasPrefix(problem.Message, "line ") {
				t.Fatal(err)
			}
			return
		}
		for _, node := range s.Network.Nodes {
			for _, opinion := range node.Opinions {
				for _, row := range opinion.Chances {
					if off, err := (study.Place{}).CheckSum("the chances", row); row != nil && (off || err != nil) {
						t.Fatal(node.ID, row, err)
					}
				}
			}
		}
	})
}

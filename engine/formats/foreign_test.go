package formats

import (
	"fmt"
	"strings"
	"testing"
)

func TestWhatOtherToolsWrite(t *testing.T) {
	const seal = `<BIF VERSION="0.3"><NETWORK><VARIABLE><NAME>Seal</NAME><OUTCOME>%s</OUTCOME><OUTCOME>b</OUTCOME>%s</VARIABLE>` +
		`<DEFINITION><FOR>Seal</FOR><TABLE>0.2 0.8</TABLE></DEFINITION></NETWORK></BIF>`
	declared := func(encoding, state string) string {
		return `<?xml version="1.0" encoding="` + encoding + `"?>` + fmt.Sprintf(seal, state, "")
	}
	const ab = `net {} node A { states = ("a" "b"); } potential (A) { data = `
	const noisy = `<smile><nodes><cpt id="A b"><state id="y"/><state id="n"/><probabilities>0.5 0.5</probabilities></cpt>` +
		`<noisymax id="C"><state id="y"/><state id="n"/><parents>A b</parents><parameters>0.5 0.5 0 1 0.5 0.5</parameters></noisymax></nodes>%s</smile>`
	for content, wants := range map[string][]string{
		declared("ISO-8859-2", "zu\xbfyta"):                         {"[zużyta b]"},
		declared("windows-1251", "\xe4\xe0"):                        {"[да b]"},
		declared("ISO-8859-1", "usé"):                               {"[usé b]"},
		declared("UTF-8", "us\xe9"):                                 {"[usé b]", "Windows-1252"},
		declared("Shift_JIS", "\x93\xfa"):                           {`!the file is in the encoding "Shift_JIS"`},
		fmt.Sprintf(seal, "a", "<OBS>b</OBS>"):                      {"map[Seal:{b []}]", "were entered"},
		fmt.Sprintf(seal, "a", "<OBS>0.3</OBS>"):                    {"map[]", `not entered: "Seal = 0.3"`},
		fmt.Sprintf(seal, "a", "<PROPERTY>observed = a</PROPERTY>"): {"map[Seal:{a []}]"},
		`variable A { property "observed b"; type discrete [2] {a, b}; } probability (A) { table 0.2, 0.8; }`: {"map[A:{b []}]"},
		"variable Seal { type discrete [1] {a}; }\nvariable Seal age { type discrete [1] {a}; }\nvariable Oil leak { type discrete [1] {a}; }\n" +
			"probability (Seal) { table 1; } probability ( Seal age ) { table 1; } probability ( Oil leak | Seal age, Seal ) { (a, a) 1; }": {`Oil leak["Seal age" "Seal"]`},
		`node Seal age { states = ("a"); } node Oil leak { states = ("a"); } potential ( Seal age ) { data = (1); } potential ( Oil leak | Seal age ) { data = ((1)); }`: {`Oil leak["Seal age"]`},
		ab + "(20 80); }":      {"[[0.2 0.8]]", `divided by its sum; check that they are not mistyped or transposed: "A"`},
		ab + "(0 0); }":        {"[[]]", "taken as unknown"},
		ab + "(-20 80); }":     {"!line 1", "-20"},
		fmt.Sprintf(noisy, ""): {`C["A b"]`, "[[0.75 0.25] [0.5 0.5]]"},
		fmt.Sprintf(noisy, `<cases><case name="Seen"><evidence node="C" state="y"/></case><case name="Odd"><evidence node="D" state="y"/></case></cases>`): {
			"Seen map[C:{y []}]", `skipped: "Odd"`,
		},
		// pyAgrum 2.3.2 reads this as 0.2 for A = n and B = y.
		`<smile><nodes><cpt id="A"><state id="y"/><state id="n"/><probabilities>1 0</probabilities></cpt><cpt id="B"><state id="y"/><state id="n"/><probabilities>1 0</probabilities></cpt>` +
			`<cpt id="C"><state id="y"/><state id="n"/><parents>A B</parents><probabilities>0.1 0.9 0.2 0.8 0.3 0.7 0.4 0.6</probabilities></cpt></nodes>` +
			`<extensions><genie app="aGrUM 2.3.2"/></extensions></smile>`: {`C["B" "A"]`, "[[0.1 0.9] [0.2 0.8] [0.3", "aGrUM wrote"},
		"belief network \"x\"\nnode A {}":           {"!this is a Microsoft belief network (.dsc)"},
		"BAYES\n2\n2 2\n":                           {"!this is a model in the UAI format"},
		"net Pump\n{\n HEADER =\n {\n ID = Pump;":   {"!this is GeNIe's old DSL format"},
		`{"model":{"settings":{},"networks":[]}}`:   {"!this is an AgenaRisk model"},
		"// pumps\ntoplevel \"Top\";\n\"Top\" or A": {"!this is a fault tree in the Galileo format"},
		`<ProbModelXML formatVersion="0.2.0"/>`:     {"!this is an OpenMarkov model"},
		"Dear all, the model is attached.":          {"!this "},
	} {
		s, notes, err := Open("model", []byte(content))
		got := fmt.Sprint("!", err)
		if err == nil {
			got = fmt.Sprint(notes, s.Network.Evidence, s.Network.Scenarios)
			for _, node := range s.Network.Nodes {
				got += fmt.Sprintf(" %s%q %v %v", node.ID, node.Parents, node.States, node.Opinions[0].Chances)
			}
		}
		for _, want := range wants {
			if !strings.Contains(got, want) || strings.Contains(got, "valid JSON") {
				t.Errorf("%q: no %s in %s", content, want, got)
			}
		}
	}
	if _, _, err := Open("model.NETA", []byte{0, 1, 2}); err == nil || !strings.Contains(err.Error(), "Netica's binary format") {
		t.Errorf("got %v", err)
	}
}

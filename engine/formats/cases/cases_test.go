package cases

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"credence/engine/internal/tally"
	"credence/engine/result"
	"credence/engine/study"
)

func weather() *study.Network {
	return &study.Network{Nodes: []study.Node{
		{ID: "R", Name: "Rain", States: []string{"None", "Very heavy", "N/A"}},
		{ID: "W", Name: "Wind", States: []string{"0", "1"}},
		{ID: "D", Name: "Damage", States: []string{"Yes", "No"}, Parents: []string{"R", "W"}},
	}}
}

func attach(t rapid.TB, network *study.Network, table string) *study.Network {
	t.Helper()
	var err error
	if network.Cases, _, err = Read("past.csv", []byte(table), network); err != nil {
		t.Fatal(err)
	}
	return network
}

func counted(t rapid.TB, network *study.Network) Tally {
	t.Helper()
	got, err := Count(network)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func wantProblem(t *testing.T, err error, want string) {
	t.Helper()
	problem, ok := errors.AsType[*study.Problem](err)
	if !ok || !strings.HasPrefix(problem.Path, "/network/cases") || !strings.Contains(problem.Message, want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestARowStandsForManyCases(t *testing.T) {
	for table, want := range map[string]string{
		"\"\",\"Wind\",\"Freq\"\n\"1\",0,20\n\"2\",1,80\n\"3\",1,0":                            "[[20 80]] []",
		"// ~->[CASE-1]->~\nIDnum NumCases\tWind  Rain\n1 20\t0  *\n// a remark\n2  80 1 None": "[[20 80]] []",
		"Wind,Count\n0,1.200E+03\n1,80":                                                        "[[1200 80]] []",
		"Site Wind\nA 0\nB 1":                                                                  "[[1 1]] []",
		"Wind;Count\n0;1.200\n1;80":                                                            "[[1200 80]] []",
		"Wind,count\n0,20.0\n1,8e1":                                                            "[[20 80]] []",
		"Wind,n\n0,20\n1,80":                                                                   "[[20 80]] [case table \"past.csv\": column \"n\" was read as the number of cases",
		"N,Wind\n1,0\n2,1\n3,1":                                                                "[[1 2]] []",
		"Wind,Frequency\n0,low\n1,high":                                                        "[[1 1]] []",
		"Wind,Frequency\n0,49.9\n1,50":                                                         "[[1 1]] [case table \"past.csv\": column \"Frequency\" may say",
		"Wind,Weight\n0,20\n1,80":                                                              "[[1 1]] [case table \"past.csv\": each row counts as one case",
		"\"Rain\" \"Wind\"\n\"1\" \"Very heavy\" 0\n\"4\" None 1":                              "[[1 1]] []",
	} {
		got := counted(t, attach(t, weather(), table))
		if found := fmt.Sprint(got.Counts[1], got.Notes()); !strings.HasPrefix(found, want) {
			t.Errorf("%q: got %s, want %s", table, found, want)
		}
	}
	for table, want := range map[string]string{
		"Wind,Freq\n0,0.2\n1,0.8":      `row 2 holds "0.2", which is not a whole number`,
		"Wind,Count\n0,3\n1,":          `row 3 holds ""`,
		"Wind,Count\n0,3\n1,-1":        `row 3 holds "-1"`,
		"Wind;Count\n0;2.000\n1;3.000": "could be 2 or 2000",
		"Wind,Count,Freq\n0,3,3":       "both say",
		"Wind,Count\n0,1e300":          "the limit is",
	} {
		_, err := Count(attach(t, weather(), table))
		wantProblem(t, err, want)
	}
}

func TestCount(t *testing.T) {
	got := counted(t, attach(t, weather(), "id,damage,RAIN,W\n1,yes,none,1\n2,NO,very  heavy,0.0\n3,#N/A,n/a,?\n4,No,NA,1\n"))
	if want := "[[[1 1 1]] [[1 2]] [[0 0] [1 0] [0 1] [0 0] [0 0] [0 0]]]"; fmt.Sprint(got.Counts) != want {
		t.Errorf("counts %v, want %s", got.Counts, want)
	}
	want := result.CaseReport{Rows: 4, Cases: 4, Counted: map[string]int{"R": 3, "W": 3, "D": 2}, Columns: []result.CaseColumn{
		{Name: "id"}, {Name: "damage", Node: "D", Missing: 1}, {Name: "RAIN", Node: "R", Missing: 1}, {Name: "W", Node: "W", Missing: 1},
	}}
	if !reflect.DeepEqual(got.Report, want) || got.Unknown() != nil || got.Notes() != nil {
		t.Errorf("got %+v", got)
	}
}

func TestUnknownValues(t *testing.T) {
	table := "R,D\nNone,Yes\n\nNone,None\nNone,None\n"
	for i := range 30 {
		table += fmt.Sprintf("x%d,No\n", i)
	}
	got := counted(t, attach(t, weather(), table))
	wantProblem(t, got.Unknown(), `row 4, column "D": unknown value "None"`)
	wantProblem(t, got.Unknown(), `"Yes", "No"`)
	if c := got.Report.Columns; len(c[0].Unknown) != 20 || c[1].Unknown[0] != (result.UnknownValue{Text: "None", Row: 4, Count: 2}) {
		t.Errorf("got %+v", c)
	}
}

func TestNotes(t *testing.T) {
	for table, want := range map[string]string{
		"a,b\n1,2\n":         "no column matches",
		"R,D\nNone,Yes\n":    `there is none for "W"`,
		"R,W\nNone,\n":       `node "W", because it is never filled in`,
		"R,W,D\nNone,,Yes\n": "all its parents filled in",
	} {
		if notes := counted(t, attach(t, weather(), table)).Notes(); !strings.Contains(strings.Join(notes, " "), want) {
			t.Errorf("%q: got %q, want %q", table, notes, want)
		}
	}
}

func TestOverrides(t *testing.T) {
	network := attach(t, weather(), "Pluie,Rain,Wind\nforte,x,1\nNone,x,0\nnone,x,1\n")
	columns := network.Cases.Columns
	columns[0].Node, columns[1].Node, columns[2].Node = new("R"), new(""), new("deleted")
	columns[0].States = map[string]string{"forte": "Very heavy", "None": "", "none": "deleted"}
	if got := counted(t, network); fmt.Sprint(got.Counts) != "[[[1 1 0]] [[1 2]] []]" || got.Unknown() != nil {
		t.Errorf("got %+v", got)
	}
}

func TestRowThatEqualsTheHeaderCanBeACase(t *testing.T) {
	for table, want := range map[string]string{
		"Fire\nFire\nNo fire\nFire\n":           "[[[2 1]]]",
		"id,Fire\n1,Fire\nid,Fire\n2,No fire\n": "[[[1 1]]]",
	} {
		network := &study.Network{Nodes: []study.Node{{ID: "Fire", States: []string{"Fire", "No fire"}}}}
		if got := counted(t, attach(t, network, table)); fmt.Sprint(got.Counts) != want {
			t.Errorf("%q: got %v, want %s", table, got.Counts, want)
		}
	}
}

func TestCountRefuses(t *testing.T) {
	for want, spoil := range map[string]func(*study.Network){
		`both stand for node "R"`:     func(n *study.Network) { n.Cases.Columns[1].Name = "R" },
		`any of the nodes "R", "D"`:   func(n *study.Network) { n.Nodes[2].Name = "Rain" },
		"more than one of the states": func(n *study.Network) { n.Nodes[0].States[1] = "NONE" },
		"0 cells for 1 rows":          func(n *study.Network) { n.Cases.Columns[0].Cells = nil },
		"refers to value 1":           func(n *study.Network) { n.Cases.Columns[0].Cells[0] = 1 },
		"refers to value -1":          func(n *study.Network) { n.Cases.Columns[0].Cells[0] = -1 },
		"start at 1":                  func(n *study.Network) { n.Cases.Rows[0] = 0 },
		"limit":                       func(n *study.Network) { n.Cases.Rows = make([]int32, study.MaxCaseRows+1) },
	} {
		network := attach(t, weather(), "Rain,W\nnone,1\n")
		spoil(network)
		_, err := Count(network)
		wantProblem(t, err, want)
	}
}

func TestCountAgreesWithCountingLines(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		network, table, seen := weather(), "R,W,D\n?,0,No\n", map[string]float64{}
		for range rapid.IntRange(0, 60).Draw(t, "cases") {
			var cells []string
			for _, node := range network.Nodes {
				cells = append(cells, rapid.SampledFrom(append([]string{""}, node.States...)).Draw(t, node.ID))
			}
			line := strings.Join(cells, ",")
			seen[line]++
			table += rapid.SampledFrom([]string{line, strings.ToUpper(line), " " + line}).Draw(t, "typed") + "\n"
		}
		rows := counted(t, attach(t, network, table)).Counts[2]
		for _, rain := range network.Nodes[0].States {
			for _, wind := range network.Nodes[1].States {
				given := rain + "," + wind
				if want := (study.NumberRow{seen[given+",Yes"], seen[given+",No"]}); !reflect.DeepEqual(rows[0], want) {
					t.Fatalf("%s: got %v, want %v", given, rows[0], want)
				}
				rows = rows[1:]
			}
		}
	})
}

func FuzzReadAndCount(f *testing.F) {
	f.Add([]byte("R,W,D\nNone,1.0,yes\n,?,x\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		network := weather()
		var err error
		if network.Cases, _, err = Read("", data, network); err != nil {
			return
		}
		if err := tally.Validate(network.Cases); err != nil {
			t.Fatal(err)
		}
		if got, err := Count(network); err == nil && got.Report.Counted["D"] > got.Report.Counted["R"] {
			t.Errorf("a child is counted more often than its parent: %+v", got.Report)
		}
	})
}

func BenchmarkReadAndCount(b *testing.B) {
	network, header := &study.Network{}, "Case"
	for i := range 26 {
		node := study.Node{ID: fmt.Sprint("N", i), States: []string{"Yes", "No"}}
		for parent := max(0, i-2); parent < i; parent++ {
			node.Parents = append(node.Parents, network.Nodes[parent].ID)
		}
		network.Nodes, header = append(network.Nodes, node), header+","+node.ID
	}
	table := []byte(header)
	for row := range 200_000 {
		table = fmt.Append(table, "\n", row)
		for i := range network.Nodes {
			table = append(table, []string{",Yes", ",No"}[row>>(i%17)&1]...)
		}
	}
	content := string(table)
	b.ReportAllocs()
	for b.Loop() {
		counted(b, attach(b, network, content))
	}
}

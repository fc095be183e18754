package formats

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"credence/engine/formats/bif"
	"credence/engine/formats/xdsl"
	"credence/engine/study"
)

var awkwardName = rapid.OneOf(rapid.StringN(1, 6, -1), rapid.SampledFrom([]string{
	"a", "A", "a b", "a_b", "a_b_2", "table", "default", "<5", ">=7.5", "1", "-1", "a///b", "/*", `"`, `\`, "(0,1]", "};", "é", "</name>", "__proto__", " ",
}))

// drawNetwork lists children before their parents. A node's name is its place in the list.
func drawNetwork(t *rapid.T) (*study.Network, [][][]float64) {
	n := &study.Network{Positions: map[string]study.Position{}}
	ids := rapid.SliceOfNDistinct(awkwardName, 1, 5, rapid.ID).Draw(t, "ids")
	for i, id := range ids {
		node := study.Node{ID: id, Name: strconv.Itoa(i) + ` <&"é>`, States: rapid.SliceOfNDistinct(awkwardName, 1, 3, rapid.ID).Draw(t, "states")}
		later := rapid.Permutation(ids[i+1:]).Draw(t, "later")
		node.Parents = later[:rapid.IntRange(0, len(later)).Draw(t, "parents")]
		n.Nodes, n.Positions[id] = append(n.Nodes, node), study.Position{X: float64(100 + 200*i), Y: 50}
	}
	tables := make([][][]float64, len(ids))
	for i, node := range n.Nodes {
		for range study.RowCount(n.Parents(&node, n.Index())) {
			row, rest := make([]float64, len(node.States)), 1.0
			for k := range len(row) - 1 {
				row[k] = rest * rapid.Float64Range(0, 1).Draw(t, "share")
				rest -= row[k]
			}
			row[len(row)-1] = rest
			tables[i] = append(tables[i], row)
		}
	}
	return n, tables
}

func TestWrittenNetworksReadBack(t *testing.T) {
	for format, write := range map[string]func(string, *study.Network, [][][]float64) (string, []string){"BIF": bif.Write, "XDSL": xdsl.Write} {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			n, tables := drawNetwork(t)
			content, notes := write(awkwardName.Draw(t, "title"), n, tables)
			s, remarks, err := Open("-", []byte(content))
			if err != nil || remarks != nil || len(s.Network.Nodes) != len(n.Nodes) {
				t.Fatalf("%v, %q in\n%s", err, remarks, content)
			}
			// Ids may change and XDSL reorders, so nodes are matched by where they stand.
			back := map[study.Position]study.Node{}
			for i, node := range s.Network.Nodes {
				back[s.Network.Positions[node.ID]] = node
				for _, parent := range node.Parents {
					if format == "XDSL" && s.Network.Index()[parent] > i {
						t.Fatalf("%s comes before its parent", node.ID)
					}
				}
			}
			renamed := false
			for i, node := range n.Nodes {
				got := back[n.Positions[node.ID]]
				sameParents := slices.EqualFunc(got.Parents, node.Parents, func(a, b string) bool { return a == back[n.Positions[b]].ID })
				sameRows := slices.EqualFunc(got.Opinions[0].Chances, tables[i], func(a study.NumberRow, b []float64) bool { return slices.Equal(a, b) })
				if !sameParents || !sameRows || format == "XDSL" && got.Name != node.Name {
					t.Fatalf("%+v came back as %+v", node, got)
				}
				renamed = renamed || got.ID != node.ID || !slices.Equal(got.States, node.States)
			}
			if renamed != strings.Contains(strings.Join(notes, ""), "cannot hold") {
				t.Fatalf("renamed is %v, and the notes are %q", renamed, notes)
			}
		}))
	}
}

func TestXDSLSpellsOutSignsAndPlacesNodes(t *testing.T) {
	n := &study.Network{Nodes: []study.Node{{ID: "Age (y)", States: []string{"<5", ">5", "-1"}}, {ID: "b", States: []string{"x", "X"}}}}
	content, _ := xdsl.Write("", n, [][][]float64{{{1, 0, 0}}, {{1, 0}}})
	s, _, err := Open("-", []byte(content))
	if err != nil {
		t.Fatal(err)
	}
	age, b := s.Network.Nodes[0], s.Network.Nodes[1]
	if age.Name != "Age (y)" || !slices.Equal(slices.Concat(age.States, b.States), []string{"lt5", "gt5", "minus1", "x", "X_2"}) || len(s.Network.Positions) != 2 {
		t.Errorf("%+v", s.Network)
	}
}

// aGrUM 2.3 or bnlearn 5 refuses each of these as it stands.
func TestBIFHoldsOnlyNamesThatEveryReaderTakes(t *testing.T) {
	n := &study.Network{Nodes: []study.Node{{ID: "Seal-état", States: []string{"<5", "2.5", "1e5", "a/b", "日", "5"}}}}
	content, _ := bif.Write("5 é", n, [][][]float64{{{1, 0, 0, 0, 0, 0}}})
	if want := "network n_5_e {\n}\nvariable Seal_etat {\n  type discrete [ 6 ] { lt5, 2_5, s_1e5, a_b, u65E5, 5 };"; !strings.HasPrefix(content, want) {
		t.Errorf("got %s", content)
	}
}

package xdsl

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

var (
	idRule    = bayes.Spelling{Prefix: "n_", FoldCase: true}
	stateRule = bayes.Spelling{Prefix: "s_", FoldCase: true}
)

// Write returns a valid network as XDSL, parents before their children as GeNIe requires. Tables are
// indexed by node, row (the last parent fastest) and state. The notes list the names that had to change.
func Write(title string, n *study.Network, tables [][][]float64) (content string, notes []string) {
	return WriteDescribed(title, "", n, tables)
}

// WriteDescribed is Write with notes on the whole network.
func WriteDescribed(title, description string, n *study.Network, tables [][][]float64) (content string, notes []string) {
	n = withDecisionsLinked(n)
	renamed, notes := bayes.Rename(n, "XDSL", idRule, stateRule)
	order, depths := parentsFirst(n)
	title = cmp.Or(title, "Network")
	var out strings.Builder
	var certain []string
	fmt.Fprintf(&out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<smile version=\"1.0\" id=\"%s\" numsamples=\"10000\">\n\t<nodes>\n", idRule.Valid(title))
	for _, i := range order {
		writeTable(&out, &renamed.Nodes[i], tables[i])
		if len(n.Nodes[i].States) == 1 {
			certain = append(certain, n.Nodes[i].ID)
		}
	}
	notes = append(notes, writeUtilities(&out, renamed.Values)...)
	if n.Unit != "" && len(n.Values) > 0 {
		notes = append(notes, fmt.Sprintf("XDSL has no place for the unit of the gains, %.40q", n.Unit))
	}
	fmt.Fprintf(&out, "\t</nodes>\n\t<extensions>\n\t\t<genie version=\"1.0\" app=%q name=\"%s\">\n", app, xmltree.Escape(title))
	if description != "" {
		fmt.Fprintf(&out, "\t\t\t<comment>%s</comment>\n", xmltree.Escape(description))
	}
	centres := place(n, depths)
	for _, i := range order {
		writeLook(&out, &renamed.Nodes[i], centres[i])
	}
	for i, value := range renamed.Values {
		writeLook(&out, &study.Node{ID: value.ID, Name: value.Name, Notes: value.Notes}, centres[len(n.Nodes)+i])
	}
	out.WriteString("\t\t</genie>\n\t</extensions>\n</smile>\n")
	if certain != nil {
		notes = append(notes, "GeNIe may refuse these nodes, which have only one state: "+study.Quoted(certain))
	}
	return out.String(), notes
}

func writeTable(out *strings.Builder, node *study.Node, rows [][]float64) {
	tag := "cpt"
	if node.Kind == study.Decision {
		tag = "decision"
	}
	fmt.Fprintf(out, "\t\t<%s id=\"%s\">\n", tag, node.ID)
	for _, state := range node.States {
		fmt.Fprintf(out, "\t\t\t<state id=\"%s\" />\n", state)
	}
	writeParents(out, node.Parents)
	if node.Kind != study.Decision {
		fmt.Fprintf(out, "\t\t\t<probabilities>%s</probabilities>\n", bayes.Join(slices.Concat(rows...), " "))
	}
	fmt.Fprintf(out, "\t\t</%s>\n", tag)
}

func writeParents(out *strings.Builder, parents []string) {
	if len(parents) > 0 {
		fmt.Fprintf(out, "\t\t\t<parents>%s</parents>\n", strings.Join(parents, " "))
	}
}

func writeUtilities(out *strings.Builder, values []study.Value) (notes []string) {
	var ranged []string
	for _, value := range values {
		middles := make([]float64, len(value.Table))
		for r, gain := range value.Table {
			low, high := gain.Ends()
			if middles[r] = (low + high) / 2; low != high && !slices.Contains(ranged, value.Name) {
				ranged = append(ranged, value.Name)
			}
		}
		fmt.Fprintf(out, "\t\t<utility id=\"%s\">\n", value.ID)
		writeParents(out, value.Parents)
		fmt.Fprintf(out, "\t\t\t<utilities>%s</utilities>\n\t\t</utility>\n", bayes.Join(middles, " "))
	}
	if ranged != nil {
		return []string{"the ranges in these gains were reduced to their middles: " + study.Quoted(ranged)}
	}
	return nil
}

// withDecisionsLinked makes each decision a parent of the next, as a file has no other way to give their order.
func withDecisionsLinked(n *study.Network) *study.Network {
	linked, order := new(*n), n.DecisionOrder()
	linked.Nodes = slices.Clone(n.Nodes)
	for k := 1; k < len(order); k++ {
		if node, before := &linked.Nodes[order[k]], n.Nodes[order[k-1]].ID; !slices.Contains(node.Parents, before) {
			node.Parents = append(slices.Clone(node.Parents), before)
		}
	}
	return linked
}

const look = `			<node id="%s">
				<name>%s</name>
				<interior color="e5f6f7" />
				<outline color="000080" />
				<font color="000000" name="Arial" size="8" />
				<position>%.0f %.0f %.0f %.0f</position>
`

// The half sizes of GeNIe's oval.
const halfWidth, halfHeight = 60, 22

func writeLook(out *strings.Builder, node *study.Node, centre study.Position) {
	x, y := math.Round(centre.X), math.Round(centre.Y)
	fmt.Fprintf(out, look, node.ID, xmltree.Escape(node.Name), x-halfWidth, y-halfHeight, x+halfWidth, y+halfHeight)
	if node.Notes != "" {
		fmt.Fprintf(out, "\t\t\t\t<comment>%s</comment>\n", xmltree.Escape(node.Notes))
	}
	out.WriteString("\t\t\t</node>\n")
}

// parentsFirst keeps the nodes' order where it can. A depth is the length of the longest path to a node, counted in nodes.
func parentsFirst(n *study.Network) (order, depths []int) {
	index := n.Index()
	depths = make([]int, len(n.Nodes))
	var visit func(int) int
	visit = func(i int) int {
		if depths[i] == 0 {
			depths[i] = 1
			for _, parent := range n.Nodes[i].Parents {
				depths[i] = max(depths[i], visit(index[parent])+1)
			}
			order = append(order, i)
		}
		return depths[i]
	}
	for i := range n.Nodes {
		visit(i)
	}
	return order, depths
}

// place gives the centres of the nodes and then of the gains. It puts those that have no position in layers below the others,
// and moves everything on to GeNIe's sheet, which starts at 0.
func place(n *study.Network, depths []int) []study.Position {
	var given []*study.Position
	var left, top, bottom, tallest float64
	note := func(positions map[string]study.Position, id string) {
		given = append(given, nil)
		if at, placed := positions[id]; placed {
			given[len(given)-1] = &at
			left, top, bottom = min(left, at.X-halfWidth), min(top, at.Y-halfHeight), max(bottom, at.Y)
		}
	}
	last := 0
	for i, node := range n.Nodes {
		tallest, last = max(tallest, bayes.BoxHeight(len(node.States))), max(last, depths[i])
		note(n.Positions, node.ID)
	}
	for _, value := range n.Values {
		depths = append(depths, last+1)
		note(n.ValuePositions, value.ID)
	}
	const gap = 40
	centres, inLayer := make([]study.Position, len(given)), map[int]float64{}
	for i := range given {
		at := study.Or(given[i], study.Position{})
		if given[i] == nil {
			at = study.Position{X: (inLayer[depths[i]] + 0.5) * (bayes.BoxWidth + gap), Y: bottom + float64(depths[i])*(tallest+gap)}
			inLayer[depths[i]]++
		}
		centres[i] = study.Position{X: at.X - left, Y: at.Y - top}
	}
	return centres
}

// Package xdsl reads and writes discrete Bayesian networks and influence diagrams in GeNIe's XDSL format.
package xdsl

import (
	"cmp"
	"slices"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// Root is the name of a file's outermost element.
const Root = "smile"

// Read turns tables, deterministic nodes and noisy-MAX nodes into the chances of one expert. The notes say what was rescaled.
func Read(root *xmltree.Element) (*study.Study, []string, error) {
	nodes, err := only(root, "nodes")
	if err != nil {
		return nil, nil, err
	}
	b := &bayes.Builder{Title: root.Attribute("id")}
	var sums, tables []*xmltree.Element
	for _, e := range nodes.Children {
		if e.Name == "mau" {
			sums = append(sums, e)
			continue
		}
		tables = append(tables, e)
		if err := declare(b, e); err != nil {
			return nil, nil, err
		}
	}
	if dynamic := root.Child("dynamic"); dynamic != nil && len(dynamic.Children) > 0 {
		return nil, nil, dynamic.Errorf("this is a dynamic network, which Credence does not read; unroll it in GeNIe first")
	}
	var genie *xmltree.Element
	if extensions := root.Child("extensions"); extensions != nil {
		genie = extensions.Child("genie")
	}
	// aGrUM lists the parents in the reverse of GeNIe's order.
	reversed, reordered := genie != nil && strings.HasPrefix(genie.Attribute("app"), "aGrUM"), false
	for _, e := range tables {
		if err := define(b, e, reversed); err != nil {
			return nil, nil, err
		}
		reordered = reordered || reversed && e.Child("parents") != nil && len(b.Names(e.Child("parents").Text)) > 1
	}
	if reordered {
		b.Notes = append(b.Notes, "aGrUM wrote this file, so its tables were read as aGrUM 2.3 does, with the first parent varying fastest. "+
			"GeNIe would read them otherwise; check one table, or exchange the network as BIF")
	}
	if err := weighUtilities(b, sums); err != nil {
		return nil, nil, err
	}
	if genie != nil {
		isOurs := genie.Attribute("app") == app
		b.Title, b.Description = cmp.Or(genie.Attribute("name"), b.Title), comment(genie, isOurs)
		decorate(b, genie, true, isOurs)
	}
	s, notes, err := b.Study()
	if err != nil {
		return nil, nil, err
	}
	return s, append(notes, readCases(root, s.Network)...), nil
}

func declare(b *bayes.Builder, e *xmltree.Element) error {
	v := &bayes.Variable{Node: study.Node{ID: e.Attribute("id")}, Line: bayes.Line(e.Line)}
	if !slices.Contains([]string{"cpt", "deterministic", "noisymax", "decision", "utility"}, e.Name) {
		return v.Line.Unsupported(v.ID, e.Name)
	}
	if v.Utility = e.Name == "utility"; e.Name == "decision" {
		v.Kind = study.Decision
	}
	if e.Attribute("dynamic") != "" {
		return v.Line.Unsupported(v.ID, "dynamic")
	}
	for _, child := range e.Children {
		if child.Name == "state" {
			v.States = append(v.States, child.Attribute("id"))
		}
	}
	return b.Add(v)
}

func define(b *bayes.Builder, e *xmltree.Element, reversed bool) error {
	var parents []string
	if e.Child("parents") != nil {
		list, err := only(e, "parents")
		if err != nil {
			return err
		}
		if parents = b.Names(list.Text); reversed {
			slices.Reverse(parents)
		}
	}
	table, err := b.Table(bayes.Line(e.Line), e.Attribute("id"), parents)
	if err != nil {
		return err
	}
	list := "probabilities"
	switch e.Name {
	case "decision":
		return nil
	case "utility":
		list = "utilities"
	case "deterministic":
		return deterministic(table, e)
	case "noisymax":
		return noisyMax(table, e)
	}
	line, cells, err := numbers(e, list)
	if err != nil {
		return err
	}
	return table.Fill(line, cells, bayes.ChildFastest)
}

func deterministic(table *bayes.Table, e *xmltree.Element) error {
	list, err := only(e, "resultingstates")
	if err != nil {
		return err
	}
	results := strings.Fields(list.Text)
	if len(results) != len(table.Rows) {
		return list.Errorf("node %.80q has %d resulting states and needs %d, one for each combination of the parents' states", table.Child.ID, len(results), len(table.Rows))
	}
	for r, result := range results {
		state, err := table.Child.State(study.Place{}, result)
		if err != nil {
			return list.Errorf("node %.80q: %v", table.Child.ID, err)
		}
		table.Rows[r] = make(study.NumberRow, len(table.Child.States))
		table.Rows[r][state] = 1
	}
	return nil
}

// decorate reads names, comments and positions. A submodel is drawn on a sheet of its own, so its positions are of no use.
func decorate(b *bayes.Builder, sheet *xmltree.Element, placed, isOurs bool) {
	for _, e := range sheet.Children {
		if e.Name == "submodel" {
			decorate(b, e, false, isOurs)
		}
		v := b.Variable(e.Attribute("id"))
		if e.Name != "node" || v == nil {
			continue
		}
		if name := e.Child("name"); name != nil {
			v.Name = name.Text
		}
		v.Notes = comment(e, isOurs)
		if _, box, _ := numbers(e, "position"); placed && len(box) == 4 {
			v.Centre = bayes.Point([]float64{(box[0] + box[2]) / 2, (box[1] + box[3]) / 2})
		}
	}
}

// app marks the files that Credence writes.
const app = "Credence"

// comment reads \n as a line break, as other programs write one so. In ours a backslash is itself.
func comment(e *xmltree.Element, isOurs bool) string {
	switch c := e.Child("comment"); {
	case c == nil:
		return ""
	case isOurs:
		return c.Text
	default:
		return strings.ReplaceAll(c.Text, `\n`, "\n")
	}
}

func only(e *xmltree.Element, name string) (*xmltree.Element, error) {
	first := e.Child(name)
	if first == nil {
		return nil, e.Errorf("<%s id=%.80q> has no <%s>", e.Name, e.Attribute("id"), name)
	}
	for _, child := range e.Children {
		if child.Name == name && child != first {
			return nil, child.Errorf("<%s> was already given on line %d", name, first.Line)
		}
	}
	return first, nil
}

func numbers(e *xmltree.Element, name string) (bayes.Line, []float64, error) {
	list, err := only(e, name)
	if err != nil {
		return 0, nil, err
	}
	values, err := bayes.Numbers(bayes.Line(list.Line), list.Text)
	return bayes.Line(list.Line), values, err
}

// Package xmlbif reads XMLBIF 0.3, and the plain tables of version 0.2.
package xmlbif

import (
	"cmp"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// Root is the name of a file's outermost element, in any case.
const Root = "BIF"

// Read turns the tables into the chances of one expert. The notes say what was rescaled.
func Read(root *xmltree.Element) (*study.Study, []string, error) {
	networks := children(root, "NETWORK")
	if len(networks) != 1 {
		return nil, nil, root.Errorf("<%s> holds %d <NETWORK> elements and needs one", root.Name, len(networks))
	}
	network := networks[0]
	b := &bayes.Builder{Title: strings.Join(texts(network, "NAME"), " "), ZerosAreUndefined: true}
	for _, e := range children(network, "VARIABLE") {
		if err := variable(b, e); err != nil {
			return nil, nil, err
		}
	}
	for _, e := range network.Children {
		var err error
		switch strings.ToUpper(e.Name) {
		case "DEFINITION":
			err = definition(b, e, bayes.ChildFastest)
		case "PROBABILITY":
			// Before version 0.3, tables ran as they do in BIF.
			err = definition(b, e, bayes.Order(attribute(root, "VERSION") != "0.3"))
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return b.Study()
}

func variable(b *bayes.Builder, e *xmltree.Element) error {
	id, err := only(e, "NAME")
	if err != nil {
		return err
	}
	v := &bayes.Variable{Line: bayes.Line(e.Line)}
	v.ID, v.States = id.Text, append(texts(e, "OUTCOME"), texts(e, "VALUE")...)
	for _, kind := range append(texts(e, "TYPE"), attribute(e, "TYPE")) {
		switch strings.ToLower(kind) {
		case "", "nature", "chance", "discrete":
		case "decision":
			v.Kind = study.Decision
		case "utility":
			v.Utility = true
		default:
			return v.Line.Unsupported(v.ID, kind)
		}
	}
	for _, property := range texts(e, "PROPERTY") {
		v.ReadProperty(property)
	}
	for _, state := range texts(e, "OBS") {
		v.Observe(state)
	}
	return b.Add(v)
}

func definition(b *bayes.Builder, e *xmltree.Element, order bayes.Order) error {
	child, err := only(e, "FOR")
	if err != nil {
		return err
	}
	if rows := append(children(e, "ENTRY"), children(e, "DEFAULT")...); rows != nil {
		return rows[0].Errorf("node %.80q uses <%s>, which Credence does not read; save the file as XMLBIF 0.3", child.Text, rows[0].Name)
	}
	table, err := b.Table(bayes.Line(e.Line), child.Text, texts(e, "GIVEN"))
	// A decision's table, if it has one, is a policy, and Credence finds its own.
	if err != nil || table.Child.Kind == study.Decision {
		return err
	}
	list, err := only(e, "TABLE")
	if err != nil {
		return err
	}
	numbers, err := bayes.Numbers(bayes.Line(list.Line), list.Text)
	if err != nil {
		return err
	}
	return table.Fill(bayes.Line(list.Line), numbers, order)
}

func children(e *xmltree.Element, name string) (found []*xmltree.Element) {
	for _, child := range e.Children {
		if strings.EqualFold(child.Name, name) {
			found = append(found, child)
		}
	}
	return found
}

func only(e *xmltree.Element, name string) (*xmltree.Element, error) {
	found := children(e, name)
	if len(found) != 1 {
		return nil, e.Errorf("<%s> holds %d <%s> elements and needs one", e.Name, len(found), name)
	}
	return found[0], nil
}

func texts(e *xmltree.Element, name string) (found []string) {
	for _, child := range children(e, name) {
		found = append(found, child.Text)
	}
	return found
}

func attribute(e *xmltree.Element, name string) string {
	return cmp.Or(e.Attribute(name), e.Attribute(strings.ToLower(name)))
}

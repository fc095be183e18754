package openpsa

import (
	"strings"

	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// definition is a named gate, basic event, house event or parameter.
type definition struct {
	*xmltree.Element
	// kind is the tag that refers to it, such as "gate".
	kind string
	// id is the name, or for a private definition the dotted path.
	id, scope string
	// isUndeclared marks an event that is only referred to. member is set on one of a common-cause group.
	isUndeclared, isPrivate bool
	member                  *study.Entity
}

// names finds definitions by their full path, and public ones by their name too.
type names map[string]*definition

func join(scope, name string) string { return strings.TrimPrefix(scope+"."+name, ".") }

func (n names) add(d *definition, path string) error {
	for _, key := range []string{d.id, path} {
		if other := n[key]; other != nil && other != d {
			return d.Errorf("%.80q is already defined on %s", key, other.Where())
		}
		n[key] = d
	}
	return nil
}

// lookUp tries the scope itself, then the whole model, then the scopes in between. It returns nil if there is none.
func (n names) lookUp(name, scope string) *definition {
	for _, key := range []string{join(scope, name), name} {
		if n[key] != nil {
			return n[key]
		}
	}
	for end := strings.LastIndexByte(scope, '.'); end >= 0; end = strings.LastIndexByte(scope[:end], '.') {
		if d := n[join(scope[:end], name)]; d != nil {
			return d
		}
	}
	return nil
}

func (n names) find(reference *xmltree.Element, scope string) (*definition, error) {
	name := reference.Attribute("name")
	if d := n.lookUp(name, scope); d != nil {
		return d, nil
	}
	return nil, reference.Errorf("the %s %.80q is not defined, or is private to another part of the model; if another file holds it, open the two together", reference.Name, name)
}

// content is an element's children without its label and attributes.
func content(e *xmltree.Element) (children []*xmltree.Element) {
	for _, child := range e.Children {
		if child.Name != "label" && child.Name != "attributes" {
			children = append(children, child)
		}
	}
	return children
}

func labelOf(e *xmltree.Element) string {
	if label := e.Child("label"); label != nil {
		return oneLine(label.Text)
	}
	return ""
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func isPrivate(e *xmltree.Element, inherited bool) (bool, error) {
	switch role := e.Attribute("role"); role {
	case "":
		return inherited, nil
	case "private", "public":
		return role == "private", nil
	default:
		return false, e.Errorf(`the role is %.80q; it must be "public" or "private"`, role)
	}
}

// collect notes every definition first, because a reference may come before it.
func (r *reader) collect(container *xmltree.Element, scope string, inherited bool) error {
	const longestPath = 1000
	for _, e := range content(container) {
		kind, name := strings.TrimPrefix(e.Name, "define-"), e.Attribute("name")
		path := join(scope, name)
		private, err := isPrivate(e, inherited)
		if err != nil {
			return err
		}
		if len(path) > longestPath {
			return e.Errorf("the name, with those of its containers, is longer than %d characters", longestPath)
		}
		switch e.Name {
		case "model-data":
			err = r.collect(e, scope, inherited)
		case "define-fault-tree", "define-component":
			err = r.collect(e, path, private)
		case "define-gate", "define-basic-event", "define-house-event", "define-parameter":
			d := &definition{Element: e, kind: kind, id: name, scope: scope}
			if private {
				d.id, r.private[name] = path, true
			}
			err = r.define(d, name, path)
		case "define-CCF-group":
			r.groups = append(r.groups, &definition{Element: e, id: name, scope: scope, isPrivate: private})
		case "define-event-tree", "define-initiating-event", "define-initiating-event-group", "define-rule", "define-alignment",
			"define-consequence", "define-consequence-group", "define-sequence", "define-functional-event":
			r.note(skipped, name)
		default:
			err = unsupported(e, "only fault trees and their data are read")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) define(d *definition, name, path string) error {
	switch parts := len(content(d.Element)); {
	case name == "":
		return d.Errorf("<%s> has no name", d.Name)
	case parts > 1 || parts == 0 && (d.kind == "gate" || d.kind == "parameter"):
		return d.Errorf("the %s %.80q needs one definition and has %d", d.kind, name, parts)
	case d.kind == "parameter":
		return r.parameters.add(d, path)
	case len(r.defined)+len(r.system.Entities) >= study.MaxEntities:
		return d.Errorf("there are more gates and events than the limit of %d", study.MaxEntities)
	}
	r.defined = append(r.defined, d)
	return r.events.add(d, path)
}

// declare defines an event by its first use.
func (r *reader) declare(reference *xmltree.Element, kind string) (*definition, error) {
	name := reference.Attribute("name")
	d := &definition{Element: reference, kind: "basic-event", id: name, isUndeclared: true}
	if kind == "house-event" {
		d.kind = kind
	}
	return d, r.define(d, name, name)
}

func unsupported(e *xmltree.Element, instead string) error {
	return e.Errorf("<%.80s> is not supported; %s", e.Name, instead)
}

package openpsa

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"

	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

func isReference(e *xmltree.Element) bool {
	return slices.Contains([]string{"event", "gate", "basic-event", "house-event"}, e.Name)
}

func (r *reader) formula(e *xmltree.Element, gate *definition) (study.Entity, error) {
	if isReference(e) {
		id, err := r.argument(e, gate)
		return study.Entity{Kind: study.Series, Members: []string{id}}, err
	}
	switch e.Name {
	case "constant":
		happens, err := truth(e)
		return settled(happens), err
	case "and", "or", "atleast":
		return r.group(e, gate)
	case "not", "xor", "nand", "nor", "iff", "imply", "cardinality":
		if plain := r.withoutNegation(e, gate); plain != nil {
			return r.formula(plain, gate)
		}
		return study.Entity{}, e.Errorf("the gate %.80q uses <%s>, so the tree is not coherent; only trees in which no failure can make things better are read", gate.id, e.Name)
	}
	return study.Entity{}, unsupported(e, "a gate can use and, or, atleast, a constant or one event")
}

// withoutNegation rewrites a formula in which only house events and constants are negated. Otherwise it returns nil.
func (r *reader) withoutNegation(e *xmltree.Element, gate *definition) *xmltree.Element {
	as := func(name, attribute, value string, children ...*xmltree.Element) *xmltree.Element {
		rewritten := *e
		rewritten.Name, rewritten.Children = name, children
		rewritten.Attributes = []xml.Attr{{Name: xml.Name{Local: attribute}, Value: value}}
		return &rewritten
	}
	most, err := strconv.Atoi(e.Attribute("max"))
	switch arguments := e.Children; {
	case e.Name == "not" && len(arguments) == 1 && arguments[0].Name == "not" && len(arguments[0].Children) == 1:
		return arguments[0].Children[0]
	case e.Name == "imply" && len(arguments) == 2 && r.settle(arguments[0], gate.scope) != nil:
		return as("or", "", "", as("not", "", "", arguments[0]), arguments[1])
	case e.Name == "cardinality" && err == nil && most >= len(arguments):
		return as("atleast", "min", e.Attribute("min"), arguments...)
	}
	happens := r.settle(e, gate.scope)
	if happens == nil {
		return nil
	}
	if e.Name != "not" || e.Children[0].Name != "constant" {
		r.note(negated, gate.id)
	}
	return as("constant", "value", strconv.FormatBool(*happens))
}

// settle gives the truth of a formula that no basic event can change, or else nil.
func (r *reader) settle(e *xmltree.Element, scope string) *bool {
	if isReference(e) {
		return r.settleEvent(r.events.lookUp(e.Attribute("name"), scope))
	}
	if e.Name == "constant" || e.Name == "bool" {
		if happens, err := truth(e); err == nil {
			return &happens
		}
		return nil
	}
	var known []bool
	yes, n := 0, len(e.Children)
	for _, child := range e.Children {
		if happens := r.settle(child, scope); happens != nil {
			if known = append(known, *happens); *happens {
				yes++
			}
		}
	}
	open := n - len(known)
	least, _ := strconv.Atoi(e.Attribute("min"))
	if threshold, isVote := map[string]int{"and": n, "nand": n, "or": 1, "nor": 1, "not": 1, "atleast": least}[e.Name]; isVote && n > 0 && (e.Name != "not" || n == 1) {
		if yes < threshold && yes+open >= threshold {
			return nil
		}
		return new((yes >= threshold) != (e.Name[0] == 'n'))
	}
	switch {
	case open > 0 || n != 2:
		return nil
	case e.Name == "xor", e.Name == "iff":
		return new((yes == 1) == (e.Name == "xor"))
	case e.Name == "imply":
		return new(!known[0] || known[1])
	}
	return nil
}

func (r *reader) settleEvent(d *definition) *bool {
	if d == nil || d.kind == "basic-event" || d.isUndeclared {
		return nil
	}
	happens, started := r.truths[d]
	if started {
		return happens
	}
	// A cycle finds nil here, and is refused later.
	r.truths[d], happens = nil, new(false)
	if body := content(d.Element); len(body) > 0 {
		happens = r.settle(body[0], d.scope)
	}
	r.truths[d] = happens
	return happens
}

func (r *reader) group(e *xmltree.Element, gate *definition) (study.Entity, error) {
	group, listed := study.Entity{Kind: study.Parallel}, map[string]bool{}
	if len(e.Children) == 0 {
		return group, e.Errorf("<%s> has no arguments", e.Name)
	}
	for _, child := range e.Children {
		id, err := r.argument(child, gate)
		if err != nil {
			return group, err
		}
		if listed[id] && e.Name == "atleast" {
			// A vote counts a repeated event each time, and a group lists a member once.
			id = r.addUnnamed(study.Entity{Kind: study.Series, Members: []string{id}}, gate)
		}
		if !listed[id] {
			group.Members, listed[id] = append(group.Members, id), true
		}
	}
	switch e.Name {
	case "or":
		group.Kind = study.Series
	case "atleast":
		least, err := strconv.Atoi(e.Attribute("min"))
		if err != nil || least < 1 || least > len(group.Members) {
			return group, e.Errorf(`"min" is %.40q; it must be a whole number from 1 to %d, the number of arguments`, e.Attribute("min"), len(group.Members))
		}
		group.Need = new(len(group.Members) - least + 1)
	}
	return group, nil
}

// argument returns the id of the entity that stands for a formula.
func (r *reader) argument(e *xmltree.Element, gate *definition) (string, error) {
	if len(r.system.Entities) > study.MaxEntities {
		return "", e.Errorf("there are more formulas and events than the limit of %d", study.MaxEntities)
	}
	if !isReference(e) {
		entity, err := r.formula(e, gate)
		return r.addUnnamed(entity, gate), err
	}
	if len(e.Children) > 0 {
		return "", unsupported(e.Children[0], "a reference to an event holds nothing")
	}
	kind := cmp.Or(e.Attribute("type"), e.Name)
	d, err := r.events.find(e, gate.scope)
	if err != nil && kind != "gate" && !r.private[e.Attribute("name")] {
		d, err = r.declare(e, kind)
	}
	if err != nil {
		return "", err
	}
	if kind != "event" && kind != d.kind {
		return "", e.Errorf("%.80q is used as a %.40s, but %s defines it as a %s", d.id, kind, d.Where(), d.kind)
	}
	return d.id, nil
}

func (r *reader) addUnnamed(entity study.Entity, gate *definition) string {
	for entity.ID == "" || r.events[entity.ID] != nil {
		r.unnamed++
		entity.ID = gate.id + "-" + strconv.Itoa(r.unnamed)
	}
	r.system.Entities = append(r.system.Entities, entity)
	return entity.ID
}

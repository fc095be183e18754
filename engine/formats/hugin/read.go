// Package hugin reads discrete Bayesian networks and influence diagrams in Hugin's NET language.
package hugin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/study"
)

type reader struct {
	bayes.Scanner
	network bayes.Builder
	// potentials wait for the end, so that they may come before their nodes.
	potentials []potential
	// decisions lists those that have no potential so far.
	reordered, decisions []string
}

type potential struct {
	line   bayes.Line
	head   bayes.Head
	fields attributes
}

func newScanner(content string) bayes.Scanner { return bayes.NewScanner(content, "{}();|=", "%") }

// Detect reports whether text starts as a NET file does.
func Detect(content string) bool {
	s := newScanner(content)
	if s.Accept("net") {
		return s.Accept("{")
	}
	s.Accept("discrete")
	if !s.Accept("class") && !slices.ContainsFunc(kinds, s.Accept) {
		return false
	}
	_, named := s.Name()
	return named
}

// Read turns the potentials into the chances of one expert. The notes say what was assumed or rescaled.
func Read(content string) (*study.Study, []string, error) {
	r := &reader{Scanner: newScanner(content), network: bayes.Builder{EitherWayUp: true, AnyScale: true}}
	if err := r.file(); err != nil || r.Err != nil {
		return nil, nil, cmp.Or(r.Err, err)
	}
	for _, p := range r.potentials {
		if err := r.build(p); err != nil {
			return nil, nil, err
		}
	}
	if blind := r.decisions; len(blind) > 0 {
		r.network.Notes = append(r.network.Notes, "these decisions have no potential, so they have no parents; check that the file is whole: "+study.Quoted(blind))
	}
	if r.reordered != nil {
		r.network.Notes = append(r.network.Notes, "comments in the file list the rows of these nodes with the first parent varying fastest, "+
			"which is not Hugin's order; the comments were followed: "+study.Quoted(r.reordered))
	}
	s, notes, err := r.network.Study()
	if err != nil {
		return nil, nil, err
	}
	return s, append(notes, addedKnowledge(s.Network)...), nil
}

func (r *reader) file() error {
	last := ""
	if r.Accept("class") {
		r.network.Title, last = r.Next().Text, "}"
		if err := r.Expect("{"); err != nil {
			return err
		}
	}
	for !r.Accept(last) {
		if err := r.element(r.Next()); err != nil {
			return err
		}
	}
	t := r.Next()
	if t.Is("class") {
		return t.Line.Errorf("a second class starts here; Credence reads one class without instances, so save the model as a flat network")
	}
	if !t.End() {
		return t.Unexpected("the end of the file")
	}
	return nil
}

func (r *reader) element(t bayes.Token) error {
	switch {
	case t.Is(";"):
		return nil
	case t.IsName() && r.Accept("="): // An attribute of the class.
		_, err := r.value(t.Line)
		return err
	case t.Is("net"):
		fields, err := r.attributes()
		r.network.Title = cmp.Or(fields.text("label"), fields.text("name"), r.network.Title)
		r.network.Description = fields.text("HR_Desc")
		return err
	case t.Is("discrete"):
		return r.kind(r.Next())
	case t.Is("potential"):
		head, err := r.Head()
		if err != nil {
			return err
		}
		fields, err := r.attributes()
		r.potentials = append(r.potentials, potential{t.Line, head, fields})
		return err
	}
	return r.kind(t)
}

func (r *reader) kind(t bayes.Token) error {
	if slices.ContainsFunc(kinds, t.Is) {
		return r.node(t)
	}
	if !slices.ContainsFunc([]string{"continuous", "function", "instance", "temporal"}, t.Is) {
		return t.Unexpected(`"node" or "potential"`)
	}
	r.Accept("node")
	return t.Line.Unsupported(strings.TrimSuffix(r.Next().Text, ":"), t.Text)
}

var kinds = []string{"node", "decision", "utility"}

func (r *reader) node(kind bayes.Token) error {
	name, named := r.Name()
	if !named {
		name = r.Next()
	}
	if !name.IsName() {
		return name.Unexpected("a node's name")
	}
	fields, err := r.attributes()
	if err != nil {
		return err
	}
	position, _ := fields["position"].numbers()
	v := &bayes.Variable{
		Node: study.Node{ID: name.Text, Name: fields.text("label"), Notes: fields.text("HR_Desc"), States: states(fields)},
		Line: kind.Line, Centre: bayes.Point(position), Utility: kind.Is("utility"),
	}
	if kind.Is("decision") {
		v.Kind, r.decisions = study.Decision, append(r.decisions, v.ID)
	}
	return r.network.Add(v)
}

// states names those without a label as Hugin shows them: by value, by interval or by position.
func states(fields attributes) []string {
	labels, values := fields["states"].texts(), fields["state_values"].texts()
	subtype := fields.text("subtype")
	if labels == nil && subtype == "interval" && len(values) > 0 {
		labels = make([]string, len(values)-1)
	} else if labels == nil {
		labels = make([]string, len(values))
	}
	for k, label := range labels {
		switch {
		case label != "":
		case subtype == "boolean" && len(labels) == 2:
			labels[k] = strconv.FormatBool(k == 1)
		case len(values) == len(labels):
			labels[k] = values[k]
		case len(values) == len(labels)+1:
			labels[k] = values[k] + " - " + values[k+1]
		default:
			labels[k] = "State " + strconv.Itoa(k)
		}
	}
	return labels
}

func (r *reader) build(p potential) error {
	child, parents := r.network.Family(p.head)
	r.decisions = slices.DeleteFunc(r.decisions, func(id string) bool { return id == child })
	table, err := r.network.Table(p.line, child, parents)
	// A decision's table, if it has one, is a policy, and Credence finds its own.
	if err != nil || table.Child.Kind == study.Decision {
		return err
	}
	data, given := p.fields["data"]
	if !given {
		if formulas := p.fields["model_data"]; len(formulas.words) > 0 {
			return formulas.line.Errorf("the table of node %.80q is given only as an expression; generate the table in Hugin and save it with the file", child)
		}
		table.Unknown = true
		return nil
	}
	numbers, err := data.numbers()
	if err != nil {
		return err
	}
	for _, end := range data.ends {
		if states := len(table.Child.States); end%states != 0 {
			return data.words[end-1].Line.Errorf("a row of node %.80q does not have %d numbers, one for each state", child, states)
		}
	}
	if moved := reorderByComments(table, data.comments, numbers); moved != nil {
		numbers, r.reordered = moved, append(r.reordered, child)
	}
	return table.Fill(data.line, numbers, bayes.ChildFastest)
}

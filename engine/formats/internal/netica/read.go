// Package netica reads discrete networks and influence diagrams in Netica's text format, DNET-1.
package netica

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/study"
)

// Detect reports whether text starts as a .dne file does.
func Detect(content string) bool {
	if strings.Contains(content[:min(len(content), 200)], "~->[DNET") {
		return true
	}
	p := newParser(content)
	return p.Accept("bnet") && p.Next().IsName() && p.Accept("{")
}

type reader struct {
	bayes.Builder
	classes map[string]*block
	// skipped holds the constants, which are labels or the parameters of equations that the tables already hold.
	skipped map[string]bool
}

// Read turns the tables into the chances of one expert, and enters the saved findings. The notes say what was assumed or rescaled.
func Read(content string) (*study.Study, []string, error) {
	p, file := newParser(content), &block{}
	if err := p.body(file, "", 0); err != nil || p.Err != nil {
		return nil, nil, cmp.Or(p.Err, err)
	}
	nets := slices.DeleteFunc(slices.Clone(file.blocks), func(b *block) bool { return b.kind != "bnet" || b.defines })
	if len(nets) != 1 {
		return nil, nil, bayes.Line(1).Errorf(`the file holds %d networks ("bnet") and needs one`, len(nets))
	}
	net := nets[0]
	r := &reader{classes: map[string]*block{}, skipped: map[string]bool{}}
	r.Title, r.Description = cmp.Or(net.text("title"), net.name), net.text("comment")
	var nodes []*block
	for _, b := range slices.Concat(file.blocks, net.blocks) {
		if b.kind != "node" && b.kind != "param" {
			continue
		}
		if err := r.inherit(b); err != nil {
			return nil, nil, err
		}
		switch kind := strings.ToUpper(b.text("kind")); {
		case b.defines:
			r.classes[b.name] = b
		case kind == "CONSTANT" || kind == "ASSUME":
			r.skipped[b.name] = true
		default:
			if err := r.declare(b, kind); err != nil {
				return nil, nil, err
			}
			nodes = append(nodes, b)
		}
	}
	for _, b := range nodes {
		if err := r.define(b); err != nil {
			return nil, nil, err
		}
	}
	return r.Study()
}

func (r *reader) inherit(b *block) error {
	for _, name := range b.classes {
		class := r.classes[name]
		if class == nil {
			return b.line.Errorf("node %.80q inherits from %.80q, which is not defined before it", b.name, name)
		}
		for _, key := range inherited {
			if _, own := b.fields[key]; !own && class.fields[key].line > 0 {
				b.fields[key] = class.fields[key]
			}
		}
	}
	return nil
}

var inherited = []string{
	"kind", "discrete", "states", "statetitles", "numstates", "levels", "parents", "probs", "functable", "equation", "delays",
	"title", "comment", "evidence", "value", "likelihood",
}

func (r *reader) declare(b *block, kind string) (err error) {
	v := &bayes.Variable{Node: study.Node{ID: b.name, Name: strings.Join(strings.Fields(b.text("title")), " "), Notes: b.text("comment")}, Line: b.line}
	switch kind {
	case "", "NATURE", "DISCONNECTED":
	case "DECISION":
		v.Kind = study.Decision
	case "UTILITY":
		v.Utility = true
	default:
		return b.line.Unsupported(b.name, kind)
	}
	if slices.ContainsFunc(b.fields["delays"].texts(), func(delay string) bool { return delay != "0" }) {
		return b.line.Errorf("node %.80q has a link with a delay, so this is a dynamic network; expand it in Netica first", b.name)
	}
	if v.States = statesOf(b); v.States == nil && !v.Utility {
		return b.line.Errorf("node %.80q is continuous and has no intervals; discretise it in Netica first", b.name)
	}
	for _, look := range b.blocks {
		if centre, _ := bayes.Numbers(b.line, strings.Join(look.fields["center"].texts(), " ")); look.kind == "visual" && v.Centre == nil {
			v.Centre = bayes.Point(centre)
		}
	}
	if !v.Utility {
		v.Finding, err = r.findingOf(b, v.States)
	}
	return study.FirstError(err, r.Add(v))
}

func isContinuous(b *block) bool { return strings.EqualFold(b.text("discrete"), "FALSE") }

// statesOf names the states that have no name as Netica shows them: by title, by value or interval, or by position.
func statesOf(b *block) []string {
	if names := b.fields["states"].texts(); names != nil {
		return names
	}
	titles, levels := b.fields["statetitles"].texts(), b.fields["levels"].texts()
	count, _ := strconv.Atoi(b.text("numstates"))
	if isContinuous(b) {
		for k := 1; k < len(levels); k++ {
			if levels[k-1] != levels[k] {
				levels[k-1] += " to " + levels[k]
			}
		}
		levels = levels[:max(len(levels)-1, 0)]
	}
	// One state past the limit is enough to have it refused.
	count = min(max(count, len(titles), len(levels)), study.MaxPlainStates+1)
	for _, names := range [][]string{titles, levels} {
		if len(names) >= count && !slices.Contains(names, "") && len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names) && count > 0 {
			return names
		}
	}
	var names []string
	for k := range count {
		names = append(names, "State "+strconv.Itoa(k))
	}
	return names
}

// stateIn finds the state that a word gives by name, by "#position" or by value.
func stateIn(b *block, states []string, word bayes.Token) (int, error) {
	if position, given := strings.CutPrefix(word.Text, "#"); given {
		if k, err := strconv.Atoi(position); err == nil && k >= 0 && k < len(states) {
			return k, nil
		}
	}
	x, err := strconv.ParseFloat(word.Text, 64)
	isNumber := err == nil
	// A continuous node's number is a value, even where a state has it for a title.
	if k := slices.Index(states, word.Text); k >= 0 && (!isNumber || !isContinuous(b)) {
		return k, nil
	}
	if isNumber {
		if k := stateOfValue(b, x); k >= 0 && k < len(states) {
			return k, nil
		}
	}
	return 0, word.Line.Errorf("node %.80q has no state %.80q; %s", b.name, word.Text, study.Suggest(word.Text, states, "its states are"))
}

// stateOfValue takes an interval to hold its lower end, and the outermost its upper end too. It gives −1 if there is none.
func stateOfValue(b *block, x float64) int {
	var levels []float64
	for _, word := range b.fields["levels"].words[:min(len(b.fields["levels"].words), study.MaxPlainStates+1)] {
		// This reads INFINITY too.
		level, _ := strconv.ParseFloat(word.Text, 64)
		levels = append(levels, level)
	}
	if !isContinuous(b) {
		return slices.Index(levels, x)
	}
	atTop := -1
	for k := 1; k < len(levels); k++ {
		low, high := min(levels[k-1], levels[k]), max(levels[k-1], levels[k])
		if x == low || x > low && x < high {
			return k - 1
		} else if x == high {
			atTop = k - 1
		}
	}
	return atTop
}

func (r *reader) findingOf(b *block, states []string) (*study.Finding, error) {
	if words := slices.Concat(b.fields["evidence"].words, b.fields["value"].words); len(words) > 0 && !isUndefined(words[0]) {
		k, err := stateIn(b, states, words[0])
		return &study.Finding{State: states[k]}, err
	}
	likelihood := b.fields["likelihood"]
	if likelihood.words == nil {
		return nil, nil
	}
	weights, err := bayes.Numbers(likelihood.line, strings.Join(likelihood.texts(), " "))
	if err != nil {
		return nil, err
	}
	if len(weights) != len(states) || len(states) > study.MaxPlainStates || slices.Min(weights) < 0 || slices.Max(weights) == 0 {
		return nil, likelihood.line.Errorf("the likelihood of node %.80q needs %d numbers, none negative and not all 0", b.name, len(states))
	}
	// Nested sets give each state a plausibility in proportion to its likelihood.
	finding, below := &study.Finding{}, 0.0
	for _, level := range slices.Sorted(slices.Values(weights)) {
		if level > below {
			mass := study.Mass{Mass: (level - below) / slices.Max(weights)}
			for k, weight := range weights {
				if weight >= level {
					mass.Set = append(mass.Set, states[k])
				}
			}
			finding.Masses, below = append(finding.Masses, mass), level
		}
	}
	return finding, nil
}

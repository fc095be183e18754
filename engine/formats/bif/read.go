// Package bif reads and writes the Interchange Format for Bayesian Networks, version 0.15.
package bif

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/study"
)

type reader struct {
	bayes.Scanner
	network bayes.Builder
	named   bool
	// blocks wait for the end, since a table may come before its variables.
	blocks []block
}

func newScanner(content string) bayes.Scanner { return bayes.NewScanner(content, "{}()[];|", "//") }

// Detect reports whether text starts with a BIF block.
func Detect(content string) bool {
	s := newScanner(content)
	return startsBlock(s.Next(), s)
}

// startsBlock tells a keyword from the same word in the free text that may stand between blocks.
func startsBlock(t bayes.Token, ahead bayes.Scanner) bool {
	if t.Is("probability") {
		return ahead.Accept("(")
	}
	if t.Is("variable") {
		_, named := ahead.Name()
		return named
	}
	if t.Is("network") {
		const longestTitle = 20
		for range longestTitle {
			if next := ahead.NextWith("{};"); !next.IsName() || next.Line > t.Line {
				return next.Is("{")
			}
		}
	}
	return false
}

// Read turns the tables into the chances of one expert. The notes say what was skipped or rescaled.
func Read(content string) (*study.Study, []string, error) {
	r := &reader{Scanner: newScanner(content)}
	if err := r.file(); err != nil || r.Err != nil {
		return nil, nil, cmp.Or(r.Err, err)
	}
	for _, b := range r.blocks {
		if err := b.build(&r.network); err != nil {
			return nil, nil, err
		}
	}
	return r.network.Study()
}

func (r *reader) file() error {
	for t := r.Next(); !t.End(); t = r.Next() {
		var err error
		switch starts := startsBlock(t, r.Scanner); {
		case starts && t.Is("network"):
			err = r.header(t.Line)
		case starts && t.Is("variable"):
			err = r.variable(t.Line)
		case starts:
			err = r.probability(t.Line)
		case t.Is("{") || t.Is("}"):
			err = t.Unexpected(`a block that starts with "network", "variable NAME" or "probability (NAMES)"`)
		case !t.Is(";") && r.network.Notes == nil:
			r.network.Notes = []string{fmt.Sprintf("text outside the blocks was skipped, first %.40q on line %d", t.Text, t.Line)}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// body reads the statements between braces, and hands over the first token of each.
func (r *reader) body(statement func(bayes.Token) error) error {
	err := r.Expect("{")
	for err == nil {
		t := r.Next()
		if t.Is("}") {
			break
		}
		if !t.Is(";") {
			err = statement(t)
		}
	}
	return err
}

// property reads the only statement that every block allows.
func (r *reader) property(t bayes.Token, wanted string) (string, error) {
	if !t.Is("property") {
		return "", t.Unexpected(wanted)
	}
	text, ended := r.FreeText()
	if !ended {
		return "", t.Line.Errorf("the property does not end in a semicolon")
	}
	return text, nil
}

func (r *reader) header(line bayes.Line) error {
	if r.named {
		return line.Errorf("a second network starts here; a file holds one")
	}
	r.named = true
	var words []string
	ahead := r.Scanner
	for ahead.NextWith("{};").IsName() {
		words = append(words, r.NextWith("{};").Text)
	}
	if title := strings.Join(words, " "); title != "unknown" {
		r.network.Title = title
	}
	return r.body(func(t bayes.Token) error {
		_, err := r.property(t, `"property" or "}"`)
		return err
	})
}

func (r *reader) variable(line bayes.Line) error {
	name, _ := r.Name()
	v := &bayes.Variable{Node: study.Node{ID: name.Text}, Line: line}
	err := r.body(func(t bayes.Token) error {
		if t.Is("type") && v.States == nil {
			return r.states(v)
		}
		property, err := r.property(t, `one "type", "property" or "}"`)
		v.ReadProperty(property)
		return err
	})
	if err != nil {
		return err
	}
	return r.network.Add(v)
}

func (r *reader) states(v *bayes.Variable) error {
	kind := r.Next()
	if !kind.IsName() {
		return kind.Unexpected(`"discrete"`)
	}
	if !kind.Is("discrete") {
		return kind.Line.Unsupported(v.ID, kind.Text)
	}
	count := -1
	if r.Accept("[") {
		t := r.Next()
		n, err := strconv.ParseUint(t.Text, 10, 31)
		if err != nil {
			return t.Unexpected("the number of states")
		}
		if err := r.Expect("]"); err != nil {
			return err
		}
		count = int(n)
	}
	if err := r.Expect("{"); err != nil {
		return err
	}
	words, err := r.wordsUntil("}")
	if err != nil {
		return err
	}
	if v.States = names(words, count); count >= 0 && len(v.States) != count {
		return kind.Line.Errorf("variable %.80q declares %d states and lists %d", v.ID, count, len(v.States))
	}
	return nil
}

// wordsUntil lets words hold brackets and bars, as the names of intervals do.
func (r *reader) wordsUntil(mark string) (words []bayes.Token, err error) {
	for {
		t := r.NextWith("{};")
		switch {
		case t.Is(mark):
			return words, nil
		case !t.IsName():
			return nil, t.Unexpected(`"` + mark + `"`)
		case len(words) == study.MaxListedValues:
			return nil, t.Line.Errorf("the list is longer than the limit of %d values", study.MaxListedValues)
		}
		words = append(words, t)
	}
}

// names takes each word as a name. Unless that gives the count, it parts them at commas only, since some tools leave spaces in names.
func names(words []bayes.Token, count int) []string {
	commas := slices.ContainsFunc(words, func(t bayes.Token) bool { return t.AfterComma })
	join := len(words) != count && (commas || count == 1)
	var list, parts []string
	for i, word := range words {
		parts = append(parts, word.Text)
		if !join || i+1 == len(words) || words[i+1].AfterComma || words[i+1].Quoted || word.Quoted {
			list, parts = append(list, strings.Join(parts, " ")), parts[:0]
		}
	}
	return list
}

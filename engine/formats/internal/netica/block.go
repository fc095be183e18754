package netica

import (
	"strings"

	"credence/engine/formats/bayes"
	"credence/engine/study"
)

// block is "kind name (classes) { ... }", which holds fields and further blocks.
type block struct {
	line       bayes.Line
	kind, name string
	// defines marks a class, from which others take the fields that they do not give.
	defines bool
	classes []string
	fields  map[string]field
	blocks  []*block
}

// field is a word, a string or nested lists of them, flattened.
type field struct {
	line  bayes.Line
	words []bayes.Token
}

func (f field) texts() (texts []string) {
	for _, word := range f.words {
		texts = append(texts, word.Text)
	}
	return texts
}

// unfolded joins the lines of a long string, and reads its escapes.
func unfolded(text string) string {
	pieces := strings.Split(strings.ReplaceAll(text, "\r", ""), "\\\n")
	for k := 1; k < len(pieces); k++ {
		pieces[k] = strings.TrimLeft(pieces[k], "\t")
	}
	return strings.TrimSpace(strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\r`, "").Replace(strings.Join(pieces, "")))
}

func (b *block) text(name string) string { return unfolded(strings.Join(b.fields[name].texts(), "")) }

type parser struct{ bayes.Scanner }

func newParser(content string) *parser { return &parser{bayes.NewScanner(content, "{}();=", "//")} }

// body reads statements up to a closing mark, or to the end if that is empty.
func (p *parser) body(into *block, closing string, depth int) error {
	into.fields = map[string]field{}
	for t := p.Next(); !t.Is(closing); t = p.Next() {
		switch {
		case t.Is(";"):
		case !t.IsName():
			return t.Unexpected(`a field or "}"`)
		case depth > study.MaxNesting:
			return t.Line.Errorf("blocks are nested deeper than the limit of %d", study.MaxNesting)
		case p.Accept("="):
			if first, again := into.fields[t.Text]; again && (t.Is("probs") || t.Is("functable") || t.Is("states") || t.Is("parents")) {
				return t.Line.Errorf("%q was already given on line %d", t.Text, first.line)
			}
			value, err := p.field(t.Line, depth)
			if into.fields[t.Text] = value; err != nil {
				return err
			}
		default:
			inner, err := p.block(t, depth)
			if into.blocks = append(into.blocks, inner); err != nil {
				return err
			}
			if len(into.blocks) > 2*study.MaxNodes {
				return t.Line.Errorf("the file has more than the limit of %d nodes", study.MaxNodes)
			}
		}
	}
	return nil
}

func (p *parser) block(first bayes.Token, depth int) (*block, error) {
	b := &block{line: first.Line, defines: first.Is("define")}
	if b.defines {
		first = p.Next()
	}
	b.kind = strings.ToLower(first.Text)
	t := p.Next()
	if t.IsName() {
		b.name, t = t.Text, p.Next()
	}
	if t.Is("(") {
		for t = p.Next(); t.IsName(); t = p.Next() {
			b.classes = append(b.classes, t.Text)
		}
		if !t.Is(")") {
			return b, t.Unexpected(`")"`)
		}
		t = p.Next()
	}
	if !t.Is("{") {
		return b, t.Unexpected(`"=" or "{"`)
	}
	return b, p.body(b, "}", depth+1)
}

// field reads a value with its semicolon. A block within it, such as a font, is skipped.
func (p *parser) field(line bayes.Line, depth int) (field, error) {
	f, open := field{line: line}, 0
	for {
		switch t := p.Next(); {
		case t.Is(";") && open == 0:
			return f, nil
		case t.Is("("):
			open++
		case t.Is(")") && open > 0:
			open--
		case t.Is("{"):
			if err := p.body(&block{}, "}", depth+1); err != nil {
				return f, err
			}
		case len(f.words) > study.MaxNodeRows*study.MaxStates:
			return f, t.Line.Errorf("the list is longer than the limit on a table's size")
		case t.IsName():
			f.words = append(f.words, t)
		case open > 0:
			return f, t.Unexpected(`")"`)
		default:
			return f, t.Unexpected(`";"`)
		}
	}
}

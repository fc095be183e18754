package bayes

import (
	"slices"
	"strings"

	"credence/engine/study"
)

// Some tools write a name that holds spaces without quotes, and it has at most so many words.
const longestName = 20

// Name reads the words of a name up to an opening brace, which it leaves. It takes nothing unless the name starts on one line with them all.
func (s *Scanner) Name() (name Token, ok bool) {
	ahead := *s
	name = ahead.Next()
	for words := 1; name.IsName() && words <= longestName; words++ {
		end := ahead
		next := ahead.Next()
		if next.Is("{") {
			*s = end
			return name, true
		}
		if !next.IsName() || next.Line > name.Line || next.Quoted || name.Quoted {
			break
		}
		name.Text += " " + next.Text
	}
	return name, false
}

// Head is the head of a table, "(child | parents)", in which the bar is optional.
type Head struct {
	words []Token
	// bar is the number of words before the bar, or 0.
	bar int
}

// Head reads the head of a table.
func (s *Scanner) Head() (h Head, err error) {
	if err := s.Expect("("); err != nil {
		return h, err
	}
	for t := s.Next(); !t.Is(")") || h.words == nil; t = s.Next() {
		switch {
		case t.Is("|") && h.bar == 0 && h.words != nil:
			h.bar = len(h.words)
		case h.words == nil && !t.IsName():
			return h, t.Unexpected("a node's name")
		case !t.IsName():
			return h, t.Unexpected(`a parent's name or ")"`)
		default:
			h.words = append(h.words, t)
		}
	}
	return h, nil
}

// Family is Head for names without spaces.
func (s *Scanner) Family() (child string, parents []string, err error) {
	h, err := s.Head()
	if err != nil {
		return "", nil, err
	}
	child, parents = new(Builder).Family(h)
	return child, parents, nil
}

// Family finds the nodes that a head names.
func (b *Builder) Family(h Head) (child string, parents []string) {
	names := slices.Concat(b.join(h.words[:h.bar]), b.join(h.words[h.bar:]))
	return names[0], names[1:]
}

// Names finds the nodes in a list between spaces.
func (b *Builder) Names(list string) []string {
	var words []Token
	for word := range strings.FieldsSeq(list) {
		words = append(words, Token{Text: word})
	}
	return b.join(words)
}

// join groups words into declared names, the longest first. Where that fails, each word is a name.
func (b *Builder) join(words []Token) (names []string) {
	if len(words) <= longestName*(study.MaxParents+1) {
		// taken[i] is the number of words in the name that starts at word i, if the rest can be grouped too.
		taken := make([]int, len(words)+1)
		taken[len(words)] = 1
		for i := range slices.Backward(words) {
			name := words[i].Text
			for n := 1; ; n++ {
				if b.byID[name] != nil && taken[i+n] > 0 {
					taken[i] = n
				}
				if i+n == len(words) || n == longestName || words[i+n].AfterComma || words[i+n].Quoted || words[i].Quoted {
					break
				}
				name += " " + words[i+n].Text
			}
		}
		for i := 0; taken[0] > 0 && i < len(words); i += taken[i] {
			names = append(names, strings.Join(textsOf(words[i:i+taken[i]]), " "))
		}
	}
	if names == nil {
		return textsOf(words)
	}
	return names
}

func textsOf(words []Token) (texts []string) {
	for _, word := range words {
		texts = append(texts, word.Text)
	}
	return texts
}

package bayes

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Token is a word, a quoted string or one mark of punctuation. The zero token, but for its line, ends the text.
type Token struct {
	Text   string
	Line   Line
	Quoted bool
	// Mark is set on punctuation.
	Mark bool
	// AfterComma is set when a comma stands before the token. Commas otherwise count as spaces.
	AfterComma bool
}

// Is reports whether the token is a given mark, or a keyword in any case.
func (t Token) Is(word string) bool { return !t.Quoted && strings.EqualFold(t.Text, word) }

// End reports whether the text has run out.
func (t Token) End() bool { return t.Is("") }

// IsName reports whether the token is a word or a quoted string.
func (t Token) IsName() bool { return !t.Mark && !t.End() }

// Unexpected says what should have stood in the token's place.
func (t Token) Unexpected(wanted string) error {
	if t.End() {
		return t.Line.Errorf("expected %s, but the file ends; it may be cut short", wanted)
	}
	return t.Line.Errorf("expected %s, but found %.40q", wanted, t.Text)
}

// Scanner splits BIF and NET text. A copy of it keeps its place, which gives look-ahead.
type Scanner struct {
	// Err is set by a string or comment that is never closed, after which the text ends.
	Err error
	// Comment is the last line comment between the latest token and the one before it.
	Comment string

	rest, marks, comment string
	line                 Line
}

// NewScanner takes the format's punctuation and what starts its line comments. /* and */ enclose a comment in any format.
func NewScanner(content, marks, comment string) Scanner {
	return Scanner{rest: content, marks: marks, comment: comment, line: 1}
}

// Next returns the next token.
func (s *Scanner) Next() Token { return s.NextWith(s.marks) }

// NextWith returns the next token under other punctuation, for places where names may hold brackets.
func (s *Scanner) NextWith(marks string) Token {
	t := Token{AfterComma: s.skipSpace()}
	t.Line = s.line
	switch {
	case s.rest == "":
	case s.rest[0] == '"':
		t.Text, t.Quoted = s.quoted()
	case strings.IndexByte(marks, s.rest[0]) >= 0:
		t.Text, t.Mark = s.take(1), true
	default:
		end := len(s.rest)
		for i, r := range s.rest {
			if r == ',' || isSpace(r) || strings.ContainsRune(marks, r) || s.startsComment(s.rest[i:]) {
				end = i
				break
			}
		}
		t.Text = s.take(end)
	}
	return t
}

// Accept takes the next token if it is the given mark or keyword.
func (s *Scanner) Accept(word string) bool {
	ahead := *s
	if !ahead.Next().Is(word) {
		return false
	}
	*s = ahead
	return true
}

// Expect takes a mark that must come next.
func (s *Scanner) Expect(mark string) error {
	if t := s.Next(); !t.Is(mark) {
		return t.Unexpected(`"` + mark + `"`)
	}
	return nil
}

// FreeText takes what stands before the next semicolon outside quotes, and the semicolon.
// It reports false if a line starts with a closing brace first, or the text ends.
func (s *Scanner) FreeText() (string, bool) {
	quoted, lineStart := false, false
	for i, r := range s.rest {
		switch {
		case r == '"':
			quoted = !quoted
		case r == ';' && !quoted:
			return s.take(i + 1)[:i], true
		case r == '}' && lineStart && !quoted:
			return "", false
		}
		lineStart = r == '\n' || lineStart && isSpace(r)
	}
	return "", false
}

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == 0x1a }

func (s *Scanner) startsComment(text string) bool {
	return strings.HasPrefix(text, s.comment) || strings.HasPrefix(text, "/*")
}

func (s *Scanner) take(n int) string {
	taken := s.rest[:n]
	s.rest, s.line = s.rest[n:], s.line+Line(strings.Count(taken, "\n"))
	return taken
}

func (s *Scanner) skipSpace() (comma bool) {
	s.Comment = ""
	for s.rest != "" {
		switch r, size := utf8.DecodeRuneInString(s.rest); {
		case r == ',' || isSpace(r):
			comma = comma || r == ','
			s.take(size)
		case strings.HasPrefix(s.rest, s.comment):
			line, _, _ := strings.Cut(s.rest, "\n")
			s.Comment = s.take(len(line))[len(s.comment):]
		case strings.HasPrefix(s.rest, "/*"):
			if inside, _, closed := strings.Cut(s.rest[2:], "*/"); closed {
				s.take(len(inside) + len("/**/"))
			} else {
				s.neverClosed("comment")
			}
		default:
			return comma
		}
	}
	return comma
}

func (s *Scanner) quoted() (string, bool) {
	var text []byte
	for i := 1; i < len(s.rest); i++ {
		c := s.rest[i]
		if c == '"' {
			s.take(i + 1)
			return string(text), true
		}
		if c == '\\' && i+1 < len(s.rest) && (s.rest[i+1] == '"' || s.rest[i+1] == '\\') {
			i++
		}
		text = append(text, s.rest[i])
	}
	s.neverClosed("quotation")
	return "", false
}

func (s *Scanner) neverClosed(what string) {
	s.Err, s.rest = s.line.Errorf("a %s starts here and is never closed", what), ""
}

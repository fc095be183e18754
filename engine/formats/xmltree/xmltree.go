// Package xmltree reads XML into a small tree that remembers lines. It uses
// only the tokenizer of encoding/xml, which keeps the browser's module small.
package xmltree

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"credence/engine/study"
)

// MaxElements bounds the memory that a tree takes.
const MaxElements = 2_000_000

// Element is a tag with its content. Names have no namespace prefix.
type Element struct {
	Name       string
	Attributes []xml.Attr
	Children   []*Element
	// Text is the element's own text, without the space around it.
	Text string
	Line int
	// file is set where a model has several.
	file *string
}

// Attribute returns an attribute's value without the space around it, or "" if there is none.
func (e *Element) Attribute(name string) string {
	for _, a := range e.Attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// Child returns the first child with a name, or nil.
func (e *Element) Child(name string) *Element {
	for _, child := range e.Children {
		if child.Name == name {
			return child
		}
	}
	return nil
}

// Errorf returns a *study.Problem that names the element's line.
func (e *Element) Errorf(format string, args ...any) error {
	return study.Place{}.Named("%s", e.Where()).Errorf(format, args...)
}

// Where names the element's line, and its file if that has a name.
func (e *Element) Where() string {
	if e.file != nil {
		return fmt.Sprintf("line %d of %.200s", e.Line, *e.file)
	}
	return fmt.Sprint("line ", e.Line)
}

// NameFile makes the errors of an element, and of all under it, name their file.
func (e *Element) NameFile(name *string) {
	e.file = name
	for _, child := range e.Children {
		child.NameFile(name)
	}
}

func atLine(line int) study.Place { return study.Place{}.Named("line %d", line) }

// Parse reads text that is already decoded, so it ignores any declared encoding.
// It skips a DOCTYPE, and never expands the entities defined there.
func Parse(content string) (*Element, error) {
	// Counting the ends of elements is many times quicker than reading them.
	if strings.Count(content, "</")+strings.Count(content, "/>") > MaxElements {
		return nil, study.Place{}.Errorf("the file has more than the limit of %d XML elements", MaxElements)
	}
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	document := &Element{}
	open, texts := []*Element{document}, [][]byte{nil}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			break
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			line, err = syntax.Line, errors.New(syntax.Msg)
		}
		if err != nil {
			return nil, atLine(line).Errorf("the XML is broken: %.200s", err)
		}
		depth := len(open) - 1
		switch parent := open[depth]; token := token.(type) {
		case xml.StartElement:
			e := &Element{Name: token.Name.Local, Attributes: token.Attr, Line: line}
			if err := e.checkStart(depth, len(parent.Children)); err != nil {
				return nil, err
			}
			parent.Children, open, texts = append(parent.Children, e), append(open, e), append(texts, nil)
		case xml.EndElement:
			if depth == 0 {
				return nil, atLine(line).Errorf("</%.80s> closes nothing", token.Name.Local)
			}
			if token.Name.Local != parent.Name {
				return nil, atLine(line).Errorf("</%.80s> does not close <%.80s> of line %d", token.Name.Local, parent.Name, parent.Line)
			}
			parent.Text, open, texts = strings.TrimSpace(string(texts[depth])), open[:depth], texts[:depth]
		case xml.CharData:
			if len(texts[depth]) > 0 || strings.TrimSpace(string(token)) != "" {
				texts[depth] = append(texts[depth], token...)
			}
		}
	}
	if last := open[len(open)-1]; last != document {
		return nil, last.Errorf("<%.80s> is never closed; the file may be cut short", last.Name)
	}
	if len(document.Children) == 0 {
		return nil, atLine(1).Errorf("the file holds no XML element")
	}
	return document.Children[0], nil
}

func (e *Element) checkStart(depth, siblings int) error {
	if depth >= study.MaxNesting {
		return e.Errorf("elements are nested deeper than the limit of %d", study.MaxNesting)
	}
	if depth == 0 && siblings > 0 {
		return e.Errorf("<%.80s> comes after the end of the document", e.Name)
	}
	if len(e.Attributes) < 2 {
		return nil
	}
	seen := map[xml.Name]bool{}
	for _, a := range e.Attributes {
		if seen[a.Name] {
			return e.Errorf("<%.80s> has the attribute %.80q twice", e.Name, a.Name.Local)
		}
		seen[a.Name] = true
	}
	return nil
}

// Escape makes text safe inside an element or a quoted attribute. What XML cannot hold becomes U+FFFD.
func Escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // A Builder never fails.
	return escaped.String()
}

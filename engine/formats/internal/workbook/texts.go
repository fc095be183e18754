package workbook

import (
	"strconv"
	"strings"

	"credence/engine/formats/xmltree"
)

// richText joins the runs of a text, without the reading aids that Japanese ones carry.
type richText struct {
	runs     strings.Builder
	phonetic bool
}

func (r *richText) enter(name string) { r.phonetic = r.phonetic || name == "rPh" }

func (r *richText) leave(name, text string) {
	if name == "rPh" {
		r.phonetic = false
	} else if name == "t" && !r.phonetic {
		r.runs.WriteString(text)
	}
}

func (r *richText) take() string {
	whole := unescaped(r.runs.String())
	r.runs.Reset()
	return whole
}

// unescaped reads _x000D_, which is how a workbook writes what XML cannot hold. Control codes become spaces.
func unescaped(text string) string {
	const length = len("_x0000_")
	var out strings.Builder
	for at := strings.Index(text, "_x"); at >= 0 && at+length <= len(text); at = strings.Index(text, "_x") {
		code, err := strconv.ParseUint(text[at+2:at+length-1], 16, 16)
		if err != nil || text[at+length-1] != '_' {
			out.WriteString(text[:at+2])
			text = text[at+2:]
			continue
		}
		out.WriteString(text[:at])
		out.WriteRune(max(rune(code), ' '))
		text = text[at+length:]
	}
	return out.String() + text
}

func (b *book) readTexts(part string) error {
	if part == "" {
		return nil
	}
	var current richText
	return b.walk(part, func(e *xmltree.Element) error {
		current.enter(e.Name)
		return nil
	}, func(name, text string) error {
		if current.leave(name, text); name == "si" {
			b.texts = append(b.texts, current.take())
		}
		return nil
	})
}

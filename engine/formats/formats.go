// Package formats opens any file that can stand for a study. Each foreign
// format has a package of its own below this one.
package formats

import (
	"path"
	"slices"
	"strings"

	"credence/engine/formats/bif"
	"credence/engine/formats/excalibur"
	"credence/engine/formats/hugin"
	"credence/engine/formats/internal/netica"
	"credence/engine/formats/openpsa"
	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/formats/xdsl"
	"credence/engine/formats/xmlbif"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// Open reads a study. The name is only a hint to the format, and is left for
// the caller to add to messages. The notes say what had to be guessed.
func Open(name string, data []byte) (*study.Study, []string, error) {
	if strings.EqualFold(path.Ext(name), ".neta") {
		return nil, nil, &study.Problem{Message: "this is Netica's binary format; save it from Netica as text (.dne), which Credence reads"}
	}
	content, notes, err := text.Decode(data)
	if err != nil {
		return nil, nil, &study.Problem{Message: err.Error()}
	}
	if text.Trim(content) == "" {
		return nil, nil, &study.Problem{Message: "the file is empty"}
	}
	content = insideReport(content)
	if read := foreignReader(name, content); read != nil {
		if err := study.CheckImportSize(content); err != nil {
			return nil, nil, err
		}
		s, remarks, err := read(content)
		if err == nil && s.Title == "" && name != "-" && name != "" {
			s.Title = strings.TrimSuffix(path.Base(name), path.Ext(name))
		}
		return s, append(notes, remarks...), err
	}
	if strings.EqualFold(path.Ext(name), ".rls") {
		return nil, nil, &study.Problem{Message: "a .rls file holds only true values; open it together with its .dtt file"}
	}
	s, err := study.Decode([]byte(content))
	if err == nil {
		for _, remark := range s.OrphanedCounts() {
			notes = append(notes, remark.Plain+".")
		}
		return s, notes, nil
	}
	if isTable(name, text.Trim(content)) {
		return nil, nil, &study.Problem{Message: "this is a table, not a study. To count it as past cases, " +
			"drop it on an open network in the page, or use: credence run --cases TABLE STUDY"}
	}
	return nil, nil, err
}

// foreignReader goes by the content, then by the extension. It returns nil for what may be a study or a table.
func foreignReader(name, content string) func(string) (*study.Study, []string, error) {
	start, extension := text.Trim(content)[0], strings.ToLower(path.Ext(name))
	switch {
	case excalibur.Detect(content):
		return excalibur.Read
	case start == '<':
		return openXML
	case start == '{':
		return nil
	case netica.Detect(content):
		return netica.Read
	case bif.Detect(content):
		return bif.Read
	case hugin.Detect(content), extension == ".net", extension == ".oobn":
		return hugin.Read
	case extension == ".bif":
		return bif.Read
	case extension == ".dne", extension == ".dnet":
		return netica.Read
	}
	return nil
}

// openXML tells the formats apart by their outermost element.
func openXML(content string) (*study.Study, []string, error) {
	root, err := xmltree.Parse(content)
	if err != nil {
		return nil, nil, err
	}
	switch {
	case root.Name == openpsa.Root:
		return openpsa.Read(root)
	case root.Name == xdsl.Root:
		return xdsl.Read(root)
	case strings.EqualFold(root.Name, xmlbif.Root):
		return xmlbif.Read(root)
	}
	return nil, nil, root.Errorf("XML that starts with <%.80s> is not a format that Credence reads; an Open-PSA fault tree starts with <%s>, XDSL with <%s> and XMLBIF 0.3 with <%s>",
		root.Name, openpsa.Root, xdsl.Root, xmlbif.Root)
}

// AddRealisations reads an Excalibur .rls file into a study that was opened from a .dtt file.
func AddRealisations(s *study.Study, data []byte) ([]string, error) {
	content, _, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	return excalibur.AddRealisations(s, content)
}

func isTable(name, content string) bool {
	if strings.ContainsAny(content[:1], "{[") {
		return false
	}
	if slices.Contains([]string{".csv", ".tsv"}, strings.ToLower(path.Ext(name))) {
		return true
	}
	const enough = 64 << 10
	if len(content) > enough {
		content = content[:strings.LastIndexByte(content[:enough], '\n')+1]
	}
	// A study behind a stray first line can split at its commas, but it still ends in a brace.
	t, err := table.Read([]byte(content), table.Hints{})
	return err == nil && len(t.Columns) > 1 && !strings.HasSuffix(content, "}")
}

// insideReport returns the study that an HTML report carries, or else the text as it is.
func insideReport(content string) string {
	const opening = `<script type="application/json" id="credence-study">`
	at := strings.LastIndex(content, opening)
	if at < 0 || !strings.HasPrefix(strings.ToLower(content[:len(opening)]), "<!doctype html") {
		return content
	}
	embedded, _, _ := strings.Cut(content[at+len(opening):], "</script")
	return embedded + "\n"
}

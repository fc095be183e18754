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

// File is a file's content, with a name that may hold a path between slashes.
type File struct {
	Name string
	Data []byte
}

// Options say what a fault tree's file leaves open.
type Options struct {
	// MissionTime is in hours. The default is 8760.
	MissionTime float64
	// ReadIncluded fetches a file that another includes. If it is nil, that file must be among those given.
	ReadIncluded func(path string) ([]byte, error)
}

// Opened is a study with notes on what had to be guessed.
type Opened struct {
	Study *study.Study
	Notes []string
	// FixedAt is the mission time at which a fault tree's probabilities were worked out, if they cannot follow a horizon.
	FixedAt float64
}

func opened(s *study.Study, notes []string, err error) (Opened, error) {
	return Opened{Study: s, Notes: notes}, err
}

// Open reads a study. The name is only a hint to the format, and is left for
// the caller to add to messages. The notes say what had to be guessed.
func Open(name string, data []byte) (*study.Study, []string, error) {
	read, err := OpenAll([]File{{name, data}}, Options{})
	return read.Study, read.Notes, err
}

// OpenAll is Open for a model that may be in several files, as an Open-PSA one can be.
func OpenAll(files []File, options Options) (Opened, error) {
	if len(files) != 1 {
		return openFaultTrees(files, nil, options)
	}
	name := files[0].Name
	content, notes, err := text.Decode(files[0].Data)
	if err != nil {
		return Opened{}, study.FirstError(nameUnread(name, ""), &study.Problem{Message: err.Error()})
	}
	read, err := openText(files[0], insideReport(content), options)
	if err != nil {
		return Opened{}, study.FirstError(nameUnread(name, content), err)
	}
	read.Notes = append(notes, read.Notes...)
	return read, nil
}

func openText(file File, content string, options Options) (read Opened, err error) {
	name, trimmed := file.Name, text.Trim(content)
	if trimmed == "" {
		return read, &study.Problem{Message: "the file is empty"}
	}
	foreign := foreignReader(name, content)
	if foreign == nil && trimmed[0] != '<' {
		return opened(openStudy(name, content))
	}
	if err := study.CheckImportSize(content); err != nil {
		return read, err
	}
	if foreign != nil {
		read, err = opened(foreign(content))
	} else {
		read, err = openXML(file, content, options)
	}
	if err == nil && read.Study.Title == "" && name != "-" && name != "" {
		read.Study.Title = strings.TrimSuffix(path.Base(name), path.Ext(name))
	}
	return read, err
}

// openStudy says what a file is instead, if it is no study.
func openStudy(name, content string) (s *study.Study, notes []string, err error) {
	extension, trimmed := strings.ToLower(path.Ext(name)), text.Trim(content)
	if extension == ".rls" {
		return nil, nil, &study.Problem{Message: "a .rls file holds only true values; open it together with its .dtt file"}
	}
	switch s, err = study.Decode([]byte(content)); {
	case err == nil:
		for _, remark := range s.OrphanedCounts() {
			notes = append(notes, remark.Plain+".")
		}
	case isTable(name, trimmed):
		err = &study.Problem{Message: "this is a table, not a study. To fit it as measurements or failure records, name a family with --family, or import it as data on a quantity. To count it as past cases, " +
			"drop it on an open network in the page, or use: credence run --cases TABLE STUDY. If it holds experts' answers, drop it on the page and say what each column is"}
	case !strings.ContainsAny(trimmed[:1], "{[") && !strings.Contains(trimmed, `"format"`) && extension != ".json":
		line, _, _ := strings.Cut(trimmed, "\n")
		err = study.Place{}.Errorf("this starts with %.40q, and is in no format that Credence knows; "+
			"it reads its own studies in JSON, BIF, XMLBIF, XDSL, Hugin NET, Netica .dne, Open-PSA, Excalibur and tables", line)
	}
	return s, notes, err
}

// foreignReader goes by the content, then by the extension. It returns nil for XML, and for what may be a study or a table.
func foreignReader(name, content string) func(string) (*study.Study, []string, error) {
	start, extension := text.Trim(content)[0], strings.ToLower(path.Ext(name))
	switch {
	case excalibur.Detect(content):
		return excalibur.Read
	case start == '<', start == '{':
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
func openXML(file File, content string, options Options) (Opened, error) {
	root, err := xmltree.Parse(content)
	if err != nil {
		return Opened{}, err
	}
	switch {
	case root.Name == openpsa.Root:
		return openFaultTrees([]File{file}, root, options)
	case root.Name == xdsl.Root:
		return opened(xdsl.Read(root))
	case strings.EqualFold(root.Name, xmlbif.Root):
		return opened(xmlbif.Read(root))
	}
	return Opened{}, root.Errorf("XML that starts with <%.80s> is not a format that Credence reads; an Open-PSA fault tree starts with <%s>, XDSL with <%s> and XMLBIF 0.3 with <%s>",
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
	if slices.Contains([]string{".csv", ".tsv", ".cas"}, strings.ToLower(path.Ext(name))) {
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

package formats

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"credence/engine/formats/openpsa"
	"credence/engine/formats/text"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// MaxFiles is the most files that one model may be in.
const MaxFiles = 1000

// IsFaultTree reports whether a file starts as an Open-PSA model, or a part of one, does.
func IsFaultTree(data []byte) bool {
	const enough = 8192
	start := strings.ReplaceAll(string(data[:min(len(data), enough)]), "\x00", "")
	return slices.ContainsFunc([]string{openpsa.Root, "model-data", "define-fault-tree"}, func(tag string) bool { return strings.Contains(start, "<"+tag) })
}

// library reads each file of a model once, whether it was given, included or both.
type library struct {
	given   []File
	options Options
	read    map[string]bool
	size    int
	notes   []string
}

func (l *library) parse(file File) (*xmltree.Element, error) {
	l.read[path.Clean(file.Name)] = true
	if l.size += len(file.Data); l.size > study.MaxImportBytes || len(l.read) > MaxFiles {
		return nil, study.Place{}.Errorf("the model is larger than the limit of %d MB in %d files", study.MaxImportBytes>>20, MaxFiles)
	}
	content, notes, err := text.Decode(file.Data)
	var root *xmltree.Element
	if err == nil {
		root, err = xmltree.Parse(content)
	}
	if err != nil {
		return nil, study.Place{}.Named("%.200s", file.Name).Wrap(err)
	}
	for _, note := range notes {
		l.notes = append(l.notes, file.Name+": "+note)
	}
	root.NameFile(&file.Name)
	return root, nil
}

// find looks among the given files by path, then asks for it, and last goes by the name alone, as a browser knows no folders.
func (l *library) find(wanted string) (File, error) {
	if at := slices.IndexFunc(l.given, func(f File) bool { return path.Clean(f.Name) == wanted }); at >= 0 {
		return l.given[at], nil
	}
	err := fmt.Errorf("open %.200q together with this file", path.Base(wanted))
	if l.options.ReadIncluded != nil {
		var data []byte
		if data, err = l.options.ReadIncluded(wanted); err == nil {
			return File{wanted, data}, nil
		}
	}
	if at := slices.IndexFunc(l.given, func(f File) bool { return strings.EqualFold(path.Base(f.Name), path.Base(wanted)) }); at >= 0 {
		return l.given[at], nil
	}
	return File{}, err
}

// include replaces each <include> under an element by what its file holds.
func (l *library) include(e *xmltree.Element, from string) error {
	var children []*xmltree.Element
	for _, child := range e.Children {
		if child.Name != "include" {
			if err := l.include(child, from); err != nil {
				return err
			}
			children = append(children, child)
			continue
		}
		wanted := strings.ReplaceAll(child.Attribute("file")+child.Attribute("href"), `\`, "/")
		if !path.IsAbs(wanted) {
			wanted = path.Join(path.Dir(from), wanted)
		}
		file, err := l.find(wanted)
		if err != nil {
			return child.Errorf("it includes another file: %v", err)
		}
		parts, err := l.contentOf(file)
		if err != nil {
			return err
		}
		children = append(children, parts...)
	}
	e.Children = children
	return nil
}

// contentOf gives nothing for a file that was read before.
func (l *library) contentOf(file File) ([]*xmltree.Element, error) {
	if l.read[path.Clean(file.Name)] {
		return nil, nil
	}
	root, err := l.parse(file)
	if err == nil {
		err = l.include(root, file.Name)
	}
	switch {
	case err != nil:
		return nil, err
	case root.Name == openpsa.Root:
		return root.Children, nil
	case root.Name == "model-data", strings.HasPrefix(root.Name, "define-"):
		return []*xmltree.Element{root}, nil
	}
	return nil, root.Errorf("<%.80s> starts no part of an Open-PSA model", root.Name)
}

// openFaultTrees reads the files as one model. The first may have been parsed already.
func openFaultTrees(files []File, first *xmltree.Element, options Options) (Opened, error) {
	l := &library{given: files, options: options, read: map[string]bool{}}
	model := first
	if first != nil {
		l.read[path.Clean(files[0].Name)], l.size = true, len(files[0].Data)
		if err := l.include(first, files[0].Name); err != nil {
			return Opened{}, err
		}
	} else {
		model = &xmltree.Element{Name: openpsa.Root, Line: 1}
	}
	for _, file := range files {
		if first == nil && !IsFaultTree(file.Data) {
			return Opened{}, study.Place{}.Errorf("%.200q is not an Open-PSA file, and no other model can be in several files; open one at a time", file.Name)
		}
		parts, err := l.contentOf(file)
		if err != nil {
			return Opened{}, err
		}
		model.Children = append(model.Children, parts...)
	}
	read, err := openpsa.ReadAt(model, options.MissionTime)
	return Opened{Study: read.Study, Notes: append(l.notes, read.Notes...), FixedAt: read.FixedAt}, err
}

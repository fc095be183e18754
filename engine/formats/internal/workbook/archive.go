package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"credence/engine/formats/text"
	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

var errNotWorkbook = errors.New("this is not an xlsx workbook, or it is damaged; save it again as xlsx or CSV")

// archive finds the parts of a package by their names, in which case does not count.
type archive struct{ parts map[string]*zip.File }

// openArchive can trust the sizes that the archive declares, because archive/zip stops at them.
func openArchive(data []byte) (*archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNotWorkbook
	}
	a, room := &archive{map[string]*zip.File{}}, uint64(study.MaxWorkbookBytes)
	for _, file := range reader.File {
		if file.UncompressedSize64 > room {
			return nil, fmt.Errorf("the workbook unpacks to more than the limit of %d MB; save the sheet as CSV", study.MaxWorkbookBytes>>20)
		}
		room -= file.UncompressedSize64
		a.parts[partKey(file.Name)] = file
	}
	if a.parts["content.xml"] != nil {
		return nil, errors.New("this is an OpenDocument file, which Credence does not read; save it as xlsx or CSV")
	}
	return a, nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (a *archive) content(name string) (string, error) {
	file := a.parts[partKey(name)]
	if file == nil {
		return "", errNotWorkbook
	}
	reader, err := file.Open()
	if err != nil {
		return "", errNotWorkbook
	}
	data, err := io.ReadAll(reader)
	if study.FirstError(err, reader.Close()) != nil {
		return "", errNotWorkbook
	}
	content, _, err := text.Decode(data)
	if err != nil {
		return "", errNotWorkbook
	}
	return content, nil
}

func (a *archive) tree(name string) (*xmltree.Element, error) {
	content, err := a.content(name)
	if err != nil {
		return nil, err
	}
	root, err := xmltree.Parse(content)
	if err != nil {
		return nil, errNotWorkbook
	}
	return root, nil
}

// walk streams a part that may be too large for a tree. On leaving an element it hands over the text just before the end.
func (a *archive) walk(name string, enter func(*xmltree.Element) error, leave func(name, text string) error) error {
	content, err := a.content(name)
	if err != nil {
		return err
	}
	decoder := xml.NewDecoder(strings.NewReader(content))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	var characters []byte
	var element xmltree.Element
	// RawToken is the fast way, but leaves the pairing of tags to its caller.
	var open []xml.Name
	for err == nil {
		token, fault := decoder.RawToken()
		if errors.Is(fault, io.EOF) && len(open) == 0 {
			return nil
		} else if fault != nil {
			return errNotWorkbook
		}
		switch token := token.(type) {
		case xml.StartElement:
			if open = append(open, token.Name); len(open) > study.MaxNesting {
				return errNotWorkbook
			}
			characters = characters[:0]
			element.Name, element.Attributes = token.Name.Local, token.Attr
			err = enter(&element)
		case xml.CharData:
			characters = append(characters, token...)
		case xml.EndElement:
			if len(open) == 0 || open[len(open)-1] != token.Name {
				return errNotWorkbook
			}
			open = open[:len(open)-1]
			err = leave(token.Name.Local, string(characters))
			characters = characters[:0]
		}
	}
	return err
}

type link struct{ kind, target string }

// links holds a part's relationships by id.
type links map[string]link

func (a *archive) links(part string) (links, error) {
	folder, name := path.Split(part)
	root, err := a.tree(folder + "_rels/" + name + ".rels")
	if err != nil {
		return nil, err
	}
	found := links{}
	for _, e := range root.Children {
		target := e.Attribute("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		found[e.Attribute("Id")] = link{e.Attribute("Type"), partKey(target)}
	}
	return found, nil
}

func (l links) ofType(kind string) string {
	for _, id := range study.SortedKeys(l) {
		if path.Base(l[id].kind) == kind {
			return l[id].target
		}
	}
	return ""
}

package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"credence/engine"
	"credence/engine/formats"
	"credence/engine/formats/cases"
	"credence/engine/study"
)

const studyTarget = "study"

var targets = map[string]string{".json": studyTarget, ".bif": "bif", ".xdsl": "xdsl", ".xml": "opsa", ".opsa": "opsa", standardInput: studyTarget}

// targetOf is empty for a name that does not tell.
func targetOf(file string) string {
	return cmp.Or(targets[file], targets[strings.ToLower(filepath.Ext(file))])
}

func convert(s *study.Study, to string) (content []byte, notes []string, err error) {
	if to != studyTarget {
		file, err := new(engine.Session).Export(s, engine.ExportFormat(to), nil)
		return []byte(file.Content), file.Notes, err
	}
	if err := s.CheckStructure(); err != nil {
		return nil, nil, err
	}
	if s.Network != nil {
		tally, err := cases.Count(s.Network)
		if err := study.FirstError(err, tally.Unknown()); err != nil {
			return nil, nil, err
		}
		notes = tally.Notes()
	}
	compact, err := study.Encode(s)
	return readable(compact), notes, err
}

// readable indents compact JSON, but keeps a list or object of plain values on one line, as the page does.
func readable(compact []byte) []byte {
	var out []byte
	depth, flat := 0, false
	newLine := func() { out = append(append(out, '\n'), strings.Repeat("  ", depth)...) }
	for at := 0; at < len(compact); at++ {
		switch c := compact[at]; {
		case c == '"':
			end := closingQuote(compact, at)
			out, at = append(out, compact[at:end+1]...), end
		case c == '{' || c == '[':
			out = append(out, c)
			if flat = isFlat(compact, at); !flat {
				depth++
				newLine()
			}
		case flat:
			out, flat = append(out, c), c != '}' && c != ']'
		case c == '}' || c == ']':
			depth--
			newLine()
			out = append(out, c)
		case c == ',':
			out = append(out, c)
			newLine()
		case c == ':':
			out = append(out, ": "...)
		default:
			out = append(out, c)
		}
	}
	return append(out, '\n')
}

func isFlat(compact []byte, open int) bool {
	for at := open + 1; ; at = closingQuote(compact, at) + 1 {
		if at += bytes.IndexAny(compact[at:], `"{}[]`); compact[at] != '"' {
			return compact[at] == '}' || compact[at] == ']'
		}
	}
}

func closingQuote(compact []byte, at int) int {
	for at++; compact[at] != '"'; at++ {
		if compact[at] == '\\' {
			at++
		}
	}
	return at
}

// replaceFile writes beside the file and renames, so that a failure leaves what was there.
func replaceFile(name string, content []byte) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	mode := fs.FileMode(0o644)
	if existing, err := os.Stat(name); err == nil {
		if !existing.Mode().IsRegular() {
			return errors.New("it is not an ordinary file; use - for standard output")
		}
		mode = existing.Mode().Perm()
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".credence-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	_, err = draft.Write(content)
	if err := study.FirstError(err, draft.Chmod(mode), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), name)
}

func runConvert(s *study.Study, opts options) (output []byte, notes []string, err error) {
	content, notes, err := convert(s, opts.to)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", displayName(opts.file), err)
	}
	if opts.out == standardInput {
		return content, notes, nil
	}
	// A pattern such as *.xml would otherwise make the model's last file the output.
	if existing, err := readIncluded(opts.out); opts.moreFiles != nil && err == nil && formats.IsFaultTree(existing) {
		return nil, nil, fmt.Errorf("%q may be part of the model, so it was not replaced; name a new file as OUT", opts.out)
	}
	if err := replaceFile(opts.out, content); err != nil {
		return nil, nil, fmt.Errorf("cannot write %q: %w", opts.out, withoutPath(err))
	}
	return nil, notes, nil
}

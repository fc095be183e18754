package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"credence/engine/formats"
	"credence/engine/formats/answers"
	"credence/engine/formats/text"
	"credence/engine/study"
)

// load opens the study and applies the flags to it.
func load(opts options, stdin io.Reader) (*study.Study, []string, error) {
	var files []formats.File
	for _, name := range append([]string{opts.file}, opts.moreFiles...) {
		data, err := readFile(name, stdin)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, formats.File{Name: filepath.ToSlash(name), Data: data})
	}
	s, notes, err := open(files, opts)
	if err != nil && len(files) == 1 {
		err = fmt.Errorf("%s: %w", displayName(opts.file), err)
	}
	if err == nil && opts.top != "" {
		err = chooseTop(s, opts.top)
	}
	if err != nil {
		return nil, nil, err
	}
	if strings.EqualFold(filepath.Ext(opts.file), ".dtt") {
		seedNotes, err := addRealisations(s, opts.file)
		if err != nil {
			return nil, nil, err
		}
		notes = append(notes, seedNotes...)
	}
	if s.Network == nil && (opts.cases != "" || opts.observe != nil) {
		return nil, nil, fmt.Errorf("%s has no network, which --cases and --observe need", displayName(opts.file))
	}
	if opts.cases != "" {
		caseNotes, err := attachCases(s.Network, opts, stdin)
		if err != nil {
			return nil, nil, err
		}
		notes = append(notes, caseNotes...)
	}
	if opts.answers != "" {
		table, err := readFile(opts.answers, stdin)
		if err != nil {
			return nil, nil, err
		}
		answerNotes, err := addAnswers(s, table, opts)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", displayName(opts.answers), err)
		}
		notes = append(notes, answerNotes...)
	}
	for _, arg := range opts.data {
		dataNotes, err := addData(s, arg, opts, stdin)
		if err != nil {
			return nil, nil, err
		}
		notes = append(notes, dataNotes...)
	}
	if opts.discount != nil {
		for i := range s.Experts {
			s.Experts[i].Discount = *opts.discount
		}
		if len(s.Experts) == 0 {
			notes = append(notes, "--discount changes nothing, because the study names no experts.")
		}
	}
	return s, notes, observe(s.Network, opts.observe)
}

// addRealisations reads the .rls file beside a .dtt file, in any letter case.
func addRealisations(s *study.Study, dtt string) ([]string, error) {
	folder, name := filepath.Split(strings.TrimSuffix(dtt, filepath.Ext(dtt)) + ".rls")
	entries, _ := os.ReadDir(filepath.Clean(folder))
	for _, entry := range entries {
		if !strings.EqualFold(entry.Name(), name) {
			continue
		}
		data, err := readFile(folder+entry.Name(), nil)
		if err != nil {
			return nil, err
		}
		notes, err := formats.AddRealisations(s, data)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", folder+entry.Name(), err)
		}
		return notes, nil
	}
	return []string{name + " is not beside the .dtt file, so there are no seed questions and the experts count equally."}, nil
}

// open reads a study in any format, or makes one from a table of answers or of failure records.
func open(files []formats.File, opts options) (*study.Study, []string, error) {
	data := files[0].Data
	if len(files) == 1 && opts.data == nil && isRecords(opts.file, data, opts) {
		s := &study.Study{Format: study.Format, Quantities: []study.Quantity{{ID: "life"}}}
		notes, err := takeData(&s.Quantities[0], data, opts)
		return s, notes, err
	}
	if opts.describesData() && opts.data == nil {
		return nil, nil, errors.New("--family, --failed, --running, --column, --as-of and --dates go with --data, or with a table of failure records")
	}
	isTable := slices.Contains([]string{".csv", ".tsv"}, strings.ToLower(filepath.Ext(opts.file)))
	if isAnswers := formats.IsWorkbook(data) || isTable && answers.Detect(data); !isAnswers || len(files) > 1 {
		read, err := formats.OpenAll(files, formats.Options{MissionTime: opts.missionTime, ReadIncluded: readIncluded})
		if read.FixedAt > 0 && opts.missionTime == 0 {
			read.Notes = append(read.Notes, "--mission-time HOURS sets the mission time.")
		}
		if err == nil || len(files) > 1 || !answers.Detect(data) {
			return read.Study, read.Notes, err
		}
	}
	s := &study.Study{Format: study.Format}
	notes, err := addAnswers(s, data, opts)
	return s, notes, err
}

// readIncluded reads only ordinary files, since a device or a pipe might never end.
func readIncluded(path string) ([]byte, error) {
	name := filepath.FromSlash(path)
	if info, err := os.Stat(name); err != nil {
		return nil, cannotRead(name, err)
	} else if !info.Mode().IsRegular() || name == standardInput {
		return nil, cannotRead(name, errors.New("it is not an ordinary file"))
	}
	return readFile(name, nil)
}

// chooseTop follows --top.
func chooseTop(s *study.Study, name string) error {
	entities := study.Or(s.System, study.System{}).Entities
	var names text.Names
	names.Add(len(entities), func(i int) string { return entities[i].ID })
	names.Add(len(entities), func(i int) string { return entities[i].Name })
	found := names.Find(name)
	if len(found) != 1 {
		return fmt.Errorf("--top %q: no single gate or entity has that id or name", name)
	}
	task := study.Or(s.System.Task, study.Task{})
	task.Entity, s.System.Task = entities[found[0]].ID, &task
	return nil
}

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d MB", study.MaxFileBytes>>20)

// readFile stops one byte past the limit, and does not start on a file that it knows to be too large.
func readFile(name string, stdin io.Reader) ([]byte, error) {
	source := stdin
	var content bytes.Buffer
	if name != standardInput {
		file, err := os.Open(name)
		if err != nil {
			return nil, cannotRead(name, err)
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil {
			if info.Size() > study.MaxFileBytes {
				return nil, cannotRead(name, errTooLarge)
			}
			content.Grow(int(info.Size()) + bytes.MinRead)
		}
		source = file
	}
	size, err := content.ReadFrom(io.LimitReader(source, study.MaxFileBytes+1))
	if size > study.MaxFileBytes {
		err = errTooLarge
	}
	if err != nil {
		return nil, cannotRead(name, err)
	}
	return content.Bytes(), nil
}

func cannotRead(name string, err error) error {
	return fmt.Errorf("cannot read %q: %w", displayName(name), withoutPath(err))
}

func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

func displayName(file string) string {
	if file == standardInput {
		return "standard input"
	}
	return file
}

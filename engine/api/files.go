package api

import (
	"slices"

	"credence/engine"
	"credence/engine/formats"
	"credence/engine/formats/answers"
	"credence/engine/formats/cases"
	"credence/engine/formats/observations"
	"credence/engine/study"
)

// FileName names the file that comes with a request.
type FileName struct {
	Name string `json:"name"`
}

// ExportTarget names the format to write.
type ExportTarget struct {
	Format engine.ExportFormat `json:"format"`
}

// Opened is a study read from a file.
type Opened struct {
	Study *study.Study `json:"study"`
	Notes []string     `json:"notes"`
}

func open(c call, file FileName) (Opened, error) {
	s, notes, err := formats.Open(file.Name, c.File)
	if err != nil {
		return Opened{}, err
	}
	return Opened{s, notes}, s.CheckStructure()
}

// ReadCases is a table of cases read from a file.
type ReadCases struct {
	Cases *study.Cases `json:"cases"`
	Notes []string     `json:"notes"`
}

func readCases(c call, s *study.Study, file FileName) (ReadCases, error) {
	if s.Network == nil || len(s.Network.Nodes) == 0 {
		return ReadCases{}, &study.Problem{Message: "a table of cases needs a network; add the nodes first"}
	}
	table, notes, err := cases.Read(file.Name, c.File, s.Network)
	return ReadCases{table, notes}, err
}

// AnswerQuery asks for a table to be read as experts' answers.
type AnswerQuery struct {
	Options answers.AnswerOptions `json:"options"`
	// IfDetected leaves the table unread unless its header is that of answers.
	IfDetected bool `json:"ifDetected,omitzero"`
}

// ReadAnswers keeps a problem beside the columns, so that the user can map them to mend it.
type ReadAnswers struct {
	Table   *answers.AnswerTable `json:"table,omitzero"`
	Problem string               `json:"problem,omitzero"`
}

func readAnswers(c call, s *study.Study, query AnswerQuery) (ReadAnswers, error) {
	if query.IfDetected && !answers.Detect(c.File) {
		return ReadAnswers{}, nil
	}
	table, err := answers.Read(s, c.File, query.Options)
	read := ReadAnswers{Table: &table}
	if err != nil {
		read.Problem = err.Error()
	}
	return read, nil
}

// ReadData keeps a problem beside the columns, so that the user can map them to mend it.
type ReadData struct {
	Table   observations.DataTable `json:"table"`
	Problem string                 `json:"problem,omitzero"`
}

func readData(c call, options observations.DataOptions) (read ReadData, err error) {
	if read.Table, err = observations.Read(c.File, options); err != nil {
		read.Problem = err.Error()
	}
	return read, nil
}

func addRealisations(c call, s *study.Study, _ None) (Opened, error) {
	// The session holds on to the quantities it was given.
	s.Quantities = slices.Clone(s.Quantities)
	notes, err := formats.AddRealisations(s, c.File)
	return Opened{s, notes}, err
}

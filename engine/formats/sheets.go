package formats

import (
	"credence/engine/formats/internal/workbook"
	"credence/engine/study"
)

// Sheet is a worksheet as tab-separated text, which any reader of tables takes.
type Sheet struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Typed is for the readers' options of that name.
	Typed []string `json:"typed,omitzero"`
	// Notes say what was hidden.
	Notes []string `json:"notes,omitzero"`
}

// IsWorkbook reports whether a file is a zip archive, as an xlsx workbook is.
func IsWorkbook(data []byte) bool { return workbook.Detect(data) }

// Sheets returns a workbook's worksheets, except the hidden and the empty ones.
func Sheets(data []byte) ([]Sheet, error) {
	read, err := workbook.Read(data)
	if err != nil {
		return nil, &study.Problem{Message: err.Error()}
	}
	sheets := make([]Sheet, len(read))
	for i, sheet := range read {
		sheets[i] = Sheet(sheet)
	}
	return sheets, nil
}

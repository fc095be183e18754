package formats

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"credence/engine/formats/answers"
	"credence/engine/study"
)

const workbooks = "../../testdata/imports/workbooks/"

func readWorkbook(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(workbooks + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// The page runs the same list, in web/tests/tables.spec.js.
func TestWorkbooksGiveWhatTheyShow(t *testing.T) {
	var list []struct {
		File, Says, Error string
		Opinions          []study.Distribution
	}
	if err := json.Unmarshal(readWorkbook(t, "expected.json"), &list); err != nil {
		t.Fatal(err)
	}
	for _, want := range list {
		sheets, err := Sheets(readWorkbook(t, want.File))
		if err != nil || len(sheets) != 1 {
			t.Errorf("%s: %d sheets, %v", want.File, len(sheets), err)
			continue
		}
		read, err := answers.Read(&study.Study{}, []byte(sheets[0].Text), answers.AnswerOptions{Workbook: true, Typed: sheets[0].Typed})
		var got []study.Distribution
		for _, row := range read.Preview {
			got = append(got, row.Distribution)
		}
		said := fmt.Sprint(sheets[0].Notes, read.Notes, err)
		if (err != nil) != (want.Error != "") || !strings.Contains(said, want.Says+want.Error) || !reflect.DeepEqual(got, want.Opinions) {
			t.Errorf("%s: %s from %q", want.File, said, sheets[0].Text)
		}
	}
}

// withSheet replaces the cells and the first custom format of a workbook.
func withSheet(t testing.TB, cells, format string) []byte {
	data := readWorkbook(t, "fractions.xlsx")
	from, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	replaced := map[string]string{
		"xl/worksheets/sheet1.xml": "<worksheet><sheetData>" + cells + "</sheetData></worksheet>",
		"xl/styles.xml":            `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='` + format + `'/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`,
	}
	var out bytes.Buffer
	to := zip.NewWriter(&out)
	for _, file := range from.File {
		if content, changed := replaced[file.Name]; changed {
			part, _ := to.Create(file.Name)
			_, err = io.WriteString(part, content)
		} else {
			err = to.Copy(file)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := to.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestCellsAndFormats(t *testing.T) {
	one := func(cell string) string { return "<row><c" + cell + "</c></row>" }
	for format, want := range map[string]string{
		"General": "45415.5", "#,##0": "45415.5", "0.00E+00": "45415.5", "# ?/?": "45415.5", `0 "days"`: "45415.5", `0\%`: "45415.5",
		"[Red]0;[Blue]-0": "45415.5", "[$€-407] 0": "45415.5", "0.0 mm": "45415.5", "0.0%": "4541550%",
		"dd.mm": "2024-05-03 12:00:00", "mmm": "2024-05-03 12:00:00", "[$-409]d-mmm;@": "2024-05-03 12:00:00", "[h]": "1089972:00:00", "mm:ss.0": "1089972:00:00",
	} {
		if sheets, err := Sheets(withSheet(t, one("><v>45415.5</v>"), format)); err != nil || sheets[0].Text != `"`+want+"\"\n" {
			t.Errorf("%s: got %v, %v, want %s", format, sheets, err, want)
		}
	}
	for cell, want := range map[string]string{
		"><v>0.30000000000000004</v>": "0.3", ` t="b"><v>1</v>`: "TRUE", ` t="e"><v>#N/A</v>`: "#N/A", "><f>A2</f>": "#FORMULA!", ` t="str"><f>A2</f>`: "#FORMULA!", "><f>A2</f><v>4</v>": "4",
		` t="d"><v>2024-05-03T00:00:00</v>`: "2024-05-03", ` t="str"><f>A2</f><v>a_x000D_b</v>`: "a b",
		` t="inlineStr"><is><r><t>5" </t></r><r><t>crack</t></r><rPh><t>aid</t></rPh></is>`: `5"" crack`,
	} {
		if sheets, err := Sheets(withSheet(t, one(cell), "General")); err != nil || sheets[0].Text != `"`+want+"\"\n" {
			t.Errorf("%s: got %v, %v, want %s", cell, sheets, err, want)
		}
	}
	for cells, want := range map[string]string{
		one(` t="s"><v>99</v>`): "damaged", one("><v>NaN</v>"): "damaged", "<row>": "damaged", "": "empty",
		"<row><v>1</v></c><c></row>": "damaged", "<row><c><v>1</v><row/></c></row>": "damaged",
		`<row><c r="B1"><v>1</v></c><c r="B1"><v>2</v></c></row>`:      "cell B1 is written twice",
		strings.Repeat("<row>", 1000) + strings.Repeat("</row>", 1000): "damaged",
		`<row r="900000"><c r="XFD900000"><v>1</v></c></row>`:          "limit of 30000000 cells",
	} {
		if _, err := Sheets(withSheet(t, cells, "General")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", cells, err, want)
		}
	}
}

func TestCellsOutOfOrderKeepTheirColumns(t *testing.T) {
	const cells = `<row><c r="C1"><v>3</v></c><c r="A1"><v>1</v></c><c><v>2</v></c></row>`
	if sheets, err := Sheets(withSheet(t, cells, "General")); err != nil || sheets[0].Text != "\"1\"\t\"2\"\t\"3\"\n" {
		t.Errorf("got %v, %v", sheets, err)
	}
}

func FuzzSheets(f *testing.F) {
	f.Add(`<row r="2" hidden="1"><c r="B2" t="s"><v>0</v></c></row><row><c s="0"><v>1.5</v></c><c t="inlineStr"><is><t>1.200</t></is></c></row>`, `[h]:mm"x"\%`)
	f.Fuzz(func(t *testing.T, cells, format string) {
		sheets, err := Sheets(withSheet(t, cells, format))
		if (err == nil) == (len(sheets) == 0) {
			t.Errorf("%d sheets, and %v", len(sheets), err)
		}
	})
}

func TestMergedNamesFillTheirRows(t *testing.T) {
	const cells = `<row><c t="str"><v>Depth</v></c><c><v>7</v></c><c><v>1</v></c></row><row><c r="C2"><v>2</v></c></row>` +
		`<mergeCell ref="A1:A2"/><mergeCell ref="B1:B2"/><mergeCell ref="Z9:Z99999999"/>`
	if sheets, err := Sheets(withSheet(t, cells, "General")); err != nil || !strings.HasSuffix(sheets[0].Text, "\n\"Depth\"\t\t\"2\"\n") {
		t.Errorf("got %v, %v", sheets, err)
	}
}

func TestNamesMergedOverColumnsOrFromAHiddenRow(t *testing.T) {
	for _, first := range []string{"<row>", `<row hidden="1">`} {
		cells := first + `<c t="str"><v>Depth</v></c><c r="C1"><v>1</v></c></row><row><c r="C2"><v>2</v></c></row><mergeCell ref="A1:B2"/>`
		if sheets, err := Sheets(withSheet(t, cells, "General")); err != nil || !strings.HasSuffix(sheets[0].Text, "\n\"Depth\"\t\t\"2\"\n") {
			t.Errorf("got %v, %v", sheets, err)
		}
	}
}

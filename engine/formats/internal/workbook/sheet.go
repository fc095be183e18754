package workbook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/xmltree"
	"credence/engine/internal/number"
	"credence/engine/study"
)

// The size of a sheet.
const lastRow, lastColumn = 1 << 20, 1 << 14

// cell is the one being read.
type cell struct {
	kind, stored          string
	format                format
	hasFormula, hasResult bool
	inline                richText
}

type sheetReader struct {
	*book
	rows               [][]string
	row, column, width int
	merged             int
	rowIsHidden        bool
	cell               cell
	// hiddenColumns holds spans, counted from 1.
	hiddenColumns [][2]int
	hiddenRows    []int
	unworked      []string
	typed         map[string]bool
	// hiddenNames holds the texts of hidden rows, by row and column, as a merged one shows in the rows below.
	hiddenNames map[[2]int]string
}

func (b *book) readSheet(name, part string) (Sheet, error) {
	r := &sheetReader{book: b, typed: map[string]bool{}, hiddenNames: map[[2]int]string{}}
	if err := b.walk(part, r.enter, r.leave); err != nil {
		return Sheet{}, err
	}
	b.room -= len(r.rows) * r.width
	text, err := tabSeparated(r.rows, r.width)
	return Sheet{Name: name, Text: text, Typed: r.typedNumbers(), Notes: r.notes()}, err
}

func (r *sheetReader) enter(e *xmltree.Element) error {
	switch e.Name {
	case "col":
		first, _ := strconv.Atoi(e.Attribute("min"))
		last, _ := strconv.Atoi(e.Attribute("max"))
		if isTrue(e.Attribute("hidden")) && len(r.hiddenColumns) < lastColumn {
			r.hiddenColumns = append(r.hiddenColumns, [2]int{first, last})
		}
	case "row":
		r.row++
		if given := e.Attribute("r"); given != "" {
			r.row, _ = strconv.Atoi(given)
		}
		r.column, r.rowIsHidden = 0, isTrue(e.Attribute("hidden"))
	case "c":
		r.column = cmp.Or(columnOf(e.Attribute("r")), r.column+1)
		r.cell = cell{kind: e.Attribute("t")}
		if style, _ := strconv.Atoi(e.Attribute("s")); style >= 0 && style < len(r.formats) {
			r.cell.format = r.formats[style]
		}
	case "mergeCell":
		r.fillDown(e.Attribute("ref"))
	case "f":
		r.cell.hasFormula = true
	default:
		r.cell.inline.enter(e.Name)
	}
	return nil
}

// fillDown repeats a name in the filled rows that its cell is merged over. A figure is not repeated, as it would count again.
func (r *sheetReader) fillDown(span string) {
	from, to, _ := strings.Cut(span, ":")
	column := columnOf(from)
	first, _ := strconv.Atoi(strings.TrimPrefix(from, lettersOf(column)))
	last, _ := strconv.Atoi(strings.TrimPrefix(to, lettersOf(columnOf(to))))
	name := r.hiddenNames[[2]int{first, column}]
	if column >= 1 && first >= 1 && first <= len(r.rows) && column <= len(r.rows[first-1]) {
		name = r.rows[first-1][column-1]
	}
	if name == "" {
		return
	}
	// Spans never overlap in a sound file, and in another they must not take long.
	for row := first; row < min(last, len(r.rows)) && r.merged < r.room && number.Figure(name).Form == ""; row++ {
		if r.merged++; column <= len(r.rows[row]) {
			r.rows[row][column-1] = name
		}
	}
}

// columnOf reads the letters of a reference such as AB12. Without any it gives 0.
func columnOf(reference string) (column int) {
	for _, letter := range reference {
		if letter < 'A' || letter > 'Z' || column > lastColumn {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	return column
}

func lettersOf(column int) (letters string) {
	for ; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}

func (r *sheetReader) leave(name, text string) error {
	switch name {
	case "v":
		r.cell.stored, r.cell.hasResult = text, true
	case "c":
		shown, err := r.shown()
		if err != nil || shown == "" {
			return err
		}
		return r.put(shown)
	default:
		r.cell.inline.leave(name, text)
	}
	return nil
}

func (r *sheetReader) shown() (string, error) {
	c := &r.cell
	switch {
	case c.kind == "inlineStr":
		return r.asText(c.inline.take()), nil
	case c.hasFormula && !r.rowIsHidden && r.isUnworked():
		r.unworked = append(r.unworked, lettersOf(r.column)+strconv.Itoa(r.row))
		return number.UnworkedFormula, nil
	case c.kind == "str":
		return r.asText(unescaped(c.stored)), nil
	case c.stored == "", c.kind == "e":
		return c.stored, nil
	case c.kind == "d":
		return strings.TrimSuffix(strings.Replace(strings.TrimSuffix(c.stored, "Z"), "T", " ", 1), " 00:00:00"), nil
	case c.kind == "b":
		return strings.ToUpper(strconv.FormatBool(isTrue(c.stored))), nil
	case c.kind == "s":
		index, err := strconv.Atoi(c.stored)
		if err != nil || index < 0 || index >= len(r.texts) {
			return "", errNotWorkbook
		}
		return r.asText(r.texts[index]), nil
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(c.stored), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return "", errNotWorkbook
	}
	return r.show(x, c.format), nil
}

// isUnworked tells a formula without a result, or with the 0 that stands in for one, from one that gives an empty text.
func (r *sheetReader) isUnworked() bool {
	c := &r.cell
	return !c.hasResult || c.stored == "" && c.kind != "str" || r.awaitsCalculation && (c.stored == "" || c.stored == "0")
}

func (r *sheetReader) asText(text string) string {
	const longestNumber = 60
	if !r.rowIsHidden && len(text) <= longestNumber && strings.Contains(text, ".") {
		r.typed[strings.TrimSpace(text)] = true
	}
	return text
}

func (r *sheetReader) put(shown string) error {
	if r.row < 1 || r.row > lastRow || r.column < 1 || r.column > lastColumn {
		return errNotWorkbook
	}
	if r.rowIsHidden {
		if n := len(r.hiddenRows); n == 0 || r.hiddenRows[n-1] != r.row {
			r.hiddenRows = append(r.hiddenRows, r.row)
		}
		if r.cell.kind != "" && r.cell.kind != "n" && len(r.hiddenNames) < lastRow {
			r.hiddenNames[[2]int{r.row, r.column}] = shown
		}
		return nil
	}
	if r.width = max(r.width, r.column); max(r.row, len(r.rows))*r.width > r.room {
		return fmt.Errorf("the workbook has more than the limit of %d cells", study.MaxCaseCells)
	}
	r.rows = append(r.rows, make([][]string, max(r.row-len(r.rows), 0))...)
	cells := &r.rows[r.row-1]
	*cells = append(*cells, make([]string, max(r.column-len(*cells), 0))...)
	if (*cells)[r.column-1] != "" {
		return fmt.Errorf("cell %s%d is written twice; the file is damaged", lettersOf(r.column), r.row)
	}
	(*cells)[r.column-1] = shown
	return nil
}

// typedNumbers keeps the texts that can be read in two ways, and one that shows a decimal point.
func (r *sheetReader) typedNumbers() (typed []string) {
	hasWitness := false
	for _, text := range study.SortedKeys(r.typed) {
		read := number.Figure(text)
		if isWitness := read.Point != nil && read.Comma == nil; read.Ambiguous() || isWitness && !hasWitness {
			typed, hasWitness = append(typed, text), hasWitness || isWitness
		}
	}
	return typed
}

func (r *sheetReader) notes() (notes []string) {
	if n := len(r.hiddenRows); n == 1 {
		notes = append(notes, fmt.Sprintf("Row %d is hidden and was skipped.", r.hiddenRows[0]))
	} else if n > 1 {
		notes = append(notes, fmt.Sprintf("Row %d and %d more are hidden or filtered out, and were skipped.", r.hiddenRows[0], n-1))
	}
	var columns []string
	for column := 1; column <= r.width && r.hiddenColumns != nil; column++ {
		if slices.ContainsFunc(r.hiddenColumns, func(span [2]int) bool { return span[0] <= column && column <= span[1] }) {
			columns = append(columns, lettersOf(column))
		}
	}
	if columns != nil {
		notes = append(notes, "Hidden columns were read like the others: "+study.Quoted(columns)+".")
	}
	if r.unworked != nil {
		notes = append(notes, "These formulas have no saved result, so open the workbook in a spreadsheet and save it: "+study.Quoted(r.unworked)+".")
	}
	return notes
}

// tabSeparated quotes every filled cell, so that no other separator can split the text.
func tabSeparated(rows [][]string, width int) (string, error) {
	var out strings.Builder
	for _, row := range rows {
		for i := range width {
			if i > 0 {
				out.WriteByte('\t')
			}
			if i < len(row) && row[i] != "" {
				out.WriteString(`"` + strings.ReplaceAll(row[i], `"`, `""`) + `"`)
			}
			// Many cells can share one long text.
			if out.Len() > study.MaxFileBytes {
				return "", fmt.Errorf("its text is larger than the limit of %d MB", study.MaxFileBytes>>20)
			}
		}
		out.WriteByte('\n')
	}
	return out.String(), nil
}

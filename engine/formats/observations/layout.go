package observations

import (
	"regexp"
	"slices"
	"strings"

	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/study"
	"credence/internal/units"
)

var timeAndFlag = regexp.MustCompile(`^[\d.]+, ?[01]$`)

// readTable also takes what is no table to others: a column without a heading, whose commas may be decimal, and cells between spaces.
func (o DataOptions) readTable(data []byte) (*table.Table, error) {
	content, notes, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	hints := table.Hints{Known: func(name string) bool { return o.roleOf(name) != "ignored" && !isStatus(name) }, IsData: isNumber, MaxRows: study.MaxObservations}
	lines := firstLines(content)
	rows, heading := lines, ""
	if at := slices.IndexFunc(lines, startsWithNumber); at > 0 {
		rows, heading = lines[at:], lines[at-1]
	}
	mostRows := func(test func(string) bool) bool {
		return 2*len(slices.DeleteFunc(slices.Clone(rows), test)) < len(rows)
	}
	switch {
	case strings.ContainsAny(strings.Join(rows, ""), "\t;|"):
	case slices.ContainsFunc(rows, isSpaced):
		content, hints.Separator = spaces.ReplaceAllString(content, "$1\t"), '\t'
	case !strings.Contains(heading, ",") && mostRows(isNumber) && (heading != "" || slices.ContainsFunc(rows, func(row string) bool { return !timeAndFlag.MatchString(row) })):
		hints.Separator = '\t'
		// In one column, nothing else tells the heading from a title above it.
		if name := strings.Trim(heading, `"`); !strings.ContainsAny(name, "0123456789") && !text.IsMissing(name) {
			hints.Known = func(cell string) bool { return cell == name }
		}
	}
	t, err := table.Read([]byte(content), hints)
	if err == nil {
		t.Notes = append(notes, t.Notes...)
	}
	return t, err
}

// spaces matches those between two cells, but not those before a heading's unit.
var spaces = regexp.MustCompile(`(\S) +\b`)

func firstLines(content string) (lines []string) {
	for line := range strings.Lines(content[:min(len(content), 1<<16)]) {
		if line = text.Trim(line); line != "" && len(lines) < 100 {
			lines = append(lines, line)
		}
	}
	return lines
}

func startsWithNumber(line string) bool {
	rest := strings.TrimLeft(line, `">≥+-−. `)
	return rest != "" && rest[0] >= '0' && rest[0] <= '9'
}

// isSpaced recognises a value and a status, and perhaps a count, with only spaces between them. In "5 s" the s is a unit.
func isSpaced(line string) bool {
	cells := strings.Fields(line)
	return len(cells) >= 2 && len(cells) <= 3 && !strings.HasSuffix(cells[0], ",") && isNumber(cells[0]) && isStatus(cells[1]) && !units.Known(cells[1])
}

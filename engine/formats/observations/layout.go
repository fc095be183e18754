package observations

import (
	"slices"
	"strings"

	"credence/engine/formats/table"
	"credence/engine/formats/text"
	"credence/engine/study"
	"credence/internal/units"
)

// isTimeAndFlag recognises a line such as "120,1".
func isTimeAndFlag(line string) bool {
	time, flag, _ := strings.Cut(line, ",")
	flag = strings.TrimSpace(flag)
	return strings.Trim(time, "0123456789.") == "" && (flag == "0" || flag == "1")
}

// readTable also takes what is no table to others: a column without a heading, whose commas may be decimal, and cells between spaces.
func (o DataOptions) readTable(data []byte) (*table.Table, error) {
	content, notes, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	hints := table.Hints{Known: o.isKnown, IsData: func(cell string) bool { return isNumber(cell) || isDate(cell) }, MaxRows: study.MaxObservations}
	lines := firstLines(content)
	rows, heading := lines, ""
	if at := slices.IndexFunc(lines, startsWithNumber); at > 0 {
		rows, heading = lines[at:], lines[at-1]
	}
	mostRows := func(test func(string) bool) bool {
		return 2*len(slices.DeleteFunc(slices.Clone(rows), test)) < len(rows)
	}
	switch {
	case strings.ContainsAny(strings.Join(rows, ""), "\t;|"), !slices.ContainsFunc(lines, startsWithNumber):
	case slices.ContainsFunc(rows, isSpaced):
		content, hints.Separator = tabbed(content), '\t'
	case !strings.Contains(heading, ",") && mostRows(isNumber) && (heading != "" || slices.ContainsFunc(rows, func(row string) bool { return !isTimeAndFlag(row) })):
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

// tabbed turns the spaces between cells into tabs, but not those before a heading's unit.
func tabbed(content string) string {
	lines := strings.Split(content, "\n")
	for k, line := range lines {
		lines[k] = strings.Join(strings.Fields(line), "\t")
	}
	return strings.NewReplacer("\t(", " (", "\t[", " [").Replace(strings.Join(lines, "\n"))
}

func firstLines(content string) (lines []string) {
	for line := range strings.Lines(content[:min(len(content), 1<<16)]) {
		if line = text.Trim(line); line != "" && len(lines) < 100 {
			lines = append(lines, line)
		}
	}
	return lines
}

func startsWithNumber(line string) bool {
	rest := strings.TrimLeft(line, `"<≤>≥+-−. `)
	return rest != "" && rest[0] >= '0' && rest[0] <= '9'
}

// isSpaced recognises a value and a status, and perhaps a count, with only spaces between them. In "5 s" the s is a unit.
func isSpaced(line string) bool {
	cells := strings.Fields(line)
	return len(cells) >= 2 && len(cells) <= 3 && !strings.HasSuffix(cells[0], ",") && isNumber(cells[0]) && isStatus(cells[1]) && !units.Known(cells[1])
}

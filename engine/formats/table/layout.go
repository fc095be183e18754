package table

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// So many filled rows, within so many bytes, are looked at to find the separator and the header.
	sampleRows, sampleBytes = 100, 1 << 20
	longestName             = 1000
)

// delimited splits content by the separator it declares, or else by the one that gives the best header.
func delimited(content string, hints Hints) (iter.Seq[record], byte) {
	line, rest, _ := strings.Cut(content, "\n")
	if separator, ok := declaredSeparator(line); ok {
		return scan(rest, separator, 2), separator
	}
	if hints.Separator != 0 {
		return scan(content, hints.Separator, 1), hints.Separator
	}
	blank := len(content) - len(strings.TrimLeft(content, "\n"))
	start := content[blank:min(len(content), blank+sampleBytes)]
	var best byte
	var bestScore []int
	// Ties go to the earlier one: a comma is the likeliest to be part of a cell.
	for _, separator := range []byte("\t;|,") {
		head := sample(scan(start, separator, 1))
		if len(head) == 0 {
			return scan(content, separator, 1), separator
		}
		if score := scoreSplit(head, hints); bestScore == nil || slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	if head := sample(scan(start, ' ', 1)); len(head) > 0 && favoursSpaces(scoreSplit(head, hints), bestScore) {
		best = ' '
	}
	return scan(content, best, 1), best
}

// favoursSpaces asks much of them, since they are so often part of a cell: more of the expected names, and no fewer regular rows.
func favoursSpaces(spaces, other []int) bool {
	isOnlySplit := spaces[1] > 1 && other[1] == 0
	return spaces[0] > other[0] && (isOnlySplit || spaces[0] > 1 && spaces[1] >= other[1])
}

// lacksRowNamesHeading recognises R's write.table, whose rows start with their number and whose header does not.
func lacksRowNamesHeading(header record, below []record) bool {
	last := 0
	for _, r := range below {
		if r.fault != nil || len(r.cells) != len(header.cells)+1 {
			return false
		}
		name, err := strconv.Atoi(r.cells[0])
		if err != nil || name <= last {
			return false
		}
		last = name
	}
	return slices.ContainsFunc(below, func(r record) bool { return r.cells[len(r.cells)-1] != "" })
}

// declaredSeparator reads Excel's "sep=;" line.
func declaredSeparator(line string) (byte, bool) {
	const prefix = "sep="
	line = strings.Trim(line, `" `)
	if len(line) <= len(prefix) || !strings.EqualFold(line[:len(prefix)], prefix) {
		return 0, false
	}
	separator := line[len(prefix)]
	return separator, separator < utf8.RuneSelf && separator != '"' && strings.Trim(line[len(prefix):], string(rune(separator))) == ""
}

// scoreSplit ranks a separator by the known names in the header, then by the
// rows that split as the header does.
func scoreSplit(head []record, hints Hints) []int {
	found := findHeader(head, hints)
	width, regular := len(head[found.at].cells), 0
	for _, r := range head[found.at:] {
		if width > 1 && r.fault == nil && len(r.cells) == width {
			regular++
		}
	}
	return []int{found.known, regular}
}

func sample(source iter.Seq[record]) []record {
	var head []record
	for r := range source {
		r.cells = slices.Clone(r.cells)
		if head = append(head, r); len(head) == sampleRows {
			break
		}
	}
	return head
}

// candidate is a possible header: its position in the sample, and how many known names it holds.
type candidate struct{ at, known int }

// findHeader picks the row with the most known names. Without any, it goes by shape.
func findHeader(head []record, hints Hints) candidate {
	var best candidate
	for at, r := range head {
		known := countKnown(r.cells, hints)
		// On a tie, a lone cell above is a title that happens to be a known name.
		belowTitle := known == best.known && filled(head[best.at].cells) == 1 && filled(r.cells) > 1 &&
			(hints.NameIsValue == nil || !slices.ContainsFunc(r.cells, hints.NameIsValue))
		if known > best.known || known > 0 && belowTitle {
			best = candidate{at, known}
		}
	}
	byShape := firstFullRow(head)
	if best.known == 0 || best.known == 1 && isData(head, byShape, best.at) {
		return candidate{byShape, countKnown(head[byShape].cells, hints)}
	}
	return best
}

// isData reports whether row at, whose one known name may be a coincidence, lies under a full header.
func isData(head []record, header, at int) bool {
	return header < at && filled(head[header].cells) >= max(3, filled(head[at].cells))
}

// firstFullRow passes over titles and remarks, which are narrower or much emptier than the table.
func firstFullRow(head []record) int {
	widths, fullest := make([]int, len(head)), 0
	for i, r := range head {
		widths[i], fullest = extent(r.cells), max(fullest, filled(r.cells))
	}
	slices.Sort(widths)
	usual := widths[len(widths)/2]
	return max(0, slices.IndexFunc(head, func(r record) bool {
		return len(r.cells) >= usual && 2*filled(r.cells) > min(fullest, usual)
	}))
}

func countKnown(cells []string, hints Hints) int {
	known := map[string]bool{}
	for _, cell := range cells {
		if cell != "" && len(cell) <= longestName && hints.Known != nil && hints.Known(cell) {
			known[cell] = true
		}
	}
	return len(known)
}

func filled(cells []string) int {
	n := 0
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

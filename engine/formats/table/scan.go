package table

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"credence/engine/formats/text"
	"credence/engine/study"
)

var (
	errOpenQuote  = errors.New("a quote is opened and never closed")
	errAfterQuote = errors.New(`a quoted cell goes on after its closing quote; close the quote, or write "" for a quote inside a cell`)
	errTooWide    = fmt.Errorf("the table has more than the limit of %d columns", study.MaxCaseColumns)
)

// scan yields the rows that are not empty. It stands in for encoding/csv, which
// either refuses an inch mark (5" crack) or lets an unclosed quote swallow the
// following rows, and which does not count empty lines.
func scan(content string, separator byte, firstRow int) iter.Seq[record] {
	return func(yield func(record) bool) {
		s := scanner{rest: content, separator: separator}
		hasComments := strings.Contains(content[:min(len(content), 200)], neticaMark)
		for row := firstRow; s.rest != ""; row++ {
			if hasComments && s.skipComment() {
				continue
			}
			fault := s.readRow()
			if (fault != nil || extent(s.cells) > 0) && !yield(record{row, s.cells, s.enclosed, fault}) {
				return
			}
		}
	}
}

// neticaMark starts Netica's case files, the only tables with comments.
const neticaMark = "~->[CASE"

func (s *scanner) skipComment() bool {
	line, rest, _ := strings.Cut(s.rest, "\n")
	if !strings.HasPrefix(text.Trim(line), "//") {
		return false
	}
	s.rest = rest
	return true
}

// skipBlanks makes a run of spaces and tabs count as one separator.
func (s *scanner) skipBlanks() {
	if s.separator == ' ' {
		s.rest = strings.TrimLeft(s.rest, " \t")
	}
}

type scanner struct {
	rest      string
	separator byte
	cells     []string
	enclosed  int
}

// readRow fills cells. After a fault it goes on at the next line.
func (s *scanner) readRow() error {
	s.cells, s.enclosed = s.cells[:0], 0
	s.skipBlanks()
	for {
		cell, err := s.readCell()
		s.skipBlanks()
		if len(s.cells) < study.MaxCaseColumns {
			s.cells = append(s.cells, cell)
		} else if cell != "" {
			err = errTooWide
		}
		if err != nil || s.rest == "" || s.rest[0] == '\n' {
			_, s.rest, _ = strings.Cut(s.rest, "\n")
			return err
		}
		if s.separator != ' ' {
			s.rest = s.rest[1:]
		}
	}
}

// readCell stops at the separator or line end that follows the cell.
func (s *scanner) readCell() (string, error) {
	cell, rest := s.cut(s.rest)
	if !strings.HasPrefix(cell, `"`) {
		s.rest = rest
		return cell, nil
	}
	_, quoted, _ := strings.Cut(s.rest, `"`)
	end := closingQuote(quoted)
	if end < 0 {
		return cell, errOpenQuote
	}
	stray, rest := s.cut(quoted[end+1:])
	if stray != "" {
		return cell, errAfterQuote
	}
	s.rest = rest
	if strings.Contains(quoted[:end], "\n") {
		s.enclosed = max(s.enclosed, strings.Count(quoted[:end], string(rune(s.separator))))
	}
	return text.Trim(strings.ReplaceAll(quoted[:end], `""`, `"`)), nil
}

func (s *scanner) cut(from string) (cell, rest string) {
	end := 0
	for end < len(from) && from[end] != s.separator && from[end] != '\n' && (s.separator != ' ' || from[end] != '\t') {
		end++
	}
	return text.Trim(from[:end]), from[end:]
}

func closingQuote(quoted string) int {
	for at := 0; ; at += 2 {
		next := strings.IndexByte(quoted[at:], '"')
		if next < 0 {
			return -1
		}
		if at += next; !strings.HasPrefix(quoted[at:], `""`) {
			return at
		}
	}
}

package tally

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"credence/engine/internal/names"
	"credence/engine/internal/number"
	"credence/engine/internal/remark"
	"credence/engine/study"
)

// mostCases keeps a table's total within what an opinion's counts may hold.
const mostCases = 1e12

// sureHeadings mean a number of cases, so a faulty cell under one is an error. The likely ones have other meanings too,
// and count only where every cell is a whole number. The possible ones are only pointed out.
var (
	sureHeadings     = strings.Fields("numcases numberofcases ncases casecount freq count counts")
	likelyHeadings   = strings.Fields("frequency n occurrences nobs numobs nrows tally")
	possibleHeadings = strings.Fields("cases weight weights total number num size nb obs observations times quantity qty wt w")
)

func headingKey(name string) string {
	return strings.NewReplacer("_", "", ".", "", "-", "").Replace(names.Fold(name))
}

// frequencies is how many cases each row stands for. The zero value counts each row once.
type frequencies struct {
	column  *study.CaseColumn
	byValue []float64
}

func (f frequencies) of(row int) float64 {
	if f.column == nil {
		return 1
	}
	return f.byValue[f.column.Cells[row]]
}

func (f frequencies) total(rows int) (sum float64) {
	for row := range rows {
		sum += f.of(row)
	}
	return sum
}

// readFrequencies finds the column of counts among those that stand for no node.
func (t *Tally) readFrequencies(cases *study.Cases, nodes matcher) (found frequencies, err error) {
	marked := slices.ContainsFunc(cases.Columns, func(c study.CaseColumn) bool { return c.Counts })
	var doubts []study.Problem
	for c := range cases.Columns {
		column, at := &cases.Columns[c], place(cases).Field("columns", c)
		heading := headingKey(column.Name)
		sure, likely := slices.Contains(sureHeadings, heading), slices.Contains(likelyHeadings, heading)
		free := !marked && column.Node == nil && nodes.find(column) == nil
		mayCount := free && (sure || likely || slices.Contains(possibleHeadings, heading)) && slices.ContainsFunc(column.Values, isNumber)
		if !column.Counts && !mayCount {
			continue
		}
		read, err := parseFrequencies(column, cases.Rows)
		switch {
		case err != nil && (sure || column.Counts):
			return found, at.Errorf("column %.80q says how many cases each row stands for, but %v; correct it, or ignore the column", column.Name, err)
		case err != nil && likely:
			doubts = append(doubts, remark.At(at, "faultyCountColumn", "column {column:q} may say how many cases each row stands for, but {fault}, so each row counts once.", column.Name, err.Error()))
		case err != nil, !sure && !column.Counts && isNumbering(read, len(cases.Rows)):
		case !sure && !likely && !column.Counts:
			doubts = append(doubts, remark.At(at, "possibleCountColumn", "each row counts as one case; if column {column:q} says how many a row stands for, head it Count, or choose it in the preview or with --count.", column.Name))
		case found.column != nil:
			return found, at.Errorf("columns %.80q and %.80q both say how many cases each row stands for; rename or remove one", found.column.Name, column.Name)
		default:
			found, t.Report.Columns[c].Counts = read, true
		}
	}
	total := found.total(len(cases.Rows))
	if total > min(mostCases, math.MaxInt) {
		return found, place(cases).Errorf("it holds %.3g cases; the limit is %g", total, mostCases)
	}
	if t.Report.Cases = int(total); found.column == nil {
		t.remarks = append(t.remarks, doubts...)
	} else if !found.column.Counts && !slices.Contains(sureHeadings, headingKey(found.column.Name)) {
		t.remarks = append(t.remarks, remark.At(place(cases), "countColumn", "column {column:q} was read as the number of cases in each row, {cases} in all; ignore the column if it means something else.", found.column.Name, t.Report.Cases))
	}
	return found, nil
}

func isNumber(cell string) bool {
	_, err := number.Parse(cell, "")
	return err == nil
}

// isNumbering recognises 1, 2, 3 and so on down a column.
func isNumbering(f frequencies, rows int) bool {
	for row := range rows {
		if f.of(row) != f.of(0)+float64(row) {
			return false
		}
	}
	return rows > 2
}

func parseFrequencies(column *study.CaseColumn, rows []int32) (frequencies, error) {
	// Whatever writes twenty as 20.000 writes every count with decimals, so beside a bare one the mark groups thousands.
	grouped := slices.ContainsFunc(column.Values, func(cell string) bool { return isNumber(cell) && !strings.ContainsAny(cell, ".,") })
	f := frequencies{column, make([]float64, len(column.Values))}
	faults := make([]string, len(column.Values))
	for k, cell := range column.Values {
		f.byValue[k], faults[k] = parseCount(cell, grouped)
	}
	for i, cell := range column.Cells {
		if faults[cell] != "" {
			return f, fmt.Errorf("row %d holds %.40q, %s", rows[i], column.Values[cell], faults[cell])
		}
	}
	return f, nil
}

func parseCount(cell string, grouped bool) (count float64, fault string) {
	read, _ := number.Parse(cell, "")
	var whole []float64
	for _, x := range []*float64{read.Point, read.Comma} {
		if x != nil && *x >= 0 && *x == math.Trunc(*x) && read.Form != number.Share {
			whole = append(whole, *x)
		}
	}
	switch {
	case whole != nil && read.Form == number.Power:
		// No mark groups the digits before an exponent.
		return slices.Min(whole), ""
	case whole == nil, !grouped && read.Ambiguous() && len(whole) == 1 && strings.Contains(cell, "."):
		return 0, "which is not a whole number of cases"
	case !grouped && read.Ambiguous() && len(whole) == 2:
		return 0, "which could be " + strconv.FormatFloat(whole[0], 'f', -1, 64) + " or " + strconv.FormatFloat(whole[1], 'f', -1, 64)
	}
	return slices.Max(whole), ""
}

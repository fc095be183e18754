package answers

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"credence/engine/formats/text"
	"credence/engine/study"
)

// cell is a text with its place, and the unit that its heading gives.
type cell struct {
	text, column, unit string
	row                int
}

// entry is one expert's answer to one question, whether that fills a row, a part of one, or several.
type entry struct {
	// row indexes the table's rows.
	row   int
	roles []string
	cells map[string]cell
	// first is the same expert's answer in the earliest round, if this one revises it.
	first *entry
}

func (e *entry) text(role string) string { return e.cells[role].text }

func (e *entry) has(role string) bool { return !text.IsMissing(e.text(role)) }

func (e *entry) set(role string, c cell) {
	if _, known := e.cells[role]; !known {
		e.roles = append(e.roles, role)
	}
	e.cells[role] = c
}

// onlyQuestion names the quantity of a table that does not.
const onlyQuestion = "Quantity"

func (r *reader) cellAt(i, c int) cell {
	column := &r.source.Columns[c]
	return cell{column.Values[column.Cells[i]], column.Name, r.layout[c].unit, i}
}

// subjects groups the columns by what their headings name. A column without a subject belongs to every group.
func (r *reader) subjects() (names []string, groups [][]int) {
	index := map[string]int{}
	var shared []int
	for c, h := range r.layout {
		if h.role == "" {
			continue
		}
		if h.subject == "" && !holdsNumbers(h.role) {
			shared = append(shared, c)
			continue
		}
		k, known := index[text.Fold(h.subject)]
		if !known {
			k, index[text.Fold(h.subject)] = len(names), len(names)
			names, groups = append(names, h.subject), append(groups, nil)
		}
		groups[k] = append(groups[k], c)
	}
	for k := range groups {
		groups[k] = slices.Concat(shared, groups[k])
	}
	return names, groups
}

// entries lists the answers in the order of their first rows.
func (r *reader) entries() (all []*entry, err error) {
	names, groups := r.subjects()
	for i := range r.source.Rows {
		if name := r.summaryIn(i); name != "" {
			r.note(i, "%.40q was taken for a summary of the other rows, and skipped; rename it if it is an expert", name)
			continue
		}
		before := len(all)
		for k, columns := range groups {
			if !slices.ContainsFunc(columns, func(c int) bool { return holdsNumbers(r.layout[c].role) && !text.IsMissing(r.cellAt(i, c).text) }) {
				continue
			}
			if len(all) == study.MaxAnswerRows {
				return nil, fmt.Errorf("the table has more than the limit of %d answers", study.MaxAnswerRows)
			}
			all = append(all, r.entryOf(i, names[k], columns))
		}
		if len(all) == before {
			r.note(i, "it holds no numbers and was skipped")
		}
	}
	if r.layout.has(roleLevel) {
		return r.joinLevels(all)
	}
	return all, nil
}

var summaries = strings.Fields("average averages avg mean median total sum overall aggregate pooled groupmean groupaverage")

// summaryIn gives a row's name if that is a word such as Average, and no expert of the study is called so.
func (r *reader) summaryIn(i int) string {
	if c := r.layout.find(roleExpert); c >= 0 {
		if name := r.cellAt(i, c).text; slices.Contains(summaries, key(name)) && r.experts.existing.Find(name) == nil {
			return name
		}
	}
	return ""
}

func (r *reader) entryOf(i int, subject string, columns []int) *entry {
	e := &entry{row: i, cells: make(map[string]cell, len(columns)+2)}
	for _, c := range columns {
		e.set(r.layout[c].role, r.cellAt(i, c))
	}
	switch {
	case r.layout.hasRoundsAcross():
		e.set(roleRound, cell{text: subject})
	case !r.layout.has(roleQuestion):
		e.set(roleQuestion, cell{text: cmp.Or(subject, onlyQuestion)})
	case !r.layout.has(roleExpert):
		e.set(roleExpert, cell{text: subject})
	}
	if _, named := e.cells[roleExpert]; !named {
		e.set(roleExpert, cell{text: fmt.Sprint("Row ", r.source.Rows[i])})
		r.note(i, "no column names the expert, so the row's number does")
	}
	return e
}

// joinLevels makes one entry of the rows in which an expert gives the figures of one answer.
func (r *reader) joinLevels(rows []*entry) (joined []*entry, err error) {
	column := r.source.Columns[r.layout.find(roleLevel)]
	levels := levelsOf(column, true)
	if levels == nil {
		return nil, fmt.Errorf("column %.80q names more than the limit of %d percentiles", column.Name, study.MaxPoints)
	}
	r.noteGuesses(column.Values, levels)
	open := map[[3]string]*entry{}
	for _, row := range rows {
		role := levels[column.Cells[row.row]].role
		if !holdsNumbers(role) && role != roleConfidence && role != roleTruth {
			return nil, r.fail(row.row, fmt.Errorf("column %.80q: %.40q is not a percentile such as 0.05 or 5 %%, nor a figure such as min or best", column.Name, row.text(roleLevel)))
		}
		slot := [3]string{text.Fold(row.text(roleExpert)), text.Fold(row.text(roleQuestion)), text.Fold(row.text(roleRound))}
		e := open[slot]
		if e == nil {
			e = &entry{row: row.row, cells: map[string]cell{}}
			open[slot], joined = e, append(joined, e)
		}
		if earlier, repeated := e.cells[role]; repeated {
			return nil, r.fail(row.row, fmt.Errorf("%.80q already gives %.40q for %.80q in row %d; delete one row, or add a column \"round\"",
				row.text(roleExpert), row.text(roleLevel), row.text(roleQuestion), r.source.Rows[earlier.row]))
		}
		e.set(role, row.cells["value"])
		if err := e.describeAs(row); err != nil {
			return nil, r.fail(row.row, err)
		}
	}
	return joined, nil
}

// describeAs takes over what a row says of the whole answer.
func (e *entry) describeAs(row *entry) error {
	for _, role := range slices.Sorted(maps.Keys(row.cells)) {
		switch known, given := e.text(role), row.cells[role]; {
		case role == "value", role == roleLevel, known == given.text && known != "":
		case known == "":
			e.set(role, given)
		case given.text == "", role == roleExpert, role == roleQuestion, role == roleRound:
		case role == roleRationale:
			e.set(role, cell{text: known + "\n" + given.text})
		default:
			return fmt.Errorf("column %.80q holds %.40q, but %.40q in an earlier row of the same answer", given.column, given.text, known)
		}
	}
	return nil
}

var roundWords = map[string]int{"first": 1, "initial": 1, "second": 2, "revised": 2, "third": 3, "final": 1000}

func roundOf(c cell) (int, error) {
	words := strings.Trim(strings.TrimPrefix(strings.ReplaceAll(key(c.text), "round", ""), "r"), "#")
	if round, err := strconv.ParseFloat(words, 64); err == nil && round >= 0 && round < 1000 {
		return int(round), nil
	}
	if round, known := roundWords[strings.ReplaceAll(key(c.text), "round", "")]; known || c.text == "" {
		return round, nil
	}
	return 0, fmt.Errorf("column %.80q: %.40q is not a round; number the rounds from 1", c.column, c.text)
}

// latest keeps each expert's last round on each question, wherever it stands in the table.
func (r *reader) latest(all []*entry) ([]*entry, error) {
	if !r.layout.has(roleRound) && !r.layout.hasRoundsAcross() {
		return all, nil
	}
	slot := func(e *entry) [2]string {
		return [2]string{text.Fold(e.text(roleExpert)), text.Fold(e.text(roleQuestion))}
	}
	rounds, last, final := map[*entry]int{}, map[[2]string]int{}, 0
	earliest := map[[2]string]*entry{}
	for _, e := range all {
		round, err := roundOf(e.cells[roleRound])
		if err != nil {
			return nil, r.fail(e.row, err)
		}
		rounds[e], last[slot(e)], final = round, max(last[slot(e)], round), max(final, round)
		if known := earliest[slot(e)]; known == nil || round <= rounds[known] {
			earliest[slot(e)] = e
		}
	}
	return slices.DeleteFunc(all, func(e *entry) bool {
		if rounds[earliest[slot(e)]] < rounds[e] {
			e.first = earliest[slot(e)]
		}
		switch {
		case rounds[e] < last[slot(e)]:
			r.note(e.row, "it is not pooled, as %.80q answers %.80q again in a later round", e.text(roleExpert), e.text(roleQuestion))
		case rounds[e] < final:
			r.note(e.row, "%.80q does not answer %.80q in the last round, so this earlier answer stands", e.text(roleExpert), e.text(roleQuestion))
		}
		return rounds[e] < last[slot(e)]
	}), nil
}

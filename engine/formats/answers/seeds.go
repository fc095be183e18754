package answers

import (
	"fmt"
	"slices"

	"credence/engine/study"
)

// enoughSeeds is the fewest by which a table's new quantities are pooled by the classical model without being asked.
const enoughSeeds = 8

// statement is something that a table says about a quantity, perhaps in many rows.
type statement struct {
	quantity int
	role     string
}

// state notes a cell, and refuses one that contradicts an earlier row.
func (r *reader) state(what statement, c cell, agrees, wasSet bool) error {
	earlier, repeated := r.stated[what]
	switch name := r.Quantities[what.quantity].Label(); {
	case repeated && !agrees:
		return fmt.Errorf("column %.80q holds %.40q for %.80q, but row %d has %.40q", c.column, c.text, name, r.source.Rows[earlier.row], earlier.text)
	case wasSet && !agrees:
		r.note(c.row, "%.40q under %.80q replaces what the study has for %.80q", c.text, c.column, name)
	}
	r.stated[what] = c
	return nil
}

func (r *reader) takeScale(e *entry, k int) error {
	if !e.has(roleAxis) {
		return nil
	}
	q, c := &r.Quantities[k], e.cells[roleAxis]
	scale := axes[key(c.text)]
	if scale == "" {
		return fmt.Errorf(`column %.80q: %.40q is neither "linear" nor "log"`, c.column, c.text)
	}
	err := r.state(statement{k, roleAxis}, c, (scale == "log") == (q.Scale == "log"), k < len(r.study.Quantities))
	q.Scale = scale
	return err
}

// isTruthRow recognises the true value where it is listed among the experts.
func isTruthRow(e *entry) bool { return roleNamed(e.text(roleExpert)) == roleTruth }

func (r *reader) takeTruth(e *entry, k int) error {
	q := &r.Quantities[k]
	for _, role := range e.roles {
		if isTruth := role == roleTruth || holdsNumbers(role) && isTruthRow(e); !isTruth || !e.has(role) {
			continue
		}
		truth, err := r.number(e.cells[role], q.Unit)
		if err == nil {
			err = r.state(statement{k, roleTruth}, e.cells[role], study.Or(q.Realisation, truth) == truth, q.Realisation != nil)
		}
		if err != nil {
			return err
		}
		if q.Realisation = &truth; q.Scale == "log" && truth <= 0 {
			return fmt.Errorf("the true value of %.80q is %v, which a log scale cannot hold", q.Label(), truth)
		}
	}
	return nil
}

// settleSeeds says what the true values are used for.
func (r *reader) settleSeeds() {
	var seeds, unscored []string
	hasConstant := func(q study.Quantity) bool {
		return slices.ContainsFunc(q.Opinions, func(j study.Judgement) bool { return j.Distribution.Type == "constant" })
	}
	for k := range r.Quantities {
		q := &r.Quantities[k]
		switch _, given := r.stated[statement{k, roleTruth}]; {
		case !given:
		case hasConstant(*q):
			q.Realisation, unscored = nil, append(unscored, q.Label())
		default:
			seeds = append(seeds, q.Label())
		}
	}
	if unscored != nil {
		r.Notes = append(r.Notes, "A single number cannot be scored, so the true values of "+study.Quoted(unscored)+" were not used.")
	}
	added := r.Quantities[len(r.study.Quantities):]
	switch {
	case seeds == nil:
	case len(seeds) >= enoughSeeds && len(added) > 0 && !slices.ContainsFunc(added, hasConstant):
		for k := range added {
			added[k].Pool = "classical"
		}
		r.Notes = append(r.Notes, fmt.Sprintf("The true values make %d seed questions, so the new quantities are pooled by the classical model.", len(seeds)))
	default:
		r.Notes = append(r.Notes, "The true values make seed questions of "+study.Quoted(seeds)+". The scores weigh the experts only where a quantity is pooled by the classical model.")
	}
}

package answers

import (
	"cmp"
	"errors"
	"fmt"

	"credence/engine/internal/number"
)

// usualConfidence is taken, in percent, for a lower and an upper estimate that come without one.
const usualConfidence = 90

// placeSteps turns the figures of a three- or four-step question into percentiles or parameters.
// The best guess is the median, and the ends lie at (1 ∓ confidence)/2.
func (r *reader) placeSteps(e *entry, figures map[string]float64) error {
	has := func(role string) bool {
		_, given := figures[role]
		return given
	}
	var err error
	move := func(from, to string) {
		if !has(from) || from == to {
			return
		}
		if has(to) && figures[to] != figures[from] {
			err = fmt.Errorf("column %.80q and another both stand for %q; remove one", e.cells[from].column, to)
		}
		figures[to] = figures[from]
		delete(figures, from)
	}
	lower, upper := roleLower, roleUpper
	if !has(lower) && !has(upper) {
		lower, upper = "min", "max"
	}
	family := key(e.text(roleType))
	family = cmp.Or(string(otherFamilyNames[family]), family)
	switch {
	case family != "" && family != "quantiles", !e.has(roleConfidence) && has("mode"):
		// A family's parameters are limits and a peak.
		move(roleLower, "min")
		move(roleBest, "mode")
		move(roleUpper, "max")
		if e.has(roleConfidence) {
			r.note(e.row, "the confidence was not used, since the row names its distribution")
		}
		return err
	case e.has(roleConfidence) && has(lower) && has(upper):
		confidence, fault := r.confidence(e.cells[roleConfidence])
		if fault != nil {
			return fault
		}
		move("mode", roleBest)
		if confidence == 100 {
			move(lower, "min")
			move(upper, "max")
			break
		}
		if best, given := figures[roleBest]; figures[lower] > figures[upper] || given && (best < figures[lower] || best > figures[upper]) {
			return errors.New("the lowest estimate, the best guess and the highest estimate must come in that order")
		}
		move(lower, percentileRole((100-confidence)/2))
		move(upper, percentileRole((100+confidence)/2))
	case lower == roleLower && !e.has(roleConfidence):
		move(lower, percentileRole((100-usualConfidence)/2))
		move(upper, percentileRole((100+usualConfidence)/2))
		r.note(e.row, "no confidence is given, so the lower and upper estimates were read as a %d %% interval; head them min and max if they are hard limits", usualConfidence)
	case e.has(roleConfidence) && has(lower) != has(upper):
		return errors.New("a confidence needs both the lowest and the highest estimate")
	case e.has(roleConfidence):
		r.note(e.row, "the confidence was not used, since the row has no lowest and highest estimate")
	case has(roleBest) && has(lower) && has(upper):
		r.note(e.row, "no confidence is given, so the lowest and highest estimates were read as hard limits, with the best guess as the median")
	}
	move(roleBest, "50%")
	return err
}

// confidence is in percent, whether the cell holds 80, 80 % or 0.8.
func (r *reader) confidence(c cell) (float64, error) {
	read, err := number.Parse(c.text, "%")
	percent := 0.0
	if err == nil {
		// No confidence is in the thousands.
		percent = min(*cmp.Or(read.Point, read.Comma), *cmp.Or(read.Comma, read.Point))
	}
	if percent <= 1 && read.Form == number.Plain {
		percent *= 100
	}
	if percent <= 10 || percent > 100 {
		return 0, r.fail(c.row, fmt.Errorf("column %.80q: %.40q is not a confidence; give the chance that the value lies within the range, such as 80 %%", c.column, c.text))
	}
	if percent < 50 {
		r.note(c.row, "a confidence of %.3g %% puts the value more likely outside the range than inside it", percent)
	}
	return percent, nil
}

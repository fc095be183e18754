package observations

import (
	"cmp"
	"errors"

	"credence/engine/formats/text"
)

// readCounted reads a row of a life table, or an operating time with the failures in it.
func (r *reader) readCounted(at span, times float64, row int) error {
	failed, err := r.failedIn(row)
	running, other := r.withdrawnIn(row, failed)
	switch err = cmp.Or(err, other); {
	case err != nil:
		return err
	case failed < 0 || running < 0:
		return errors.New("its counts do not add up with those of the row beside it; the rows must be in the order of time")
	case r.layout.has(roleExposure) && (at.low != at.high || text.IsMissing(r.cell(roleFailed, row))):
		return errors.New("an operating time is one figure, with a count of failures beside it")
	case r.layout.has(roleExposure) && failed == 0:
		running = 1
	case r.layout.has(roleExposure):
		at, r.Averaged = span{at.low / failed, at.low / failed}, r.Averaged || failed > 1
	case failed > 0 && at.isSurvivor():
		return errors.New("it counts failures, but does not say by when")
	}
	return cmp.Or(r.add(at, times*failed, row), r.add(at.outlived(), times*running, row))
}

func (r *reader) failedIn(row int) (float64, error) {
	switch {
	case r.layout.has(roleFailedSoFar):
		return r.fall(roleFailedSoFar, row, row-1)
	case !r.layout.has(roleFailed) && r.layout.has(roleRemaining) && row > 0:
		return r.fall(roleRemaining, row-1, row)
	}
	return r.countIn(roleFailed, row, 0)
}

// withdrawnIn counts those that were last seen running at a row's time.
func (r *reader) withdrawnIn(row int, failed float64) (float64, error) {
	switch {
	case r.layout.has(roleAtRisk):
		fall, err := r.fall(roleAtRisk, row, row+1)
		return fall - failed, err
	case r.layout.has(roleRemaining):
		fall, err := r.fall(roleRemaining, row, row+1)
		if row+1 == len(r.source.Rows) || err != nil {
			return fall, err
		}
		next, err := r.failedIn(row + 1)
		return fall - next, err
	case r.layout.has(roleCount):
		seen, err := countOf(r.cell(roleCount, row))
		return seen - failed, err
	}
	return r.countIn(roleRunning, row, 0)
}

// fall is a running total in one row less that in another, which is 0 outside the table.
func (r *reader) fall(role DataRole, from, to int) (float64, error) {
	count, err := countOf(r.cell(role, from))
	if to < 0 || to == len(r.source.Rows) || err != nil {
		return count, err
	}
	other, err := countOf(r.cell(role, to))
	return count - other, err
}

// countIn gives a figure for a role that no column has. In a life table a blank is 0.
func (r *reader) countIn(role DataRole, row int, absent float64) (float64, error) {
	cell := r.cell(role, row)
	if !r.layout.has(role) || absent == 0 && text.IsMissing(cell) {
		return absent, nil
	}
	return countOf(cell)
}

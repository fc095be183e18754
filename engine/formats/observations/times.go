package observations

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"credence/engine/formats/text"
)

func (r *reader) timeIn(row int, status DataStatus) (at span, times float64, err error) {
	switch {
	case r.layout.has(roleStart):
		at, err = r.lifeIn(row, status)
	case r.layout.has(roleLow):
		at, err = r.endsIn(row)
	case r.layout.has(roleExposure):
		return r.spanIn(roleExposure, r.cell(roleExposure, row))
	case r.layout.has(roleSeenOnce):
		at, times, err = r.spanIn(roleSeenOnce, r.cell(roleSeenOnce, row))
		return span{-endless, at.high}, times, err
	case r.layout.has(roleInspection):
		at, err = r.sinceLastInspection(row)
	default:
		return r.spanIn(roleValue, r.cell(roleValue, row))
	}
	return at, 1, err
}

func (r *reader) spanIn(role DataRole, cell string) (at span, times float64, err error) {
	if text.IsMissing(cell) {
		return at, 0, errBlank
	}
	e := entryIn(cell)
	if at.high, err = r.figure(role, e.high); err != nil {
		return at, 0, err
	}
	switch at.low = at.high; {
	case e.above:
		at.high = endless
		r.note("mark", "A value with + or > was read as a survivor.")
	case e.below:
		at.low = -endless
	case e.low != "":
		if at.low, err = r.figure(role, e.low); err == nil && at.low > at.high {
			err = fmt.Errorf("%.40q starts above its end", cell)
		}
	}
	times, _ = strconv.ParseFloat(cmp.Or(e.times, "1"), 64)
	return at, times, err
}

func (r *reader) sinceLastInspection(row int) (at span, err error) {
	at.low = -endless
	if at.high, err = r.figure(roleInspection, r.cell(roleInspection, row)); err == nil && row > 0 {
		at.low, err = r.figure(roleInspection, r.cell(roleInspection, row-1))
	}
	if err == nil && at.low >= at.high {
		err = errors.New("its inspection is no later than the one above it; sort the rows, or say that each part was seen once")
	}
	return at, err
}

func (r *reader) endsIn(row int) (at span, err error) {
	at = span{-endless, endless}
	low, high := r.cell(roleLow, row), r.cell(roleHigh, row)
	if !text.IsMissing(low) && !isEndless(low) {
		at.low, err = r.figure(roleLow, low)
	}
	if err == nil && !text.IsMissing(high) && !isEndless(high) {
		at.high, err = r.figure(roleHigh, high)
	}
	switch {
	case err == nil && at == span{-endless, endless}:
		err = errBlank
	case err == nil && at.low > at.high:
		err = fmt.Errorf("the interval starts at %v, above its end of %v", at.low, at.high)
	}
	return at, err
}

func (r *reader) lifeIn(row int, status DataStatus) (span, error) {
	start, end, ending := r.cell(roleStart, row), r.cell(roleEnd, row), roleEnd
	isOpen := text.IsMissing(end) || saysRunning(end)
	switch {
	case text.IsMissing(start) && isOpen:
		return span{}, errBlank
	case text.IsMissing(start):
		return span{}, errors.New("it has no date of installation")
	case isOpen && (status == Failed || status == Below):
		return span{}, errors.New("it failed, but does not say when")
	case isOpen && !text.IsMissing(r.cell(roleLastSeen, row)):
		end, ending = r.cell(roleLastSeen, row), roleLastSeen
	case isOpen && !r.isCalendar:
		return span{}, errors.New("it has no reading at its end; give the last one, with a status")
	case isOpen && r.options.AsOf == "":
		return span{}, errAsOf
	case isOpen:
		end = r.options.AsOf
	}
	from, err := r.momentOf(roleStart, start)
	to, other := r.momentOf(ending, end)
	if err = cmp.Or(err, other); err == nil && to < from {
		err = fmt.Errorf("it ends on %.40q, before its start on %.40q", end, start)
	}
	life := tidy(to - from)
	if isOpen {
		return span{life, endless}, err
	}
	return span{life, life}, err
}

// momentOf reads a date or a meter, in the quantity's unit. It reads each date once, as many rows share one.
func (r *reader) momentOf(role DataRole, cell string) (_ float64, err error) {
	if !r.isCalendar {
		return r.figure(role, cell)
	}
	days, known := r.days[cell]
	if !known {
		if days, err = daysOf(cell, r.order); err == nil {
			r.days[cell] = days
		}
	}
	return days * r.scales[roleStart].factor, err
}

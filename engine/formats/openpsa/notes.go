package openpsa

import (
	"fmt"
	"slices"

	"credence/engine/study"
)

// note is a sentence with a place for the names that it concerns.
type note string

const (
	undeclared   note = "these events are used but never defined, so each may be anything from 0 to 1; if another file holds them, open the two together: %s"
	unknown      note = "these basic events have no probability, so each may be anything from 0 to 1: %s"
	skipped      note = "only the fault trees were read; event trees and what goes with them were skipped, with any house events that they set: %s"
	converted    note = "rates and times in other units were converted to hours for %s"
	unitless     note = "a rate or a time without a unit was taken to be in the unit of the one beside it, or in hours if those differ; check %s"
	frequency    note = "a rate or a time stands where a probability should, and was used as written for %s"
	deviates     note = "random deviates were taken at their mean, so their spread is in no result: %s"
	histograms   note = "a histogram's bins were read as SCRAM reads them, as an upper bound and a weight: %s"
	rescaledBins note = "a histogram's weights do not sum to 1, and were scaled to; if they are the bins' values, as the format's text has it, give their mean in its place: %s"
	binsByWidth  note = "so read, a histogram gives a probability or an hourly rate above 1, so its bins' second numbers were taken as the values instead, weighted by the bins' widths; check %s"
	inTest       note = "the mission ends during a test that takes these events' parts out of service, so each is surely down; choose another mission time: %s"
	tested       note = "periodically tested events have their chance of being down at the end of the mission, not its mean over time; just after a test that is near 0: %s"
	grouped      note = "each common-cause group became its members' own failures and one event for each set that can fail together: %s"
	negated      note = "a negated house event was settled on reading, and does not follow later changes to it, in %s"
	// fixed is not said. It marks the events that depend on the mission time but cannot follow a horizon.
	fixed note = "fixed"
)

func (r *reader) note(what note, name string) { r.found[what] = append(r.found[what], name) }

func (r *reader) notes() (notes []string) {
	for _, what := range []note{undeclared, unknown, skipped, unitless, frequency, converted, deviates, histograms, rescaledBins, binsByWidth, inTest, tested, grouped, negated} {
		if names := r.found[what]; names != nil {
			notes = append(notes, fmt.Sprintf(string(what), study.Quoted(slices.Compact(slices.Sorted(slices.Values(names))))))
		}
	}
	return notes
}

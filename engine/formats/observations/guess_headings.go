package observations

import (
	"slices"

	"credence/internal/units"
)

func (g *guesser) byHeading(c int) DataRole {
	h, column := g.headings[c], g.columns[c]
	isCalendar := only(column, isYear) && (h.has(words("year yr date")) || h.has(startWords) || h.has(endWords))
	switch {
	case h.has(words("unit units uom")) && only(column, units.Known):
		return roleUnit
	case h.has(outageWords) && !g.namesQuantity(h) && (mostly(column, isDate) || g.isNumeric(c) && !only(column, isFlag)):
		return Unsure
	case mostly(column, isDate) || isCalendar:
		return dateRole(h)
	// R leaves its row names without a heading.
	case h.isLabel() && !g.namesQuantity(h), c == 0 && column.Name == "" && len(column.Values) == len(column.Cells):
		return roleIgnored
	case g.isNumeric(c):
		return g.numberRole(c)
	case len(filled(column)) == 0 && h.has(endWords):
		return roleEnd
	// An empty column under "Failed" may say that none did.
	case len(filled(column)) == 0 && !h.has(survivorWords) && (g.isKnown(column.Name) || h.has(failureWords) && !h.has(kindWords)):
		return Unsure
	case len(filled(column)) == 0:
		return roleIgnored
	case h.namesStatus() && (mostly(column, isStatus) || h.is(statusWords) || h.is(stateWords) || h.has(censorWords)):
		return roleStatus
	}
	return ""
}

func dateRole(h heading) DataRole {
	switch {
	case h.has(words("lastseen asof")):
		return roleLastSeen
	case h.has(endWords) || h.has(failureWords) || h.is(highWords):
		return roleEnd
	case h.has(startWords) || h.has(words("service")) || h.is(lowWords):
		return roleStart
	}
	return Unsure
}

func (g *guesser) numberRole(c int) DataRole {
	h, column := g.headings[c], g.columns[c]
	failed, running := h.has(failureWords) && !h.isDenied(), h.has(survivorWords) || h.has(failureWords) && h.isDenied()
	isCount := h.isCount() && !h.isTime()
	switch {
	case g.namesQuantity(h) && !h.namesStatus():
		return roleValue
	case h.has(words("risk")) && h.is(slices.Concat(countWords, words("at risk"))):
		return roleAtRisk
	case h.has(cumulativeWords) && failed && h.is(slices.Concat(cumulativeWords, failureWords, countWords, words("of"))):
		return roleFailedSoFar
	case h.has(runningTotalWords) && !h.isTime(), h.has(words("left interval")) && (running || h.has(censorWords)) && !only(column, isFlag):
		return Unsure
	case h.has(kindWords) && !h.namesStatus() && !h.isTime():
		return ""
	case isCount && failed:
		return roleFailed
	case isCount && (running || h.has(workingWords)):
		return roleRunning
	case isCount, h.is(words("inspected tested")):
		return roleCount
	case h.has(entryWords):
		return roleEntry
	case h.namesStatus() && !h.isTime() && (only(column, isFlag) || only(column, isCode) && !failed && !running):
		return roleStatus
	case h.isTime() && (h.has(survivorWords) || h.has(censorWords)):
		return roleSurvivors
	case !h.isTime() && failed:
		return roleFailed
	case !h.isTime() && (running || h.has(workingWords)):
		return roleRunning
	case h.is(words("l")), h.has(startWords), h.has(lowWords) && (h.is(lowWords) || !failed), h.has(words("last")) && h.has(words("inspect* ok good seen")):
		return roleLow
	case h.isTime() || h.is(valueWords):
		return roleValue
	case h.has(statusWords) || h.has(censorWords):
		return roleStatus
	}
	return ""
}

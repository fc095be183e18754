package observations

import "slices"

// findInspections keeps a failure that was found at an inspection from passing for one that happened then.
func (g *guesser) findInspections() {
	values := g.with(roleValue)
	if len(values) != 1 || !g.headings[values[0]].has(words("inspect*")) {
		return
	}
	switch {
	case g.has(roleStatus), g.has(roleCount) && g.has(roleFailed):
		g.set(roleSeenOnce, values...)
	case g.has(roleFailed, roleFailedSoFar) && !g.has(roleRunning):
		g.set(roleInspection, values...)
	default:
		g.set(Unsure, values...)
	}
}

// checkCounts doubts the counts that have two common readings.
func (g *guesser) checkCounts() {
	failed, running, values := g.with(roleFailed), g.with(roleRunning), g.with(roleValue)
	switch {
	// Times that add up from one failure to the next are no lives.
	case len(values) == 1 && g.headings[values[0]].has(cumulativeWords) && len(failed) == 0:
		g.set(Unsure, values...)
	case g.has(roleAtRisk) && len(running) > 0:
		g.set(Unsure, g.with(roleAtRisk)...)
	case g.has(roleAtRisk, roleRemaining):
	case g.has(roleStatus):
		for _, c := range slices.Concat(failed, running) {
			if g.set(Unsure, c); g.headings[c].has(words("event*")) && g.headings[c].isCount() && !g.has(roleCount) {
				g.set(roleCount, c)
			}
		}
	case len(running) == 1 && len(failed) == 1 && !g.has(roleSurvivors) && g.countsDown(failed[0], running[0]):
		g.set(Unsure, running...)
	case len(running) == 1 && len(failed) == 0 && !g.has(roleSurvivors):
		g.set(Unsure, running...)
	case len(failed) != 1 || len(running) > 0 || len(values) != 1 || g.has(roleSurvivors):
	case g.headings[values[0]].has(usageWords):
		g.set(roleExposure, values...)
	// A row without failures may be a part that is still running, or an inspection that found nothing.
	case slices.ContainsFunc(g.columns[failed[0]].Values, saysNo) && !g.given[failed[0]]:
		g.set(Unsure, values...)
	}
	if g.has(roleFailed, roleRunning, roleSurvivors) && !g.has(roleSeenOnce) {
		g.set(Unsure, g.with(roleCount)...)
	}
	for _, role := range []DataRole{roleStatus, roleCount, roleEntry, roleFailed, roleRunning, roleSurvivors, roleLow, roleStart, roleEnd} {
		if rivals := g.with(role); len(rivals) > 1 {
			g.set(Unsure, rivals...)
		}
	}
}

// countsDown recognises a column of all those still running, which falls by each row's failures, and not of those withdrawn.
func (g *guesser) countsDown(failed, running int) bool {
	at := func(c, row int) float64 {
		x, _ := plainNumber(g.columns[c].Values[g.columns[c].Cells[row]])
		return x
	}
	rows := len(g.columns[running].Cells)
	for row := 1; row < rows; row++ {
		if at(running, row) > at(running, row-1)-at(failed, row) {
			return false
		}
	}
	return rows > 2 && at(running, 0) > 0 || rows == 2 && at(running, 1) > 0
}

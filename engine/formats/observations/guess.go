package observations

import (
	"slices"

	"credence/engine/formats/table"
	"credence/engine/formats/text"
)

// guesser gives each column a role, or leaves it unsure. A role is empty while it is still open.
type guesser struct {
	DataOptions
	columns  []table.Column
	headings []heading
	roles    []DataRole
	// given marks the roles that the user chose.
	given []bool
}

// guessRoles goes by the user's choices, then by the headings, and then by what the other columns hold.
func (o DataOptions) guessRoles(columns []table.Column) []DataRole {
	g := &guesser{DataOptions: o, columns: columns, roles: make([]DataRole, len(columns))}
	for c, column := range columns {
		g.headings = append(g.headings, headingOf(column.Name))
		for name, role := range o.Columns {
			if text.Fold(name) == text.Fold(column.Name) {
				g.roles[c] = role
			}
		}
		if g.given = append(g.given, g.roles[c] != ""); !g.given[c] {
			g.roles[c] = g.byHeading(c)
		}
	}
	steps := []func(){g.pairDates, g.pairEnds, g.findLists, g.findStatus, g.findValue, g.checkCounts, g.doubtSurvived, g.doubtTheRest}
	if len(columns) == 1 {
		steps = []func(){g.takeAlone, g.doubtSurvived}
	}
	for _, step := range steps {
		step()
	}
	return g.roles
}

func (g *guesser) with(roles ...DataRole) (found []int) {
	for c, role := range g.roles {
		if slices.Contains(roles, role) {
			found = append(found, c)
		}
	}
	return found
}

func (g *guesser) has(roles ...DataRole) bool { return g.with(roles...) != nil }

// set spares the user's choices.
func (g *guesser) set(role DataRole, columns ...int) {
	for _, c := range columns {
		if !g.given[c] {
			g.roles[c] = role
		}
	}
}

func (g *guesser) hasTime() bool {
	return g.has(roleValue, roleLow, roleStart, roleExposure, roleSurvivors)
}

func (g *guesser) isNumeric(c int) bool { return mostly(g.columns[c], isNumber) }

func (g *guesser) byHeading(c int) DataRole {
	h, column := g.headings[c], g.columns[c]
	isCalendar := only(column, isYear) && (h.has(words("year yr date")) || h.has(startWords) || h.has(endWords))
	switch {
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
	case h.has(runningTotalWords) && !h.isTime(), h.has(words("left interval")) && (running || h.has(censorWords)) && !only(column, isFlag):
		return Unsure
	case h.has(kindWords) && !h.namesStatus() && !h.isTime():
		return ""
	case isCount && failed:
		return roleFailed
	case isCount && (running || h.has(workingWords)):
		return roleRunning
	case isCount:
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

func (g *guesser) takeAlone() {
	if g.headings[0].has(survivorWords) {
		g.set(roleSurvivors, 0)
	} else if g.roles[0] != roleStart {
		g.set(roleValue, 0)
	}
}

// doubtSurvived asks about "hours survived" with no failures beside it, as those may be whole lives.
func (g *guesser) doubtSurvived() {
	for _, c := range g.with(roleSurvivors) {
		if g.headings[c].has(words("survived")) && !g.has(roleValue) {
			g.set(Unsure, c)
		}
	}
}

// pairDates sets dates aside where the table gives the lives as well.
func (g *guesser) pairDates() {
	if !g.has(roleValue) {
		return
	}
	doubted := Unsure
	// Beside both dates, a time may be the life or anything else.
	if !g.has(roleStart) || !g.has(roleEnd) || slices.ContainsFunc(g.with(roleValue), func(c int) bool { return g.given[c] }) {
		doubted = roleIgnored
	}
	for _, c := range g.with(roleStart, roleEnd, Unsure) {
		if mostly(g.columns[c], isDate) || only(g.columns[c], isYear) {
			g.set(doubted, c)
		}
	}
}

// pairEnds finds the column that closes an interval. A start beside a status may be an entry instead, as it is with a stop.
func (g *guesser) pairEnds() {
	lows := g.with(roleLow)
	if len(lows) != 1 {
		return
	}
	low, opening := lows[0], g.headings[lows[0]]
	high := slices.IndexFunc(g.headings, func(h heading) bool {
		return (h.has(highWords) || h.has(endWords) || h.is(words("u r"))) && !h.has(survivorWords) && h.stem != opening.stem
	})
	if values := g.with(roleValue); high < 0 && len(values) == 1 && opening.has(words("last previous*")) {
		high = values[0]
	}
	isStart := opening.has(startWords) && !g.given[low]
	switch {
	case g.has(roleHigh):
	case isStart && high >= 0 && g.headings[high].has(words("stop tstop exit")) && g.has(roleStatus):
		g.set(roleEntry, low)
		g.set(roleValue, high)
	case high < 0 && opening.isTime() && opening.has(words("since after from")) && !g.has(roleValue):
		g.set(roleValue, low)
	case high < 0 && isStart && opening.has(words("age")) && g.has(roleValue):
		g.set(roleEntry, low)
	case high < 0, isStart && g.has(roleStatus):
		g.set(Unsure, low)
		if high >= 0 {
			g.set(Unsure, high)
		}
	default:
		g.set(roleHigh, high)
	}
}

// findLists takes figures under "failures" and "survivors" as times, where nothing else gives any.
func (g *guesser) findLists() {
	if g.has(roleValue, roleLow, roleStart, roleExposure) || slices.ContainsFunc(g.with(""), g.couldBeValue) {
		return
	}
	for _, c := range g.with(roleFailed, roleRunning) {
		if h := g.headings[c]; !h.isCount() && g.roles[c] == roleFailed {
			g.set(roleValue, c)
		} else if !h.isCount() {
			g.set(roleSurvivors, c)
		}
	}
}

func (g *guesser) couldBeValue(c int) bool {
	return g.isNumeric(c) && !g.headings[c].has(settingWords) && !isSequence(g.columns[c])
}

// isSequence recognises row numbers, from any start.
func isSequence(column table.Column) bool {
	first, _ := plainNumber(column.Values[0])
	for k, cell := range column.Values {
		if x, ok := plainNumber(cell); !ok || x != first+float64(k) {
			return false
		}
	}
	return len(column.Values) == len(column.Cells) && len(column.Values) > 2
}

// findStatus takes words that speak for themselves, or else the one column of codes, whose meaning is then asked for.
func (g *guesser) findStatus() {
	statuses := g.with(roleStatus)
	// Beside a count of the others, ones and zeros count too.
	if counted := g.with(roleFailed, roleRunning); len(statuses)+len(counted) == 2 && len(counted) < 2 {
		g.countFlags(statuses, counted)
	}
	if g.has(roleStatus, roleFailed, roleRunning, roleSurvivors) {
		return
	}
	open := slices.DeleteFunc(g.with(""), func(c int) bool { return g.headings[c].has(settingWords) })
	for _, fits := range []func(table.Column) bool{
		func(column table.Column) bool { return mostly(column, saysStatus) },
		func(column table.Column) bool { return only(column, isStatus) },
		func(column table.Column) bool { return only(column, isCode) && g.hasTime() && !isSequence(column) },
		func(column table.Column) bool {
			return len(column.Values) == 2 && len(column.Cells) > 2 && !mostly(column, isNumber)
		},
	} {
		found := slices.DeleteFunc(slices.Clone(open), func(c int) bool { return !fits(g.columns[c]) })
		if len(found) == 1 || len(found) > 0 && isNumbered(g.columns[0]) {
			g.set(roleStatus, found[0])
		}
		if len(found) > 0 {
			return
		}
	}
}

func (g *guesser) countFlags(statuses, counted []int) {
	var roles []DataRole
	for _, c := range statuses {
		if h := g.headings[c]; g.isNumeric(c) && !h.has(statusWords) && !h.has(censorWords) && !g.given[c] {
			roles = append(roles, map[DataStatus]DataRole{Failed: roleFailed, Running: roleRunning}[h.yesMeans()])
		}
	}
	for _, c := range counted {
		roles = append(roles, g.roles[c])
	}
	if slices.Contains(roles, roleFailed) && slices.Contains(roles, roleRunning) {
		for k, c := range statuses {
			g.set(roles[k], c)
		}
	}
}

func (g *guesser) findValue() {
	if g.has(roleStatus) && !g.has(roleValue) {
		g.set(roleValue, g.with(roleSurvivors)...)
	}
	open := slices.DeleteFunc(g.with(""), func(c int) bool { return !g.isNumeric(c) })
	likely := slices.DeleteFunc(slices.Clone(open), func(c int) bool { return !g.couldBeValue(c) })
	switch values := g.with(roleValue); {
	case len(values) > 1, len(values) == 1 && g.has(roleLow, roleStart):
		g.set(Unsure, values...)
	case g.hasTime():
	case len(open) > 0 && isNumbered(g.columns[0]) && open[0] == 0 && g.roles[1] == roleStatus:
		if g.set(roleValue, 0); len(open) == 2 && open[1] == 2 {
			g.set(roleCount, 2)
		}
	case len(likely) == 1 && (!only(g.columns[likely[0]], isYear) || len(g.columns[likely[0]].Values) < 3):
		g.set(roleValue, likely[0])
	case len(likely) == 0 && len(open) == 1 && !isSequence(g.columns[open[0]]):
		g.set(roleValue, open[0])
	}
}

// checkCounts doubts the counts that have two common readings.
func (g *guesser) checkCounts() {
	failed, running, values := g.with(roleFailed), g.with(roleRunning), g.with(roleValue)
	switch {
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
	if g.has(roleFailed, roleRunning, roleSurvivors) {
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

// doubtTheRest lets a column go only if it cannot be a time, a count or a status.
func (g *guesser) doubtTheRest() {
	hasStatus := g.has(roleStatus, roleFailed, roleRunning, roleSurvivors, roleLow)
	for _, c := range g.with("") {
		h, column := g.headings[c], g.columns[c]
		isFew := len(column.Values) > 1 && len(column.Values) <= 6 && len(column.Values) < len(column.Cells)
		switch {
		case h.has(settingWords) && !h.isTime(), g.isNumeric(c) && isSequence(column) && !isNumbered(column) && g.hasTime():
			g.set(roleIgnored, c)
		case g.isNumeric(c), !hasStatus && (isFew || only(column, isStatus) || h.has(failureWords)):
			g.set(Unsure, c)
		default:
			g.set(roleIgnored, c)
		}
	}
	if rest, chosen := g.Columns[OtherColumns]; chosen {
		g.set(rest, g.with(Unsure)...)
	}
}

func isVaried(column table.Column) bool { return mostly(column, isNumber) && !only(column, isFlag) }

// areLives tells failure records from measurements.
func areLives(columns []table.Column, roles []DataRole) bool {
	for c, role := range roles {
		h := headingOf(columns[c].Name)
		switch role {
		case roleStatus:
			if h.namesStatus() && slices.ContainsFunc(columns, isVaried) || mostly(columns[c], saysStatus) && slices.Contains(roles, roleValue) {
				return true
			}
		case roleSurvivors, roleEntry, roleStart, roleFailed, roleRunning:
			return true
		case roleValue, roleLow, Unsure:
			if (h.isTime() || h.has(failureWords)) && isVaried(columns[c]) {
				return true
			}
		}
	}
	return false
}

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
	steps := []func(){g.pairDates, g.pairEnds, g.findLists, g.findStatus, g.findValue, g.findInspections, g.checkCounts, g.doubtSurvived, g.doubtTheRest}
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
	return g.has(timeRoles...) || g.has(roleSurvivors)
}

func (g *guesser) isNumeric(c int) bool { return mostly(g.columns[c], isNumber) }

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
	if g.has(timeRoles...) || slices.ContainsFunc(g.with(""), g.couldBeValue) {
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
	if g.has(roleStatus, roleFailed, roleRunning, roleSurvivors, roleFailedSoFar, roleRemaining) {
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
	if g.has(roleStatus) && !g.has(timeRoles...) {
		g.set(roleValue, g.with(roleSurvivors)...)
	}
	open := slices.DeleteFunc(g.with(""), func(c int) bool { return !g.isNumeric(c) })
	likely := slices.DeleteFunc(slices.Clone(open), func(c int) bool { return !g.couldBeValue(c) })
	switch values := g.with(roleValue); {
	case len(values) > 1, len(values) == 1 && len(g.with(timeRoles...)) > 1:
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

// doubtTheRest lets a column go only if it cannot be a time, a count or a status.
func (g *guesser) doubtTheRest() {
	hasStatus := g.has(roleStatus, roleFailed, roleRunning, roleSurvivors, roleLow, roleFailedSoFar, roleRemaining)
	for _, c := range g.with("") {
		h, column := g.headings[c], g.columns[c]
		isFew := len(column.Values) > 1 && len(column.Values) <= 6 && len(column.Values) < len(column.Cells)
		switch {
		case !hasStatus && slices.ContainsFunc(column.Values, func(cell string) bool { return len(cell) > 1 && saysRunning(cell) }):
			g.set(Unsure, c)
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

package observations

import (
	"errors"
	"fmt"
	"slices"

	"credence/engine/formats/table"
	"credence/engine/study"
)

// DataRole is what a column holds.
type DataRole string

const (
	roleIgnored   DataRole = "ignored"
	roleValue     DataRole = "value"
	roleStatus    DataRole = "status"
	roleCount     DataRole = "count"
	roleSurvivors DataRole = "survivors"
	roleEntry     DataRole = "entry"
	// A value lies between roleLow and roleHigh.
	roleLow  DataRole = "low"
	roleHigh DataRole = "high"
	// A life runs from the date roleStart to roleEnd.
	roleStart DataRole = "start"
	roleEnd   DataRole = "end"
	// So many failed, and so many were last seen running, at a row's time.
	roleFailed  DataRole = "failedCount"
	roleRunning DataRole = "runningCount"
	// roleExposure is the operating time in which roleFailed were counted.
	roleExposure DataRole = "exposure"
	// roleLastSeen is the date until which a part without an end has run.
	roleLastSeen DataRole = "lastSeen"
	// At roleInspection the same parts were seen again, so a failure lies after the row above. At roleSeenOnce it lies anywhere before.
	roleInspection DataRole = "inspection"
	roleSeenOnce   DataRole = "seenOnce"
	// These are running totals: of the parts before a row's failures, of those after, and of the failures.
	roleAtRisk      DataRole = "atRisk"
	roleRemaining   DataRole = "remaining"
	roleFailedSoFar DataRole = "failedSoFar"
	roleUnit        DataRole = "unit"
	// Unsure marks a column that could change the fit, and whose meaning must be given.
	Unsure DataRole = "unsure"
)

// Choices lists the allowed values.
func (DataRole) Choices() []string {
	return []string{
		"ignored", "value", "status", "count", "survivors", "entry", "unit", "low", "high", "start", "end", "lastSeen", "inspection", "seenOnce",
		"failedCount", "runningCount", "atRisk", "remaining", "failedSoFar", "exposure", "unsure",
	}
}

// Meaning words a role.
func (r DataRole) Meaning() string {
	return map[DataRole]string{
		roleValue: "the value or time", roleStatus: "the status", roleCount: "the count", roleSurvivors: "the survivors' times", roleEntry: "the age at entry",
		roleLow: "the start of an interval", roleHigh: "the end of an interval", roleStart: "the date of installation", roleEnd: "the date of failure or removal",
		roleFailed: "the number failed", roleRunning: "the number still running", roleExposure: "the operating time", roleUnit: "the unit",
		roleLastSeen: "the date last seen running", roleInspection: "the time of a repeated inspection", roleSeenOnce: "the age at a single inspection",
		roleAtRisk: "the number at risk", roleRemaining: "the number remaining", roleFailedSoFar: "the number failed so far",
	}[r]
}

// layout gives each role's column.
type layout map[DataRole]int

func (l layout) has(roles ...DataRole) bool {
	return slices.ContainsFunc(roles, func(role DataRole) bool { _, found := l[role]; return found })
}

// layoutOf wants each role once at most, and roles that together say when each part failed or was last seen.
func layoutOf(columns []table.Column, roles []DataRole) (layout, error) {
	names, l := map[DataRole][]string{}, layout{}
	for c, role := range roles {
		if err := study.CheckChoice(study.Place{}, "role", role); err != nil {
			return nil, err
		}
		if names[role] = append(names[role], columns[c].Name); role != roleIgnored && role != "" {
			l[role] = c
		}
	}
	if unsure := names[Unsure]; len(unsure) == 1 {
		return nil, fmt.Errorf("column %s could change the fit; say what it holds, or ignore it", study.Quoted(unsure))
	} else if unsure != nil {
		return nil, fmt.Errorf("the columns %s could change the fit; say what each holds, or ignore it", study.Quoted(unsure))
	}
	for _, role := range roles {
		if len(names[role]) > 1 && l.has(role) {
			return nil, fmt.Errorf("any of the columns %s could be %s; keep one", study.Quoted(names[role]), role.Meaning())
		}
	}
	if l.has(roleStart) && !l.has(roleEnd) {
		return nil, fmt.Errorf("column %s holds a year or a date, which is no life; add a column for when each part failed or was removed", study.Quoted(names[roleStart]))
	}
	for _, pair := range [][2]DataRole{{roleEnd, roleStart}, {roleLow, roleHigh}, {roleHigh, roleLow}, {roleExposure, roleFailed}, {roleLastSeen, roleStart}} {
		if l.has(pair[0]) && !l.has(pair[1]) {
			return nil, fmt.Errorf("column %s holds %s, so another must hold %s", study.Quoted(names[pair[0]]), pair[0].Meaning(), pair[1].Meaning())
		}
	}
	for _, rivals := range l.rivals() {
		if given := slices.DeleteFunc(rivals, func(role DataRole) bool { return !l.has(role) }); len(given) > 1 {
			return nil, fmt.Errorf("column %s holds %s, which does not go with %s in %s; ignore one of them",
				study.Quoted(names[given[0]]), given[0].Meaning(), given[1].Meaning(), study.Quoted(names[given[1]]))
		}
	}
	if l.has(roleAtRisk) && !l.has(roleFailed, roleFailedSoFar) {
		return nil, fmt.Errorf("column %s holds the number at risk, so another must hold the number failed", study.Quoted(names[roleAtRisk]))
	}
	if !l.has(timeRoles...) && !l.has(roleSurvivors) {
		return nil, errors.New("no column holds the values; it needs numbers, under a heading such as value or time")
	}
	return l, nil
}

// timeRoles each give a row's time.
var timeRoles = []DataRole{roleValue, roleLow, roleStart, roleExposure, roleInspection, roleSeenOnce}

// rivals lists sets of roles of which a table may have one.
func (l layout) rivals() [][]DataRole {
	sets := [][]DataRole{
		slices.Clone(timeRoles),
		{roleSurvivors, roleLow, roleStart, roleExposure, roleInspection, roleSeenOnce}, {roleSurvivors, roleEntry, roleExposure},
		{roleSurvivors, roleStatus, roleFailedSoFar}, {roleSurvivors, roleCount}, {roleSurvivors, roleAtRisk, roleRemaining},
		{roleStatus, roleFailed, roleFailedSoFar}, {roleStatus, roleInspection}, {roleCount, roleFailedSoFar},
		{roleStatus, roleRunning, roleAtRisk, roleRemaining, roleExposure}, {roleCount, roleRunning, roleAtRisk, roleRemaining},
		{roleEntry, roleAtRisk, roleRemaining},
	}
	// Parts that were seen once may be counted, with those of them that had failed.
	if !l.has(roleSeenOnce) {
		sets = append(sets, []DataRole{roleCount, roleFailed})
	}
	return sets
}

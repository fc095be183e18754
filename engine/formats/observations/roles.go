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
	// Unsure marks a column that could change the fit, and whose meaning must be given.
	Unsure DataRole = "unsure"
)

// Choices lists the allowed values.
func (DataRole) Choices() []string {
	return []string{"ignored", "value", "status", "count", "survivors", "entry", "low", "high", "start", "end", "failedCount", "runningCount", "exposure", "unsure"}
}

// Meaning words a role.
func (r DataRole) Meaning() string {
	return map[DataRole]string{
		roleValue: "the value or time", roleStatus: "the status", roleCount: "the count", roleSurvivors: "the survivors' times", roleEntry: "the age at entry",
		roleLow: "the start of an interval", roleHigh: "the end of an interval", roleStart: "the date of installation", roleEnd: "the date of failure or removal",
		roleFailed: "the number failed", roleRunning: "the number still running", roleExposure: "the operating time",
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
	for _, pair := range [][2]DataRole{{roleEnd, roleStart}, {roleLow, roleHigh}, {roleHigh, roleLow}, {roleExposure, roleFailed}} {
		if l.has(pair[0]) && !l.has(pair[1]) {
			return nil, fmt.Errorf("column %s holds %s, so another must hold %s", study.Quoted(names[pair[0]]), pair[0].Meaning(), pair[1].Meaning())
		}
	}
	for _, role := range roles {
		for _, other := range clashes[role] {
			if l.has(other) {
				return nil, fmt.Errorf("column %s holds %s, which does not go with %s in %s; ignore one of them", study.Quoted(names[role]), role.Meaning(), other.Meaning(), study.Quoted(names[other]))
			}
		}
	}
	if !l.has(roleValue, roleSurvivors, roleLow, roleStart, roleExposure) {
		return nil, errors.New("no column holds the values; it needs numbers, under a heading such as value or time")
	}
	return l, nil
}

var clashes = map[DataRole][]DataRole{
	roleValue:     {roleLow, roleStart, roleExposure},
	roleSurvivors: {roleLow, roleStart, roleExposure, roleStatus, roleCount, roleEntry},
	roleLow:       {roleStart, roleExposure},
	roleExposure:  {roleStart, roleRunning, roleEntry},
	roleFailed:    {roleStatus, roleCount},
	roleRunning:   {roleStatus, roleCount},
}

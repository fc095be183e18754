package observations

import (
	"slices"

	"credence/engine/formats/table"
)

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
		case roleSurvivors, roleEntry, roleStart, roleHigh, roleFailed, roleRunning, roleFailedSoFar, roleInspection, roleSeenOnce:
			return true
		case roleValue, roleLow, Unsure:
			if (h.isTime() || h.has(failureWords) || h.is(words("t")) && slices.Contains(roles, roleStatus)) && isVaried(columns[c]) {
				return true
			}
		}
	}
	return false
}

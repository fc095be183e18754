package main

import (
	"encoding/json"
	"fmt"

	"credence/engine/study"
	"credence/internal/units"
)

// tables gives the page the facts that the engine also needs, so that they are written once.
func tables() []byte {
	limits := map[string]int{
		"fileBytes": study.MaxFileBytes, "workbookBytes": study.MaxWorkbookBytes, "caseCells": study.MaxCaseCells,
		"experts": study.MaxExperts, "nodes": study.MaxNodes, "states": study.MaxStates, "parents": study.MaxParents,
		"nodeRows": study.MaxNodeRows, "networkRows": study.MaxNetworkRows, "quantities": study.MaxQuantities,
		"opinions": study.MaxOpinions, "points": study.MaxPoints, "limitStates": study.MaxLimitStates, "ages": study.MaxAges,
		"entities": study.MaxEntities, "modes": study.MaxModes, "barriers": study.MaxBarriers,
		"conditions": study.MaxConditions, "hazardComponents": study.MaxHazardComponents, "unread": study.MaxUnread,
		"correlations": study.MaxCorrelations, "decisions": study.MaxDecisions, "values": study.MaxValues, "scenarios": study.MaxScenarios,
		"observations": study.MaxObservations, "worth": study.MaxWorth,
	}
	// Plain maps and structs always encode.
	limitsText, _ := json.Marshal(limits)
	unitsText, _ := json.Marshal(units.All())
	return fmt.Appendf(nil, "// Generated from the Go source by tools/types. Do not edit.\n\nexport const LIMITS = %s;\n\nexport const UNITS = %s;\n", limitsText, unitsText)
}

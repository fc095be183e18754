package hugin

import (
	"fmt"
	"slices"

	"credence/engine/study"
)

// addedKnowledge names what a decision remembers here, but would not know in Hugin, where it knows only its parents.
func addedKnowledge(network *study.Network) (notes []string) {
	const most = 10
	var known []string
	for _, i := range network.DecisionOrder() {
		decision := &network.Nodes[i]
		added := slices.DeleteFunc(slices.Clone(known), func(id string) bool { return slices.Contains(decision.Parents, id) })
		if len(added) > 0 {
			notes = append(notes, fmt.Sprintf("the decision %.80q is taken knowing %s, as Credence forgets nothing; in Hugin it knows only its parents, so the expected gain can be higher here", decision.ID, study.Quoted(added)))
		}
		if len(notes) == most {
			return append(notes, "any later decisions also remember what the earlier ones knew")
		}
		known = slices.Concat(added, decision.Parents, []string{decision.ID})
	}
	return notes
}

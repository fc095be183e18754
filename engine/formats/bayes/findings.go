package bayes

import (
	"slices"
	"strings"

	"credence/engine/study"
)

// Observe notes the state that a file has saved as observed. An empty one is no finding.
func (v *Variable) Observe(state string) { v.observed = state }

// readObserved takes a property such as "observed yes" or "observed = yes".
func (v *Variable) readObserved(property string) {
	for _, word := range []string{"observed", "evidence"} {
		if state, ok := strings.CutPrefix(property, word); ok && strings.IndexAny(state, " \t=") == 0 {
			v.Observe(strings.Trim(state, "\" \t="))
		}
	}
}

func (b *Builder) enterFindings(network *study.Network) {
	var entered, unread []string
	for _, v := range b.variables {
		if v.observed != "" && slices.Contains(v.States, v.observed) {
			v.Finding = &study.Finding{State: v.observed}
		} else if v.observed != "" {
			unread = append(unread, v.ID+" = "+v.observed)
		}
		if v.Finding != nil && !v.Utility {
			if network.Evidence == nil {
				network.Evidence = map[string]study.Finding{}
			}
			network.Evidence[v.ID], entered = *v.Finding, append(entered, v.ID)
		}
	}
	if entered != nil {
		b.Notes = append(b.Notes, "the findings that the file has saved were entered, on "+study.Quoted(entered))
	}
	if unread != nil {
		b.Notes = append(b.Notes, "the file has saved findings that name no state, and these were not entered: "+study.Quoted(unread))
	}
}

package xdsl

import (
	"cmp"
	"fmt"
	"slices"

	"credence/engine/formats/xmltree"
	"credence/engine/study"
)

// readCases turns the sets of findings that GeNIe's case manager saves into scenarios.
func readCases(root *xmltree.Element, network *study.Network) (notes []string) {
	saved := root.Child("cases")
	if saved == nil {
		return nil
	}
	var read, skipped []string
	index := network.Index()
	for k, e := range saved.Children {
		scenario := study.Scenario{ID: fmt.Sprint("case_", k+1), Name: e.Attribute("name"), Evidence: map[string]study.Finding{}}
		whole := len(read) < study.MaxScenarios
		for _, finding := range e.Children {
			if finding.Name != "evidence" {
				continue
			}
			node, known := index[finding.Attribute("node")]
			whole = whole && known && slices.Contains(network.Nodes[node].States, finding.Attribute("state"))
			scenario.Evidence[finding.Attribute("node")] = study.Finding{State: finding.Attribute("state")}
		}
		if name := cmp.Or(scenario.Name, scenario.ID); whole && len(scenario.Evidence) > 0 {
			network.Scenarios, read = append(network.Scenarios, scenario), append(read, name)
		} else {
			skipped = append(skipped, name)
		}
	}
	if read != nil {
		notes = append(notes, "the file's saved cases became scenarios, and none of their findings is entered: "+study.Quoted(read))
	}
	if skipped != nil {
		notes = append(notes, "these saved cases could not be read, and were skipped: "+study.Quoted(skipped))
	}
	return notes
}

package inference

import (
	"errors"
	"fmt"
	"strings"

	"credence/engine/network"
	"credence/engine/study"
)

func findingsWording(n *study.Network) study.Wording {
	var byID, byName []string
	index := n.Index()
	for _, id := range study.SortedKeys(n.Evidence) {
		what := " (unsure)"
		if finding := n.Evidence[id]; finding.Masses == nil {
			what = " = " + finding.State
		}
		byID = append(byID, id+what)
		byName = append(byName, n.Nodes[index[id]].Label()+what)
	}
	return study.Wording{IDs: strings.Join(byID, ", "), Names: strings.Join(byName, ", ")}
}

// ExplainFailure words a solver's error for the user.
func ExplainFailure(err error, method study.NetworkMethod, n *study.Network) error {
	switch {
	case errors.Is(err, network.ErrImpossible) && len(n.Evidence) == 1:
		return study.At("/network/evidence", "").Errorf(
			"the finding %.600s is impossible according to the opinions; clear it, or discount the expert who rules it out", findingsWording(n))
	case errors.Is(err, network.ErrImpossible):
		return study.At("/network/evidence", "").Errorf(
			"the findings %.600s are impossible according to the opinions; clear one of them, or discount the expert who rules them out", findingsWording(n))
	case errors.Is(err, network.ErrUnderflow):
		return study.At("/network/evidence", "").Errorf(
			"the findings are impossible according to the opinions, or so unlikely (below 1e-280) that the result would be unreliable; clear some of them, or discount the experts")
	case errors.Is(err, network.ErrNoSurvivors):
		return study.At("/network/evidence", "").Errorf(
			"no sampled draw agreed with the findings on %s: they are possible, but too unlikely to sample; clear one of them, or try the method exact or local", n.NodeWording(study.SortedKeys(n.Evidence)))
	case errors.Is(err, network.ErrTooCostly):
		instead := map[study.NetworkMethod]string{study.Exact: "the method auto or sampled", study.Local: "the method sampled", study.Sampled: "plain probabilities without a discount. The method local may answer, but can be far off"}
		return study.At("/network/method", "network").Errorf(
			"%s propagation is over its cost budget: the loops or tables tie too many states together; use fewer links or states, or %s", method, instead[method])
	}
	return fmt.Errorf("network: %w", err)
}

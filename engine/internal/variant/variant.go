// Package variant makes the other readings of a study: under one expert alone, another pool, or a scenario.
// A variant shares with its study all that it does not change, so that the work on those items is shared too.
package variant

import (
	"slices"

	"credence/engine/study"
)

// Variant is a study that is read in another way.
type Variant struct {
	Study *study.Study
	// Key names the variant among those of its study. It is empty if nothing was changed.
	Key string
	// Task says, in a report on progress, what is being done.
	Task string
}

// Scenario has a scenario's findings in place of the network's own.
func Scenario(s *study.Study, scenario study.Scenario) Variant {
	theirs := new(*s)
	theirs.Network = new(*s.Network)
	theirs.Network.Evidence = scenario.Evidence
	return Variant{theirs, "scenario " + scenario.ID, "Comparing the scenarios"}
}

// Pooled gives one pool to every quantity that has several opinions and can take it, and reports whether there is any.
func Pooled(s *study.Study, pool study.Pool) (v Variant, suits bool) {
	if pool == "classical" && !slices.ContainsFunc(s.Quantities, func(q study.Quantity) bool { return q.Realisation != nil }) {
		return v, false
	}
	theirs := new(*s)
	theirs.Quantities = slices.Clone(s.Quantities)
	for i, q := range s.Quantities {
		opinions := slices.DeleteFunc(slices.Clone(q.Opinions), func(j study.Judgement) bool { return j.Excluded })
		unfit := func(j study.Judgement) bool {
			return pool == "triangle" && !slices.Contains([]study.Family{"triangular", "possibility", "constant"}, j.Distribution.Type)
		}
		if len(opinions) > 1 && q.Realisation == nil && !slices.ContainsFunc(opinions, unfit) {
			theirs.Quantities[i].Pool, suits = pool, true
		}
	}
	return Variant{theirs, "pool " + string(pool), "Comparing the pools"}, suits
}

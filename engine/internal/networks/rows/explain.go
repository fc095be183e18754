package rows

import (
	"credence/engine/belief"
	"credence/engine/codec"
	"credence/engine/result"
	"credence/engine/study"
)

// Explain shows each source on a row of a node, and their fusion.
func (r *Reader) Explain(i, index int) (*result.RowExplanation, error) {
	node := &r.network.Nodes[i]
	if node.Kind == study.Decision {
		return nil, r.network.NodePlace(i).Errorf("it is a decision, and has no opinions to explain")
	}
	parents := r.network.Parents(node, r.index)
	if index < 0 || index >= study.RowCount(parents) {
		return nil, r.network.NodePlace(i).Errorf("there is no row %d", index+1)
	}
	if len(node.States) > study.MaxStates {
		return r.explainPlainRow(i, parents, index)
	}
	if err := r.fillBlanks(func() error { return nil }); err != nil {
		return nil, err
	}
	row, err := r.fuseRow(i, parents, index)
	if err != nil {
		return nil, err
	}
	explanation := &result.RowExplanation{
		Fused: functionOf(node.States, row.Mass), Conflict: row.Conflict, Dissent: r.dissentOn(i, index, row), Contradicted: row.contradicted,
	}
	if r.Rule == belief.Inclusive {
		explanation.Conflict = row.sources.where(r.hears).conflict(len(node.States))
	}
	for _, source := range row.sources {
		if source.isCounts() && r.Rule == belief.Inclusive && source.narrows() {
			source.mass = source.mass.WithEstimate(belief.Estimate(len(node.States), nil, source.given))
		} else if r.Rule == belief.Inclusive {
			source.mass = source.mass.WithEstimate(source.guess())
		}
		explanation.Sources = append(explanation.Sources, result.Source{
			Function: functionOf(node.States, source.mass),
			Expert:   source.expert, Kind: source.kind, Given: source.given,
			Discount: source.discount, Silent: !r.hears(source),
		})
	}
	return explanation, nil
}

func functionOf(states []string, mass belief.Mass) result.Function {
	function := result.Function{Beliefs: BeliefsOf(states, mass), Estimate: codec.Numbers{Keys: states, Values: mass.Estimate()}}
	for _, f := range mass.Focal {
		function.Masses = append(function.Masses, result.Mass{Set: NamesOf(states, f.Set), Mass: f.Mass})
	}
	return function
}

// NamesOf lists the states in a set.
func NamesOf(states []string, set belief.Set) (names []string) {
	for k := range set.States() {
		names = append(names, states[k])
	}
	return names
}

// BeliefsOf gives the three measures of each state.
func BeliefsOf(states []string, mass belief.Mass) result.Beliefs {
	b := result.NewBeliefs(states)
	mass.ByState(b.Belief.Values, b.Plausibility.Values, b.Pignistic.Values)
	return b
}

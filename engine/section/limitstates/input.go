package limitstates

import (
	"fmt"

	"credence/engine/dist"
	"credence/engine/internal/remark"
	"credence/engine/reliability"
	"credence/engine/section/quantities"
	"credence/engine/study"
	"credence/internal/units"
)

// input is one argument of a model: a quantity's opinions and pool, or a number, which has no id.
type input struct {
	id string
	reliability.Opinions
	pooled dist.Law
	// unit is that of the laws, which are converted times the quantity's own.
	unit      string
	converted float64
	openTails []quantities.OpenTail
	// fitted names the family and the quantity, if the law comes from data.
	fitted string
	// experts names the author of each law, unless data have moved them. Likeness gives each law's, once data have.
	experts  []remark.Named
	likeness []float64
}

func inputOf(id string, law dist.Law) input {
	return input{id: id, Opinions: reliability.Opinions{Laws: []dist.Law{law}, Weights: []float64{1}}, pooled: law, converted: 1}
}

// readInput converts the quantity to a unit, if one is wanted and it can.
func readInput(at study.Place, id, unit string, source *quantities.Source) (input, error) {
	panel, err := source.Panel(at, id)
	if err != nil {
		return input{}, err
	}
	in := input{id, reliability.Opinions{Laws: panel.Laws, Weights: panel.Weights}, panel.Pooled, panel.Quantity.Unit, 1, panel.OpenTails(), "", panel.Authors(), nil}
	if u := panel.Updated(); u != nil {
		in.fitted = fmt.Sprintf("%s for %.80q", u.Family, panel.Quantity.Label())
		for k := range in.Laws {
			in.likeness = append(in.likeness, panel.Likeness(k))
		}
	}
	if unit != "" {
		in.converted, _ = units.Factor(in.unit, unit)
		in.unit = unit
	}
	return in.times(in.converted), nil
}

// mapped changes each opinion, and the pool with them.
func (in input) mapped(change func(dist.Law) dist.Law) input {
	out := in
	out.Laws = nil
	for _, law := range in.Laws {
		out.Laws = append(out.Laws, change(law))
	}
	if _, mixed := in.pooled.(dist.Mixture); mixed {
		out.pooled = dist.Mix(out.Laws, out.Weights)
	} else {
		out.pooled = change(in.pooled)
	}
	return out
}

// times is the input for a quantity that is a factor larger.
func (in input) times(factor float64) input {
	if factor == 1 {
		return in
	}
	return in.mapped(func(law dist.Law) dist.Law { return dist.Scale(law, factor) })
}

// isPooled reports whether the input is a mixture of its laws, so that one of them is the true one.
func (in input) isPooled() bool {
	_, mixed := in.pooled.(dist.Mixture)
	return mixed && len(in.Laws) > 1
}

// isRandom is false for a number, and for an interval, which is always the same set.
func (in input) isRandom() bool {
	left, right := dist.Ends(in.pooled)
	return left.Quantile(0) != left.Quantile(1) || right.Quantile(0) != right.Quantile(1)
}

func idsOf(inputs []input) []string {
	ids := make([]string, len(inputs))
	for i, in := range inputs {
		ids[i] = in.id
	}
	return ids
}

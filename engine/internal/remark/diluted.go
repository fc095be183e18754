package remark

import (
	"credence/engine/result"
	"credence/engine/study"
)

// Diluting is how many times the pooled answer the mean of the experts' own may be, before that is said.
const Diluting = 3

// Diluted words a result.Dilution.
func Diluted(at study.Place, d result.Dilution, expert Named, pooled float64) study.Problem {
	return At(at, "diluted", "the experts' own answers average {mean:chance}, against {pooled:chance} from the pool, and {expert} alone gives {worst:chance}; if one expert is right throughout, go by that average",
		d.Mean, pooled, expert, d.Worst)
}

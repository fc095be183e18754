package quantities

import (
	"slices"
	"strings"

	"credence/engine/internal/remark"
	"credence/engine/study"
)

const notableOvershoot = 0.02

func namesShare(name string) bool {
	return slices.ContainsFunc([]string{"probabilit", "chance", "likelihood", "proportion", "fraction", "share"}, func(word string) bool {
		return strings.Contains(strings.ToLower(name), word)
	})
}

// overshoots warns where open tails carry the pool past a natural limit that all the answers keep to.
func (p *Panel) overshoots(at study.Place) (remarks []study.Problem) {
	q := p.Quantity
	var figures []float64
	for _, opinion := range p.opinions {
		for _, point := range opinion.Distribution.Points {
			figures = append(figures, point.X)
		}
	}
	if figures == nil || q.Realisation != nil || p.update != nil {
		return nil
	}
	if below := p.Pooled.CDF(0); q.Min == nil && slices.Min(figures) > 0 && below > notableOvershoot {
		remarks = append(remarks, remark.At(at.Field("min"), "tailBelowZero", "the percentiles given are all above 0, but their open tails put {share:.2g%} of the pool below it; if that is impossible, give the quantity a lower limit of 0", below))
	}
	whole := 1.0
	if q.Unit == "%" {
		whole = 100
	}
	if above := p.Pooled.Survival(whole); q.Max == nil && namesShare(q.Label()) && slices.Max(figures) <= whole && above > notableOvershoot {
		remarks = append(remarks, remark.At(at.Field("max"), "tailAboveWhole", "it is named like a probability, but open tails put {share:.2g%} of the pool above {limit:g}; give the quantity that upper limit", above, whole))
	}
	return remarks
}

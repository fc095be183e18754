package quantities

import (
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/study"
)

// remarkOnUpdate says where the updated law, or its band, deserves less trust than it seems to.
func (p *Panel) remarkOnUpdate(at study.Place) {
	const enoughForTheBand, clearlyWorse = 10, 6
	u, q := p.update, p.Quantity
	say := func(format string, args ...any) {
		remark := at.Remarkf(format, args...)
		p.remarks, p.Warnings = append(p.remarks, remark), append(p.Warnings, remark.Message)
	}
	for _, key := range u.report.Contradicted {
		k := slices.Index(p.Keys, key)
		low, high := statedRange(p.Laws[k])
		say("the data contradict %s, who is left out: they put the median between %.4g and %.4g, and that opinion's 90 %% range is %.4g to %.4g",
			p.sources[k], u.median.Lower, u.median.Upper, low, high)
	}
	if expected, odd := u.surprise(); odd && u.report.Worth > 0 {
		say("the opinions would expect about %.2g of these %d to have failed, and %d did; the fit lies between the two and may suit neither, so check that they describe the same thing, or lower the opinions' worth",
			expected, u.values+u.survivors, u.values)
	}
	if u.dropped > 0 {
		say("%.0f %% of the pooled opinion lies outside the support of the family %s, and was dropped", 100*u.dropped, u.family.Name)
	}
	if u.report.Open {
		say("the data and opinions put no end to the band on one side, so its far bounds only say that nothing is known there")
	}
	if u.values < enoughForTheBand {
		say("with fewer than ten observations that are values or failures (it has %d), the band is too narrow: it holds the truth less often than 95 times in 100", u.values)
	}
	for _, fit := range u.families {
		if fit.Family == u.family.Name && fit.Behind > clearlyWorse {
			say("the family %s fits the data clearly better than %s, and the band holds only if the family is right", u.families[0].Family, fit.Family)
		}
	}
	switch least, most := study.Or(q.Min, math.Inf(-1)), study.Or(q.Max, math.Inf(1)); {
	case u.terms[0].Low < least || u.terms[len(u.terms)-1].Low > most:
		say("some of the data lie beyond the quantity's limits; they are used as they stand")
	case u.band.Quantile(0.01) < least || u.band.Quantile(0.99) > most:
		say("more than 1 %% of the fitted law lies beyond the quantity's limits, which the fit does not use")
	}
}

// surprise compares the failures seen with those that the pool expects in the same times in service. It covers what the rule
// on the median cannot: too few values, or so many survivors that the median is far beyond them all.
func (u *update) surprise() (expected float64, odd bool) {
	const unlikely = 0.002
	if u.heard == nil || u.survivors == 0 && u.values >= enoughToJudge {
		return 0, false
	}
	left, right := dist.Ends(u.heard)
	var fewest, most float64
	for _, t := range u.terms {
		hazard := func(law dist.Law) float64 { return -t.Weight * math.Log(max(law.Survival(t.Low), 1e-100)) }
		fewest, most, expected = fewest+hazard(right), most+hazard(left), expected+t.Weight*u.heard.CDF(t.Low)
	}
	// The count of failures is close to Poisson, with the cumulative hazard for its mean.
	seen := float64(u.values)
	tooMany := u.values > 0 && dist.Gamma{Shape: seen, Scale: 1}.CDF(most) < unlikely
	return expected, tooMany || dist.Gamma{Shape: seen + 1, Scale: 1}.Survival(fewest) < unlikely
}

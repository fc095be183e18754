package quantities

import (
	"math"
	"slices"
	"strconv"

	"credence/engine/dist"
	"credence/engine/study"
)

// remarkOnUpdate says where the updated law, or its band, deserves less trust than it seems to.
func (p *Panel) remarkOnUpdate(at study.Place) {
	const enoughForTheBand, clearlyWorse = 10, 6
	u, q := p.update, p.Quantity
	say := func(code, template string, values ...any) { p.warn(at, code, template, values...) }
	for _, key := range u.report.Contradicted {
		k := slices.Index(p.Keys, key)
		low, high := statedRange(p.Laws[k])
		doubt := ""
		if u.median.Lower > u.terms[len(u.terms)-1].Low {
			doubt = "; no part has reached that median yet, so it rests on the family, and a late wear-out would not show"
		}
		say("contradicted", "the data contradict {expert}, who is left out: alone, the data put the median between {low:plain} and {high:plain}, while that opinion's 90 % range is {from:plain} to {to:plain}{caveat}",
			p.sources[k], u.median.Lower, u.median.Upper, low, high, doubt)
	}
	p.remarkOnCloseCalls(say)
	if expected, odd := u.surprise(); odd && u.report.Worth > 0 {
		say("surprisingCount", "the opinions would expect about {expected:plain} of these {observations} to have failed, and {failures} did; the fit lies between the two and may suit neither, so check that they describe the same thing, or lower the opinions' worth",
			math.Round(100*expected)/100, u.values+u.survivors, u.values)
	}
	if u.losesThePool() {
		say("familyLosesPool", "the family {family} cannot follow the pooled opinion, as when experts are far apart: as one such law, its 90 % range goes from {low:plain}–{high:plain} to {fittedLow:plain}–{fittedHigh:plain} before any data, so the fit may suit no expert; look at the result under each opinion alone",
			u.family.Name, u.heard.Quantile(0.05), u.heard.Quantile(0.95), u.report.Opinions["0.05"], u.report.Opinions["0.95"])
	}
	if u.dropped > 0 {
		say("outsideSupport", "{share:.0f%} of the pooled opinion lies outside the support of the family {family}, and was dropped", u.dropped, u.family.Name)
	}
	if u.report.Open {
		say("openBand", "the data and opinions put no end to the band on one side, so its far bounds only say that nothing is known there")
	}
	if u.values < enoughForTheBand {
		say("fewObservations", "with fewer than ten observations of a value or a failure, the band is too narrow: it holds the truth less often than 95 times in 100")
	}
	for _, fit := range u.families {
		if fit.Family == u.family.Name && fit.Behind > clearlyWorse {
			say("betterFamily", "the family {better} fits the data clearly better than {family}, and the band holds only if the family is right", u.families[0].Family, fit.Family)
		}
	}
	switch least, most := study.Or(q.Min, math.Inf(-1)), study.Or(q.Max, math.Inf(1)); {
	case u.terms[0].Low < least || u.terms[len(u.terms)-1].Low > most:
		say("dataBeyondLimits", "some of the data lie beyond the quantity's limits; they are used as they stand")
	case u.band.Quantile(0.01) < least || u.band.Quantile(0.99) > most:
		say("fitBeyondLimits", "more than 1 % of the fitted law lies beyond the quantity's limits, which the fit does not use")
	}
}

// remarkOnCloseCalls warns of the jump that the rule on contradiction can make, and of a band that the opinions have widened.
func (p *Panel) remarkOnCloseCalls(say func(string, string, ...any)) {
	const near, wider = 0.2, 1.5
	u := p.update
	if u.median == nil {
		return
	}
	for k, law := range p.Laws {
		low, high := statedRange(law)
		// Measured against the half of the band on that side, as the other may be far longer.
		middle := u.family.Median(u.fit.Member)
		if math.Abs(high-u.median.Lower) < near*(middle-u.median.Lower) || math.Abs(low-u.median.Upper) < near*(u.median.Upper-middle) {
			say("closeCall", "whether the data contradict {expert} is a close call: one more observation may turn it, and the fit would jump; look at the result both with and without that opinion", p.sources[k])
		}
	}
	if u.report.Upper["0.5"]-u.report.Lower["0.5"] > wider*(u.median.Upper-u.median.Lower) {
		say("bandWidened", "the opinions widen the band, as they are at odds with the data or each other: alone, the data put the median between {low:plain} and {high:plain}", u.median.Lower, u.median.Upper)
	}
}

// losesThePool reports whether the opinions still weigh on the fit, and their own law of the family is far from their pool.
func (u *update) losesThePool() bool {
	const far, slight = 0.15, 0.1
	if u.report.Worth < slight*float64(u.values) {
		return false
	}
	for key, x := range u.report.Opinions {
		if p, _ := strconv.ParseFloat(key, 64); math.Abs(u.heard.CDF(x)-p) > far {
			return true
		}
	}
	return false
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

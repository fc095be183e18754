package quantities

import (
	"math"
	"slices"

	"credence/engine/internal/forecast"
	"credence/engine/internal/provisional"
	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/study"
)

// remarkOnUpdate says where the forecast, or its band, deserves less trust than it seems to.
func (p *Panel) remarkOnUpdate(at study.Place) {
	const enoughForTheBand, clearlyWorse, unlikely = 10, 6, 0.05
	u, q := p.update, p.Quantity
	say := func(code, template string, values ...any) { p.warn(at, code, template, values...) }
	for _, key := range u.report.Contradicted {
		k := slices.Index(p.Keys, key)
		say("contradicted", "the data contradict {expert}, whose weight falls from {before:chance} to {after}; check that both describe the same thing",
			p.sources[k], p.Weights[k], remark.As(u.report.Weights[key], "%s", weightInWords(u.report.Weights[key])))
	}
	switch {
	case u.Replaced:
		say("opinionsReplaced", "no opinion allows these data, so the nearest {family} law stands in for each; ask the experts again", u.Family.Name)
	case u.Count == 0 && u.report.Worth > 0 && u.LogEvidence < math.Log(unlikely/10):
		say("survivorsSurprise", "by the opinions it was very unlikely that all {survivors} would last so long, and the forecast has moved far from them; check that both describe the same thing", u.survivors)
	}
	switch more, less := u.scatter[0], u.scatter[1]; {
	case more > 0 && more < unlikely:
		say("widerScatter", "the data scatter more than any opinion allows, so the forecast may be too narrow; ask whether the experts meant single parts or their average, or lower the opinions' worth")
	case less > 0 && less < unlikely/5 && u.survivors == 0:
		say("narrowerScatter", "the data scatter far less than the opinions. They are read as scatter between parts; if they are readings of one fixed value, enter that as an opinion instead")
	}
	if u.Alone.Weight > 0.5 {
		if u.report.Open {
			say("openBand", "the data put no end to the band on one side, so its far bounds only say that nothing is known there")
		}
		if u.Count < enoughForTheBand && u.spread == nil {
			say("fewObservations", "with fewer than ten observations of a value or a failure, the band is too narrow: it holds the truth less often than 95 times in 100")
		}
		if k := slices.IndexFunc(u.families, func(fit result.FamilyFit) bool { return fit.Family == u.Family.Name }); k >= 0 && u.families[k].Behind > clearlyWorse {
			say("betterFamily", "the family {better} fits the data clearly better than {family}, and the band holds only if the family is right", u.families[0].Family, u.Family.Name)
		}
	}
	switch least, most := study.Or(q.Min, math.Inf(-1)), study.Or(q.Max, math.Inf(1)); {
	case u.least < least || u.most > most:
		say("dataBeyondLimits", "some of the data lie beyond the quantity's limits; they are used as they stand")
	case u.law.Quantile(0.01) < least || u.law.Quantile(0.99) > most:
		say("fitBeyondLimits", "more than 1 % of the forecast lies beyond the quantity's limits, which it does not use")
	}
}

func weightInWords(weight float64) string {
	if weight < 0.001 {
		return "next to nothing"
	}
	return remark.Percent(weight)
}

// doubtsOnUpdate lists what makes the forecast provisional.
func (p *Panel) doubtsOnUpdate(at study.Place) (marks []provisional.Mark) {
	u := p.update
	if u.spread == nil && (u.distinct < enoughToJudge || u.report.Open) {
		marks = append(marks, provisional.Doubt(remark.At(at, "tooFewData", "the data are too few to stand alone; add an opinion, even a wide one, or more values")))
	}
	if p.Quantity.Data.Averaged && u.Family.Name != "exponential" {
		marks = append(marks, provisional.Doubt(remark.At(at.Field("family"), "averagedLives", "the data are operating times with counts of failures, which give a rate but no shape; choose the family exponential")))
	}
	for k, law := range p.Laws {
		if u.Family.Name == "exponential" && u.spread != nil && p.Weights[k] > 0 && forecast.IsBounded(law) {
			marks = append(marks, provisional.Doubt(remark.At(p.places[k], "meanLifeMeant",
				"is this the mean life? It is read as the life of one part, which under the family exponential has no bounds. If it is the mean, give the opinion as an exponential law with that mean; if not, choose another family")))
		}
	}
	return marks
}

package systems

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/study"
	"credence/engine/system"
)

func hasLifetime(e *study.Entity) bool {
	return slices.ContainsFunc(e.Modes, func(m study.Mode) bool { return m.Lifetime != "" })
}

func isEmpty(e *study.Entity) bool {
	return e.Kind == study.Component && len(e.Modes)+len(e.Needs) == 0 && !e.House
}

func (p *prognosis) those(entities []int, test func(*study.Entity) bool) []int {
	return slices.DeleteFunc(slices.Clone(entities), func(e int) bool { return !test(&p.spec.Entities[e]) })
}

// remarkOnParts points out what was entered, or left out, to no effect.
func (p *prognosis) remarkOnParts() {
	var empty, ageless []int
	chances := map[string]int{}
	for e := range p.spec.Entities {
		entity := &p.spec.Entities[e]
		if isEmpty(entity) {
			empty = append(empty, e)
		} else if entity.Age > 0 && !hasLifetime(entity) {
			ageless = append(ageless, e)
		}
		for _, m := range entity.Modes {
			if m.Chance != "" {
				chances[m.Chance]++
			}
		}
	}
	if empty != nil {
		p.run.Remark(remark.At(study.At("/system/entities", "").Field(empty[0]), "noModes", "no way of failing is given for {entities}, and nothing is needed either, so the forecast counts on no failure there at all", p.wording(empty)))
	}
	if ageless != nil {
		p.run.Remark(remark.At(study.At("/system/entities", "").Field(ageless[0], "age"), "ageUnused", "the age of {entities} changes nothing, as only a mode with a lifetime wears out", p.wording(ageless)))
	}
	for _, id := range study.SortedKeys(chances) {
		panel, _ := p.quantities.Panel(study.Place{}, id)
		if mean, variance := panel.Pooled.Moments(); chances[id] > 1 && variance > mean*mean/2 && mean > 0 {
			p.run.Remark(remark.At(study.At("/system", "system"), "sharedChance", "{modes} modes take their chance from {quantity}, each on its own; if they all have the same unknown chance, two of them fail together about {factor:.2g} times as often as shown",
				chances[id], remark.Quantity(p.study, id), 1+variance/(mean*mean)))
		}
	}
}

// remarkOnTops says that the task's entity is only a guess, where several groups are part of no other.
func (p *prognosis) remarkOnTops(g goal, outcome *forecast) {
	others := slices.DeleteFunc(system.Tops(p.entities), func(e int) bool {
		return e == g.entity || len(p.entities[e].Inputs) == 0 || slices.Contains(p.barriers, e)
	})
	if g.Entity != "" || len(others) == 0 {
		return
	}
	slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(outcome.down(b).Upper, outcome.down(a).Upper) })
	likelier := study.Wording{}
	if upper := outcome.down(others[0]).Upper; upper > outcome.down(g.entity).Upper {
		likelier = study.Wordf(", and %s is likelier to go down (up to %.3g %%)", p.wording(others[:1]), 100*upper)
	}
	p.run.Remark(remark.At(study.At("/system/task/entity", ""), "severalTops", "there are {tops} top events, and the headline is for {entity} alone, which has the most parts under it. It leaves out {others}{likelier}; choose the one that the task relies on (--top on the command line)",
		len(others)+1, p.named(g.entity), p.wording(others), likelier))
}

func (p *prognosis) remarkOnShortcuts(outcome *forecast) {
	at := study.At("/system/method", "")
	belief, plausibility, sequences := outcome.shortcuts()
	if len(belief) > 0 {
		p.run.Remark(remark.At(at, "beliefBounded", "too many causes are shared under the groups {entities}: their belief of LR is a lower bound and their pignistic values are approximate", p.wording(belief)))
	}
	if len(plausibility) > 0 {
		p.run.Remark(remark.At(at, "plausibilityBounded", "too many causes are shared under the groups {entities}: their plausibility of LR is an upper bound and their pignistic values are approximate", p.wording(plausibility)))
	}
	if sequences {
		p.run.Remark(remark.At(at, "sequencesBounded", "the barriers share too many causes, so the sequences' upper probabilities may be higher than need be"))
	}
}

// together describes the modes that fail together under the task, and warns if their joint law is known too roughly.
func (p *prognosis) together(g goal, outcome *forecast) *result.Together {
	if !p.isAffected(g.entity) {
		return nil
	}
	report := &result.Together{Independent: boundsOf(outcome.free.Down(g.entity)), Quantities: []string{}}
	for _, b := range p.bonds {
		if b.affects[g.entity] {
			report.LimitStates, report.Quantities = append(report.LimitStates, b.IDs...), append(report.Quantities, b.Shared...)
		}
	}
	at, upper := study.At("/system", "system"), outcome.down(g.entity).Upper
	standardError, leftOut := outcome.doubts(g.entity)
	report.WithinError = g.MaxKO != nil && math.Abs(*g.MaxKO-upper) < 3*standardError
	switch report.StandardError = standardError; {
	case standardError > 0.05*upper:
		p.run.Remark(remark.At(at, "roughTogether", "the chance that its modes fail together is sampled only roughly: the task's figure has a standard error of {error:.0f%} of its value", standardError/upper))
	case report.WithinError:
		p.run.Remark(remark.At(at, "verdictWithinError", "the task's figure is sampled, and lies within three standard errors of its limit, so the verdict could go either way"))
	}
	if leftOut > 0.02*upper {
		p.run.Remark(remark.At(at, "casesLeftOut", "its modes can fail together in too many ways to follow each; the rarest are taken at their worst, which adds up to {added:.2g} to the task's upper bound", leftOut))
	}
	return report
}

package quantities

import (
	"cmp"
	"slices"
	"strings"

	"credence/engine/dist"
	"credence/engine/internal/opinion"
	"credence/engine/internal/remark"
	"credence/engine/study"
)

// enoughSeeds is the fewest that can tell experts apart: with fewer, one lucky answer reorders them.
const enoughSeeds = 8

// scoredLaw is an opinion as the classical model takes it. On a seed that is the first answer, because
// an expert who has seen the others' answers is well calibrated by copying.
func (c *classical) scoredLaw(s *study.Study, p *Panel, k int) (dist.Law, error) {
	said, first := p.opinions[k], p.opinions[k].First
	if p.Quantity.Realisation == nil {
		return p.Laws[k], nil
	}
	if first == nil {
		var wasRevised bool
		if first, wasRevised = firstInRecord(s, p.Quantity.ID, said); wasRevised && first == nil {
			c.flattered = append(c.flattered, p.Quantity.ID)
		}
	}
	if first == nil {
		return p.Laws[k], nil
	}
	c.revised = append(c.revised, p.Quantity.ID)
	law, _, err := opinion.Law(p.places[k].Named("first answer"), first, p.Quantity)
	return law, err
}

// firstInRecord serves studies that do not store a first answer with the opinion. It reads percentiles, if the opinion is still the latest answer.
func firstInRecord(s *study.Study, quantity string, said *study.Judgement) (first *study.Distribution, wasRevised bool) {
	record := study.Or(s.Elicitation, study.Elicitation{})
	for _, question := range record.Questions {
		if question.Subject.ID != quantity || question.Technique == "row" || question.Technique == "together" {
			continue
		}
		history := slices.DeleteFunc(slices.Clone(record.Answers), func(a study.Answer) bool {
			return a.Expert != said.Expert || a.Question != question.ID || a.Values == nil
		})
		slices.SortStableFunc(history, func(a, b study.Answer) int { return cmp.Or(a.Round-b.Round, cmp.Compare(a.Time, b.Time)) })
		later := slices.IndexFunc(history, func(a study.Answer) bool { return a.Round > history[0].Round })
		if later < 0 {
			continue
		}
		earliest, latest := history[later-1], history[len(history)-1]
		isLatest := slices.EqualFunc(said.Distribution.Points, latest.Values, func(point study.Percentile, x float64) bool { return point.X == x })
		if question.Technique != "C" || !isLatest || meaningOf(earliest) != meaningOf(latest) || len(earliest.Values) != len(latest.Values) {
			return nil, true
		}
		first = &study.Distribution{Type: "quantiles", Points: slices.Clone(said.Distribution.Points)}
		for k, x := range earliest.Values {
			first.Points[k].X = x
		}
		return first, true
	}
	return nil, false
}

// meaningOf is an answer's fingerprint without its last part, the wording.
func meaningOf(a study.Answer) string { return a.Fingerprint[:strings.LastIndex(a.Fingerprint, ".")+1] }

// sparse lists the experts who answered some seeds, but under half as many as another.
func (c *classical) sparse() (keys []string) {
	most := 0
	for _, score := range c.Experts {
		most = max(most, score.Seeds)
	}
	for e, score := range c.Experts {
		if score.Seeds > 0 && 2*score.Seeds < most {
			keys = append(keys, c.experts[e])
		}
	}
	return keys
}

// remarkOnScores says, once in a run, how far the weights can be trusted.
func (s *Source) remarkOnScores(c *classical, weighs bool) {
	at := study.At("/classical", "classical model")
	once := func(topic string, applies bool) bool {
		isNew := applies && !s.remarked[topic]
		s.remarked[topic] = s.remarked[topic] || applies
		return isNew
	}
	if once("revised seeds", c.revised != nil) {
		s.run.Remark(remark.At(at, "seedsRevised", "{answers} answers to seed questions were revised in a later round; only the first answers are scored", len(c.revised)))
	}
	if once("flattered seeds", c.flattered != nil) {
		s.run.Remark(remark.At(at, "firstAnswersLost", "answers to {quantity} were revised in a later round and the first ones cannot be recovered, so the scores may flatter those experts", remark.Quantity(s.study, c.flattered[0])))
	}
	fewest := len(c.items)
	for _, score := range c.Experts {
		if score.Seeds > 0 {
			fewest = min(fewest, score.Seeds)
		}
	}
	if sparse := c.sparse(); once("sparse experts", weighs && c.scheme != "equal" && sparse != nil) {
		names := make([]study.Wording, len(sparse))
		for k, key := range sparse {
			names[k] = s.study.ExpertWording(key)
		}
		s.run.Remark(remark.At(at, "sparseExperts", "{experts} answered under half as many seed questions as others. Everyone is then scored as if on only {seeds}, which can turn the weights round; leave those answers out of the scoring",
			remark.Named{Value: sparse, Wording: study.Listed(names, ", ")}, fewest))
	} else if sparse == nil && once("few seeds", weighs && c.scheme != "equal" && fewest < enoughSeeds && len(c.experts) > 1) {
		s.run.Remark(remark.At(at, "fewSeeds", "the scores count only {seeds} seed questions (the fewest that any expert answered), and with fewer than {enough} the weights are mostly luck; add seeds, or use equal weights", fewest, enoughSeeds))
	}
}

package hazards

import (
	"math"

	"credence/engine/internal/remark"
	"credence/engine/section"
	"credence/engine/study"
)

// conditionProbabilities sum to 1.
func conditionProbabilities(s *study.Study, run *section.Run) ([]float64, error) {
	h := s.Hazards
	probabilities, rest, sum := make([]float64, len(h.Conditions)), -1, 0.0
	for i, c := range h.Conditions {
		var err error
		switch at := h.ConditionPlace(i); {
		case c.Probability != nil && len(c.Counts) > 0:
			err = at.Errorf("it has both a probability and counts; keep one")
		case c.Probability != nil:
			probabilities[i], err = *c.Probability, at.Field("probability").CheckRange("the probability", *c.Probability, 0, 1)
		case len(c.Counts) > 0:
			probabilities[i], err = meanShare(s, at.Field("counts"), c.Counts)
		case rest >= 0:
			err = at.Field("probability").Errorf("it needs a probability; only one condition can take what the others leave")
		default:
			rest = i
		}
		if err != nil {
			return nil, err
		}
		sum += probabilities[i]
	}
	if rest >= 0 && sum < 1 {
		probabilities[rest], sum = 1-sum, 1
	}
	at := study.At("/hazards/conditions", "hazards")
	rescaled, err := at.CheckSum("the conditions' probabilities", probabilities)
	if rescaled {
		run.Remark(remark.At(at, "rescaled", "the conditions' probabilities miss 1 by rounding and were rescaled"))
	}
	for i := range probabilities {
		probabilities[i] /= sum
	}
	if err == nil {
		allowUnseen(h, probabilities, run)
	}
	return probabilities, err
}

// allowUnseen gives a condition that counts put at 0 the chance of half a case, which is Jeffreys' estimate.
// Never having seen it in ten does not rule it out.
func allowUnseen(h *study.Hazards, probabilities []float64, run *section.Run) {
	floors, total := make([]float64, len(probabilities)), 0.0
	for i, c := range h.Conditions {
		if probabilities[i] > 0 || c.Probability != nil {
			continue
		}
		counts := c.Counts
		for k := 0; c.Counts == nil && k < len(h.Conditions); k++ {
			counts = append(counts, h.Conditions[k].Counts...)
		}
		for _, count := range counts {
			floors[i] += 0.5 / (count.OutOf + 1) / float64(len(counts))
		}
		total += floors[i]
	}
	// However many were never seen, those that were keep at least half.
	scale := min(1, 0.5/total)
	for i, floor := range floors {
		if probabilities[i] = probabilities[i]*(1-min(total, 0.5)) + floor*scale; floor > 0 {
			run.Remark(remark.At(h.ConditionPlace(i), "conditionUnseen", "the counts leave it no case, which does not rule it out, so it is taken at {probability:chance}; give it a probability of 0 if it is impossible", probabilities[i]))
		}
	}
}

// meanShare weighs the experts alike whatever totals they chose: "1 out of 10" says no less than "100 out of 1000".
func meanShare(s *study.Study, at study.Place, counts []study.Count) (float64, error) {
	sum, weights := 0.0, 0.0
	for k, count := range counts {
		if !(count.OutOf > 0 && count.Cases >= 0 && count.Cases <= count.OutOf) || math.IsInf(count.OutOf, 0) {
			return 0, at.Field(k).Errorf("%v out of %v is no share; the first number must be from 0 to the second", count.Cases, count.OutOf)
		}
		expert, _ := s.Expert(count.Expert)
		weight := study.Or(expert.Weight, 1)
		sum, weights = sum+weight*count.Cases/count.OutOf, weights+weight
	}
	if weights == 0 {
		return 0, at.Errorf("every expert who gave a count has weight 0")
	}
	return sum / weights, nil
}

package reliability

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
)

func patternsOf(seen map[[2]uint32]*Pattern, drawn float64) (patterns []Pattern) {
	for p := range maps.Values(seen) {
		mean := p.Probability / drawn
		patterns = append(patterns, Pattern{p.Surely, p.Possibly, mean, max(p.Variance/drawn-mean*mean, 0) / drawn})
	}
	return settled(patterns)
}

// settled lists the likeliest first. The likeliest takes what the others leave, as theirs are the better estimates.
func settled(patterns []Pattern) []Pattern {
	slices.SortFunc(patterns, func(a, b Pattern) int {
		return cmp.Or(cmp.Compare(b.Probability, a.Probability), cmp.Compare(a.Possibly, b.Possibly), cmp.Compare(a.Surely, b.Surely))
	})
	if patterns == nil {
		return nil
	}
	others := 0.0
	for _, p := range patterns[1:] {
		others += p.Probability
	}
	if others < 0.5 {
		patterns[0].Probability, patterns[0].Variance = 1-others, 0
		return patterns
	}
	total := others + patterns[0].Probability
	for i := range patterns {
		patterns[i].Probability /= total
	}
	return patterns
}

// thinned resamples the patterns when there are too many to follow. Those in which equally many
// members fail keep their total, so that the rare patterns in which most fail are not lost.
func thinned(patterns []Pattern) (kept []Pattern) {
	const most = 2000
	if len(patterns) <= most {
		return patterns
	}
	strata := map[int][]Pattern{}
	for _, p := range patterns {
		key := bits.OnesCount32(p.Possibly)*(MaxTogether+1) + bits.OnesCount32(p.Surely)
		strata[key] = append(strata[key], p)
	}
	room := max(most/len(strata), 1)
	for _, key := range slices.Sorted(maps.Keys(strata)) {
		alike, total, variance := strata[key], 0.0, 0.0
		for _, p := range alike {
			total, variance = total+p.Probability, variance+p.Variance
		}
		if len(alike) <= room {
			kept = append(kept, alike...)
			continue
		}
		step := total / float64(room)
		due := step / 2
		for _, p := range alike {
			var picks float64
			for due -= p.Probability; due < 0; due += step {
				picks++
			}
			if picks > 0 {
				kept = append(kept, Pattern{p.Surely, p.Possibly, picks * step, variance*picks/float64(room) + step*step})
			}
		}
	}
	slices.SortStableFunc(kept, func(a, b Pattern) int { return cmp.Compare(b.Probability, a.Probability) })
	return kept
}

// MixPatterns is the weighted sum of several joint laws. Those marked as drawn are a sample of more, which adds to the variances.
func MixPatterns(laws [][]Pattern, weights []float64, drawn []bool) []Pattern {
	seen, sums, count := map[[2]uint32]*Pattern{}, map[[2]uint32][2]float64{}, 0.0
	for k, law := range laws {
		for _, p := range law {
			key, term := [2]uint32{p.Possibly, p.Surely}, weights[k]*p.Probability
			if seen[key] == nil {
				seen[key] = &Pattern{Surely: p.Surely, Possibly: p.Possibly}
			}
			seen[key].Probability, seen[key].Variance = seen[key].Probability+term, seen[key].Variance+weights[k]*weights[k]*p.Variance
			if drawn[k] {
				sums[key] = [2]float64{sums[key][0] + term, sums[key][1] + term*term}
			}
		}
		if drawn[k] {
			count++
		}
	}
	var patterns []Pattern
	for key, p := range seen {
		if count > 1 {
			p.Variance += max(count*sums[key][1]-sums[key][0]*sums[key][0], 0) / (count - 1)
		}
		patterns = append(patterns, *p)
	}
	return thinned(settled(patterns))
}

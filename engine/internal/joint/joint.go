// Package joint handles the unknowns that several parts share. Each is drawn once: given one candidate
// for every unknown the parts are independent, so an answer is the mean of the answers in those cases.
package joint

import (
	"slices"

	"credence/engine/random"
	"credence/engine/system"
)

// Unknown is a list of candidates, of which one is true.
type Unknown struct {
	// Weights sum to 1.
	Weights []float64
	// Chances gives, for each candidate, the chance of failing in each class of parts. Counts says how many parts each class has.
	Chances [][]system.Range
	Counts  []int
}

// Case picks one candidate of every unknown.
type Case struct {
	Probability float64
	Picks       []int
}

// fewCases are followed as they are.
const fewCases = 64

// Cases lists at most so many. If that is too few for all that matter, it draws them, and says so.
func Cases(unknowns []Unknown, most int) (cases []Case, sampled bool) {
	weights := make([][]float64, len(unknowns))
	for k, u := range unknowns {
		weights[k] = u.Weights
	}
	for k := 0; k < len(unknowns) && count(weights, most) > min(most, fewCases); k++ {
		weights[k] = unknowns[k].reduced()
	}
	if count(weights, most) > most {
		return drawn(unknowns, weights, most), true
	}
	cases = []Case{{Probability: 1}}
	for _, list := range weights {
		var longer []Case
		for _, one := range cases {
			for pick, weight := range list {
				if weight > 0 {
					longer = append(longer, Case{one.Probability * weight, append(slices.Clip(one.Picks), pick)})
				}
			}
		}
		cases = longer
	}
	return cases, false
}

// count stops just past a limit.
func count(weights [][]float64, limit int) int {
	cases := 1
	for _, list := range weights {
		candidates := 0
		for _, weight := range list {
			if weight > 0 {
				candidates++
			}
		}
		cases = min(cases*candidates, limit+1)
	}
	return cases
}

// tilted favours the candidates under which two parts fail, which is what sharing adds to a risk.
func (u Unknown) tilted(weights []float64) []float64 {
	tilted, total := make([]float64, len(weights)), 0.0
	for k, weight := range weights {
		failures := 0.0
		for class, r := range u.Chances[k] {
			failures += float64(u.Counts[class]) * r.Worst.Yes
		}
		tilted[k] = weight * failures * failures
		total += tilted[k]
	}
	if total == 0 {
		return weights
	}
	for k := range tilted {
		tilted[k] /= total
	}
	return tilted
}

// drawn is importance sampling. A third of the cases are plain, a third tilt one unknown, and a third tilt each by the toss of a coin.
func drawn(unknowns []Unknown, weights [][]float64, count int) []Case {
	tilted := make([][]float64, len(unknowns))
	for k, u := range unknowns {
		tilted[k] = u.tilted(weights[k])
	}
	draws, cases, total := random.New(1), make([]Case, count), 0.0
	for n := range cases {
		one, each := 0.0, 1.0
		for k := range unknowns {
			from := weights[k]
			if n%3 == 1 && n/3%len(unknowns) == k || n%3 == 2 && draws.Float64() < 0.5 {
				from = tilted[k]
			}
			pick := draws.Pick(from)
			ratio := tilted[k][pick] / weights[k][pick]
			cases[n].Picks, one, each = append(cases[n].Picks, pick), one+ratio/float64(len(unknowns)), each*(1+ratio)/2
		}
		cases[n].Probability = 1 / (1 + one + each)
		total += cases[n].Probability
	}
	for n := range cases {
		cases[n].Probability /= total
	}
	return cases
}

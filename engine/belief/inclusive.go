package belief

import (
	"math"
	"slices"
)

// Opinion is a source for the inclusive rule.
type Opinion struct {
	// Mass is what it says, after any discount.
	Mass Mass
	// Guess is its pignistic probabilities before the discount.
	Guess []float64
	// Weight is positive.
	Weight float64
	// Discount is below 1. It is already in Mass, and also lowers the weight of Guess in the estimate.
	Discount float64
}

// Include fuses by the inclusive rule, under which no opinion overrules another and many cases take over.
//
// It works on each state's range. The opinions' ranges are averaged, and stretched to hold every best guess:
// 0.1 %, 30 % and 35 % give 0–43 %. The counts then update that range by Bayes' rule. Where they are far likelier without
// the opinions, they contradict them, and move it towards their own Goodman range. Counts may be nil, and need not be whole.
// The result carries its Estimate.
func Include(states int, opinions []Opinion, counts []float64, alpha float64) (fused Mass, contradicted bool, err error) {
	counted := sum(counts) > 0
	switch {
	case states == 1 || len(opinions) == 0 && !counted:
		return Vacuous(states), false, nil
	case len(opinions) == 0:
		if fused, err = Predictive(counts, alpha); err != nil {
			return fused, false, err
		}
		return fused.WithEstimate(ofCounts(states, counts)), false, nil
	case len(opinions) == 1 && !counted:
		return opinions[0].Mass.WithEstimate(opinions[0].Guess), false, nil
	}
	return IncludeFilled(states, opinions, counts, counts, alpha)
}

// IncludeFilled is Include for counts that were partly filled in. The estimate takes them all, and the range only those that they are worth.
func IncludeFilled(states int, opinions []Opinion, counts, worth []float64, alpha float64) (fused Mass, contradicted bool, err error) {
	view := viewOf(states, opinions)
	ranges, estimate := view.ofOpinions(opinions), ofCounts(states, counts)
	if len(opinions) > 0 {
		estimate, contradicted = view.estimate(opinions, ranges, counts)
	}
	for k := 0; k < states && sum(worth) > 0; k++ {
		cases, share := view.casesOf(k, worth), 1.0
		counted := goodman(cases.yes, cases.yes+cases.no, states, alpha)
		if len(opinions) > 0 {
			ranges[k], share = updated(ranges[k], cases, alpha)
			contradicted = contradicted || share > 0
		}
		bet := view.total(k, estimate)
		ranges[k] = ranges[k].towards(counted, share).hull(interval{bet, bet})
	}
	return view.mass(ranges, estimate).WithEstimate(estimate), contradicted, nil
}

type interval struct{ lower, upper float64 }

// A difference below this share of its terms is rounding.
const rounding = 1e-14

func (i interval) width() float64 {
	if i.upper-i.lower < rounding*i.upper {
		return 0
	}
	return i.upper - i.lower
}

func (i interval) hull(other interval) interval {
	return interval{min(i.lower, other.lower), max(i.upper, other.upper)}
}

// view holds a state that every opinion favours by its complement. Every step treats the two
// alike, and a probability of 1e-18 would be lost in 1 − 1e-18.
type view struct {
	states int
	// favourite is -1 if there is none.
	favourite int
}

func viewOf(states int, opinions []Opinion) view {
	if len(opinions) == 0 {
		return view{states, -1}
	}
	favourite := descending(opinions[0].Guess)[0]
	for _, opinion := range opinions {
		if opinion.Guess[favourite] <= 0.5 {
			return view{states, -1}
		}
	}
	return view{states, favourite}
}

func (v view) event(k int) Set {
	if k == v.favourite {
		return Frame(v.states) &^ Singleton(k)
	}
	return Singleton(k)
}

func (v view) total(k int, values []float64) (total float64) {
	for state := range v.event(k).States() {
		total += values[state]
	}
	return total
}

func (v view) ofOpinions(opinions []Opinion) []interval {
	weights := 0.0
	for _, opinion := range opinions {
		weights += opinion.Weight
	}
	ranges := make([]interval, v.states)
	for k := range ranges {
		for _, opinion := range opinions {
			ranges[k].lower += opinion.Weight / weights * opinion.Mass.Belief(v.event(k))
			ranges[k].upper += opinion.Weight / weights * opinion.Mass.Plausibility(v.event(k))
		}
		for _, opinion := range opinions {
			guess := v.total(k, opinion.Guess)
			ranges[k] = ranges[k].hull(interval{guess, guess})
		}
	}
	return ranges
}

// updated is the posterior's central interval, cut so that cases never widen a range beyond where they moved it.
// It also gives the share of the cases alone.
func updated(judged interval, cases seen, alpha float64) (interval, float64) {
	prior := priorOf(judged)
	if prior.isPoint() {
		return judged, cases.shareAgainst(prior)
	}
	posterior := prior.after(cases)
	factor := posterior.mean / prior.mean * (1 - prior.mean) / (1 - posterior.mean)
	moved := func(p float64) float64 {
		if p == 0 || p == 1 || math.IsInf(factor, 1) {
			return math.Ceil(p)
		}
		return factor * p / (1 - p + factor*p)
	}
	allowed := judged.hull(interval{moved(judged.lower), moved(judged.upper)})
	central := posterior.central(alpha).hull(interval{posterior.mean, posterior.mean})
	return interval{max(central.lower, allowed.lower), min(central.upper, allowed.upper)}, cases.shareAgainst(prior)
}

func (i interval) towards(other interval, share float64) interval {
	return interval{(1-share)*i.lower + share*other.lower, (1-share)*i.upper + share*other.upper}
}

// rest is what the lower ends leave of 1.
func (v view) rest(ranges []interval) float64 {
	room := 1.0
	if v.favourite >= 0 {
		room = ranges[v.favourite].upper
	}
	rest := room
	for k, r := range ranges {
		if k != v.favourite {
			rest -= r.lower
		}
	}
	if math.Abs(rest) < rounding*room {
		return 0
	}
	return rest
}

// mass puts each lower end on its state, and the rest on nested sets of the widest states, so that a narrow range stays narrow.
// No state is left too little room for its estimate.
func (v view) mass(ranges []interval, estimate []float64) Mass {
	focal, widths := make([]Focal, v.states), make([]float64, v.states)
	for k, r := range ranges {
		focal[k], widths[k] = Focal{Singleton(k), r.lower}, r.width()
		if k == v.favourite {
			focal[k].Mass = interval{r.upper, 1}.width()
		}
	}
	order := descending(widths)
	// A width can be real and yet too small to show in the rest.
	rest := max(v.rest(ranges), min(widths[order[0]], rounding))
	second := widths[order[1]]
	if second == 0 {
		return New(v.states, append(focal, Focal{Frame(v.states), rest}))
	}
	rooms := make([]float64, v.states+1)
	for n, k := range slices.Backward(order) {
		needed := estimate[k] - ranges[k].lower
		if k == v.favourite {
			needed = ranges[k].upper - v.total(k, estimate)
		}
		rooms[n] = max(rooms[n+1], rest*min(1, widths[k]/second), min(rest, widths[k], needed))
	}
	widest := Singleton(order[0])
	for n := 1; n < v.states; n++ {
		widest |= Singleton(order[n])
		focal = append(focal, Focal{widest, interval{rooms[n+1], rooms[n]}.width()})
	}
	return New(v.states, focal)
}

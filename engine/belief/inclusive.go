package belief

import "math"

// Opinion is a source for the inclusive rule.
type Opinion struct {
	// Mass is what it says, after any discount.
	Mass Mass
	// Guess is its pignistic probabilities before the discount.
	Guess []float64
	// Weight is positive.
	Weight float64
}

// Include fuses by the inclusive rule, under which no opinion overrules another and many cases take over.
//
// It works on each state's range. The opinions' ranges are averaged, and stretched to hold every best guess:
// 0.1 %, 30 % and 35 % give 0–43 %. That range and the counts' Goodman range are then averaged with weights
// 1/width². Where the two do not meet, the cases contradict the opinions, whose range is first stretched
// to hold theirs. Counts may be nil, and need not be whole.
func Include(states int, opinions []Opinion, counts []float64, alpha float64) (fused Mass, contradicted bool, err error) {
	counted := sum(counts) > 0
	switch {
	case states == 1 || len(opinions) == 0 && !counted:
		return Vacuous(states), false, nil
	case len(opinions) == 0:
		fused, err = Predictive(counts, alpha)
		return fused, false, err
	case len(opinions) == 1 && !counted:
		return opinions[0].Mass, false, nil
	}
	view := viewOf(states, opinions)
	ranges := view.ofOpinions(opinions)
	if counted {
		ranges, contradicted = view.withCounts(ranges, counts, alpha)
	}
	return view.mass(ranges), contradicted, nil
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

func (i interval) misses(other interval) bool { return i.lower > other.upper || other.lower > i.upper }

// view holds a state that every opinion favours by its complement. Every step treats the two
// alike, and a probability of 1e-18 would be lost in 1 − 1e-18.
type view struct {
	states int
	// favourite is -1 if there is none.
	favourite int
}

func viewOf(states int, opinions []Opinion) view {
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

func (v view) withCounts(judged []interval, counts []float64, alpha float64) (ranges []interval, contradicted bool) {
	counted := make([]interval, v.states)
	for k := range counted {
		counted[k] = goodman(v.total(k, counts), sum(counts), v.states, alpha)
		contradicted = contradicted || judged[k].misses(counted[k])
	}
	for k, opinion := range judged {
		if contradicted && (counts[k] > 0 || opinion.misses(counted[k])) {
			opinion = opinion.hull(counted[k])
		}
		ranges = append(ranges, byPrecision(opinion, counted[k]))
	}
	if v.rest(ranges) < 0 {
		return counted, contradicted
	}
	return ranges, contradicted
}

// byPrecision averages two ranges with weights 1/width².
func byPrecision(a, b interval) interval {
	if a.width() == 0 {
		return a
	}
	both := math.Hypot(a.width(), b.width())
	forA, forB := math.Pow(b.width()/both, 2), math.Pow(a.width()/both, 2)
	return interval{forA*a.lower + forB*b.lower, forA*a.upper + forB*b.upper}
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
func (v view) mass(ranges []interval) Mass {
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
	for n, k := range order {
		rooms[n] = rest * min(1, widths[k]/second)
	}
	widest := Singleton(order[0])
	for n := 1; n < v.states; n++ {
		widest |= Singleton(order[n])
		focal = append(focal, Focal{widest, interval{rooms[n+1], rooms[n]}.width()})
	}
	return New(v.states, focal)
}

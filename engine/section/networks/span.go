package networks

import "credence/engine/belief"

// span is a range of probabilities, or of risks.
type span struct{ lower, upper float64 }

func spanOf(mass belief.Mass, state int) span {
	return span{mass.Belief(belief.Singleton(state)), mass.Plausibility(belief.Singleton(state))}
}

// gap is how far a source's range lies outside this one, or 0 if that is no more than a
// fifth of the smaller of p and 1 − p, where p is its nearer end.
func (s span) gap(said span, slack float64) float64 {
	p, gap := said.lower, said.lower-s.upper
	if said.upper < s.lower {
		p, gap = said.upper, s.lower-said.upper
	}
	if p == 0 || p == 1 {
		gap -= slack
	}
	if gap <= min(p, 1-p)/5+1e-14*p {
		return 0
	}
	return gap
}

func (s span) width() float64 { return s.upper - s.lower }

func (s span) hull(other span) span {
	return span{min(s.lower, other.lower), max(s.upper, other.upper)}
}

// isPassedBy reports whether another range goes visibly beyond this one, on a scale from 0: by a twentieth
// of the end that it passes, or of what that end leaves of the scale, besides a share of the scale for noise.
func (s span) isPassedBy(other span, scale, noise float64) bool {
	margin := func(end float64) float64 { return min(end, scale-end)/20 + scale*noise + 1e-9*end }
	return other.lower < s.lower-margin(s.lower) || other.upper > s.upper+margin(s.upper)
}

package rows

import "credence/engine/belief"

// Span is a range of probabilities, or of risks.
type Span struct{ Lower, Upper float64 }

// SpanOf is from the belief of a state to its plausibility.
func SpanOf(mass belief.Mass, state int) Span {
	return Span{mass.Belief(belief.Singleton(state)), mass.Plausibility(belief.Singleton(state))}
}

// gap is how far a source's range lies outside this one, or 0 if that is no more than a
// fifth of the smaller of p and 1 − p, where p is its nearer end.
func (s Span) gap(said Span, slack float64) float64 {
	p, gap := said.Lower, said.Lower-s.Upper
	if said.Upper < s.Lower {
		p, gap = said.Upper, s.Lower-said.Upper
	}
	if p == 0 || p == 1 {
		gap -= slack
	}
	if gap <= min(p, 1-p)/5+1e-14*p {
		return 0
	}
	return gap
}

// Width is the upper end less the lower.
func (s Span) Width() float64 { return s.Upper - s.Lower }

// Hull holds both spans.
func (s Span) Hull(other Span) Span {
	return Span{min(s.Lower, other.Lower), max(s.Upper, other.Upper)}
}

// IsPassedBy reports whether another range goes visibly beyond this one, on a scale from 0: by a twentieth
// of the end that it passes, or of what that end leaves of the scale, besides a share of the scale for noise.
func (s Span) IsPassedBy(other Span, scale, noise float64) bool {
	margin := func(end float64) float64 { return min(end, scale-end)/20 + scale*noise + 1e-9*end }
	return other.Lower < s.Lower-margin(s.Lower) || other.Upper > s.Upper+margin(s.Upper)
}

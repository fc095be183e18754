package dist

import "slices"

// An imprecise opinion is a random set: it draws an interval, and says nothing
// about where in it the value lies. Where one distribution is needed, it acts
// as the law that it embeds.

// Interval says only that the value lies between Min and Max. It acts as the uniform law.
type Interval struct {
	Law
	Min, Max float64
}

// NewInterval needs low ≤ high.
func NewInterval(low, high float64) Interval { return Interval{Uniform(low, high), low, high} }

// Possibility draws one of the α-cuts of a triangle, all α alike. It acts as the triangular law.
type Possibility struct{ Triangular }

// Cut is the range of values that are at least alpha possible.
func (p Possibility) Cut(alpha float64) (low, high float64) {
	return p.Min + alpha*(p.Mode-p.Min), p.Max - alpha*(p.Max-p.Mode)
}

// IsImprecise reports whether a law is, or mixes in, a random set.
func IsImprecise(law Law) bool {
	switch law := law.(type) {
	case Interval:
		return law.Min < law.Max
	case Possibility, Banded:
		return true
	case Mixture:
		return slices.ContainsFunc(law.Laws, IsImprecise)
	}
	return false
}

// Precise is the one distribution that a law acts as.
func Precise(law Law) Law {
	switch law := law.(type) {
	case Interval:
		return law.Law
	case Possibility:
		return law.Triangular
	case Banded:
		return law.Law
	case Mixture:
		return law.mapped(Precise)
	}
	return law
}

// Ends gives the laws of a random set's left and right ends. The left one's CDF
// is the upper bound on the CDF, and the right one's the lower. A precise law is both.
func Ends(law Law) (left, right Law) {
	switch law := law.(type) {
	case Interval:
		return Constant(law.Min), Constant(law.Max)
	case Possibility:
		return Uniform(law.Min, law.Mode), Uniform(law.Mode, law.Max)
	case Banded:
		return law.Left, law.Right
	case Mixture:
		lefts, rights := make([]Law, len(law.Laws)), make([]Law, len(law.Laws))
		for i, part := range law.Laws {
			lefts[i], rights[i] = Ends(part)
		}
		return Mixture{lefts, law.Weights}, Mixture{rights, law.Weights}
	}
	return law, law
}

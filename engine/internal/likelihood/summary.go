package likelihood

import (
	"cmp"
	"math"
	"slices"
)

// fewTerms is how many are taken one by one.
const fewTerms = 400

// summarise replaces many terms by a few hundred with nearly the same likelihood under any law of the family.
func (s *surface) summarise() {
	if len(s.values)+len(s.ranges) <= fewTerms {
		return
	}
	var survivors, entries, atMost, intervals []Term
	for _, t := range s.ranges {
		switch lowIsOpen, highIsOpen := math.IsInf(t.Low, -1), math.IsInf(t.High, 1); {
		case lowIsOpen && highIsOpen:
		case t.Weight < 0:
			entries = append(entries, t)
		case highIsOpen:
			survivors = append(survivors, t)
		case lowIsOpen:
			atMost = append(atMost, Term{t.High, t.High, t.Weight})
		default:
			intervals = append(intervals, t)
		}
	}
	width := s.binWidth(intervals)
	s.values, s.ranges = binned(s.values, width), joined(intervals, width/4)
	for _, t := range append(binned(survivors, width), binned(entries, width)...) {
		s.ranges = append(s.ranges, Term{t.Low, math.Inf(1), t.Weight})
	}
	slices.SortFunc(atMost, func(a, b Term) int { return cmp.Compare(a.Low, b.Low) })
	for _, t := range binned(atMost, width) {
		s.ranges = append(s.ranges, Term{math.Inf(-1), t.High, t.Weight})
	}
}

// binWidth is small beside the spread of the failures, which no likely law is much narrower than, unless that would take too many bins.
func (s *surface) binWidth(intervals []Term) float64 {
	var failures, all moments
	for _, t := range s.values {
		failures.add(t.Low, t.Weight)
		all.add(t.Low, t.Weight)
	}
	for _, t := range intervals {
		failures.add((t.Low+t.High)/2, t.Weight)
	}
	for _, t := range s.ranges {
		if end := t.Low; t.Weight > 0 && !math.IsInf(end, 0) {
			all.add(end, t.Weight)
		} else if t.Weight > 0 && !math.IsInf(t.High, 0) {
			all.add(t.High, t.Weight)
		}
	}
	width := max(min(failures.sd(), all.sd())/8, all.sd()/64)
	if s.Parameters == 1 {
		return min(width, 0.125)
	}
	return width
}

// moments are taken about the first point, to keep their digits.
type moments struct{ origin, weight, first, second, third float64 }

func (m *moments) add(y, weight float64) {
	if m.weight == 0 {
		m.origin = y
	}
	y -= m.origin
	m.weight, m.first, m.second, m.third = m.weight+weight, m.first+weight*y, m.second+weight*y*y, m.third+weight*y*y*y
}

func (m *moments) sd() float64 {
	if m.weight == 0 {
		return 0
	}
	return math.Sqrt(max(m.second/m.weight-m.first*m.first/m.weight/m.weight, 0))
}

// pair is the two points with the same weight, mean, variance and skewness: Gauss's rule for these points.
func (m *moments) pair() []Term {
	mean, sd := m.first/m.weight, m.sd()
	if sd <= 1e-6*math.Abs(mean) {
		return []Term{{m.origin + mean, m.origin + mean, m.weight}}
	}
	skew := (m.third/m.weight - 3*mean*sd*sd - mean*mean*mean) / (sd * sd * sd)
	root := math.Hypot(1, skew/2)
	low, high := m.origin+mean+sd*(skew/2-root), m.origin+mean+sd*(skew/2+root)
	return []Term{{low, low, m.weight * (root + skew/2) / (2 * root)}, {high, high, m.weight * (root - skew/2) / (2 * root)}}
}

// binned goes by the terms' lower ends, and does best when those are sorted.
func binned(terms []Term, width float64) (few []Term) {
	var bin moments
	for k, t := range terms {
		bin.add(t.Low, t.Weight)
		if k == len(terms)-1 || math.Abs(terms[k+1].Low-bin.origin) > width {
			few, bin = append(few, bin.pair()...), moments{}
		}
	}
	return few
}

// joined replaces intervals that are alike, in place and in length, by their mean.
func joined(intervals []Term, width float64) (few []Term) {
	if len(intervals) <= 5*fewTerms || width == 0 {
		return intervals
	}
	cells := map[[2]float64]int{}
	for _, t := range intervals {
		cell := [2]float64{math.Round((t.Low + t.High) / 2 / width), math.Round(10 * math.Log(max(t.High-t.Low, width)))}
		k, known := cells[cell]
		if !known {
			cells[cell], few = len(few), append(few, t)
			continue
		}
		few[k].Weight += t.Weight
		few[k].Low += (t.Low - few[k].Low) * t.Weight / few[k].Weight
		few[k].High += (t.High - few[k].High) * t.Weight / few[k].Weight
	}
	return few
}

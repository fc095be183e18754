package likelihood

import (
	"errors"
	"math"

	"credence/engine/dist"
)

// Drop is half the 95 % point of χ² with one degree of freedom.
const Drop = 1.9207294103470618

// The scale stays within these powers of e of the terms' own spread, and the location within so many scales and spreads of their centre.
const (
	leastLogB, mostLogB = -8.0, 14.0
	farthest            = 1000.0
)

// ErrNoMaximum says that the likelihood only grows as the law moves away or narrows to a point.
var ErrNoMaximum = errors.New("the likelihood has no maximum")

// Fit is the member of the greatest likelihood.
type Fit struct {
	Member
	LogLikelihood float64
}

// ridge is the highest point at one b.
type ridge struct {
	a, b float64
	height
}

// search keeps its last place on the ridge, from which the next is near.
type search struct {
	*surface
	last ridge
	// rough is set once any point near the ridge will do.
	rough bool
	pause func() error
	err   error
}

func reachOf(b float64) float64 { return farthest * (1 + b) }

func (s *search) ridgeAt(logB float64) ridge {
	if s.err == nil {
		s.err = s.pause()
	}
	r := ridge{b: math.Exp(logB)}
	if s.err != nil {
		return r
	}
	tried, tolerance := 0.0, 1e-7
	if s.rough {
		tolerance = 0.01 / math.Sqrt(1+s.count)
	}
	r.a, _ = descend(func(a float64) (float64, float64) {
		tried, r.height = a, s.at(a, r.b)
		return r.inA, r.inAA
	}, s.last.a*r.b/s.last.b, -reachOf(r.b), reachOf(r.b), 1, tolerance)
	if s.rough {
		r.a = tried
	} else if math.Abs(r.a-tried) > 1e-9 {
		r.height = s.at(r.a, r.b)
	}
	s.last = r
	return r
}

// top walks along the ridge until it stops rising. It reports whether it reached a limit first.
func (s *search) top() (r ridge, atLimit bool) {
	s.last = ridge{b: 1}
	if r = s.ridgeAt(0); s.Parameters == 1 || r.inB == 0 {
		return r, false
	}
	from, direction := 0.0, math.Copysign(1, r.inB)
	falls := func(t float64) float64 {
		r = s.ridgeAt(direction * t)
		return -direction * r.inB * r.b
	}
	limit := max(direction*leastLogB, direction*mostLogB)
	for before := -math.Abs(r.inB); from < limit && s.err == nil; {
		to := min(from+0.5+from/2, limit)
		after := falls(to)
		if after >= 0 {
			return s.ridgeAt(direction * dist.Root(falls, from, to, before, after, 1e-8)), false
		}
		from, before = to, after
	}
	return r, true
}

// Fit maximises the likelihood. Pause is called often, and may stop the work.
func (f Family) Fit(terms []Term, pause func() error) (Fit, error) {
	s := &search{surface: newSurface(f, terms), pause: pause}
	if !s.isLocated() || s.fitsAPoint() {
		return Fit{}, ErrNoMaximum
	}
	r, atLimit := s.top()
	fit := Fit{s.member(r.a, r.b), r.log + s.constant}
	// A law over hundreds of orders of magnitude is no answer either.
	vast := f.Logarithmic && math.Abs(fit.Location)+8*fit.Scale > 290
	if s.err == nil && (atLimit || vast || !(math.Abs(r.log) < math.MaxFloat64)) {
		s.err = ErrNoMaximum
	}
	return fit, s.err
}

// Region is the set of members whose log-likelihood is within Drop of the greatest, given by points on its edge.
type Region struct {
	Family
	Edge []Member
	// Open says that it reaches the limits of the search in location, or in how wide a law may be.
	Open bool
}

// Region traces the edge in slices of equal b, which crowd towards its two ends.
func (f Family) Region(terms []Term, pause func() error) (*Region, error) {
	s := &search{surface: newSurface(f, terms), pause: pause}
	top, _ := s.top()
	region, level := &Region{Family: f}, top.log-Drop
	if f.Parameters == 1 {
		s.slice(top, level, region)
		return region, s.err
	}
	var ends [2]float64
	middle := math.Log(top.b)
	for k, direction := range []float64{-1, 1} {
		s.last = top
		stride := 1 / math.Sqrt(1+s.count)
		reach, atLimit := descend(func(t float64) (float64, float64) {
			r := s.ridgeAt(middle + direction*t)
			return r.log - level, direction * r.inB * r.b
		}, stride, 0, max(direction*(leastLogB-middle), direction*(mostLogB-middle)), stride, 1e-5*stride)
		ends[k], region.Open = middle+direction*reach, region.Open || atLimit && direction < 0 && reach > 0
	}
	// Many observations make the region an ellipse, for which fewer slices do.
	slices := 192
	if s.rough = s.count > 300; s.rough {
		slices = 24
	} else if len(terms) > 400 {
		slices = 64
	}
	for k := 0; k <= slices && s.err == nil; k++ {
		s.slice(s.ridgeAt(ends[1]+(ends[0]-ends[1])*(1-math.Cos(math.Pi*float64(k)/float64(slices)))/2), level, region)
	}
	return region, s.err
}

// slice adds the two points at the ridge's b where the log-likelihood falls to a level.
func (s *search) slice(r ridge, level float64, region *Region) {
	if r.log <= level || s.err != nil {
		region.Edge = append(region.Edge, s.member(r.a, r.b))
		return
	}
	guess := math.Sqrt(2 * (r.log - level) / -r.inAA)
	if !(guess < 10) {
		guess = 1
	}
	for _, direction := range []float64{-1, 1} {
		reach, atLimit := descend(func(t float64) (float64, float64) {
			h := s.at(r.a+direction*t, r.b)
			return h.log - level, direction * h.inA
		}, guess, 0, reachOf(r.b)-direction*r.a, guess+0.1, 1e-3*guess+1e-12)
		region.Edge, region.Open = append(region.Edge, s.member(r.a+direction*reach, r.b)), region.Open || atLimit && reach > 0
	}
}

// Remaining gives the least and the greatest cumulative hazard between two times, over the region.
func (r *Region) Remaining(from, to float64) (least, most float64) {
	start, end := r.ToY(from), r.ToY(to)
	least = math.Inf(1)
	for _, m := range r.Edge {
		before, _ := r.above((start - m.Location) / m.Scale)
		after, _ := r.above((end - m.Location) / m.Scale)
		hazard := max(before-after, 0)
		least, most = min(least, hazard), max(most, hazard)
	}
	return least, most
}

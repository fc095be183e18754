package dist

import (
	"math"
	"slices"
)

// MaxSDLog is the widest lognormal law whose moments can be computed.
const MaxSDLog = 12

// tail is the part of a normal or lognormal law from an outer point to a limit, scaled to hold a given mass.
type tail struct {
	law               Law
	from, limit, mass float64
	upper             bool
	// cut is the law's own mass beyond the limit.
	cut, scale float64
}

func newTail(outer, next point, limit float64, inLogs bool) *tail {
	z, step := PhiInverse(outer.p), PhiInverse(next.p)-PhiInverse(outer.p)
	t := &tail{from: outer.x, limit: limit, mass: outer.p, upper: step < 0}
	if t.upper {
		t.mass = 1 - outer.p
	}
	if sd := (next.x - outer.x) / step; inLogs {
		sd = min(math.Log(next.x/outer.x)/step, MaxSDLog)
		t.law = Lognormal{math.Log(outer.x) - sd*z, sd}
	} else {
		t.law = Normal{outer.x - sd*z, sd}
	}
	t.cut = t.outward(limit)
	within := t.outward(t.from) - t.cut
	// So near its limit, a tail is flat.
	if !(within > 1e-6*t.mass) {
		return nil
	}
	t.scale = t.mass / within
	return t
}

func (t *tail) outward(x float64) float64 {
	if t.upper {
		return t.law.Survival(x)
	}
	return t.law.CDF(x)
}

// beyond is the tail's mass that lies farther out than x.
func (t *tail) beyond(x float64) float64 { return min(max(t.outward(x)-t.cut, 0)*t.scale, t.mass) }

func (t *tail) clamp(x float64) float64 {
	return min(max(x, min(t.from, t.limit)), max(t.from, t.limit))
}

// leaving inverts beyond.
func (t *tail) leaving(mass float64) float64 {
	switch {
	case mass <= 0 && t.cut > 0:
		return t.limit
	case t.upper:
		return t.clamp(t.law.UpperQuantile(t.cut + mass/t.scale))
	}
	return t.clamp(t.law.Quantile(t.cut + mass/t.scale))
}

// shortfall is what the tail adds to the integral of the CDF, over having its mass on the outer point.
func (t *tail) shortfall(x float64) float64 {
	x = t.clamp(x)
	if t.upper {
		return -t.scale * ((x-t.from)*(1-t.cut) - t.law.Shortfall(x) + t.law.Shortfall(t.from))
	}
	if t.cut == 0 {
		return t.scale * t.law.Shortfall(x)
	}
	return t.scale * (t.law.Shortfall(x) - t.law.Shortfall(t.limit) - t.cut*(x-t.limit))
}

func (t *tail) moments() (mean, variance float64) {
	between := func(a, b float64) float64 {
		if a+b > 0 {
			return Phi(-a) - Phi(-b)
		}
		return Phi(b) - Phi(a)
	}
	const far = 40
	ends := func(z func(float64) float64) (a, b float64) {
		return max(z(min(t.from, t.limit)), -far), min(z(max(t.from, t.limit)), far)
	}
	if l, inLogs := t.law.(Lognormal); inLogs {
		a, b := ends(l.z)
		moment := func(k float64) float64 {
			return math.Exp(k*l.MeanLog+k*k*l.SDLog*l.SDLog/2) * between(a-k*l.SDLog, b-k*l.SDLog) / between(a, b)
		}
		return moment(1), max(moment(2)-moment(1)*moment(1), 0)
	}
	n := t.law.(Normal)
	a, b := ends(n.z)
	first, second := (PhiDensity(a)-PhiDensity(b))/between(a, b), 1+(a*PhiDensity(a)-b*PhiDensity(b))/between(a, b)
	return n.fromNormal(first), n.SD * n.SD * max(second-first*first, 0)
}

// spliced is a body through elicited points, whose mass on an outer point is spread over a tail, if there is one.
type spliced struct {
	body         Law
	points       Percentiles
	lower, upper *tail
}

func (s spliced) simplified() Law {
	if s.lower == nil && s.upper == nil && !s.points.Log {
		return s.body
	}
	return s
}

func (s spliced) tails() []*tail {
	return slices.DeleteFunc([]*tail{s.lower, s.upper}, func(t *tail) bool { return t == nil })
}

func (s spliced) tailAt(x float64) *tail {
	switch {
	case s.lower != nil && x < s.lower.from:
		return s.lower
	case s.upper != nil && x >= s.upper.from:
		return s.upper
	}
	return nil
}

func (s spliced) CDF(x float64) float64 {
	switch t := s.tailAt(x); {
	case t == nil:
		return s.body.CDF(x)
	case t.upper:
		return 1 - t.beyond(x)
	default:
		return t.beyond(x)
	}
}

func (s spliced) Survival(x float64) float64 {
	switch t := s.tailAt(x); {
	case t == nil:
		return s.body.Survival(x)
	case t.upper:
		return t.beyond(x)
	default:
		return 1 - t.beyond(x)
	}
}

func (s spliced) PDF(x float64) float64 {
	switch t := s.tailAt(x); {
	case t == nil:
		return s.body.PDF(x)
	case t.clamp(x) != x:
		return 0
	default:
		return t.scale * t.law.PDF(x)
	}
}

func (s spliced) Quantile(p float64) float64 {
	// Scoring compares a true value with a point, so the point must come back to the last digit.
	if i, given := slices.BinarySearch(s.points.P, p); given && p > 0 {
		return s.points.X[i]
	}
	switch {
	case s.lower != nil && p < s.lower.mass:
		return s.lower.leaving(p)
	case s.upper != nil && 1-p < s.upper.mass:
		return s.upper.leaving(1 - p)
	}
	return s.body.Quantile(p)
}

func (s spliced) UpperQuantile(q float64) float64 {
	switch {
	case s.upper != nil && q < s.upper.mass:
		return s.upper.leaving(q)
	case s.lower != nil && 1-q < s.lower.mass:
		return s.lower.leaving(1 - q)
	}
	return s.body.UpperQuantile(q)
}

func (s spliced) Shortfall(x float64) float64 {
	area := s.body.Shortfall(x)
	for _, t := range s.tails() {
		area += t.shortfall(x)
	}
	return area
}

func (s spliced) Moments() (mean, variance float64) {
	centre, second := s.body.Moments()
	shift := 0.0
	for _, t := range s.tails() {
		mean, variance := t.moments()
		shift += t.mass * (mean - t.from)
		second += t.mass * (variance + (mean-centre)*(mean-centre) - (t.from-centre)*(t.from-centre))
	}
	return centre + shift, max(second-shift*shift, 0)
}

func (s spliced) Knots() []float64 {
	knots := slices.Clone(s.body.Knots())
	for _, t := range s.tails() {
		if t.cut > 0 {
			knots = append(knots, t.limit)
		}
	}
	slices.Sort(knots)
	return knots
}

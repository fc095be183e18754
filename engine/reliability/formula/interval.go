package formula

import "math"

// Interval is a closed range. Its ends may be infinite.
type Interval struct{ Low, High float64 }

var everything = Interval{math.Inf(-1), math.Inf(1)}

// Range encloses the formula's values while each variable moves within its
// interval. It can be too wide when a variable occurs more than once. A step
// that may be undefined is taken to give any value.
func (p *Program) Range(box []Interval) Interval {
	if p.intervals == nil {
		for _, value := range p.slots {
			p.intervals = append(p.intervals, Interval{value, value})
		}
	}
	for i := range p.Variables {
		p.intervals[p.Variables[i].slot] = box[i]
	}
	for _, step := range p.code {
		p.intervals[step.to] = defined(enclose(step.op, p.intervals[step.a], p.intervals[step.b], p.intervals[step.c]))
	}
	return defined(p.intervals[p.result])
}

func defined(r Interval) Interval {
	if r.Low <= r.High {
		return r
	}
	return everything
}

func hull(a, b float64) Interval {
	if a < b {
		return Interval{a, b}
	}
	return Interval{b, a}
}

func (a Interval) union(b Interval) Interval { return Interval{min(a.Low, b.Low), max(a.High, b.High)} }
func (a Interval) holds(x float64) bool      { return a.Low <= x && x <= a.High }

func (a Interval) abs() Interval {
	r := hull(math.Abs(a.Low), math.Abs(a.High))
	return Interval{pick(a.holds(0), 0, r.Low), r.High}
}

func (a Interval) times(b Interval) Interval {
	// An infinite end is never reached, so zero times it is zero.
	by := func(x, y float64) float64 { return pick(x == 0 || y == 0, 0, x*y) }
	return hull(by(a.Low, b.Low), by(a.Low, b.High)).union(hull(by(a.High, b.Low), by(a.High, b.High)))
}

func (a Interval) reciprocal() Interval {
	switch {
	case a.Low < 0 && a.High > 0:
		return everything
	case a.Low >= 0:
		return Interval{1 / math.Abs(a.High), 1 / math.Abs(a.Low)}
	}
	return Interval{-1 / math.Abs(a.High), 1 / a.Low}
}

// over divides the ends where it can, so that it rounds as the formula's value does.
func (a Interval) over(b Interval) Interval {
	if b.holds(0) || math.IsInf(b.Low, 0) || math.IsInf(b.High, 0) {
		return a.times(b.reciprocal())
	}
	return hull(a.Low/b.Low, a.Low/b.High).union(hull(a.High/b.Low, a.High/b.High))
}

func (a Interval) power(b Interval) Interval {
	whole := b.Low == b.High && b.Low == math.Trunc(b.Low)
	switch {
	case whole && b.Low < 0:
		return a.power(Interval{-b.Low, -b.Low}).reciprocal()
	case whole && math.Mod(b.Low, 2) == 0:
		a = a.abs()
	case !whole && a.Low < 0:
		return everything
	}
	return hull(math.Pow(a.Low, b.Low), math.Pow(a.Low, b.High)).union(hull(math.Pow(a.High, b.Low), math.Pow(a.High, b.High)))
}

// reaches reports whether the interval holds phase + k·period for some whole k.
func (a Interval) reaches(phase, period float64) bool {
	return math.Ceil((a.Low-phase)/period) <= math.Floor((a.High-phase)/period)
}

// wave encloses a sine or cosine whose crest is at the given phase.
func (a Interval) wave(f func(float64) float64, crest float64) Interval {
	r := hull(f(a.Low), f(a.High))
	return Interval{pick(a.reaches(crest+math.Pi, 2*math.Pi), -1, r.Low), pick(a.reaches(crest, 2*math.Pi), 1, r.High)}
}

func truth(always, possibly bool) Interval { return Interval{pick(always, 1, 0), pick(possibly, 1, 0)} }

func enclose(operation op, a, b, c Interval) Interval {
	same, overlap := a == b && a.Low == a.High, a.Low <= b.High && b.Low <= a.High
	switch operation {
	case opAdd:
		return Interval{a.Low + b.Low, a.High + b.High}
	case opSubtract:
		return Interval{a.Low - b.High, a.High - b.Low}
	case opMultiply:
		return a.times(b)
	case opDivide:
		return a.over(b)
	case opSquare:
		a = a.abs()
		return Interval{a.Low * a.Low, a.High * a.High}
	case opPower:
		return a.power(b)
	case opLess:
		return truth(a.High < b.Low, a.Low < b.High)
	case opAtMost:
		return truth(a.High <= b.Low, a.Low <= b.High)
	case opEqual:
		return truth(same, overlap)
	case opUnequal:
		return truth(!overlap, !same)
	case opIf:
		if !a.holds(0) {
			return b
		}
		if a.Low == a.High {
			return c
		}
		return b.union(c)
	case opAbs:
		return a.abs()
	case opSin:
		return a.wave(math.Sin, math.Pi/2)
	case opCos:
		return a.wave(math.Cos, 0)
	case opAcos:
		return Interval{math.Acos(a.High), math.Acos(a.Low)}
	case opCosh, opHypot:
		a, b = a.abs(), b.abs()
	case opTan:
		if a.reaches(math.Pi/2, math.Pi) {
			return everything
		}
	}
	// The rest rise with their arguments.
	return Interval{apply(operation, a.Low, b.Low, 0), apply(operation, a.High, b.High, 0)}
}

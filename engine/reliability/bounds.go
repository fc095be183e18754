package reliability

import (
	"slices"

	"credence/engine/dist"
	"credence/engine/reliability/formula"
)

// boxed is a formula over random sets.
type boxed struct {
	*boxSearch
	// whole is nil for a formula without branches.
	whole *shape
	sets  []randomSet
	// first is each set's first coordinate.
	first []int
	box   []formula.Interval
}

func newBoxed(program *formula.Program, laws []dist.Law) *boxed {
	return &boxed{boxSearch: newBoxSearch(program), whole: shapeOf(program, laws), box: make([]formula.Interval, len(laws))}
}

// draw takes correlated coordinates.
func (b *boxed) draw(z []float64) {
	for i, set := range b.sets {
		b.box[i] = set.draw(z[b.first[i]:])
	}
}

// extremeOfDrawn is extreme, with each branch on its own scale.
func (b *boxed) extremeOfDrawn(sign float64, splits int) (value float64, certain bool) {
	if value, certain = b.extreme(b.box, sign, splits); b.whole != nil {
		value = signed(b.attained(b.whole.at, b.box, sign), value)
	}
	return value, certain
}

func (b *boxed) ways(m *mixer, sign float64) (ways []way) {
	if b.whole == nil {
		return nil
	}
	for _, w := range b.whole.ways() {
		var coordinates []int
		for _, i := range w.reads {
			for k := range b.sets[i].coordinates {
				coordinates = append(coordinates, b.first[i]+k)
			}
		}
		ways = append(ways, wayOf(w, m.moving(coordinates), func(part *shape) func([]float64) float64 {
			return func(u []float64) float64 {
				b.draw(m.mix(u))
				return b.attained(part.at, b.box, sign)
			}
		}))
	}
	return ways
}

func (b *boxed) ledges(m *mixer, dimensions int) (ledges []ledge) {
	for i, set := range b.sets {
		ledges = append(ledges, set.ledges(m, b.first[i], dimensions)...)
	}
	return ledges
}

// severityOf judges one input's intervals with the others at their medians.
func (b *boxed) severityOf(input int, medians []float64, sign float64) severity {
	value := b.Value
	if b.whole != nil {
		value = b.whole.total
	}
	return func(side formula.Interval) float64 {
		for i, median := range medians {
			b.box[i] = formula.Interval{Low: median, High: median}
		}
		b.box[input] = side
		return b.attained(value, b.box, sign)
	}
}

// Bounds implements Model by sampling boxes, and finding the formula's extremes over each.
func (f Correlated) Bounds(laws []dist.Law, effort Effort) (bounds Bounds, err error) {
	box := make([]formula.Interval, len(laws))
	for i, law := range laws {
		left, right := dist.Ends(law)
		box[i] = formula.Interval{Low: left.Quantile(0), High: right.Quantile(1)}
	}
	if decided := f.decidedOver(box); decided != "" {
		return Bounds{Lower: exactly(decided), Upper: exactly(decided)}, nil
	}
	if bounds.Lower, err = f.bound(laws, -1, effort, &bounds.Wide); err == nil {
		bounds.Upper, err = f.bound(laws, 1, effort, &bounds.Wide)
	}
	return bounds, err
}

func (f Correlated) isCorrelated(input int) bool {
	return f.Correlation != nil && len(slices.DeleteFunc(slices.Clone(f.Correlation[input]), func(rho float64) bool { return rho == 0 })) > 1
}

// bound is the probability that a box's least value (sign 1) or its greatest (sign −1) is below zero.
func (f Correlated) bound(laws []dist.Law, sign float64, effort Effort, wide *bool) (Estimate, error) {
	b, medians := newBoxed(f.Program, laws), mediansOf(laws)
	var inputOf []int
	for i, law := range laws {
		var set randomSet
		if f.isCorrelated(i) {
			set = slicedSet(law)
		} else {
			set = randomSetOf(law, b.severityOf(i, medians, sign))
		}
		b.sets, b.first = append(b.sets, set), append(b.first, len(inputOf))
		inputOf = append(inputOf, []int{i, -1}[:set.coordinates]...)
	}
	m, splits := newMixer(f.Correlation, inputOf), 60
	if len(inputOf) == 0 {
		splits = 5000
	}
	var failing, undecided int
	extreme := func(u []float64) float64 {
		b.draw(m.mix(u))
		value, certain := b.extremeOfDrawn(sign, splits)
		if value < 0 {
			failing++
		}
		if !certain {
			undecided++
		}
		return value
	}
	// Undecided boxes lie at the likeliest edge of the failure region, so a few of them weigh a lot.
	defer func() { *wide = *wide || undecided*200 > failing }()
	if len(inputOf) > 0 {
		run := newSampler(field{dimensions: len(inputOf), value: extreme, ways: b.ways(&m, sign)}, effort)
		run.ledges = b.ledges(&m, len(inputOf))
		return run.estimate()
	}
	if extreme(nil) < 0 {
		return exactly(Certain), nil
	}
	return exactly(Unreachable), nil
}

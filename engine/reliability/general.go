package reliability

import (
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/reliability/formula"
)

// Formula is any limit state, with one input for each of its variables.
type Formula struct{ *formula.Program }

// Correlated is a formula whose inputs are joined by a Gaussian copula. Its matrix has a row for each variable, or is nil.
type Correlated struct {
	*formula.Program
	Correlation [][]float64
}

// FORM implements Model.
func (f Formula) FORM(laws []dist.Law) FORM { return Correlated{Program: f.Program}.FORM(laws) }

// Reference implements Model by sampling.
func (f Formula) Reference(laws []dist.Law, form *FORM, effort Effort) (Estimate, error) {
	return Correlated{Program: f.Program}.Reference(laws, form, effort)
}

// Bounds implements Model by sampling.
func (f Formula) Bounds(laws []dist.Law, effort Effort) (Bounds, error) {
	return Correlated{Program: f.Program}.Bounds(laws, effort)
}

func (f Correlated) fieldOn(s *space, laws []dist.Law) field {
	on := field{dimensions: len(s.inputs), value: func(u []float64) float64 { return f.Value(s.at(u)) }, stepped: s.pooled}
	whole := shapeOf(f.Program, laws)
	if whole == nil {
		return on
	}
	on.value = func(u []float64) float64 {
		x := s.at(u)
		return signed(whole.at(x), f.Value(x))
	}
	for _, w := range whole.ways() {
		on.ways = append(on.ways, wayOf(w, s.coordinatesOf(w.reads), func(part *shape) func([]float64) float64 {
			return func(u []float64) float64 { return part.at(s.at(u)) }
		}))
	}
	return on
}

// decided proves by interval arithmetic, where it can, that the inputs never fail or always do.
func (f Correlated) decided(laws []dist.Law) Status {
	box := make([]formula.Interval, len(laws))
	for i, law := range laws {
		box[i] = formula.Interval{Low: law.Quantile(0), High: law.Quantile(1)}
	}
	return f.decidedOver(box)
}

func (f Correlated) decidedOver(box []formula.Interval) Status {
	bounded := !slices.ContainsFunc(box, func(side formula.Interval) bool { return math.IsInf(side.High-side.Low, 0) })
	splits := 0
	if bounded {
		splits = 500
	}
	b := newBoxSearch(f.Program)
	if least, _ := b.extreme(box, 1, splits); least >= 0 {
		return Unreachable
	}
	if most, _ := b.extreme(box, -1, splits); most < 0 {
		return Certain
	}
	return ""
}

// FORM implements Model.
func (f Correlated) FORM(laws []dist.Law) FORM { return f.formFrom(laws) }

func (f Correlated) formFrom(laws []dist.Law, hints ...[]float64) FORM {
	if decided := f.decided(laws); decided != "" {
		return FORM{Status: decided}
	}
	s := newSpace(laws, f.Correlation, remembered)
	on := f.fieldOn(s, laws)
	on.enclose = f.encloser(laws, s)
	found, side := findDesignPoints(on, hints...)
	if len(found) == 0 {
		return FORM{Status: Failed}
	}
	form := FORM{Status: found[0].status}
	for _, c := range found {
		form.add(DesignPoint{Beta: side * norm(c.u), U: s.spread(c.u), X: scaled(s.at(c.u), 1), Importance: s.spread(shares(c.normal))})
	}
	return form
}

// Reference implements Model by sampling.
func (f Correlated) Reference(laws []dist.Law, form *FORM, effort Effort) (Estimate, error) {
	if form.Status == Unreachable || form.Status == Certain {
		return exactly(form.Status), nil
	}
	s := newSpace(laws, f.Correlation, tabulated)
	run := newSampler(f.fieldOn(s, laws), effort)
	for d, input := range s.inputs {
		run.ledges = append(run.ledges, ledgesOfLaw(laws[input], &s.mixer, d, len(s.inputs))...)
	}
	for _, point := range form.Points {
		run.known = append(run.known, s.gather(point.U))
	}
	estimate, err := run.estimate()
	if err != nil {
		return estimate, err
	}
	if estimate.UndefinedAt != nil {
		estimate.UndefinedAt = scaled(s.at(estimate.UndefinedAt), 1)
	}
	if nearest := run.nearestFailure; nearest != nil && !(form.Beta() < norm(nearest)+0.01) {
		*form = f.formFrom(laws, nearest)
	}
	return estimate, nil
}

// encloser bounds the formula between the median and a point of standard normal space. Rounding
// the point outwards to a grid lets the rays share their few values of each input.
func (f Correlated) encloser(laws []dist.Law, s *space) func(corner []float64) formula.Interval {
	const perUnit, cached = 4, 32
	box, medians := make([]formula.Interval, len(laws)), make([]float64, len(laws))
	for i, law := range laws {
		medians[i] = law.Quantile(0.5)
		box[i] = formula.Interval{Low: medians[i], High: medians[i]}
	}
	known := make([][2*cached + 1]float64, len(s.inputs))
	return func(corner []float64) formula.Interval {
		corner = s.mix(corner)
		for d, i := range s.inputs {
			step := int(math.Copysign(math.Ceil(math.Abs(corner[d])*perUnit), corner[d]))
			end := new(float64)
			if -cached <= step && step <= cached {
				end = &known[d][step+cached]
			}
			if *end == 0 {
				*end = dist.FromNormal(laws[i], float64(step)/perUnit)
			}
			if box[i] = (formula.Interval{Low: medians[i], High: *end}); step < 0 {
				box[i] = formula.Interval{Low: *end, High: medians[i]}
			}
		}
		return f.Range(box)
	}
}

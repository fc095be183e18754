package reliability

import (
	"math"
	"math/rand/v2"
	"slices"

	"credence/engine/dist"
	"credence/engine/random"
	"credence/engine/reliability/formula"
)

// shape is a formula's branches with each margin on its own scale, so that no choice of units hides one behind another.
type shape struct {
	// value is a margin, if the shape has no parts.
	value func(x []float64) float64
	scale float64
	reads []int
	all   bool
	parts []*shape
}

// shapeOf is nil for a formula without branches.
func shapeOf(program *formula.Program, laws []dist.Law) *shape {
	if !program.HasChoices() {
		return nil
	}
	medians := mediansOf(laws)
	root := program.Branches(medians)
	if root.Parts == nil {
		return nil
	}
	probes := probesOf(laws)
	var build func(b formula.Branch) *shape
	build = func(b formula.Branch) *shape {
		if b.Margin != nil {
			return &shape{value: b.Margin.Value, scale: scaleOf(b.Margin.Value, medians, probes), reads: b.Margin.Reads}
		}
		parts := make([]*shape, len(b.Parts))
		for i, part := range b.Parts {
			parts[i] = build(part)
		}
		return joinedShape(b.All, parts)
	}
	return build(root)
}

func joinedShape(all bool, parts []*shape) *shape {
	s := &shape{all: all, parts: parts}
	for _, part := range parts {
		s.reads = append(s.reads, part.reads...)
	}
	return s
}

func mediansOf(laws []dist.Law) []float64 {
	medians := make([]float64, len(laws))
	for i, law := range laws {
		medians[i] = law.Quantile(0.5)
	}
	return medians
}

// probesOf gives points at which every input lies one standard deviation to either side, in normal space.
func probesOf(laws []dist.Law) [][]float64 {
	const count = 16
	signs, probes := rand.New(random.New(0)), make([][]float64, count)
	for _, law := range laws {
		sides := [2]float64{dist.FromNormal(law, -1), dist.FromNormal(law, 1)}
		for k := range probes {
			probes[k] = append(probes[k], sides[signs.IntN(2)])
		}
	}
	return probes
}

// scaleOf is about a margin's standard deviation or, where that is 0, its size.
func scaleOf(value func([]float64) float64, medians []float64, probes [][]float64) float64 {
	var sum, size, count float64
	last := value(medians)
	for _, x := range probes {
		g := value(x)
		if change := math.Abs(g - last); change <= math.MaxFloat64 {
			sum, size, count = sum+change, math.Abs(g), count+1
		}
		last = g
	}
	switch {
	case sum > 0:
		return sum / count
	case size > 0:
		return size
	}
	return 1
}

// at is below zero where the shape fails. A margin without a value does not fail.
func (s *shape) at(x []float64) float64 {
	if s.parts == nil {
		if g := s.value(x); !math.IsNaN(g) {
			return g / s.scale
		}
		return math.MaxFloat32
	}
	extreme := s.parts[0].at(x)
	for _, part := range s.parts[1:] {
		if g := part.at(x); (g > extreme) == s.all {
			extreme = g
		}
	}
	return extreme
}

// total adds the margins, so that a change in any of them shows.
func (s *shape) total(x []float64) (sum float64) {
	if s.parts == nil {
		return s.at(x)
	}
	for _, part := range s.parts {
		sum += part.total(x)
	}
	return sum
}

// ways lists shapes of which any one failing is failure. It multiplies intersections out while they stay few.
func (s *shape) ways() (ways []*shape) {
	const most = 32
	if s.parts == nil {
		return []*shape{s}
	}
	if !s.all {
		for _, part := range s.parts {
			ways = append(ways, part.ways()...)
		}
		return ways
	}
	choices := [][]*shape{nil}
	for _, part := range s.parts {
		options := part.ways()
		if len(options)*len(choices) > most {
			options = []*shape{part}
		}
		var longer [][]*shape
		for _, chosen := range choices {
			for _, option := range options {
				longer = append(longer, append(slices.Clone(chosen), option))
			}
		}
		choices = longer
	}
	for _, chosen := range choices {
		ways = append(ways, joinedShape(true, chosen))
	}
	return ways
}

// signed gives the size of a shape's value the sign of the formula's own, which alone says what fails.
func signed(size, g float64) float64 {
	if g == 0 || math.IsNaN(g) {
		return g
	}
	return math.Copysign(max(math.Abs(size), math.SmallestNonzeroFloat64), g)
}

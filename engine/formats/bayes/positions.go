package bayes

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"credence/engine/study"
)

// BoxWidth is the width of a node in the page's diagram.
const BoxWidth = 188

// BoxHeight is the height of a node in the page's diagram.
func BoxHeight(states int) float64 { return 27 + 18*float64(states) }

// Point makes a position of two numbers. Anything else gives nil: a drawing is never worth refusing a file for.
func Point(numbers []float64) *study.Position {
	if len(numbers) != 2 || max(math.Abs(numbers[0]), math.Abs(numbers[1])) > 1e9 {
		return nil
	}
	return &study.Position{X: numbers[0], Y: numbers[1]}
}

// ReadProperty takes the centre from a property of BIF or XMLBIF such as "position = (73, 165)", and a finding from one
// such as "observed yes". It ignores the others.
func (v *Variable) ReadProperty(property string) {
	property = strings.Trim(property, "\" \t\n")
	v.readObserved(property)
	if value, ok := strings.CutPrefix(property, "position"); ok {
		numbers, _ := Numbers(v.Line, strings.Trim(value, "=() \t"))
		v.Centre = Point(numbers)
	}
}

// positions spreads the drawing until no boxes overlap. It gives up on one that is incomplete or would become mostly empty.
func (b *Builder) positions() map[string]study.Position {
	if slices.ContainsFunc(b.variables, func(v *Variable) bool { return v.Centre == nil }) {
		return nil
	}
	sorted := slices.SortedFunc(slices.Values(b.variables), func(v, w *Variable) int { return cmp.Compare(v.Centre.X, w.Centre.X) })
	top, bottom := math.Inf(1), math.Inf(-1)
	for _, v := range sorted {
		top, bottom = min(top, v.Centre.Y), max(bottom, v.Centre.Y)
	}
	scale := 1.0
	if scaleToClear(sorted, 0) > 1 {
		const roomForArrows, widestPerNode = 24, 1500
		scale = scaleToClear(sorted, roomForArrows)
		extent := max(bottom-top, sorted[len(sorted)-1].Centre.X-sorted[0].Centre.X, 1e-3)
		if extent*scale > widestPerNode*math.Sqrt(float64(len(sorted))) {
			return nil
		}
	}
	flip := b.EitherWayUp && b.linksRise()
	positions := make(map[string]study.Position, len(sorted))
	for _, v := range sorted {
		y := v.Centre.Y
		if flip {
			y = top + bottom - y
		}
		positions[v.ID] = study.Position{X: math.Round(v.Centre.X * scale), Y: math.Round(y * scale)}
	}
	return positions
}

// scaleToClear is the least factor, from 1 up, that leaves a gap between all boxes. They are sorted by x.
func scaleToClear(sorted []*Variable, gap float64) float64 {
	scale := 1.0
	for i, v := range sorted {
		for _, w := range sorted[i+1:] {
			across := (BoxWidth + gap) / math.Abs(w.Centre.X-v.Centre.X)
			if across <= scale {
				break
			}
			down := ((BoxHeight(len(v.States))+BoxHeight(len(w.States)))/2 + gap) / math.Abs(w.Centre.Y-v.Centre.Y)
			scale = max(scale, min(across, down))
		}
	}
	return scale
}

func (b *Builder) linksRise() bool {
	balance := 0
	for _, v := range b.variables {
		for _, parent := range v.Parents {
			balance += cmp.Compare(b.byID[parent].Centre.Y, v.Centre.Y)
		}
	}
	return balance > 0
}

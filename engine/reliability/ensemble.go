package reliability

import (
	"math"
	"slices"

	"credence/engine/dist"
)

// ensemble evaluates all members at one point.
type ensemble struct {
	mixer
	members   []*boxed
	scales    []float64
	imprecise []bool
	// margins holds each member's least and greatest value.
	margins [2][]float64
	ranked  []float64
}

func newEnsemble(members []Member, correlation [][]float64) (e *ensemble, dimensions int) {
	e = &ensemble{}
	for _, m := range members {
		b := newBoxed(m.Program, m.Laws)
		for i, law := range m.Laws {
			b.sets, b.first = append(b.sets, slicedSet(law)), append(b.first, max(m.Variables[i], 0))
			dimensions = max(dimensions, m.Variables[i]+1)
		}
		scale := 1.0
		if b.whole == nil {
			scale = scaleOf(b.Value, mediansOf(m.Laws), probesOf(m.Laws))
		}
		e.members, e.scales = append(e.members, b), append(e.scales, scale)
		e.imprecise = append(e.imprecise, slices.ContainsFunc(m.Laws, dist.IsImprecise))
	}
	own := make([]int, dimensions)
	for d := range own {
		own[d] = d
	}
	e.mixer, e.margins = newMixer(correlation, own), [2][]float64{make([]float64, len(members)), make([]float64, len(members))}
	return e, dimensions
}

// The two sides of a drawn box.
const (
	least = iota
	greatest
)

// evaluate fills in one side's margins for some members.
func (e *ensemble) evaluate(u []float64, side int, members uint32) {
	const splits = 30
	z := e.mix(u)
	for k, b := range e.members {
		if members>>k&1 == 0 {
			continue
		}
		b.draw(z)
		var g float64
		if e.imprecise[k] {
			g, _ = b.extremeOfDrawn(float64(1-2*side), splits)
		} else if g = b.attained(b.Value, b.box, 1); b.whole != nil {
			g = signed(b.whole.at(b.point), g)
		}
		if e.margins[side][k] = g / e.scales[k]; math.IsNaN(g) {
			e.margins[side][k] = math.MaxFloat32
		}
	}
}

func (e *ensemble) failing(side int) (members uint32) {
	for k, g := range e.margins[side] {
		if g < 0 {
			members |= 1 << k
		}
	}
	return members
}

func (ev Event) members() (all uint32) {
	for _, set := range ev.Sets {
		all |= set
	}
	return all
}

func (ev Event) happens(failing uint32) bool {
	count := 0
	for _, set := range ev.Sets {
		if set&failing != 0 {
			count++
		}
	}
	return count >= ev.AtLeast
}

// marginOf is below zero where the event happens.
func (e *ensemble) marginOf(ev Event, side int) func(u []float64) float64 {
	members := ev.members()
	return func(u []float64) float64 {
		e.evaluate(u, side, members)
		e.ranked = e.ranked[:0]
		for _, set := range ev.Sets {
			weakest := math.Inf(1)
			for k, g := range e.margins[side] {
				if set>>k&1 == 1 && g < weakest {
					weakest = g
				}
			}
			e.ranked = append(e.ranked, weakest)
		}
		slices.Sort(e.ranked)
		return e.ranked[ev.AtLeast-1]
	}
}

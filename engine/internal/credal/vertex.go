package credal

import (
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/random"
)

// A change counts when it gains more than this share of the terms that it adds up.
const rounding = 1e-13

// SetVertex gives each focal set's mass to its state of the greatest slope.
func SetVertex(vertex []float64, row belief.Mass, slopes []float64) {
	clear(vertex)
	for _, f := range row.Focal {
		best := -1
		for state := range f.Set.States() {
			if best < 0 || slopes[state] > slopes[best] {
				best = state
			}
		}
		vertex[best] += f.Mass
	}
}

func (s *Search) setBlend(share float64) {
	s.blend = share
	for v := range s.tables {
		s.blendTable(v)
	}
}

func (s *Search) blendTable(v int) {
	for cell, p := range s.vertices[v] {
		s.tables[v][cell] = p + s.blend*(s.centre[v][cell]-p)
	}
}

func (s *Search) buffers(states int) (slopes, candidate []float64) {
	s.slopes = slices.Grow(s.slopes[:0], states)[:states]
	s.candidate = slices.Grow(s.candidate[:0], states)[:states]
	return s.slopes, s.candidate
}

func (s *Search) drawVertices(seeds *random.Source) {
	for v, rows := range s.rows {
		states := s.layout.Sizes[v]
		slopes, _ := s.buffers(states)
		for r, row := range rows {
			for state := range slopes {
				slopes[state] = float64(seeds.Uint64() >> 11)
			}
			SetVertex(s.vertices[v][r*states:][:states], row, slopes)
		}
	}
}

// improve takes one of Dinkelbach's steps in a node's table.
func (s *Search) improve(v int, gradient []bayesnet.Pair) (changed bool) {
	var total bayesnet.Pair
	for cell, p := range s.tables[v] {
		total.P += p * gradient[cell].P
		total.Gain += p * gradient[cell].Gain
	}
	if total.P == 0 {
		return false
	}
	value, states := total.Gain/total.P, s.layout.Sizes[v]
	slopes, candidate := s.buffers(states)
	for r, row := range s.rows[v] {
		vertex, cells := s.vertices[v][r*states:][:states], gradient[r*states:][:states]
		for state, cell := range cells {
			slopes[state] = cell.Gain - value*cell.P
		}
		SetVertex(candidate, row, slopes)
		var gain, size float64
		for state, cell := range cells {
			step := candidate[state] - vertex[state]
			gain += step * slopes[state]
			size += math.Abs(step) * (math.Abs(cell.Gain) + math.Abs(value)*cell.P)
		}
		if gain > rounding*size {
			copy(vertex, candidate)
			changed = true
		}
	}
	if changed {
		s.blendTable(v)
	}
	return changed
}

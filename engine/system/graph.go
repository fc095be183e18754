package system

import (
	"cmp"
	"slices"
)

// Tops lists the entities that are no other's input.
func Tops(entities []Entity) (tops []int) {
	used := make([]bool, len(entities))
	for _, e := range entities {
		for _, input := range e.Inputs {
			used[input] = true
		}
	}
	for e := range entities {
		if !used[e] {
			tops = append(tops, e)
		}
	}
	return tops
}

// Cone lists an entity and all that it depends on, and those of them that it reaches by more than one link.
func Cone(entities []Entity, top int) (cone, shared []int) {
	links := map[int]int{}
	cone = []int{top}
	for next := 0; next < len(cone); next++ {
		for _, input := range entities[cone[next]].Inputs {
			switch links[input]++; links[input] {
			case 1:
				cone = append(cone, input)
			case 2:
				shared = append(shared, input)
			}
		}
	}
	return cone, shared
}

// survey is what one depth-first walk finds out about the graph.
type survey struct {
	entities []Entity
	roots    []int
	// weight estimates how much lies below each entity, and users counts the links to it.
	weight []float64
	users  []int
	clock  int
	// first and last are the times of an entity's first and last visit, and left that of leaving its inputs.
	first, last, left []int
	// finished lists the entities from the lightest up, and so inputs before their users.
	finished []int
	module   []bool
	// seen holds the time of the last later walk that met an entity.
	seen []int
	// steps are what a builder has to do, and the first early of them give Options.First.
	steps []step
	early int
}

func newSurvey(entities []Entity, roots []int) *survey {
	n := len(entities)
	s := &survey{
		entities: entities, roots: roots, weight: make([]float64, n), users: make([]int, n),
		first: make([]int, n), last: make([]int, n), left: make([]int, n), seen: make([]int, n),
	}
	for _, root := range roots {
		s.visit(root)
	}
	slices.SortStableFunc(s.finished, func(a, b int) int { return cmp.Compare(s.weight[a], s.weight[b]) })
	s.module = s.modules()
	if n > 0 {
		s.steps, s.early = s.stepsFor(roots[0])
	}
	return s
}

func (s *survey) visit(e int) {
	s.clock++
	if s.last[e] = s.clock; s.first[e] != 0 {
		return
	}
	s.first[e], s.weight[e] = s.clock, 1
	for _, input := range s.entities[e].Inputs {
		s.visit(input)
		s.users[input]++
		s.weight[e] += s.weight[input]
	}
	s.left[e], s.finished = s.clock, append(s.finished, e)
}

// modules marks the entities below which nothing is reached except through them
// (Dutuit and Rauzy, 1996). A module is independent of the rest, and acts as one variable.
func (s *survey) modules() []bool {
	module := make([]bool, len(s.entities))
	earliest, latest := make([]int, len(s.entities)), make([]int, len(s.entities))
	for _, e := range s.finished {
		earliest[e], latest[e] = s.first[e], 0
		for _, input := range s.entities[e].Inputs {
			earliest[e], latest[e] = min(earliest[e], earliest[input]), max(latest[e], latest[input], s.last[input])
		}
		module[e] = earliest[e] == s.first[e] && latest[e] <= s.left[e]
	}
	return module
}

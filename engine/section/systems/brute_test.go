package systems_test

import (
	"fmt"
	"math"
	"slices"

	"pgregory.net/rapid"

	"credence/engine"
	"credence/engine/codec"
	"credence/engine/result"
	"credence/engine/study"
)

func drawMode(t *rapid.T, id int) study.Mode {
	chances := rapid.SampledFrom([]float64{0, 1e-15, 3e-9, 1e-4, 0.03, 0.2, 0.5, 0.85, 1 - 1e-12, 1})
	lower := chances.Draw(t, "lower")
	upper := lower
	if rapid.Bool().Draw(t, "imprecise") {
		upper = chances.Draw(t, "upper")
	}
	return study.Mode{ID: fmt.Sprint("m", id), Fails: []float64{min(lower, upper), max(lower, upper)}}
}

// drawSystem lists inputs before their users. The task is the last entity. In a tree nothing is used twice.
func drawSystem(t *rapid.T, tree bool) *study.System {
	s, modes, count := &study.System{}, 0, rapid.IntRange(3, 11).Draw(t, "entities")
	var free []string
	for i := range count {
		e := study.Entity{ID: fmt.Sprint("e", i), Kind: study.Component}
		inputs := rapid.Permutation(free).Draw(t, "inputs")
		if len(inputs) > 0 && i >= count/2 {
			e.Kind = rapid.SampledFrom([]study.EntityKind{study.Parallel, study.Series, study.Component}).Draw(t, "kind")
		}
		if e.Kind == study.Component {
			e.Needs = inputs[:rapid.IntRange(0, min(2, len(inputs))).Draw(t, "needs")]
			for range min(6-modes, rapid.SampledFrom([]int{1, 1, 2, 0}).Draw(t, "modes")) {
				e.Modes, modes = append(e.Modes, drawMode(t, modes)), modes+1
			}
		} else {
			e.Members = inputs[rapid.IntRange(0, len(inputs)-1).Draw(t, "left out"):]
		}
		if e.Kind == study.Parallel {
			e.Need = new(rapid.IntRange(1, len(e.Members)).Draw(t, "need"))
		}
		free = append(slices.DeleteFunc(free, func(id string) bool { return tree && slices.Contains(e.Inputs(), id) }), e.ID)
		s.Entities = append(s.Entities, e)
	}
	s.Task = &study.Task{Entity: s.Entities[count-1].ID}
	return s
}

type fataler interface{ Fatalf(string, ...any) }

func evaluate(t fataler, s *study.System) *result.System {
	r, err := engine.Evaluate(&study.Study{Format: 1, System: s})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return r.System
}

func expect(t fataler, what string, got, want, slack float64) {
	if !(math.Abs(got-want) <= 1e-9*want+slack) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func valueOf(n codec.Numbers, state string) float64 { return n.Values[slices.Index(n.Keys, state)] }

func isDown(state string) bool { return state != "OK" && state != "LR" }

// statesWhen applies the definitions, given a bit for each entity that fails by itself.
func statesWhen(s *study.System, failed int) []string {
	index, states := s.Index(), make([]string, len(s.Entities))
	for i, e := range s.Entities {
		down := 0
		for _, id := range e.Inputs() {
			if isDown(states[index[id]]) {
				down++
			}
		}
		spare := len(e.Members) - down - study.Or(e.Need, 0)
		switch {
		case e.Kind == study.Component:
			states[i] = [][]string{{"OK", "OO"}, {"F", "FOO"}}[failed>>i&1][min(down, 1)]
		case e.Kind == study.Series && down > 0 || spare < 0:
			states[i] = "KO"
		case e.Kind == study.Parallel && spare == 0:
			states[i] = "LR"
		default:
			states[i] = "OK"
		}
	}
	return states
}

// outcome is one joint result of all modes, with every entity's state in its best and worst case.
type outcome struct {
	mass        float64
	best, worst []string
	// reached holds the states under every way of settling the undecided failures.
	reached [][]string
}

func enumerate(s *study.System) (outcomes []outcome) {
	masses := map[[2]int]float64{{}: 1}
	for i, e := range s.Entities {
		for _, m := range e.Modes {
			next := map[[2]int]float64{}
			for failed, mass := range masses {
				next[[2]int{failed[0] | 1<<i, failed[1] | 1<<i}] += mass * m.Fails[0]
				next[[2]int{failed[0], failed[1] | 1<<i}] += mass * (m.Fails[1] - m.Fails[0])
				next[failed] += mass * (1 - m.Fails[1])
			}
			masses = next
		}
	}
	for failed, mass := range masses {
		if mass > 0 {
			o, undecided := outcome{mass, statesWhen(s, failed[0]), statesWhen(s, failed[1]), nil}, failed[1]&^failed[0]
			for some := undecided; ; some = (some - 1) & undecided {
				if o.reached = append(o.reached, statesWhen(s, failed[0]|some)); some == 0 {
					break
				}
			}
			outcomes = append(outcomes, o)
		}
	}
	return outcomes
}

func (o outcome) focalSet(e int) (set []string) {
	for _, states := range o.reached {
		if !slices.Contains(set, states[e]) {
			set = append(set, states[e])
		}
	}
	return set
}

func bruteDown(s *study.System, e int) (bounds result.Bounds) {
	for _, o := range enumerate(s) {
		if isDown(o.best[e]) {
			bounds.Lower += o.mass
		}
		if isDown(o.worst[e]) {
			bounds.Upper += o.mass
		}
	}
	return bounds
}

func withModes(s *study.System, e int, modes ...study.Mode) *study.System {
	changed := *s
	changed.Entities = slices.Clone(s.Entities)
	changed.Entities[e].Modes = modes
	return &changed
}

// ownFailure is the chance that some mode of an entity happens.
func ownFailure(s *study.System, e int) result.Bounds {
	return bruteDown(&study.System{Entities: []study.Entity{{Kind: study.Component, Modes: s.Entities[e].Modes}}}, 0)
}

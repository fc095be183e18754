package systems_test

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"credence/engine"
	"credence/engine/result"
	"credence/engine/study"
)

func TestMain(m *testing.M) {
	_, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "400")
	os.Exit(m.Run())
}

func checkStates(t *rapid.T, s *study.System) {
	got, outcomes := evaluate(t, s), enumerate(s)
	for i, e := range s.Entities {
		belief, plausibility, pignistic := map[string]float64{}, map[string]float64{}, map[string]float64{}
		for _, o := range outcomes {
			set := o.focalSet(i)
			if len(set) == 1 {
				belief[set[0]] += o.mass
			}
			for _, state := range set {
				plausibility[state] += o.mass
				pignistic[state] += o.mass / float64(len(set))
			}
		}
		down, b := bruteDown(s, i), got.Entities[e.ID]
		belief["KO"], plausibility["KO"] = down.Lower, down.Upper
		for _, state := range b.Belief.Keys {
			expect(t, e.ID+" belief "+state, valueOf(b.Belief, state), belief[state], 0)
			expect(t, e.ID+" plausibility "+state, valueOf(b.Plausibility, state), plausibility[state], 0)
		}
		for _, state := range b.Pignistic.Keys {
			expect(t, e.ID+" pignistic "+state, valueOf(b.Pignistic, state), pignistic[state], 0)
		}
	}
}

func TestExactMatchesEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkStates(t, drawSystem(t, false)) })
}

func TestLocalIsExactOnTrees(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t, true)
		s.Method = "local"
		checkStates(t, s)
	})
}

func TestRankingsMatchActingOnEachComponent(t *testing.T) {
	gainOf := func(t *rapid.T, list []result.Gain, id string) float64 {
		if !slices.IsSortedFunc(list, func(a, b result.Gain) int { return cmp.Compare(b.Removes, a.Removes) }) {
			t.Fatalf("not ranked: %v", list)
		}
		if i := slices.IndexFunc(list, func(g result.Gain) bool { return g.Component == id }); i >= 0 {
			return list[i].Removes
		}
		return 0
	}
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t, false)
		top := len(s.Entities) - 1
		task, before := evaluate(t, s).Task, bruteDown(s, top)
		// The expected values are differences, which carry the rounding of what they subtract.
		slack := 1e-12 * before.Upper
		for i, e := range s.Entities {
			expect(t, "maintaining "+e.ID, gainOf(t, task.Maintain, e.ID), before.Upper-bruteDown(withModes(s, i), top).Upper, slack)
			own := ownFailure(s, i)
			middle := min((own.Lower+own.Upper)/2, 1)
			after := bruteDown(withModes(s, i, study.Mode{Fails: []float64{middle, middle}}), top)
			expect(t, "inspecting "+e.ID, gainOf(t, task.Inspect, e.ID), before.Upper-before.Lower-(after.Upper-after.Lower), slack)
		}
	})
}

func TestCutSetsAreTheLikeliestMinimalOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t, false)
		s.Task.CutSets = rapid.IntRange(1, 8).Draw(t, "count")
		var minimal []int
		var chances []float64
		want := map[string]result.Bounds{}
		for set := range 1 << len(s.Entities) {
			if slices.ContainsFunc(minimal, func(smaller int) bool { return set&smaller == smaller }) || !isDown(statesWhen(s, set)[len(s.Entities)-1]) {
				continue
			}
			ids, bounds := []string{}, result.Bounds{Lower: 1, Upper: 1}
			for i, e := range s.Entities {
				if own := ownFailure(s, i); set>>i&1 == 1 {
					ids, bounds = append(ids, e.ID), result.Bounds{Lower: bounds.Lower * own.Lower, Upper: bounds.Upper * own.Upper}
				}
			}
			if minimal = append(minimal, set); bounds.Upper > 0 {
				want[fmt.Sprint(slices.Sorted(slices.Values(ids)))], chances = bounds, append(chances, bounds.Upper)
			}
		}
		slices.Sort(chances)
		got := evaluate(t, s).Task.CutSets
		expect(t, "the number of cut sets", float64(len(got)), float64(min(len(want), s.Task.CutSets)), 0)
		for k, set := range got {
			name := fmt.Sprint(set.Components)
			expect(t, name+" lower", set.Lower, want[name].Lower, 0)
			expect(t, name+" upper", set.Upper, want[name].Upper, 0)
			expect(t, name+" by rank", set.Upper, chances[len(chances)-1-k], 0)
			delete(want, name)
		}
	})
}

func TestEventTreeMatchesEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSystem(t, false)
		index := s.Index()
		ids := rapid.Permutation(study.SortedKeys(index)).Draw(t, "barriers")[:3]
		start := []float64{0.1, 0.3}
		if s.EventTree = (&study.EventTree{Barriers: ids, Probability: start}); rapid.Bool().Draw(t, "initiator") {
			s.EventTree, start = &study.EventTree{Initiator: ids[0], Barriers: ids[1:]}, []float64{1, 1}
		}
		sequences, outcomes := evaluate(t, s).Sequences, enumerate(s)
		expect(t, "the number of sequences", float64(len(sequences)), float64(int(1)<<len(s.EventTree.Barriers)), 0)
		for _, sequence := range sequences {
			var want result.Bounds
			for _, o := range outcomes {
				follows := func(states []string) bool {
					return !slices.ContainsFunc(ids, func(id string) bool {
						return isDown(states[index[id]]) != (id == s.EventTree.Initiator || slices.Contains(sequence.Failed, id))
					})
				}
				certain, possible := follows(o.best) && follows(o.worst), slices.ContainsFunc(o.reached, follows)
				if certain {
					want.Lower += start[0] * o.mass
				}
				if possible {
					want.Upper += start[1] * o.mass
				}
			}
			expect(t, fmt.Sprint(sequence.Failed, " lower"), sequence.Lower, want.Lower, 0)
			expect(t, fmt.Sprint(sequence.Failed, " upper"), sequence.Upper, want.Upper, 0)
		}
	})
}

// pumps is a group of identical components with a mean life of 1000.
func pumps(count, need int, task study.Task) *study.System {
	s, group := &study.System{Horizon: new(1.0), Task: &task}, study.Entity{ID: "group", Kind: study.Parallel, Need: &need}
	for i := range count {
		group.Members = append(group.Members, fmt.Sprint("pump", i))
		s.Entities = append(s.Entities, study.Entity{ID: group.Members[i], Kind: study.Component, Modes: []study.Mode{{ID: "wear", MTTF: []float64{1000, 1000}}}})
	}
	s.Entities = append(s.Entities, group)
	return s
}

// With n pumps, all but one of them needed, the spare is gone once any has failed.
func TestSafeHorizonCountsBeingDownAsNoSpare(t *testing.T) {
	for _, n := range []float64{2, 10, 1500} {
		for _, limit := range []float64{1e-6, 0.5, 0.99} {
			safe := evaluate(t, pumps(int(n), int(n)-1, study.Task{MaxLR: &limit})).Task.SafeHorizon
			want := -1000 * math.Log1p(-limit) / n
			expect(t, fmt.Sprint(n, " pumps at ", limit), study.Or(safe, math.Inf(1)), want, 1e-6*want)
		}
	}
	worn := pumps(2, 1, study.Task{MaxLR: new(0.05)})
	worn.Horizon = new(4600.0)
	series := pumps(2, 1, study.Task{MaxLR: new(0.05)})
	series.Horizon, series.Entities[2].Kind, series.Entities[2].Need = worn.Horizon, study.Series, nil
	for _, s := range []*study.System{worn, series} {
		if task := evaluate(t, s).Task; task.Verdict != "no-go" {
			t.Errorf("a system that is 98 %% down gave %+v", task)
		}
	}
}

func TestSafeHorizon(t *testing.T) {
	for _, limit := range []float64{0, 1e-15, 0.01, 0.999} {
		want := -1000 * math.Log1p(-math.Sqrt(limit))
		expect(t, fmt.Sprint("under ", limit), *evaluate(t, pumps(2, 1, study.Task{MaxKO: &limit})).Task.SafeHorizon, want, 1e-6*want)
	}
	if task := evaluate(t, pumps(2, 1, study.Task{MaxKO: new(1.0), MaxLR: new(1.0)})).Task; task.SafeHorizon != nil || task.Verdict != "go" {
		t.Errorf("limits that are never passed gave %+v", task)
	}
}

func TestRefusals(t *testing.T) {
	for want, spoil := range map[string]func(*study.System){
		`needs a "horizon"`:        func(s *study.System) { s.Horizon = nil },
		"needs 3 of its 2 members": func(s *study.System) { s.Entities[2].Need = new(3) },
		"cycle":                    func(s *study.System) { s.Entities[0].Needs = []string{"group"} },
		`mode "wear": "mttf"`:      func(s *study.System) { s.Entities[0].Modes[0].MTTF = []float64{2, 1} },
		`no entity "grup"`:         func(s *study.System) { s.Task.Entity = "grup" },
	} {
		s := pumps(2, 1, study.Task{})
		spoil(s)
		if _, err := engine.Evaluate(&study.Study{Format: 1, System: s}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSessionFollowsAChangedLifetime(t *testing.T) {
	session, s := new(engine.Session), pumps(2, 1, study.Task{MaxKO: new(0.01)})
	for i := range 2 {
		s.Entities[i].Modes = []study.Mode{{ID: "wear", Lifetime: "life"}}
	}
	for _, rate := range []float64{0.001, 0.004} {
		life := study.Quantity{ID: "life", Opinions: []study.Judgement{{Distribution: study.Distribution{Type: "exponential", Rate: &rate}}}}
		r, err := session.Evaluate(&study.Study{Format: 1, System: s, Quantities: []study.Quantity{life}}, engine.Options{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, "the safe horizon", *r.System.Task.SafeHorizon, -math.Log(0.9)/rate, 1e-4)
	}
}

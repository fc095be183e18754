package system

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

// tangle goes down when both components of any of many random pairs fail, which no variable order keeps small.
func tangle(components, pairs int) []Entity {
	random, entities, top := rand.New(rand.NewPCG(1, 2)), make([]Entity, components), Entity{Kind: Series}
	for range pairs {
		top.Inputs = append(top.Inputs, len(entities))
		entities = append(entities, Entity{Kind: Parallel, Need: 1, Inputs: random.Perm(components)[:2]})
	}
	return append(entities, top)
}

func carryOn() error { return nil }

func TestEveryOrderAgreesAfterInterruptions(t *testing.T) {
	const components = 14
	entities := tangle(components, 20)
	top, want := len(entities)-1, 0
	for failed := range 1 << components {
		for _, pair := range entities[components:top] {
			if failed>>pair.Inputs[0]&(failed>>pair.Inputs[1])&1 == 1 {
				want++
				break
			}
		}
	}
	for i, o := range orders {
		b := newBuilder(newSurvey(entities, []int{top}), o, Options{Pause: carryOn})
		// Without modules, every variable is a component.
		clear(b.module)
		limit := 3
		for b.advance(limit) != nil {
			limit += 7
		}
		chances := []float64{0, 1}
		for _, node := range b.Nodes[2:] {
			chances = append(chances, (chances[node.Low]+chances[node.High])/2)
		}
		if got := math.Ldexp(chances[b.down[top]], components); got != float64(want) || limit < 100 {
			t.Errorf("order %d counts %v failing states in %d nodes, want %d", i, got, limit, want)
		}
	}
}

func TestCompileStops(t *testing.T) {
	entities, stop := tangle(200, 600), errors.New("stop")
	if _, err := Compile(entities, Options{MaxNodes: 200_000, Pause: carryOn}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("past the limit: %v", err)
	}
	if _, err := Compile(entities, Options{MaxNodes: MaxNodes, Pause: func() error { return stop }}); !errors.Is(err, stop) {
		t.Errorf("when asked to: %v", err)
	}
	if _, err := Compile(entities, Options{Local: true, MaxNodes: 200_000, Pause: carryOn}); err != nil {
		t.Errorf("local: %v", err)
	}
}

func TestALongWalkGivesALowerBound(t *testing.T) {
	entities := tangle(14, 20)
	entities = append(entities, Entity{Kind: Parallel, Need: 1, Inputs: []int{len(entities) - 1, 0}})
	top, own := len(entities)-1, make([]Range, len(entities))
	for e := range 14 {
		own[e] = Between(0.1, 0.12)
	}
	var measures [2][]Measure
	for i, limit := range []int{MaxNodes, 1000} {
		model, err := Compile(entities, Options{MaxNodes: limit, Pause: carryOn})
		if err != nil {
			t.Fatal(err)
		}
		outcome := model.Evaluate(own)
		if measures[i], err = outcome.Measures(top); err != nil || len(outcome.Approximate) != i {
			t.Fatalf("under %d nodes, %v are approximate; %v", limit, outcome.Approximate, err)
		}
	}
	exact, bound := measures[0][1], measures[1][1]
	if bound.Belief <= 0 || bound.Belief >= exact.Belief || math.Abs(bound.Plausibility-exact.Plausibility) > 1e-12 {
		t.Errorf("LR is %v, and %v with a short walk", exact, bound)
	}
}

// woven is a fault tree of series and pairs in layers, over events that several series share.
func woven(random *rand.Rand, events, width int) []Entity {
	entities, from := make([]Entity, events), 0
	for layer := range 5 {
		below := len(entities) - from
		for range width {
			gate := Entity{Kind: Series, Inputs: random.Perm(below)[:3]}
			if layer%2 == 1 {
				gate = Entity{Kind: Parallel, Need: 1, Inputs: gate.Inputs[:2]}
			}
			for k := range gate.Inputs {
				gate.Inputs[k] += from
			}
			entities = append(entities, gate)
		}
		from += below
	}
	return entities
}

func TestRehearsingAndSimplifyingChangeNoChance(t *testing.T) {
	random, rehearsed := rand.New(rand.NewPCG(5, 6)), 0
	for range 4 {
		entities := woven(random, 70, 22)
		own := make([]Range, len(entities))
		for e := range own {
			own[e] = Between(0.1*random.Float64(), 0.2)
		}
		var early Range
		first := len(entities) - 1
		model, err := Compile(entities, Options{MaxNodes: MaxNodes, Pause: carryOn, First: first, Early: func(down func([]Range) Range) { early = down(own) }})
		plain := newBuilder(newSurvey(entities, Tops(entities)), orders[0], Options{Pause: carryOn})
		if err := errors.Join(err, plain.advance(MaxNodes)); err != nil {
			t.Fatal(err)
		}
		if len(plain.Nodes) > 2*firstBudget && len(model.entities) > len(entities) {
			rehearsed++
		}
		outcome := model.Evaluate(own)
		for e, got := range map[int]Range{first: early, first - 1: outcome.Down(first - 1), first - 30: outcome.Down(first - 30)} {
			if want := plain.downOf(e, own); math.Abs(got.Best.Yes-want.Best.Yes)+math.Abs(got.Worst.Yes-want.Worst.Yes) > 1e-13 {
				t.Errorf("entity %d: got %v, want %v", e, got, want)
			}
		}
	}
	if rehearsed == 0 {
		t.Error("no tree was large enough to be rehearsed")
	}
}

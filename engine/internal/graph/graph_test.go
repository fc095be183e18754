package graph

import (
	"fmt"
	"slices"
	"testing"

	"credence/engine/study"
)

const sample = `{"format": 1, "experts": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
	"quantities": [
		{"id": "R", "opinions": [{"expert": "a", "distribution": {"type": "constant", "value": 1}}, {"expert": "b", "distribution": {"type": "constant", "value": 2}}]},
		{"id": "S", "opinions": [{"expert": "c", "distribution": {"type": "constant", "value": 1}}]},
		{"id": "aged", "opinions": [{"distribution": {"type": "constant", "value": 1}, "placeholders": ["value"]}]},
		{"id": "life"}],
	"correlations": [{"between": ["R", "S"]}, {"between": ["R", "life"]}],
	"limitStates": [{"id": "g", "formula": "R - S - gone", "ages": {"replaces": "R", "target": 3, "steps": [{"age": 1, "quantity": "aged"}]}}],
	"system": {"entities": [
		{"id": "top", "kind": "series", "members": ["weld", "pump"]},
		{"id": "weld", "kind": "component", "modes": [{"id": "m", "limitState": "g"}]},
		{"id": "pump", "kind": "component", "needs": ["top"], "modes": [{"id": "m", "lifetime": "life"}]},
		{"id": "apart", "kind": "component"}]}}`

func TestACone(t *testing.T) {
	s, err := study.Decode([]byte(sample))
	if err != nil {
		t.Fatal(err)
	}
	g := New(s)
	weld, top, ages := g.Under(g.Find(Entity, "weld")...), g.Under(g.Find(Entity, "top")...), g.Under(Item{Ages, 0})
	for what, c := range map[string][2]any{
		"the weld's quantities":          {weld.IDs(Quantity), "[R S]"},
		"the weld's experts":             {weld.Experts(), "map[a:true b:true c:false]"},
		"entities, though in a circle":   {top.IDs(Entity), "[pump top weld]"},
		"marks: one empty correlation":   {len(top.Marks()), "1"},
		"marks: and an aged placeholder": {len(ages.Marks()), "2"},
	} {
		if got := fmt.Sprint(c[0]); got != c[1] {
			t.Errorf("%s: got %s, want %s", what, got, c[1])
		}
	}
	for k, item := range weld.Items {
		for _, input := range g.refersTo(item) {
			if !slices.Contains(weld.Items[:k], input) || input.Kind > item.Kind {
				t.Errorf("%v comes before its input %v", item, input)
			}
		}
	}
}

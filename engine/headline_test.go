package engine_test

import (
	"fmt"
	"math"
	"testing"

	"credence/engine"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

func TestTheTopEventComesFirst(t *testing.T) {
	system := &study.System{Entities: []study.Entity{{ID: "top", Kind: study.Parallel, Members: []string{"c0", "c1"}}}}
	for k := range 2 {
		system.Entities = append(system.Entities, study.Entity{ID: fmt.Sprint("c", k), Kind: study.Component, Modes: []study.Mode{{ID: "m", Fails: []float64{0.1, 0.3}}}})
	}
	var first *result.System
	r, err := new(engine.Session).Evaluate(&study.Study{Format: study.Format, System: system}, engine.Options{}, func(p section.Progress) error {
		if p.Interim != nil && first == nil {
			first = p.Interim().System
		}
		return nil
	})
	if err != nil || first == nil || !first.Partial || r.System.Partial || len(r.System.Entities) != 3 {
		t.Fatalf("got %+v, then %+v and %v", first, r, err)
	}
	if top := first.Entities["top"]; math.Abs(top.Belief.Values[0]-0.01)+math.Abs(top.Plausibility.Values[0]-0.09) > 1e-15 {
		t.Errorf("got %+v", top)
	}
}

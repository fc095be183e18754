package engine

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"credence/engine/study"
)

func TestTheFingerprintFollowsEveryInputButTheLayout(t *testing.T) {
	var session Session
	original := must(study.Decode(must(json.Marshal(wholeSample()))))
	want := session.Origin(original)
	if want.Version != Version || len(want.Inputs) != 16 {
		t.Fatalf("got %+v", want)
	}
	for _, c := range slices.Concat(nudges("", wholeSample()), reworks) {
		s, err := study.Decode(must(json.Marshal(c.applyTo(wholeSample()))))
		if err != nil {
			continue
		}
		layout := strings.Contains(c.path, "/positions") || c.path == "/id" || strings.HasPrefix(c.path, "/retired") || c.path == "/$schema"
		got := session.Origin(s)
		if same := *got == *want; same != (layout || reflect.DeepEqual(s, original)) || *got != *new(Session).Origin(s) {
			t.Errorf("after %v the fingerprint is %s, and was %s", c, got.Inputs, want.Inputs)
		}
	}
}

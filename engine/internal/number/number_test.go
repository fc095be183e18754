package number

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"reflect"
	"testing"
)

type sample struct {
	Text, Unit, OtherUnit string
	Reading
}

func samples(t testing.TB) (all []sample) {
	data, err := os.ReadFile("../../../testdata/numbers.json")
	if err == nil {
		err = json.Unmarshal(data, &all)
	}
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestSharedCases(t *testing.T) {
	for _, want := range samples(t) {
		read, err := Parse(want.Text, want.Unit)
		other, _ := errors.AsType[OtherUnit](err)
		if got := (sample{want.Text, want.Unit, other.Found, read}); !reflect.DeepEqual(got, want) || (err == nil) != (want.Form != "") {
			text, _ := json.Marshal(got)
			t.Errorf("got %s and the error %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(s.Text, s.Unit)
	}
	f.Fuzz(func(t *testing.T, text, unit string) {
		read, err := Parse(text, unit)
		if (err == nil) != (read.Point != nil || read.Comma != nil) {
			t.Fatalf("got %+v and the error %v", read, err)
		}
		for _, x := range []*float64{read.Point, read.Comma} {
			if x != nil && !(math.Abs(*x) <= math.MaxFloat64) {
				t.Fatalf("got %v", *x)
			}
		}
	})
}

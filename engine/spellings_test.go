package engine

import (
	"encoding/json"
	"fmt"
	"os"
	"testing"

	"credence/engine/reliability/formula"
	"credence/internal/units"
)

// web/tests/model/spellings.spec.js runs the same cases.
func TestSpellingsThatThePageAlsoKnows(t *testing.T) {
	var cases struct{ Units, Formulas [][]any }
	must(0, json.Unmarshal(must(os.ReadFile("../testdata/spellings.json")), &cases))
	for _, c := range cases.Units {
		factor, converts := units.Factor(c[0].(string), c[1].(string))
		if want, known := c[2].(float64); converts != known {
			t.Errorf("%v: converts is %v", c, converts)
		} else if known {
			closeTo(t, fmt.Sprint(c), factor, want, 1e-12)
		}
	}
	for _, c := range cases.Formulas {
		program, fault := formula.Parse(c[0].(string))
		if fault != nil {
			t.Errorf("%v: %v", c, fault)
			continue
		}
		var names []string
		for _, v := range program.Variables {
			names = append(names, v.Name)
		}
		if fmt.Sprint(names) != fmt.Sprint(c[1]) {
			t.Errorf("%v: got %v", c, names)
		}
	}
}

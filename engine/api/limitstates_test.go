package api

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"credence/engine/dist"
	"credence/engine/result"
)

func gaussian(mean, sd float64) string {
	return fmt.Sprintf(`{"type":"normal","mean":%v,"sd":%v}`, mean, sd)
}

func quantity(id string, distributions ...string) string {
	return `{"id":"` + id + `","opinions":[{"distribution":` + strings.Join(distributions, `},{"distribution":`) + `}]}`
}

// limitStateStudy has one limit state, g.
func limitStateStudy(settings string, quantities ...string) string {
	return `{"format":1,"quantities":[` + strings.Join(quantities, ",") + `],"limitStates":[{"id":"g",` + settings + `}]}`
}

func answerTo[T any](t *testing.T, operation, arguments, study string) (answer T) {
	t.Helper()
	text, problem := new(Server).Call(Request{Operation: operation, Arguments: []byte(arguments), Changed: map[string][]byte{"": []byte(study)}})
	if problem != nil {
		t.Fatal(problem.Message)
	}
	if err := json.Unmarshal(text, &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

func solved(t *testing.T, settings string, quantities ...string) result.LimitState {
	t.Helper()
	type limitStates struct{ LimitStates map[string]result.LimitState }
	return answerTo[limitStates](t, "evaluate", `{"sections":["limitStates"]}`, limitStateStudy(settings, quantities...)).LimitStates["g"]
}

func closeTo(t *testing.T, what string, got *float64, want, relative float64) {
	t.Helper()
	if got == nil {
		t.Errorf("%s: got null, want %v", what, want)
	} else if !(math.Abs(*got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s: got %v, want %v", what, *got, want)
	}
}

const fatigue = `"kitagawa":{"defect":0,"stress":"s","threshold":2,"geometry":0.73,"endurance":`

func TestLimitStateFaultsAndNotes(t *testing.T) {
	for settings, want := range map[string]string{
		`"formula":"r - ss"`:                      "!character 5 (r - ▸ss)",
		`"formula":"r - pi"`:                      "!another id",
		`"formula":"r - pipe"`:                    `"status":"converged"`,
		`"formula":"log(-r)"`:                     "!no value at r = 5",
		`"formula":"sqrt(r - 3) - 0.5"`:           "!no value at r =",
		`"formula":"sqrt(r - 1) - 1.7"`:           `"status":"converged"`,
		`"formula":"exp(r)"`:                      "cannot reach failure",
		`"formula":"3 - abs(r - 5)"`:              "2 design points",
		`"formula":"20 - (r-5)^2 - (s-3)^2"`:      "FORM is too low",
		`"formula":"if(abs(r-6) < 1e-12, -1, 1)"`: `"upperBound":true`,
		fatigue + `0}`:                            "!must be above 0",
	} {
		study := limitStateStudy(settings, quantity("r", gaussian(5, 1)), quantity("s", gaussian(3, 1)), quantity("pi", gaussian(0, 1)), quantity("pipe", gaussian(0, 1)))
		exchange{operation: "evaluate", changed: map[string]string{"": study}, want: want}.check(t, new(Server))
	}
}

func TestAfterIsExactOnPlanes(t *testing.T) {
	want := (dist.Phi(-4) + dist.Phi(-3) + dist.Phi(-2) + dist.Phi(-1)) / 4
	// With no defect the Kitagawa limit state is the endurance minus the stress.
	for _, settings := range []string{`"formula":"r - s"`, fatigue + `"r"}`} {
		got := solved(t, settings, quantity("r", gaussian(60, 3), gaussian(55, 3)), quantity("s", gaussian(40, 4), gaussian(50, 4)))
		closeTo(t, "after", got.After.Pf, want, 1e-5)
		closeTo(t, "reference", got.Reference.Pf, want, 0.04)
	}
}

func TestAlphaCutsAndBounds(t *testing.T) {
	got := solved(t, fatigue+`55}`, quantity("s", `{"type":"possibility","min":40,"mode":50,"max":70}`))
	closeTo(t, "upper", &got.Bounds.Upper, 0.75, 1e-5)
	closeTo(t, "lower", &got.Bounds.Lower, 0, 0)
	for step := range 11 {
		alpha := float64(step) / 10
		closeTo(t, fmt.Sprint("α = ", alpha), got.AlphaCuts[step].Pf, max(15-20*alpha, 0)/(30.000001-30*alpha), 1e-4)
	}
}

func TestAges(t *testing.T) {
	const ages = `,"ages":{"replaces":"s","target":4.5,"steps":[{"age":0,"quantity":"s"},{"age":26,"quantity":"later"},{"age":30,"quantity":"last"}]}`
	stresses := []string{quantity("s", gaussian(49, 1)), quantity("later", gaussian(50, 1)), quantity("last", gaussian(52, 1))}
	closeTo(t, "crossing", solved(t, fatigue+`55}`+ages, stresses...).Ages.Crossing, 27, 1e-5)
	if got := solved(t, `"formula":"if(abs(s - 51) < 1e-12, -1, 1)"`+ages, stresses...).Ages.Crossing; got != nil {
		t.Errorf("no failure was seen, yet β crosses the target at %v", *got)
	}
}

func TestGaps(t *testing.T) {
	study := limitStateStudy(fatigue+`55}`, quantity("s", gaussian(44, 2), gaussian(48, 2)))
	gaps := answerTo[[]result.Gap](t, "gaps", `{"limitState":"g","quantity":"s"}`, study)
	for step := range 9 {
		want := (dist.Phi(-4.5+float64(step)/4) + dist.Phi(-4.5-float64(step)/4)) / 2
		for _, got := range []result.Index{gaps[step].Before, gaps[step].After, gaps[step].Reference} {
			closeTo(t, fmt.Sprint("step ", step), got.Pf, want, 1e-5)
		}
	}
}

func TestTheoriesFollowTheirRows(t *testing.T) {
	// The second quantity has no effect, so each row is one theory's chance that s exceeds 1.
	study := limitStateStudy(`"formula":"1 - s + 0*r"`, quantity("s", gaussian(0, 1)), quantity("r", gaussian(0, 1)))
	matrix := answerTo[result.Theories](t, "theories", `{"limitState":"g","rows":"s","columns":"r"}`, study)
	const z = 1.959964
	low, high := -math.Log(-math.Log(0.025)), -math.Log(-math.Log(0.975))
	for column := range 5 {
		closeTo(t, "Gumbel", matrix.Cells[1][column].Pf, 1-math.Exp(-math.Exp(-low-(high-low)*(1+z)/(2*z))), 1e-4)
		for _, row := range matrix.Cells {
			closeTo(t, "a row", row[column].Pf, *row[0].Pf, 1e-4)
		}
	}
}

package engine

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"credence/engine/result"
)

func partsIn(kind string, modes ...string) string {
	var parts, ids []string
	for k, mode := range modes {
		parts, ids = append(parts, fmt.Sprintf(`{"id":"p%d","kind":"component",%s}`, k, mode)), append(ids, fmt.Sprintf(`"p%d"`, k))
	}
	return fmt.Sprintf(`%s,{"id":"top","kind":%q,"members":[%s]}`, strings.Join(parts, ","), kind, strings.Join(ids, ","))
}

func estimateOf(r *result.Result, id string) float64 { return *r.System.Entities[id].Estimate }

func TestACommonCauseIsOneDraw(t *testing.T) {
	chances, share := []float64{0.02, 0.01, 0.004}, 0.2
	var modes []string
	for _, p := range chances {
		modes = append(modes, fmt.Sprintf(`"needs":["cause"],"modes":[{"id":"m","fails":[%v,%[1]v]}]`, p))
	}
	r := resultOf(`"system":{"entities":[{"id":"cause","kind":"component","modes":[{"id":"m","share":[%v,%[1]v]}]},%s]}`, share, partsIn("parallel", modes...))
	const steps = 100_000
	want := 0.0
	for k := range steps {
		all := 1.0 / steps
		for _, p := range chances {
			if (float64(k)+0.5)/steps >= share*p {
				all *= (p - share*p) / (1 - share*p)
			}
		}
		want += all
	}
	closeTo(t, "all three", estimateOf(r, "top"), want, 1e-9)
	for k, p := range chances {
		closeTo(t, "a part", estimateOf(r, fmt.Sprint("p", k)), p, 1e-9)
	}
}

func TestACommonCauseFollowsEachExpertsLifetime(t *testing.T) {
	const part = `"needs":["cause"],"modes":[{"id":"m","lifetime":"q"}]`
	r := resultOf(`"quantities":[{"id":"q","opinions":[{"distribution":{"type":"exponential","rate":0.1}},{"distribution":{"type":"exponential","rate":0.001}}]}],
		"system":{"horizon":1,"entities":[{"id":"cause","kind":"component","modes":[{"id":"m","share":[0.1,0.1]}]},%s]}`, partsIn("parallel", part, part))
	want := 0.0
	for _, rate := range []float64{0.1, 0.001} {
		p := -math.Expm1(-rate)
		want += (0.1*p + 0.81*p*p/(1-0.1*p)) / 2
	}
	closeTo(t, "the pair", estimateOf(r, "top"), want, 1e-9)
}

func TestACauseInAGroupIsNoGo(t *testing.T) {
	const part = `"modes":[{"id":"m","fails":[0.01,0.01]}]`
	r := resultOf(`"system":{"task":{"maxKO":0.5},"entities":[%s]}`, partsIn("parallel", part, part, `"modes":[{"id":"m","share":[0.1,0.1]}]`))
	if mustWarn(t, r, "counts for nothing"); r.System.Task.Verdict != "undecided" {
		t.Errorf("got %+v", r.System.Task)
	}
}

func TestRatesAreReadInTheirUnits(t *testing.T) {
	const tenYears = 87660.0
	for unit, perHour := range map[string]float64{
		"per year": 1 / 8766.0, "1/h": 1, "/h": 1, "h⁻¹": 1, "h^-1": 1, "failures/day": 1.0 / 24, "% a year": 0.01 / 8766, "per 1000 h": 1e-3,
		"per million hours": 1e-6, "failures per 10⁶ h": 1e-6, "1/(1e6 h)": 1e-6, "FIT": 1e-9, "per 100,000 hours": 1e-5, "1/a": 1 / 8766.0, "Per Month": 12 / 8766.0,
	} {
		for _, source := range []string{"rate", "chance"} {
			r := resultOf(`"quantities":[{"id":"r","unit":%q,"opinions":[{"distribution":{"type":"constant","value":1e-5}}]}],
				"system":{"horizon":10,"unit":"years","entities":[{"id":"a","kind":"component","modes":[{"id":"m",%q:"r"}]}]}`, unit, source)
			if closeTo(t, unit, estimateOf(r, "a"), -math.Expm1(-1e-5*perHour*tenYears), 1e-9); len(r.Warnings) > 0 {
				t.Errorf("%s: %v", unit, r.Warnings)
			}
		}
	}
	for _, c := range []struct {
		source, unit, system string
		want                 float64
		provisional          bool
	}{
		{"chance", "per demand", `"horizon":10,"unit":"years"`, 0.02, false},
		{"chance", "per flight", `"horizon":10,"unit":"flights"`, -math.Expm1(-0.2), false},
		{"chance", "per year", `"unit":"years"`, 0.02, true},
		{"chance", "per year", `"horizon":10`, -math.Expm1(-0.2), true},
		{"rate", "", `"horizon":10,"unit":"h"`, -math.Expm1(-0.2), true},
		{"rate", "per cycle", `"horizon":10,"unit":"h"`, -math.Expm1(-0.2), true},
		{"rate", "", `"horizon":10`, -math.Expm1(-0.2), false},
	} {
		r := resultOf(`"quantities":[{"id":"r","unit":%q,"opinions":[{"distribution":{"type":"constant","value":0.02}}]}],
			"system":{%s,"entities":[{"id":"a","kind":"component","modes":[{"id":"m",%q:"r"}]}]}`, c.unit, c.system, c.source)
		if closeTo(t, fmt.Sprint(c), estimateOf(r, "a"), c.want, 1e-9); r.System.Task.Provisional != c.provisional {
			t.Errorf("%v: %v", c, r.Warnings)
		}
	}
}

func TestAnAgeRulesOutAnOpinionForEveryPart(t *testing.T) {
	r := resultOf(`"quantities":[{"id":"q","opinions":[{"distribution":{"type":"uniform","min":0,"max":100}},{"distribution":{"type":"uniform","min":0,"max":1000}}]}],
		"system":{"horizon":50,"entities":[%s]}`, partsIn("parallel", `"age":500,"modes":[{"id":"m","lifetime":"q"}]`, `"modes":[{"id":"m","lifetime":"q"}]`))
	closeTo(t, "the pair", estimateOf(r, "top"), 0.1*0.05, 1e-9)
}

func TestMaintainingAnAgedPartRenewsIt(t *testing.T) {
	r := resultOf(`"quantities":[%s],"system":{"horizon":500,"entities":[%s]}`, lawOf("q", `"type":"weibull","shape":3,"scale":10000`),
		partsIn("parallel", `"modes":[{"id":"m","lifetime":"q"}]`, `"age":8000,"modes":[{"id":"m","lifetime":"q"}]`))
	fresh, worn := -math.Expm1(-0.05*0.05*0.05), -math.Expm1(0.8*0.8*0.8-0.85*0.85*0.85)
	if list := r.System.Task.Maintain; len(list) != 1 || list[0].Component != "p1" {
		t.Fatalf("got %+v", list)
	}
	closeTo(t, "what renewing removes", r.System.Task.Maintain[0].Removes, (worn-fresh)*fresh, 1e-9)
}

// Given the load, and the expert who is right about the strength, two welds are independent.
func TestOwnInputsAreDrawnFromOneExpertsLaw(t *testing.T) {
	const weld = `"modes":[{"id":"m","limitState":"g","own":["R"]}]`
	for _, rho := range []float64{0, 0.5} {
		r := resultOf(`"quantities":[{"id":"R","opinions":[{"distribution":{"type":"normal","mean":400,"sd":25}},{"distribution":{"type":"normal","mean":300,"sd":25}}]},%s],
			"correlations":[{"between":["R","S"],"linear":%v}],"limitStates":[{"id":"g","formula":"R - S"}],"system":{"entities":[%s]}`, normalLaw("S", 240, 15), rho, partsIn("parallel", weld, weld))
		want := quad.Fixed(func(z float64) (both float64) {
			for _, mean := range []float64{400, 300} {
				both += math.Pow(phi((240+15*z-mean-25*rho*z)/25/math.Sqrt(1-rho*rho)), 2) / 2
			}
			return both * distuv.UnitNormal.Prob(z)
		}, -9, 9, 200, nil, 0)
		if got := estimateOf(r, "top"); math.Abs(got-want) > 4*r.System.Task.Together.StandardError || r.System.Task.Together.StandardError > 0.04*want {
			t.Errorf("at %v: got %v ± %v, want %v", rho, got, r.System.Task.Together.StandardError, want)
		}
	}
	const twin = `"modes":[{"id":"m","limitState":"g"}]`
	mustWarn(t, resultOf(`"quantities":[%s],"limitStates":[{"id":"g","formula":"R - 250"}],"system":{"entities":[%s]}`, normalLaw("R", 300, 25), partsIn("series", twin, twin)), "fail as one part")
	_, err := Evaluate(decoded(fmt.Sprintf(`{"format":1,"quantities":[%s],"limitStates":[{"id":"g","formula":"S - 250"}],"system":{"entities":[%s]}}`, normalLaw("S", 300, 25), partsIn("series", weld))))
	mustRefuse(t, err, `does not use the quantity "R"`)
}

func TestManyChoicesOfOpinionsAreSampledWithAnError(t *testing.T) {
	var strengths, loads []string
	want := 0.0
	for i := range 8 {
		strengths = append(strengths, fmt.Sprintf(`{"distribution":{"type":"normal","mean":%d,"sd":20}}`, 330+10*i))
		loads = append(loads, fmt.Sprintf(`{"distribution":{"type":"normal","mean":%d,"sd":30}}`, 220+5*i))
		for j := range 8 {
			want += phi(-float64(330+10*i-220-5*j)/math.Sqrt(400+900-2*0.4*600)) / 64
		}
	}
	got := resultOf(`"quantities":[{"id":"R","opinions":[%s]},{"id":"S","opinions":[%s]}],"correlations":[{"between":["R","S"],"linear":0.4}],"limitStates":[{"id":"g","formula":"R - S"}]`,
		strings.Join(strengths, ","), strings.Join(loads, ",")).LimitStates["g"]
	if math.Abs(*got.Reference.Pf-want) > 4*got.Reference.StandardError || got.Reference.StandardError > 0.1*want {
		t.Errorf("got %v ± %v, want %v", *got.Reference.Pf, got.Reference.StandardError, want)
	}
	closeTo(t, "after propagation", *got.After.Pf, want, 1e-4)
}

func TestComponentsUnderOneConditionShareTheirLifetime(t *testing.T) {
	r := resultOf(`"quantities":[{"id":"q","opinions":[{"distribution":{"type":"uniform","min":0,"max":100}},{"distribution":{"type":"uniform","min":0,"max":1000}}]}],
		"hazards":{"time":50,"observed":["a","b"],"conditions":[{"id":"c","lifetimes":{"a":"q","b":"q"}}]}`)
	closeTo(t, "both", r.Hazards.Observed.Probability, (0.5*0.5+0.05*0.05)/2, 1e-9)
}

func TestASystemSaysWhenThePoolHidesAGloomyExpert(t *testing.T) {
	var quantities, parts []string
	for _, id := range []string{"x", "y", "z"} {
		quantities = append(quantities, fmt.Sprintf(`{"id":%q,"opinions":[{"expert":"a","distribution":{"type":"constant","value":0.001}},{"expert":"b","distribution":{"type":"constant","value":0.1}}]}`, id))
		parts = append(parts, fmt.Sprintf(`"modes":[{"id":"m","chance":%q}]`, id))
	}
	r := resultOf(`"experts":[{"id":"a"},{"id":"b"}],"quantities":[%s],"system":{"entities":[%s]}`, strings.Join(quantities, ","), partsIn("parallel", parts...))
	mustWarn(t, r, `"b" alone gives 0.1 %`)
	closeTo(t, "the mean", r.System.Task.Diluted.Mean, (1e-9+1e-3)/2, 1e-9)
}

package engine

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"credence/engine/result"
	"credence/engine/study"
)

var phi = distuv.UnitNormal.CDF

func closeTo(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func resultOf(format string, args ...any) *result.Result {
	return must(Evaluate(decoded(`{"format":1,` + fmt.Sprintf(format, args...) + `}`)))
}

func lawOf(id, distribution string) string {
	return fmt.Sprintf(`{"id":%q,"opinions":[{"distribution":{%s}}]}`, id, distribution)
}

func normalLaw(id string, mean, sd float64) string {
	return lawOf(id, fmt.Sprintf(`"type":"normal","mean":%v,"sd":%v`, mean, sd))
}

func percentiles(low, middle, high float64) string {
	return fmt.Sprintf(`"type":"quantiles","points":[{"p":0.05,"x":%v},{"p":0.5,"x":%v},{"p":0.95,"x":%v}]`, low, middle, high)
}

func downOf(r *result.Result, id string) (lower, upper float64) {
	return r.System.Entities[id].Belief.Of("KO"), r.System.Entities[id].Plausibility.Of("KO")
}

func mustWarn(t *testing.T, r *result.Result, words ...string) {
	t.Helper()
	mustRefuse(t, fmt.Errorf("%v", r.Warnings), words...)
}

func TestCookesPooledLawByHand(t *testing.T) {
	opinions := func(a, b string) string {
		return fmt.Sprintf(`"opinions":[{"expert":"a","distribution":{%s}},{"expert":"b","distribution":{%s}}]`, a, b)
	}
	for scale, back := range map[string]func(float64) float64{"linear": func(x float64) float64 { return x }, "log": math.Exp} {
		target := opinions(percentiles(back(1), back(2), back(3)), percentiles(back(2), back(6), back(11)))
		r := resultOf(`"experts":[{"id":"a"},{"id":"b"}],"classical":{"weights":"equal"},"quantities":[{"id":"seed","realisation":2,%s},{"id":"q","pool":"classical","scale":%q,%s}]`,
			opinions(percentiles(1, 2, 3), percentiles(0, 3, 4)), scale, target)
		// The range is 0 to 12. From 2 to 3 the CDFs rise from 0.5 to 0.95, and from 0.05 by 0.1125.
		closeTo(t, scale+" median", r.Quantities["q"].Pooled.Quantiles["0.5"], back(2+(1-0.55)/(0.45+0.1125)), 1e-9)
		// Below 1 they rise by 0.05 and 0.025, and from there by 0.45 and 0.025.
		closeTo(t, scale+" 5 %", r.Quantities["q"].Pooled.Quantiles["0.05"], back(1+(0.1-0.075)/0.475), 1e-9)
		if scale == "linear" {
			closeTo(t, "mean", r.Quantities["q"].Pooled.Mean, (0.05*0.5+0.45*1.5+0.45*2.5+0.05*7.5+0.05*1+0.45*4+0.45*8.5+0.05*11.5)/2, 1e-9)
		}
	}
}

func TestAClassicalPoolKeepsImprecisionAndOpenTails(t *testing.T) {
	const seed = `{"id":"seed","realisation":2,"opinions":[{"expert":"a","distribution":{"type":"normal","mean":2,"sd":1}}]}`
	for distribution, want := range map[string][2]float64{`"type":"interval","min":10,"max":200`: {0, 1}, percentiles(500, 600, 700): {0, 0.05}} {
		r := resultOf(`"experts":[{"id":"a"}],"quantities":[%s,{"id":"life","pool":"classical","opinions":[{"expert":"a","distribution":{%s}}]}],
			"system":{"horizon":100,"entities":[{"id":"p","kind":"component","modes":[{"id":"m","lifetime":"life"}]}]}`, seed, distribution)
		if lower, upper := downOf(r, "p"); [2]float64{lower, upper} != want {
			t.Errorf("%s: got %v to %v", distribution, lower, upper)
		}
	}
}

func TestOnlyTheTailThatDecidesIsBlamed(t *testing.T) {
	r := resultOf(`"experts":[{"id":"e","name":"Load expert"}],"quantities":[%s,{"id":"S","unit":"kN","opinions":[{"expert":"e","distribution":{%s}}]}],"limitStates":[{"id":"g","formula":"R - S"}]`,
		normalLaw("R", 300, 10), percentiles(150, 200, 250))
	if len(r.Remarks) != 1 || !strings.Contains(r.Remarks[0].Text, `by "Load expert": it leaves 5 % above 250 kN`) || !strings.Contains(r.Remarks[0].Text, "a maximum") {
		t.Errorf("got %v", r.Remarks)
	}
	closed := resultOf(`"quantities":[%s,%s],"limitStates":[{"id":"g","formula":"R - S"}]`, normalLaw("R", 300, 10), lawOf("S", `"max":290,`+percentiles(150, 200, 250)))
	if g := closed.LimitStates["g"]; warnsOf(closed, "tail") || !(g.Bounds.Lower <= *g.Reference.Pf && *g.Reference.Pf <= g.Bounds.Upper && g.Bounds.Upper < 1.1*g.Bounds.Lower) {
		t.Errorf("got %+v with %v", g.Bounds, closed.Warnings)
	}
}

func TestAnOpenTailCountsWhereTheFormulaEnds(t *testing.T) {
	for _, formula := range []string{"sqrt(R) - sqrt(S)", "1 - S/R", "ln(R/S)"} {
		r := resultOf(`"quantities":[%s,%s],"limitStates":[{"id":"g","formula":%q}]`, lawOf("R", percentiles(250, 300, 360)), lawOf("S", `"type":"constant","value":100`), formula)
		closeTo(t, formula, r.LimitStates["g"].Bounds.Upper, 0.05, 0.04)
		if !warnsOf(r, "5 % below 250") || warnsOf(r, "above 360") {
			t.Errorf("%s: %v", formula, r.Warnings)
		}
	}
}

func TestKitagawaInOtherUnits(t *testing.T) {
	in := func(length, stress, intensity string, mm, mpa, root float64) result.LimitState {
		unit := func(quantity, unit string) string { return fmt.Sprintf(`{"unit":%q,`, unit) + quantity[1:] }
		r := resultOf(`"quantities":[%s,%s,%s,%s],"limitStates":[{"id":"g","kitagawa":{"defect":"a","stress":"s","threshold":"k","endurance":55,"geometry":0.73},
			"ages":{"replaces":"a","target":2,"steps":[{"age":8,"quantity":"a"},{"age":9,"quantity":"old"}]}}]`,
			unit(normalLaw("a", 0.4*mm, 0.05*mm), length), unit(normalLaw("s", 35*mpa, 4*mpa), stress),
			unit(lawOf("k", fmt.Sprint(`"type":"constant","value":`, 2*root)), intensity), unit(normalLaw("old", 600, 50), "µm"))
		if len(r.Warnings) > 0 {
			t.Error(r.Warnings)
		}
		return r.LimitStates["g"]
	}
	usual, other := in("mm", "MPa", "MPa√m", 1, 1, 1), in("in", "ksi", "N/mm^1.5", 1/25.4, 1/6.894757293, math.Sqrt(1000))
	closeTo(t, "pf", *other.Reference.Pf, 0.00828601917967, 1e-5)
	closeTo(t, "the design point", other.Before.DesignPoints[0].X["a"], usual.Before.DesignPoints[0].X["a"]/25.4, 1e-4)
	closeTo(t, "the crossing", *other.Ages.Crossing, *usual.Ages.Crossing, 1e-5)
}

func TestAgesAreJudgedOnTheBoundsToo(t *testing.T) {
	span := func(id string, low, high float64) string {
		return lawOf(id, fmt.Sprintf(`"type":"interval","min":%v,"max":%v`, low, high))
	}
	r := resultOf(`"quantities":[%s,%s,%s],"limitStates":[{"id":"g","formula":"R - S","ages":{"replaces":"S","target":3,"steps":[{"age":9,"quantity":"S"},{"age":10,"quantity":"old"}]}}]`,
		normalLaw("R", 10, 1), span("S", 0, 6), span("old", 0, 7.5))
	if ages := r.LimitStates["g"].Ages; ages.Crossing != nil {
		t.Errorf("the best estimate crosses at %v", *ages.Crossing)
	} else {
		closeTo(t, "the earliest crossing", *ages.EarliestCrossing, 9+1/1.5, 0.01)
	}
	mustWarn(t, r, "at worst")
}

func TestExpertsGiveACorrelation(t *testing.T) {
	const text = `{"format":1,"experts":[{"id":"a","weight":3},{"id":"b"}],"quantities":[%s,%s],"limitStates":[{"id":"g","formula":"R - S"}],
		"correlations":[{"between":["S","R"],"opinions":[{"expert":"a","chance":0.8},{"expert":"b","chance":0.2}]}]}`
	r := audited(decoded(fmt.Sprintf(text, normalLaw("R", 5, 1), normalLaw("S", 0, 1))))
	for chance, under := range map[float64]*result.Result{0.65: r, 0.2: r.Audit.Experts["b"]} {
		closeTo(t, "β", *under.LimitStates["g"].Before.Beta, 5/math.Sqrt(2-2*math.Sin(math.Pi*(chance-0.5))), 1e-5)
		closeTo(t, "same side", under.Correlations[0].SameSide, chance, 1e-12)
	}
}

func TestCorrelationFaults(t *testing.T) {
	for correlations, cause := range map[string]string{
		`{"between":["R"],"rank":0.1}`: "two different", `{"between":["R","Q"],"rank":0.1}`: `no quantity "Q"`,
		`{"between":["R","S"],"rank":2}`: "between -1 and 1", `{"between":["R","S"],"rank":0.1,"linear":0.1}`: "only one of",
		`{"between":["R","S"],"rank":0.1},{"between":["S","R"],"rank":0.2}`: "already have",
		`{"between":["R","S"],"rank":0.9},{"between":["S","T"],"rank":0.9}`: "counts as 0",
		`{"between":["R","T"],"linear":0.9}`:                                "between -0.763 and 0.763",
	} {
		_, err := evaluateText(fmt.Appendf(nil, `{"format":1,"quantities":[%s,%s,%s],"correlations":[%s]}`,
			normalLaw("R", 5, 1), normalLaw("S", 0, 1), lawOf("T", `"type":"lognormal","meanlog":0,"sdlog":1`), correlations))
		mustRefuse(t, err, "correlation", cause)
	}
}

// members is a group of components that each have the limit state R − S, with their own R.
func members(count int, load, group, more string) *result.Result {
	quantities := []string{load}
	var limitStates, entities, ids []string
	for k := range count {
		quantities = append(quantities, normalLaw(fmt.Sprint("R", k), 3, 1e-3))
		limitStates = append(limitStates, fmt.Sprintf(`{"id":"g%d","formula":"R%[1]d - %v - S%s"}`, k, 0.5*float64(k%2), map[bool]string{true: " - D"}[strings.Contains(load, `"D"`)]))
		entities = append(entities, fmt.Sprintf(`{"id":"m%d","kind":"component","modes":[{"id":"m","limitState":"g%[1]d"}]}`, k))
		ids = append(ids, fmt.Sprintf(`"m%d"`, k))
	}
	return resultOf(`"quantities":[%s],"limitStates":[%s],"system":{"entities":[%s,{"id":"top","kind":%q,"members":[%s]}]%s}`,
		strings.Join(quantities, ","), strings.Join(limitStates, ","), strings.Join(entities, ","), group, strings.Join(ids, ","), more)
}

// With resistances all but known, the members fail in order as the load passes 2.5 and 3.
func TestOneLoadReachesEveryFigure(t *testing.T) {
	load := normalLaw("S", 0, 1) + "," + lawOf("D", `"type":"interval","min":0,"max":0.2`)
	r := members(2, load, "parallel", `,"task":{"cutSets":1},"eventTree":{"barriers":["m0","m1"]}`)
	lower, upper := downOf(r, "top")
	closeTo(t, "belief", lower, phi(-3), 0.06)
	closeTo(t, "plausibility", upper, phi(-2.8), 0.06)
	closeTo(t, "no spare", r.System.Entities["top"].Plausibility.Of("LR"), phi(-2.3)-phi(-3), 0.06)
	closeTo(t, "the cut set", r.System.Task.CutSets[0].Upper, upper, 1e-9)
	closeTo(t, "both barriers", r.System.Sequences[3].Upper, upper, 1e-9)
	closeTo(t, "maintaining one", r.System.Task.Maintain[0].Removes, upper, 1e-9)
	closeTo(t, "if independent", r.System.Task.Together.Independent.Upper, phi(-2.8)*phi(-2.3), 0.06)
	if together := r.System.Task.Together; !slices.Equal(together.Quantities, []string{"S"}) || together.StandardError > 0.03*upper || together.StandardError == 0 {
		t.Errorf("got %+v", together)
	}
	_, upper = downOf(members(4, normalLaw("S", 0, 1), "series", ""), "top")
	closeTo(t, "a series", upper, phi(-2.5), 0.06)
}

func TestPastTheBudgetTheBoundsHoldForAnyDependence(t *testing.T) {
	r := members(33, normalLaw("S", -1, 1), "parallel", "")
	if lower, upper := downOf(r, "top"); lower > 0 || upper < phi(-4) || upper > 1.05*(17*phi(-4)+16*phi(-3.5)) {
		t.Errorf("got %v to %v", lower, upper)
	}
	mustWarn(t, r, "any dependence")
}

func TestOneLimitStateOrCorrelatedOnesFailTogether(t *testing.T) {
	for second, c := range map[string]struct{ want, tolerance float64 }{"g": {0.5, 0.03}, "h": {0.4, 0.06}} {
		r := resultOf(`"quantities":[%s,%s],"correlations":[{"between":["X","Y"],"opinions":[{"chance":0.8}]}],"limitStates":[{"id":"g","formula":"X"},{"id":"h","formula":"Y"}],
			"system":{"entities":[{"id":"a","kind":"component","modes":[{"id":"m","limitState":"g"}]},{"id":"b","kind":"component","modes":[{"id":"m","limitState":%q}]},
			{"id":"top","kind":"parallel","members":["a","b"]}]}`, normalLaw("X", 0, 1), normalLaw("Y", 0, 1), second)
		_, upper := downOf(r, "top")
		closeTo(t, second, upper, c.want, c.tolerance)
	}
}

func TestManyPairsUnderTheirOwnLoads(t *testing.T) {
	const pairs = 12
	var quantities, limitStates, entities, ids []string
	for k := range pairs {
		quantities, limitStates = append(quantities, lawOf(fmt.Sprint("S", k), `"type":"uniform","min":0,"max":1`)), append(limitStates, fmt.Sprintf(`{"id":"g%d","formula":"0.96 - S%[1]d"}`, k))
		entities = append(entities, fmt.Sprintf(`{"id":"a%d","kind":"component","modes":[{"id":"m","limitState":"g%[1]d"}]},
			{"id":"b%[1]d","kind":"component","modes":[{"id":"m","limitState":"g%[1]d"}]},{"id":"p%[1]d","kind":"parallel","members":["a%[1]d","b%[1]d"]}`, k))
		ids = append(ids, fmt.Sprintf(`"p%d"`, k))
	}
	lower, upper := downOf(resultOf(`"quantities":[%s],"limitStates":[%s],"system":{"entities":[%s,{"id":"top","kind":"series","members":[%s]}]}`,
		strings.Join(quantities, ","), strings.Join(limitStates, ","), strings.Join(entities, ","), strings.Join(ids, ",")), "top")
	closeTo(t, "belief", lower, 1-math.Pow(0.96, pairs), 0.03)
	closeTo(t, "plausibility", upper, lower, 1e-5)
}

func onePart(quantity, part string) *result.Result {
	return resultOf(`"quantities":[%s],"system":{"horizon":10,"task":{"maxKO":0.5},"entities":[{"id":"p","kind":"component",%s}]}`, quantity, part)
}

func TestRemainingLife(t *testing.T) {
	const aged = `"age":100,"modes":[{"id":"m","lifetime":"q"}]`
	// Of the sets that may outlast 100, the first must fail in time, the second may, and the third cannot.
	sets := `"type":"evidence","focal":[{"min":102,"max":108,"mass":0.1},{"min":50,"max":300,"mass":0.2},{"min":200,"max":250,"mass":0.4},{"min":1,"max":9,"mass":0.3}]`
	lower, upper := downOf(onePart(lawOf("q", sets), aged), "p")
	closeTo(t, "lower", lower, 0.1/0.7, 1e-12)
	closeTo(t, "upper", upper, 0.3/0.7, 1e-12)

	r := onePart(lawOf("q", `"type":"weibull","shape":2,"scale":20`), aged)
	_, upper = downOf(r, "p")
	closeTo(t, "far in the tail", upper, 1-math.Exp(25-5.5*5.5), 1e-9)
	closeTo(t, "the safe horizon", *r.System.Task.SafeHorizon, 20*math.Sqrt(25+math.Ln2)-100, 1e-6)
	mustWarn(t, r, "far tail")

	r = onePart(lawOf("q", `"type":"uniform","min":1,"max":90`), aged)
	mustWarn(t, r, "no opinion lets a part reach")
	if lower, upper = downOf(r, "p"); lower != 0 || upper != 1 {
		t.Errorf("past every opinion: %v to %v", lower, upper)
	}
	mustWarn(t, onePart(normalLaw("q", 1, 1), `"age":5,"modes":[{"id":"m","mttf":[1,2]}]`), "changes nothing")
}

func TestAChanceIsKeptWithinZeroAndOne(t *testing.T) {
	for quantity, want := range map[string][2]float64{
		lawOf("q", `"type":"lognormal","mean":1e-12,"cov":2`):                             {1e-12, 1e-12},
		lawOf("q", `"type":"uniform","min":-1,"max":3`):                                   {0.625, 0.625},
		`{"unit":"%",` + lawOf("q", `"type":"interval","min":2,"max":5`)[1:]:              {0.02, 0.05},
		lawOf("q", `"type":"quantiles","points":[{"p":0.1,"x":0.01},{"p":0.9,"x":0.03}]`): {0.8*0.02 + 0.1*0.03, 0.1*0.01 + 0.8*0.02 + 0.1},
	} {
		lower, upper := downOf(onePart(quantity, `"modes":[{"id":"m","chance":"q"}]`), "p")
		closeTo(t, quantity, lower, want[0], 1e-9)
		closeTo(t, quantity, upper, want[1], 1e-9)
	}
}

func withCommonCause(share string) *study.Study {
	return decoded(fmt.Sprintf(`{"format":1,"system":{"horizon":10,"task":{"maxKO":0.5},"entities":[{"id":"cause","kind":"component","modes":[{"id":"m","share":%s}]},
		{"id":"a","kind":"component","needs":["cause"],"modes":[{"id":"m","mttf":[1000,1000]}]},
		{"id":"b","kind":"component","needs":["cause"],"modes":[{"id":"m","mttf":[2000,2000]},{"id":"n","mttf":[2000,2000]}]},
		{"id":"top","kind":"parallel","members":["a","b"]}]}}`, share))
}

func TestACommonCauseTakesItsShare(t *testing.T) {
	q := -math.Expm1(-0.01)
	both := func(share float64) float64 { return share*q + (q-share*q)*(q-share*q)/(1-share*q) }
	r := must(Evaluate(withCommonCause("[0.1,0.1]")))
	_, one := downOf(r, "b")
	_, top := downOf(r, "top")
	closeTo(t, "each keeps its chance", one, q, 1e-12)
	closeTo(t, "both", top, both(0.1), 1e-12)
	lower, upper := downOf(must(Evaluate(withCommonCause("[0.02,0.2]"))), "top")
	if lower > both(0.02) || lower < 0.85*both(0.02) || upper < both(0.2) || upper > 1.02*both(0.2) {
		t.Errorf("got %v to %v around %v to %v", lower, upper, both(0.02), both(0.2))
	}
	file := must(new(Session).Export(withCommonCause("[0.1,0.1]"), "opsa", nil))
	if !strings.Contains(file.Content, fmt.Sprintf("%.12f", 0.1*q)) || !strings.Contains(file.Content, fmt.Sprintf("%.14f", 1-math.Sqrt((1-q)/(1-0.1*q)))[:12]) {
		t.Errorf("the export is %s", file.Content)
	}
}

func TestAGoSaysWhatItRestsOnAndWhoObjects(t *testing.T) {
	const text = `{"format":1,"experts":[{"id":"maker"},{"id":"user","name":"Operator"}],"quantities":[{"id":"S","opinions":[
		{"expert":"maker","distribution":{"type":"triangular","min":0,"mode":1,"max":2}},{"expert":"user","distribution":{"type":"triangular","min":0,"mode":0,"max":10}}]}],
		"limitStates":[{"id":"g","formula":"9 - S"}],"system":{"task":{"maxKO":0.007},"entities":[{"id":"p","kind":"component","modes":[{"id":"m","limitState":"g"}]}]}}`
	r := audited(decoded(text))
	task := r.System.Task
	if task.Verdict != "go" || len(task.Objections) != 1 || !strings.Contains(task.RestsOn[0], `no-go under "Operator" alone`) {
		t.Fatalf("got %+v", task)
	}
	closeTo(t, "alone", task.Objections[0].Plausibility, 0.01, 0.04)
	closeTo(t, "mixed", *r.Audit.Pools["cda"].LimitStates["g"].Reference.Pf, 0.005, 0.04)
	if _, upper := downOf(r.Audit.Pools["triangle"], "p"); upper != 0 || len(r.Audit.Pools) != 2 {
		t.Errorf("the team triangle ends at 6, and gave %v", upper)
	}
}

func TestARatioThatIsNeverNegativeGetsAdvice(t *testing.T) {
	mustWarn(t, resultOf(`"quantities":[{"id":"r","opinions":[{"distribution":{"type":"normal","mean":300,"sd":30}}]},
		{"id":"s","opinions":[{"distribution":{"type":"lognormal","mean":200,"sd":30}}]}],"limitStates":[{"id":"g","formula":"s/r"}]`), "subtracting 1")
}

func TestAnInitiatingFrequency(t *testing.T) {
	r := resultOf(`"system":{"entities":[{"id":"p","kind":"component","modes":[{"id":"m","fails":[0.1,0.2]}]}],"eventTree":{"probability":[2,12],"barriers":["p"]}}`)
	closeTo(t, "lower", r.System.Sequences[1].Lower, 0.2, 1e-12)
	closeTo(t, "upper", r.System.Sequences[0].Upper, 10.8, 1e-12)
}

func TestBerdaisG05(t *testing.T) {
	r := must(Evaluate(decoded(string(must(os.ReadFile("../testdata/examples/g05.json"))))))
	closeTo(t, "β of Table 2.2", *r.LimitStates["G05"].Before.Beta, 1.18, 0.005/1.18)
}

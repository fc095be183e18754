package engine

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"credence/engine/result"
	"credence/engine/study"
)

// These are the three principles of docs/methods, on random studies.

func within(t *rapid.T, what any, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)+1e-15) {
		t.Fatalf("%v: got %v, want %v", what, got, want)
	}
}

func logUniform(t *rapid.T, name string, low, high float64) float64 {
	return low * math.Pow(high/low, float64(rapid.IntRange(0, 1000).Draw(t, name))/1000)
}

// drawLife gives an opinion on a life of some thousands of hours.
func drawLife(t *rapid.T, kinds ...string) study.Judgement {
	size, shape := logUniform(t, "size", 2000, 40000), logUniform(t, "shape", 1, 4)
	d := map[string]study.Distribution{
		"weibull":     {Shape: &shape, Scale: &size},
		"lognormal":   {MeanLog: new(math.Log(size)), SDLog: new(1 / shape)},
		"triangular":  {Min: new(size / 10), Mode: &size, Max: new(size * (1 + shape))},
		"possibility": {Min: new(size / 10), Mode: &size, Max: new(size * (1 + shape))},
		"interval":    {Min: new(size / 4), Max: new(size * shape)},
		"quantiles":   {Points: []study.Percentile{{P: 0.05, X: size / 4}, {P: 0.5, X: size}, {P: 0.95, X: size * (1 + shape)}}},
	}
	kind := rapid.SampledFrom(kinds).Draw(t, "kind")
	opinion := study.Judgement{Distribution: d[kind]}
	opinion.Distribution.Type = study.Family(kind)
	return opinion
}

var anyLife = []string{"weibull", "lognormal", "triangular", "possibility", "interval", "quantiles"}

// drawFleet has up to six parts on one lifetime, in a group that needs some of them.
func drawFleet(t *rapid.T, kinds ...string) *study.Study {
	s := &study.Study{Format: 1, Quantities: []study.Quantity{{ID: "q", Min: new(0.0)}}, System: &study.System{Horizon: new(logUniform(t, "horizon", 300, 5000))}}
	for range rapid.IntRange(1, 3).Draw(t, "opinions") {
		s.Quantities[0].Opinions = append(s.Quantities[0].Opinions, drawLife(t, kinds...))
	}
	group := study.Entity{ID: "top", Kind: study.Parallel}
	for k := range rapid.IntRange(2, 6).Draw(t, "parts") {
		part := study.Entity{ID: fmt.Sprint("p", k), Kind: study.Component, Age: rapid.SampledFrom([]float64{0, 0, 700, 1500}).Draw(t, "age"), Modes: []study.Mode{{ID: "m", Lifetime: "q"}}}
		s.System.Entities, group.Members = append(s.System.Entities, part), append(group.Members, part.ID)
	}
	group.Need = new(rapid.IntRange(1, len(group.Members)).Draw(t, "need"))
	s.System.Entities = append(s.System.Entities, group)
	return s
}

func drawRecords(t *rapid.T) *study.Data {
	data := &study.Data{Family: rapid.SampledFrom([]study.DataFamily{"weibull", "lognormal"}).Draw(t, "family")}
	for range rapid.IntRange(1, 14).Draw(t, "records") {
		x := study.Observation(logUniform(t, "record", 1000, 20000))
		switch rapid.IntRange(0, 3).Draw(t, "what") {
		case 0:
			data.Survivors = append(data.Survivors, x)
		case 1:
			data.Intervals = append(data.Intervals, study.Interval{&x, new(1.5 * x)})
		default:
			data.Values = append(data.Values, x)
		}
	}
	return data
}

func withRecords(s *study.Study, data study.Data) *study.Study {
	changed := *s
	changed.Quantities = slices.Clone(s.Quantities)
	changed.Quantities[0].Data = &data
	return &changed
}

func sameTop(t *rapid.T, got, want *result.Result, relative float64) {
	a, b := got.System.Entities["top"], want.System.Entities["top"]
	within(t, "the estimate", *a.Estimate, *b.Estimate, relative)
	within(t, "the belief", a.Belief.Of("KO"), b.Belief.Of("KO"), relative)
	within(t, "the plausibility", a.Plausibility.Of("KO"), b.Plausibility.Of("KO"), relative)
}

func TestASurvivorThatSaysNothingChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, data := drawFleet(t, anyLife...), *drawRecords(t)
		if rapid.Bool().Draw(t, "no other data") {
			data = study.Data{Family: data.Family}
		}
		before := must(Evaluate(withRecords(s, data)))
		// A part that was seen at one age and never again says nothing, and neither does one that survived no time.
		if age := study.Observation(rapid.SampledFrom([]float64{0, 150}).Draw(t, "age")); age > 0 {
			data.Survivors, data.Entries = append(data.Survivors, age), append(data.Entries, age)
		} else {
			data.Survivors = append(data.Survivors, 0)
		}
		sameTop(t, must(Evaluate(withRecords(s, data))), before, 0.005)
	})
}

func TestASmallChangeInTheRecordsMakesNoJump(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, data := drawFleet(t, "weibull", "lognormal"), *drawRecords(t)
		data.Values = append(data.Values, 0)
		// One failure moves by a factor of ten, past any threshold on its way.
		var shares []float64
		for x := 500.0; x < 5000; x *= 1.3 {
			data.Values = slices.Clone(data.Values)
			data.Values[len(data.Values)-1] = study.Observation(x)
			u := must(new(Session).Evaluate(withRecords(s, data), Options{Sections: []Section{"quantities"}}, nil)).Quantities["q"].Updated
			shares = append(shares, u.DataShare)
			if last := len(shares) - 1; last > 0 && math.Abs(shares[last]-shares[last-1]) > 0.3 {
				// A steep stretch is no jump if it too divides into small steps.
				data.Values[len(data.Values)-1] = study.Observation(x / math.Sqrt(1.3))
				middle := must(Evaluate(withRecords(s, data))).Quantities["q"].Updated.DataShare
				if part := (middle - shares[last-1]) / (shares[last] - shares[last-1]); part < 0.02 || part > 0.98 {
					t.Fatalf("the share of the data jumps near %v: %v", x, shares)
				}
			}
		}
	})
}

func TestOneMoreCaseMovesARowALittle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		guess, seen, cases := logUniform(t, "guess", 1e-4, 0.5), rapid.IntRange(0, 8).Draw(t, "seen"), rapid.IntRange(30, 3000).Draw(t, "cases")
		row := func(others int) result.Node {
			return must(Evaluate(crackStudy("inclusive", fmt.Sprintf(`%s,{"counts":[[%d,%d]]}`, says("a", guess), seen, others)))).Network.Nodes["crack"]
		}
		before, after := row(cases), row(cases+1)
		within(t, "the estimate", after.Estimate.Of("Yes"), before.Estimate.Of("Yes"), 0.2)
		within(t, "the plausibility", after.Plausibility.Of("Yes"), before.Plausibility.Of("Yes"), 0.2)
		if after.Estimate.Of("Yes") > before.Estimate.Of("Yes") && guess < float64(seen)/float64(cases) {
			t.Fatalf("a case without a crack raises the estimate from %v to %v", before.Estimate, after.Estimate)
		}
	})
}

func withCases(fusion string, cases map[string]int) *result.Result {
	var loads, failures, counts []string
	for _, pair := range study.SortedKeys(cases) {
		load, failure, _ := strings.Cut(pair, ",")
		loads, failures, counts = append(loads, load), append(failures, failure), append(counts, fmt.Sprint(cases[pair]))
	}
	table := &study.Cases{Columns: []study.CaseColumn{{Name: "load", Values: loads}, {Name: "fail", Values: failures}, {Name: "Count", Values: counts}}}
	for row := range int32(len(loads)) {
		table.Rows = append(table.Rows, row+2)
		for c := range table.Columns {
			table.Columns[c].Cells = append(table.Columns[c].Cells, row)
		}
	}
	return must(Evaluate(&study.Study{Format: 1, Network: &study.Network{Fusion: study.Fusion(fusion), Cases: table, Nodes: []study.Node{
		{ID: "load", States: []string{"high", "normal"}}, {ID: "fail", States: []string{"yes", "no"}, Parents: []string{"load"}},
	}}}))
}

func TestCasesWithBlanksCountForWhatTheySay(t *testing.T) {
	cases := map[string]int{"high,yes": 3, "high,no": 160, "normal,yes": 1, "normal,no": 800, ",yes": 36}
	filled := withCases("inclusive", cases)
	fail := filled.Network.Nodes["fail"]
	closeTo(t, "the failures", fail.Estimate.Of("yes"), 0.04, 0.03)
	if mustWarn(t, filled, "in 36 of its 1000 cases"); fail.Belief.Of("yes") > 0.03 || fail.Plausibility.Of("yes") < 0.05 {
		t.Errorf("got %+v", fail)
	}
	mustWarn(t, withCases("cautious", cases), `its own column has "yes" in 4 % of the cases`)
	cases[","] = 500
	if blank := withCases("inclusive", cases).Network.Nodes["fail"]; !slices.Equal(blank.Estimate.Values, fail.Estimate.Values) || !slices.Equal(blank.Belief.Values, fail.Belief.Values) {
		t.Errorf("wholly blank cases move %+v to %+v", fail, blank)
	}
}

func TestASharedLifetimeGivesTheMeanOfTheOpinionsOwnAnswers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawFleet(t, "weibull", "lognormal", "triangular", "possibility", "quantiles")
		var estimate, lower, upper float64
		opinions := s.Quantities[0].Opinions
		for _, opinion := range opinions {
			alone := *s
			alone.Quantities = []study.Quantity{{ID: "q", Min: new(0.0), Opinions: []study.Judgement{opinion}}}
			top, n := must(Evaluate(&alone)).System.Entities["top"], float64(len(opinions))
			estimate, lower, upper = estimate+*top.Estimate/n, lower+top.Belief.Of("KO")/n, upper+top.Plausibility.Of("KO")/n
		}
		top := must(Evaluate(s)).System.Entities["top"]
		within(t, "the estimate", *top.Estimate, estimate, 1e-9)
		within(t, "the belief", top.Belief.Of("KO"), lower, 1e-9)
		within(t, "the plausibility", top.Plausibility.Of("KO"), upper, 1e-9)
	})
}

// Each group's number of failures is beta-binomial, and the groups are in series.
func TestSharedChancesMatchTheBetaBinomialLaw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, top, allUp := &study.Study{Format: 1, System: &study.System{}}, study.Entity{ID: "top", Kind: study.Series}, 1.0
		for g := range rapid.IntRange(1, 9).Draw(t, "groups") {
			a, b, parts := logUniform(t, "a", 0.3, 5), logUniform(t, "b", 5, 3000), rapid.SampledFrom([]int{2, 2, 3, 5, 30}).Draw(t, "parts")
			id, need := fmt.Sprint("g", g), parts-rapid.IntRange(1, min(parts-1, 6)).Draw(t, "spares")
			s.Quantities = append(s.Quantities, study.Quantity{ID: id, Opinions: []study.Judgement{{Distribution: study.Distribution{Type: "beta", A: &a, B: &b}}}})
			group, down := study.Entity{ID: id, Kind: study.Parallel, Need: &need}, 0.0
			for k := range parts {
				group.Members = append(group.Members, fmt.Sprint(id, "p", k))
				s.System.Entities = append(s.System.Entities, study.Entity{ID: group.Members[k], Kind: study.Component, Modes: []study.Mode{{ID: "m", Chance: id}}})
				if failed := float64(k + 1); k >= parts-need {
					down += math.Exp(combin.LogGeneralizedBinomial(float64(parts), failed) + mathext.Lbeta(a+failed, b+float64(parts)-failed) - mathext.Lbeta(a, b))
				}
			}
			s.System.Entities, top.Members, allUp = append(s.System.Entities, group), append(top.Members, id), allUp*(1-down)
		}
		s.System.Entities = append(s.System.Entities, top)
		r := must(Evaluate(s))
		got, standardError := *r.System.Entities["top"].Estimate, r.System.Task.Shared.StandardError
		if math.Abs(got-(1-allUp)) > 0.005*(1-allUp)+5*standardError+1e-14 || standardError > 0 && !warnsOf(r, "sampled") {
			t.Fatalf("got %v ± %v, want %v", got, standardError, 1-allUp)
		}
	})
}

// The opinion's factor on the hazard is gamma after the data, and the parts are independent given it.
func TestPartsShareTheLevelOfAnUpdatedOpinion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawFleet(t, "weibull")
		s.Quantities[0].Opinions = s.Quantities[0].Opinions[:1]
		d, parts := s.Quantities[0].Opinions[0].Distribution, s.System.Entities[:len(s.System.Entities)-1]
		hazard := func(x float64) float64 { return math.Pow(x / *d.Scale, *d.Shape) }
		data := study.Data{Family: "weibull", Values: []study.Observation{study.Observation(0.7 * *d.Scale), study.Observation(1.1 * *d.Scale)}}
		level := distuv.Gamma{Alpha: 5 + 2, Beta: 5 + hazard(0.7**d.Scale) + hazard(1.1**d.Scale)}
		down := func(factor float64) (chance float64) {
			for failed := range uint(1) << len(parts) {
				p := 1.0
				for k, part := range parts {
					own := -math.Expm1(-factor * (hazard(part.Age+*s.System.Horizon) - hazard(part.Age)))
					p *= []float64{1 - own, own}[failed>>k&1]
				}
				if len(parts)-bits.OnesCount(failed) < *s.System.Entities[len(parts)].Need {
					chance += p
				}
			}
			return chance
		}
		want := 5.0/7*down(level.Mean()) + 2.0/7*quad.Fixed(func(factor float64) float64 { return level.Prob(factor) * down(factor) }, 0, 12, 120, nil, 0)
		within(t, "the estimate", *must(Evaluate(withRecords(s, data))).System.Entities["top"].Estimate, want, 0.005)
	})
}

func TestEveryRangeHoldsItsEstimate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := withRecords(drawFleet(t, anyLife...), *drawRecords(t))
		s.Hazards = &study.Hazards{Time: s.System.Horizon, Conditions: []study.Condition{{ID: "c", Lifetimes: map[string]string{"a": "q", "b": "q"}}}}
		r := must(Evaluate(s))
		for id, entity := range r.System.Entities {
			if !(entity.Belief.Of("KO") <= *entity.Estimate*(1+1e-12) && *entity.Estimate <= entity.Plausibility.Of("KO")*(1+1e-12)) {
				t.Fatalf("%s: %v is outside %+v", id, *entity.Estimate, entity)
			}
		}
		for _, c := range r.Hazards.Configurations {
			if c.Bounds != nil && !(c.Bounds.Lower <= c.Probability && c.Probability <= c.Bounds.Upper) {
				t.Fatalf("%+v", c)
			}
		}
		row := drawRow(t, "probabilities", "chances", "counts").fused()
		for id, node := range row.Nodes {
			for k, p := range node.Estimate.Values {
				if p < node.Belief.Values[k]-1e-9 || p > node.Plausibility.Values[k]+1e-9 {
					t.Fatalf("%s: %+v", id, node)
				}
			}
		}
	})
}

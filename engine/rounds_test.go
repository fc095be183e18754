package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"credence/engine"
	"credence/engine/result"
	"credence/engine/study"
)

func percentiles(values ...float64) study.Distribution {
	return study.Distribution{Type: "quantiles", Points: []study.Percentile{{P: 0.05, X: values[0]}, {P: 0.5, X: values[1]}, {P: 0.95, X: values[2]}}}
}

// seeded has three experts of falling care on some seeds whose true value is 0, and on one question of interest.
func seeded(seeds int) *study.Study {
	s, random := &study.Study{Format: study.Format, Experts: []study.Expert{{ID: "a"}, {ID: "b"}, {ID: "c"}}}, rand.New(rand.NewPCG(7, 8))
	for i := range seeds + 1 {
		q := study.Quantity{ID: fmt.Sprint("q", i), Pool: "classical"}
		if i < seeds {
			q.Realisation = new(0.0)
		}
		for e, expert := range s.Experts {
			middle, width := random.NormFloat64(), 2-0.5*float64(e)
			q.Opinions = append(q.Opinions, study.Judgement{Expert: expert.ID, Distribution: percentiles(middle-width, middle, middle+width)})
		}
		s.Quantities = append(s.Quantities, q)
	}
	return s
}

func evaluated(t *testing.T, s *study.Study) *result.Result {
	t.Helper()
	r, err := new(engine.Session).Evaluate(s, engine.Options{Robustness: true}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestOnlyFirstAnswersAreScored(t *testing.T) {
	want := evaluated(t, seeded(10))
	stored, recorded := seeded(10), seeded(10)
	recorded.Elicitation = &study.Elicitation{}
	for i := range 10 {
		first, copied := stored.Quantities[i].Opinions[2].Distribution, []float64{-3, float64(i%2) - 0.5, 3}
		stored.Quantities[i].Opinions[2] = study.Judgement{Expert: "c", Distribution: percentiles(copied...), First: &first}
		recorded.Quantities[i].Opinions[2].Distribution = percentiles(copied...)
		id := recorded.Quantities[i].ID
		recorded.Elicitation.Questions = append(recorded.Elicitation.Questions, study.Question{ID: id, Technique: "C", Subject: study.Reference{ID: id}})
		recorded.Elicitation.Answers = append(recorded.Elicitation.Answers,
			study.Answer{Expert: "c", Question: id, Round: 2, Values: copied},
			study.Answer{Expert: "c", Question: id, Round: 1, Values: []float64{first.Points[0].X, first.Points[1].X, first.Points[2].X}})
	}
	for _, s := range []*study.Study{stored, recorded} {
		if got := evaluated(t, s); got.Classical.Experts["c"] != want.Classical.Experts["c"] || !strings.Contains(fmt.Sprint(got.Warnings), "10 answers to seed questions were revised") {
			t.Errorf("got %+v with %v, want %+v", got.Classical.Experts["c"], got.Warnings, want.Classical.Experts["c"])
		}
	}
	recorded.Elicitation.Questions[0].Technique = "D"
	if warnings := fmt.Sprint(evaluated(t, recorded).Warnings); !strings.Contains(warnings, "may flatter") {
		t.Errorf("got %s", warnings)
	}
}

func TestFewSeedsAreWarnedOf(t *testing.T) {
	equal := seeded(3)
	equal.Classical = &study.Classical{Weights: "equal"}
	for s, want := range map[*study.Study]int{seeded(7): 1, seeded(8): 0, equal: 0} {
		if warnings := evaluated(t, s).Warnings; strings.Count(fmt.Sprint(warnings), "mostly luck") != want {
			t.Errorf("%d seeds: got %v", len(s.Quantities)-1, warnings)
		}
	}
}

func TestRobustnessIsTheStudyWithoutEach(t *testing.T) {
	whole := evaluated(t, seeded(9))
	tables, pool := whole.Classical.Robustness, whole.Quantities["q9"].Pooled.Quantiles
	if len(tables.Seeds) != 9 || len(tables.Experts) != 3 {
		t.Fatalf("got %+v", tables)
	}
	for _, got := range slices.Concat(tables.Seeds, tables.Experts) {
		s := seeded(9)
		s.Quantities = slices.DeleteFunc(s.Quantities, func(q study.Quantity) bool { return q.ID == got.ID })
		for i := range s.Quantities {
			s.Quantities[i].Opinions = slices.DeleteFunc(s.Quantities[i].Opinions, func(j study.Judgement) bool { return j.Expert == got.ID })
		}
		r := evaluated(t, s)
		want, shift := r.Classical.Optimized, math.Abs(r.Quantities["q9"].Pooled.Quantiles["0.5"]-pool["0.5"])/(pool["0.95"]-pool["0.05"])
		if math.Abs(got.Calibration-want.Calibration)+math.Abs(got.Information-want.Information)+math.Abs(got.Weights["b"]-want.Weights["b"])+math.Abs(got.Shift-shift) > 1e-8 {
			t.Errorf("got %+v, want %+v and a shift of %v", got, want, shift)
		}
	}
}

func TestTheAgreedDistributionStandsBesideThePool(t *testing.T) {
	s := seeded(8)
	want := evaluated(t, s).Quantities["q8"].Pooled.Mean
	s.Quantities[8].Opinions = append(s.Quantities[8].Opinions, study.Judgement{Distribution: percentiles(4, 5, 7), Agreed: true, Excluded: true})
	if got := evaluated(t, s).Quantities["q8"]; got.Pooled.Mean != want || got.Agreed.Quantiles["0.5"] != 5 || len(got.Experts) != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestOpenTailsPastNaturalLimitsAreRemarked(t *testing.T) {
	wide := study.Distribution{Type: "quantiles", Points: []study.Percentile{{P: 0.2, X: 0.02}, {P: 0.5, X: 0.6}, {P: 0.8, X: 0.9}}}
	q := study.Quantity{ID: "Chance of sticking", Opinions: []study.Judgement{{Distribution: wide}}}
	for _, want := range []int{2, 0} {
		r, err := engine.Evaluate(&study.Study{Format: study.Format, Quantities: []study.Quantity{q}})
		if err != nil || strings.Count(fmt.Sprint(r.Warnings), "open tails") != want {
			t.Errorf("got %v, %v, want %d remarks", r.Warnings, err, want)
		}
		q.Min, q.Max = new(0.0), new(1.0)
	}
}

func TestClassicalPoolKeepsToTheLimits(t *testing.T) {
	s := seeded(8)
	q := &s.Quantities[8]
	q.Min, q.Max, q.Opinions = new(0.0), new(100.0), []study.Judgement{{Expert: "a", Distribution: percentiles(2, 50, 98)}}
	r, err := engine.Evaluate(s)
	if err != nil {
		t.Fatal(err)
	}
	// Four uniform pieces with ends at 0, 2, 50, 98 and 100; the model's own range runs from −7.6 to 107.6.
	want := math.Sqrt(2 * (0.05*(49*49+4.0/12) + 0.45*(24*24+48*48.0/12)))
	if got := r.Quantities[q.ID].Pooled.SD; math.Abs(got-want) > 1e-9 {
		t.Errorf("got %v, want %v", got, want)
	}
}

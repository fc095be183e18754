package engine

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"credence/engine/random"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/section/quantities"
	"credence/engine/study"
)

// peerLaw is gonum's, at a location and a scale of the value or of its logarithm.
type peerLaw interface {
	LogProb(float64) float64
	CDF(float64) float64
	Survival(float64) float64
	Quantile(float64) float64
}

func peerOf(family study.DataFamily, location, scale float64) peerLaw {
	switch family {
	case "weibull":
		return distuv.Weibull{K: 1 / scale, Lambda: math.Exp(location)}
	case "lognormal":
		return distuv.LogNormal{Mu: location, Sigma: scale}
	case "normal":
		return distuv.Normal{Mu: location, Sigma: scale}
	case "gumbel":
		return distuv.GumbelRight{Mu: location, Beta: scale}
	}
	return distuv.Exponential{Rate: math.Exp(-location)}
}

func drawData(family study.DataFamily, truth peerLaw, count int, censoring float64, source *random.Source) *study.Data {
	data := &study.Data{Family: family}
	for range count {
		if p := (float64(source.Uint64()>>11) + 0.5) / (1 << 53); p > censoring {
			data.Survivors = append(data.Survivors, study.Observation(truth.Quantile(censoring)))
		} else {
			data.Values = append(data.Values, study.Observation(truth.Quantile(p)))
		}
	}
	return data
}

func withData(data *study.Data, opinions ...study.Judgement) *study.Study {
	return &study.Study{Format: 1, Quantities: []study.Quantity{{ID: "q", Data: data, Opinions: opinions}}}
}

func updatedBy(data *study.Data) *result.Updated {
	return must(Evaluate(withData(data))).Quantities["q"].Updated
}

func TestTheBandCoversATrueQuantile(t *testing.T) {
	const samples = 200
	source, covered, tried := random.New(7), map[string]int{}, 0
	for _, family := range study.DataFamily("").Choices() {
		truth := peerOf(study.DataFamily(family), 3, 0.5)
		for k := range samples {
			u := updatedBy(drawData(study.DataFamily(family), truth, 30, []float64{1, 0.7}[k%2], source))
			for key, p := range map[string]float64{"0.05": 0.05, "0.5": 0.5, "0.95": 0.95} {
				if x := truth.Quantile(p); u.Lower[key] <= x && x <= u.Upper[key] {
					covered[key]++
				}
			}
			tried++
		}
	}
	for key, count := range covered {
		// The standard error is 0.7 points, and the likelihood ratio's bands fall about one short at this size.
		if share := float64(count) / float64(tried); share < 0.92 || share > 0.97 {
			t.Errorf("the band holds the quantile %s in %.3f of the samples", key, share)
		} else {
			t.Log(key, share)
		}
	}
}

func TestTheBandShrinksAsDataGrow(t *testing.T) {
	for _, count := range []int{100, 1600, 25600} {
		u := updatedBy(drawData("normal", peerOf("normal", 3, 0.5), count, 1, random.New(3)))
		closeTo(t, fmt.Sprint(count), u.Upper["0.5"]-u.Lower["0.5"], 2*1.96*u.Parameters["sd"]/math.Sqrt(float64(count)), 0.012)
	}
}

// onGrid gives the extremes of some figures over the grid points whose log-likelihood is within 1.92 of the grid's best.
func onGrid(family study.DataFamily, logLikelihood func(peerLaw) float64, figures func(peerLaw) []float64) (lower, upper []float64) {
	type point struct {
		law peerLaw
		log float64
	}
	var points []point
	best := math.Inf(-1)
	for i := range 500 {
		for j := range 260 {
			law := peerOf(family, 1.5+float64(i)*0.007, 0.1*math.Exp(float64(j)*0.012))
			if log := logLikelihood(law); log > best-2 {
				points, best = append(points, point{law, log}), max(best, log)
			}
		}
	}
	for _, p := range points {
		for k, figure := range figures(p.law) {
			if k == len(lower) {
				lower, upper = append(lower, math.Inf(1)), append(upper, math.Inf(-1))
			}
			if p.log >= best-3.8414588/2 {
				lower[k], upper[k] = min(lower[k], figure), max(upper[k], figure)
			}
		}
	}
	return lower, upper
}

func TestTheRegionMatchesAGridWithIntervalsAnEntryAndAnAge(t *testing.T) {
	for k, name := range study.DataFamily("").Choices() {
		family := study.DataFamily(name)
		truth := peerOf(family, 3, 0.5)
		data := drawData(family, truth, 12, 0.7, random.New(uint64(k)))
		low, high, age, end := truth.Quantile(0.2), truth.Quantile(0.9), truth.Quantile(0.3), truth.Quantile(0.45)
		entry := truth.Quantile(0.1)
		data.Intervals = slices.Repeat([]study.Interval{{new(study.Observation(low)), new(study.Observation(high))}}, 5)
		data.Entries = []study.Observation{study.Observation(entry)}
		s := withData(data)
		s.System = &study.System{Horizon: new(end - age), Entities: []study.Entity{{ID: "p", Kind: study.Component, Age: age, Modes: []study.Mode{{ID: "m", Lifetime: "q"}}}}}
		r := must(Evaluate(s))
		lower, upper := onGrid(family, func(law peerLaw) float64 {
			log := 5*math.Log(law.CDF(high)-law.CDF(low)) - math.Log(law.Survival(entry))
			for _, x := range data.Values {
				log += law.LogProb(float64(x))
			}
			return log + float64(len(data.Survivors))*math.Log(law.Survival(truth.Quantile(0.7)))
		}, func(law peerLaw) []float64 {
			return []float64{law.Quantile(0.05), law.Quantile(0.95), 1 - law.Survival(end)/law.Survival(age)}
		})
		u := r.Quantities["q"].Updated
		least, most := downOf(r, "p")
		for i, got := range [][2]float64{{u.Lower["0.05"], u.Upper["0.05"]}, {u.Lower["0.95"], u.Upper["0.95"]}, {least, most}} {
			closeTo(t, fmt.Sprint(name, " lower ", i), got[0], lower[i], 0.012)
			closeTo(t, fmt.Sprint(name, " upper ", i), got[1], upper[i], 0.012)
		}
	}
}

func dataOf(data, opinion string) (*result.Result, error) {
	if opinion != "" {
		opinion = `{"expert":"e","distribution":` + opinion + `}`
	}
	return Evaluate(decoded(fmt.Sprintf(`{"format":1,"experts":[{"id":"e"}],"quantities":[{"id":"q","min":0,"data":%s,"opinions":[%s]}]}`, data, opinion)))
}

func TestOneIdleSurvivorLeavesAnIntervalOpen(t *testing.T) {
	u := must(dataOf(`{"family":"weibull","survivors":[1]}`, `{"type":"interval","min":1000,"max":5000}`)).Quantities["q"].Updated
	for key := range u.Lower {
		if u.Lower[key] > 1001 || u.Upper[key] < 4999 {
			t.Errorf("the quantile %s lies within %v to %v", key, u.Lower[key], u.Upper[key])
		}
	}
}

func TestDataAreRefusedOrPointedOut(t *testing.T) {
	const long = `{"type":"weibull","shape":3,"scale":40000}`
	for _, c := range [][3]string{
		{`{"family":"weibull","values":[5,0]}`, "", "value 2 of the data is 0, but the family weibull has only values above 0; correct or remove it, or choose"},
		{`{"family":"exponential","values":[5],"survivors":[-1]}`, "", "survivor 1 of the data is -1"},
		{`{"family":"weibull","survivors":[5,6]}`, "", "but not how long (at 95 % confidence, at least 22.3 % reach 5); add an opinion"},
		{`{"family":"weibull","survivors":[5],"worth":0}`, long, "the opinions must be worth more than 0"},
		{`{"family":"exponential","values":[0]}`, "", "cannot be fitted"},
		{`{"family":"normal","values":[5,5,5]}`, "", "they do not show how widely values spread"},
		{`{"family":"lognormal","values":[5],"survivors":[4]}`, "", "they do not show how widely values spread"},
		{`{"values":[5]}`, "", `the data need a "family"`},
		{`{"family":"normal","values":[5],"worth":-1}`, "", "the worth of the opinions is -1"},
		{`{"family":"normal","values":[1,2,9]}`, "", "fewer than ten observations"},
		{`{"family":"normal","values":[1,2,9]}`, "", "of the forecast lies beyond the quantity's limits"},
		{`{"family":"weibull","values":[1,2]}`, "", "too few to stand alone"},
		{`{"family":"weibull","intervals":[[null,2],[null,3]]}`, "", "upper ends alone"},
		{`{"family":"weibull","intervals":[[1,3],[2,4]]}`, "", "they do not show how widely values spread"},
		{`{"family":"weibull","intervals":[[3,2]]}`, "", "interval 1 of the data starts at 3, above its end of 2"},
		{`{"family":"weibull","intervals":[[3,null]]}`, "", "one without a high end is a survivor"},
		{`{"family":"weibull","intervals":[[3]]}`, "", "needs a low end"},
		{`{"family":"weibull","values":[1,2,9],"entries":[3,3]}`, "", "2 of its parts came under observation at 3 or later, but only 1"},
		{`{"family":"weibull","entries":[3]}`, long, "but only 0"},
		{`{"family":"exponential","values":[900]}`, `{"type":"interval","min":500,"max":2000}`, "is this the mean life?"},
		{`{"family":"weibull","survivors":[2500]}`, `{"type":"triangular","min":500,"mode":900,"max":2000}`, "the nearest weibull law stands in"},
		{`{"family":"normal","values":[260,300,340,280,320]}`, `{"type":"normal","mean":300,"sd":10}`, "scatter more than any opinion allows"},
		{`{"family":"normal","values":[300,301,300,301]}`, `{"type":"normal","mean":300,"sd":30}`, "readings of one fixed value"},
		{`{"family":"weibull","values":[100,150]}`, long, `contradict "e"`},
		{`{"family":"weibull","survivors":[90000,90000]}`, long, "very unlikely that all 2 would last"},
		{`{"family":"weibull","values":[100,150,170]}`, `{"type":"quantiles","points":[{"p":0.05,"x":1000},{"p":0.5,"x":2000},{"p":0.95,"x":4000}]}`, `contradict "e"`},
		{`{"family":"exponential","values":[98,99,100,101,102]}`, "", "fits the data clearly better than exponential"},
	} {
		r, err := dataOf(c[0], c[1])
		if _, placed := errors.AsType[*study.Problem](err); placed {
			r = &result.Result{Warnings: []string{err.Error()}}
		}
		mustWarn(t, r, c[2])
	}
}

func bearings(oldest int, worth float64) *result.Result {
	survivors := strings.Repeat("12000,", 8) + strings.Repeat("20000,", 10) + strings.Repeat("30000,", oldest-1) + "30000"
	return resultOf(`"experts":[{"id":"maker"},{"id":"fitter"}],"quantities":[{"id":"q","data":{"family":"weibull","values":[9500,14200,18800,23000,27500],"survivors":[%s],"worth":%v},
		"opinions":[{"expert":"maker","distribution":%s},{"expert":"fitter","distribution":{"type":"interval","min":5000,"max":25000}}]}],
		"system":{"horizon":4000,"task":{"maxKO":0.1},"entities":[{"id":"p","kind":"component","age":15000,"modes":[{"id":"m","lifetime":"q"}]}]}`,
		survivors, worth, `{"type":"quantiles","points":[{"p":0.05,"x":20000},{"p":0.5,"x":40000},{"p":0.95,"x":70000}]}`)
}

func TestOneMoreSurvivorMakesNoJump(t *testing.T) {
	_, before := downOf(bearings(1, 5), "p")
	for oldest := 2; oldest < 30; oldest++ {
		_, after := downOf(bearings(oldest, 5), "p")
		if after > before || after < 0.9*before {
			t.Errorf("with %d of the oldest, the chance goes from %v to %v", oldest, before, after)
		}
		if before = after; bearings(oldest, 0).Quantities["q"].Updated.Open {
			t.Errorf("with %d of the oldest, a closed region is called open", oldest)
		}
	}
}

func TestSurvivorsAloneGiveARateByJeffreys(t *testing.T) {
	r := must(dataOf(`{"family":"exponential","survivors":[600,400]}`, ""))
	// The forecast survives t with the chance (1 + t/1000)^−½.
	closeTo(t, "the median", r.Quantities["q"].Updated.Forecast["0.5"], 3000, 1e-4)
	closeTo(t, "the 5 % point", r.Quantities["q"].Updated.Forecast["0.05"], 1000*(1/0.95/0.95-1), 1e-4)
}

func TestManyObservationsGiveTheExactFit(t *testing.T) {
	data := drawData("lognormal", peerOf("lognormal", 3, 0.5), 20_000, 1, random.New(5))
	var logs []float64
	for _, x := range data.Values {
		logs = append(logs, math.Log(float64(x)))
	}
	mean, variance := stat.PopMeanVariance(logs, nil)
	closeTo(t, "meanlog", updatedBy(data).Parameters["meanlog"], mean, 1e-8)
	closeTo(t, "sdlog", updatedBy(data).Parameters["sdlog"], math.Sqrt(variance), 1e-7)

	// At the Weibull law of greatest likelihood, the cumulative hazards add up to the number of failures.
	data = drawData("weibull", peerOf("weibull", 3, 0.5), 20_000, 0.4, random.New(6))
	fit, hazard := updatedBy(data).Parameters, 0.0
	for _, x := range slices.Concat(data.Values, data.Survivors) {
		hazard += math.Pow(float64(x)/fit["scale"], fit["shape"])
	}
	closeTo(t, "the hazards", hazard, float64(len(data.Values)), 1e-6)
}

func TestAnyDataGiveAnOrderedBandOrAPlacedError(t *testing.T) {
	opinions := []string{
		"", `{"type":"constant","value":3}`, `{"type":"interval","min":0,"max":1e6}`, `{"type":"interval","min":-5,"max":2}`, `{"type":"possibility","min":0,"mode":1,"max":9}`,
		`{"type":"normal","mean":-3,"sd":1}`, `{"type":"lognormal","meanlog":20,"sdlog":3}`, `{"type":"quantiles","points":[{"p":0.5,"x":2}]}`,
	}
	rapid.Check(t, func(t *rapid.T) {
		list := func() string {
			return strings.Join(rapid.SliceOfN(rapid.SampledFrom([]string{"1", "2", "3", "3.0000001", "7.5", "1e-9", "1e9", "1e30"}), 0, 4).Draw(t, "list"), ",")
		}
		more := rapid.SampledFrom([]string{"", "", `"intervals":[[null,3]],`, `"intervals":[[1,7.5],[0,1e9]],`, `"entries":[2],`, `"entries":[1],"intervals":[[2,2.0000001]],`}).Draw(t, "more")
		data := fmt.Sprintf(`{`+more+`"family":%q,"values":[%s],"survivors":[%s],"worth":%v}`, rapid.SampledFrom(study.DataFamily("").Choices()).Draw(t, "family"),
			list(), strings.Trim("2,"+list(), ","), rapid.SampledFrom([]float64{5, 0, 0.01, 1000}).Draw(t, "worth"))
		r, err := dataOf(data, rapid.SampledFrom(opinions).Draw(t, "opinion"))
		if problem, refused := errors.AsType[*study.Problem](err); refused && strings.HasPrefix(problem.Path, "/quantities/0/data") {
			return
		}
		u := must(r, err).Quantities["q"].Updated
		total := u.DataShare + u.Weights["e"]
		if math.Abs(total-1) > 1e-9 || !(u.Forecast["0.05"] <= u.Forecast["0.5"] && u.Forecast["0.5"] <= u.Forecast["0.95"]) || math.IsNaN(u.Mean) {
			t.Fatalf("%s: %+v", data, u)
		}
		for key, x := range u.Quantiles {
			if slack := 1e-9 * math.Abs(x); !(u.Lower[key] <= x+slack && x-slack <= u.Upper[key]) || math.IsInf(u.Upper[key]-u.Lower[key], 0) {
				t.Fatalf("%s: %+v", data, u)
			}
		}
	})
}

func TestMoreDataNarrowEveryLaterResult(t *testing.T) {
	widths := func(count int) (all []float64) {
		s := decoded(`{"format":1,"quantities":[{"id":"q"},{"id":"p"}],"limitStates":[{"id":"g","formula":"q - 8"}],
			"hazards":{"time":8,"conditions":[{"id":"c","lifetimes":{"part":"q"}}]},
			"system":{"horizon":8,"entities":[{"id":"a","kind":"component","modes":[{"id":"m","lifetime":"q"}]},{"id":"b","kind":"component","modes":[{"id":"m","chance":"p"}]}]}}`)
		s.Quantities[0].Data = drawData("weibull", peerOf("weibull", 3, 0.5), count, 1, random.New(1))
		s.Quantities[1].Data = drawData("lognormal", peerOf("lognormal", -14, 0.5), count, 1, random.New(1))
		r := must(Evaluate(s))
		lower, upper := downOf(r, "a")
		closeTo(t, "the limit state's upper bound", r.LimitStates["g"].Bounds.Upper, upper, 0.04)
		least, most := downOf(r, "b")
		if mean := math.Exp(-14 + 0.125); lower > 0.148 || upper < 0.148 || least > mean || most < mean {
			t.Errorf("%d: %v to %v, and %v to %v", count, lower, upper, least, most)
		}
		likeliest := r.Hazards.Configurations[0]
		return []float64{upper - lower, most - least, likeliest.Bounds.Upper - likeliest.Bounds.Lower}
	}
	few, many := widths(12), widths(1200)
	for k := range few {
		if !(many[k] > 0 && many[k] < few[k]/4) {
			t.Errorf("width %d goes from %v to %v", k, few[k], many[k])
		}
	}
}

func TestStepsAreKaplanMeiers(t *testing.T) {
	s := withData(&study.Data{Family: "weibull", Values: []study.Observation{5, 1, 3, 3}, Survivors: []study.Observation{2, 3}})
	curves := must(must(new(Session).Sources(s, section.NewRun(nil))).Quantities.DataCurves(quantities.CurveQuery{Quantity: "q"}))
	// One of six, then two of four, then one of one.
	for k, want := range []float64{1.0 / 6, 1 - 5.0/6/2, 1} {
		closeTo(t, "a step", curves.Steps[k].P, want, 1e-12)
	}
}

func TestASessionNoticesEveryEditOfDataAndGains(t *testing.T) {
	for _, name := range []string{"data", "deciding", "v0.3"} {
		text := must(os.ReadFile("../testdata/formats/study-1-" + name + ".json"))
		var session Session
		for _, c := range nudges("", parsed(text)) {
			must(session.Evaluate(must(study.Decode(text)), Options{}, nil))
			compareWithFresh(t, &session, c.applyTo(parsed(text)), c)
		}
	}
}

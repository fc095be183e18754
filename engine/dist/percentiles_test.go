package dist

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"
)

var endless = math.Inf(1)

func TestPercentilesOfOneLawContinueAsThatLaw(t *testing.T) {
	ps := []float64{0.25, 0.5, 0.75}
	for name, c := range map[string]struct {
		source interface{ Quantile(float64) float64 }
		log    bool
	}{
		"normal": {distuv.Normal{Mu: 50, Sigma: 15}, false}, "skewed": {distuv.LogNormal{Mu: -11, Sigma: 2}, false}, "log": {distuv.LogNormal{Mu: 3, Sigma: 0.1}, true},
	} {
		law := Percentiles{[]float64{c.source.Quantile(0.25), c.source.Quantile(0.5), c.source.Quantile(0.75)}, ps, -endless, endless, c.log}.Law()
		for _, p := range []float64{1e-9, 0.05, 0.25, 0.9, 1 - 1e-6} {
			near(t, name, law.Quantile(p), c.source.Quantile(p), 1e-8, 0)
		}
	}
}

func TestATailIsCutAtItsLimitAndKeepsItsMass(t *testing.T) {
	law := Percentiles{[]float64{2, 10, 18}, []float64{0.05, 0.5, 0.95}, 0, 19, false}.Law()
	tail := distuv.Normal{Mu: 10, Sigma: 8 / distuv.UnitNormal.Quantile(0.95)}
	near(t, "lower", law.CDF(1), 0.05*(tail.CDF(1)-tail.CDF(0))/(0.05-tail.CDF(0)), 1e-12, 0)
	near(t, "upper", law.Survival(18.5), 0.05*(tail.CDF(19)-tail.CDF(18.5))/(tail.CDF(19)-0.95), 1e-12, 0)
	near(t, "ends", law.Quantile(1)-law.Quantile(0), 19, 0, 0)
	left, right := Ends(law)
	near(t, "earliest", left.CDF(0)+left.Survival(18), 0.05, 1e-12, 0)
	near(t, "latest", right.CDF(1.99)+right.Survival(18.99), 0.05, 1e-12, 0)
	near(t, "mean's range", Mean(right)-Mean(left), 0.05*2+0.05*1, 1e-12, 0)
}

func TestTwoPointsAtOneValueKeepTheOvershoot(t *testing.T) {
	law := Percentiles{[]float64{4, 4, 14}, []float64{0.1, 0.5, 0.9}, -endless, endless, false}.Law()
	left, _ := Ends(law)
	near(t, "best estimate", law.Quantile(0), 3, 1e-12, 0)
	near(t, "bound", left.CDF(-1e9), 0.1, 0, 0)
}

func drawPercentiles(t *rapid.T) Law {
	e := Percentiles{Min: -endless, Max: endless, Log: rapid.Bool().Draw(t, "log")}
	x, p := 1.0, 0.0
	for range rapid.IntRange(2, 4).Draw(t, "points") {
		x, p = x*(1+float64(rapid.IntRange(1, 9).Draw(t, "step"))/20), p+float64(rapid.IntRange(10, 24).Draw(t, "mass"))/100
		e.X, e.P = append(e.X, x), append(e.P, p)
	}
	if rapid.Bool().Draw(t, "limits") {
		e.Min, e.Max = 0.9, 1.5*x
	}
	return e.Law()
}

func TestPercentilesAgreeWithQuadrature(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		law := drawPercentiles(t)
		left, right := Ends(law)
		const steps, reach = 40_000, 12.0
		var mean, square, shortfall, within float64
		at := law.Quantile(float64(rapid.IntRange(1, 99).Draw(t, "at")) / 100)
		for i := range steps {
			u := reach * (2*(float64(i)+0.5)/steps - 1)
			x, weight := FromNormal(law, u), PhiDensity(u)*2*reach/steps
			mean, square, shortfall = mean+weight*x, square+weight*x*x, shortfall+weight*max(at-x, 0)
			within += weight * min(max(FromNormal(right, u), 1), 2)
			if i%400 == 0 && !(FromNormal(left, u) <= x*(1+1e-12) && x <= FromNormal(right, u)*(1+1e-12)) && x > 0 {
				t.Fatalf("%v lies outside its bounds at u = %v", x, u)
			}
		}
		gotMean, variance := law.Moments()
		near(t, "mean", gotMean, mean, 1e-5, 0)
		near(t, "variance", variance, square-mean*mean, 1e-4, 0)
		near(t, "shortfall", law.Shortfall(at), shortfall, 1e-4, 1e-7)
		near(t, "mean within", MeanWithin(right, 1, 2), within, 1e-3, 0)
		near(t, "density", law.PDF(at+1e-7), (law.CDF(at+2e-7)-law.CDF(at))/2e-7, 1e-4, 0)
	})
}

func TestAPoolOfOpenTailsHasQuantiles(t *testing.T) {
	open := Percentiles{[]float64{-3e-6, -2e-6}, []float64{0.1, 0.9}, -endless, endless, false}.Law()
	left, right := Ends(Mix([]Law{open, Uniform(1, 2)}, []float64{1, 1}))
	near(t, "left", left.Quantile(0.25), -2.5e-6, 1e-9, 0)
	near(t, "right", right.UpperQuantile(0.3), 1.5, 1e-9, 0)
	if left.Quantile(0.04) != -endless || right.UpperQuantile(0.04) != endless {
		t.Error("the tails have an end")
	}
}

func TestWithMomentsAgreesWithGonum(t *testing.T) {
	for _, cov := range []float64{0.01, 0.3, 4} {
		for _, family := range []string{"gumbel", "lognormal", "weibull", "gamma"} {
			law, _ := WithMoments(family, 70, 70*cov)
			var peer interface {
				Mean() float64
				StdDev() float64
			}
			switch l := law.(type) {
			case Gumbel:
				peer = distuv.GumbelRight{Mu: l.Location, Beta: l.Scale}
			case Lognormal:
				peer = distuv.LogNormal{Mu: l.MeanLog, Sigma: l.SDLog}
			case Weibull:
				peer = distuv.Weibull{K: l.Shape, Lambda: l.Scale}
			case Gamma:
				peer = distuv.Gamma{Alpha: l.Shape, Beta: 1 / l.Scale}
			}
			near(t, family+" mean", peer.Mean(), 70, 1e-9, 0)
			near(t, family+" sd", peer.StdDev(), 70*cov, 1e-8, 0)
		}
	}
}

func TestBetaFitOfRareChancesBeatsAGrid(t *testing.T) {
	ps := []float64{0.05, 0.5, 0.95}
	for _, xs := range [][]float64{{1e-7, 1e-6, 1e-5}, {1e-4, 1e-3, 1e-2}, {1 - 1e-3, 1 - 1e-4, 1 - 1e-5}, {1e-5, 2e-5, 3e-5}} {
		best := 1.0
		for a := -1.0; a <= 6; a += 0.02 {
			for b := -1.0; b <= 6; b += 0.02 {
				law, sum := distuv.Beta{Alpha: math.Pow(10, a), Beta: math.Pow(10, b)}, 0.0
				if math.Abs(math.Log(law.Alpha/law.Beta*(1-xs[1])/xs[1])) > 3 {
					continue
				}
				for i, x := range xs {
					sum += math.Pow(law.CDF(x)-ps[i], 2)
				}
				best = min(best, math.Sqrt(sum/3))
			}
		}
		got := 1.0
		for _, fit := range FitAll(xs, ps, [2]float64{0, 1}, [2]float64{0, 1}) {
			if fit.Family == "beta" {
				got = fit.Error
			}
		}
		if got > best {
			t.Errorf("%v: the fit misses by %v, and a grid by %v", xs, got, best)
		}
	}
}

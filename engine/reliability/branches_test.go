package reliability

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"credence/engine/dist"
)

// trials is the number of random problems, which TRIALS can raise.
func trials(usual int) int {
	count, _ := strconv.Atoi(os.Getenv("TRIALS"))
	return max(count, usual)
}

// randomSeries has modes that are products of their own lognormal inputs, and so exact in logarithms.
func randomSeries(r *rand.Rand) (modes []string, laws []dist.Law, pf, nearest float64) {
	survival, nearest := 0.0, math.Inf(1)
	for range 2 + r.IntN(4) {
		var names []string
		variance := 0.0
		for range 2 + r.IntN(4) {
			sd := 0.03 + 0.15*r.Float64()
			names, laws, variance = append(names, fmt.Sprint("x", len(laws))), append(laws, dist.Lognormal{SDLog: sd}), variance+sd*sd
		}
		beta, split := 3.5+2*r.Float64(), 1+r.IntN(len(names)-1)
		modes = append(modes, fmt.Sprintf("(%v*%s - %s)", math.Exp(beta*math.Sqrt(variance)), strings.Join(names[:split], "*"), strings.Join(names[split:], "*")))
		survival, nearest = survival+math.Log1p(-dist.Phi(-beta)), min(nearest, beta)
	}
	return modes, laws, -math.Expm1(survival), nearest
}

func TestSeriesSystemsInAnyUnits(t *testing.T) {
	for seed := range trials(24) {
		r := rand.New(rand.NewPCG(uint64(seed), 12))
		modes, laws, want, nearest := randomSeries(r)
		for i := range modes {
			modes[i] = fmt.Sprintf("%v*%s", math.Pow(10, 12*r.Float64()-6), modes[i])
		}
		text := []string{"min(%s)", "min(%s)/3", "0 - max(-%s)"}[seed%3]
		text = fmt.Sprintf(text, strings.Join(modes, []string{",", ",", ",-"}[seed%3]))
		model := compiled(text)
		form := model.FORM(laws)
		got, _ := model.Reference(laws, &form, Effort{Seed: uint64(seed), Precision: 0.02})
		within(t, fmt.Sprint("β, seed ", seed), form.Beta(), nearest, 1e-3)
		within(t, fmt.Sprint("seed ", seed, " by ", got.Method), got.Probability, want, min(4*got.Error, 0.1*want))
	}
}

// underOneLoad integrates over a standard normal load the chance that at least so many of some members fail.
func underOneLoad(members, failing int, margin, spread float64) (sum float64) {
	const step = 0.002
	for s := -10.0; s < 14; s += step {
		p, ways := dist.Phi((s-margin)/spread), 1.0
		for k := members; k >= failing; k-- {
			sum += step * dist.PhiDensity(s) * ways * math.Pow(p, float64(k)) * math.Pow(1-p, float64(members-k))
			ways *= float64(k) / float64(members-k+1)
		}
	}
	return sum
}

func TestParallelFormulasInAnyUnits(t *testing.T) {
	for _, members := range []int{2, 4, 6} {
		var modes []string
		for k := range members {
			modes = append(modes, fmt.Sprintf("1e%d*(4 - s + r%d)", 5-2*k, k))
		}
		model, laws := compiled("max("+strings.Join(modes, ",")+")"), standard(members+1)
		form := model.FORM(laws)
		got, _ := model.Reference(laws, &form, Effort{Precision: 0.02})
		within(t, "β", form.Beta(), 4/math.Sqrt(1+1/float64(members)), 1e-4)
		within(t, "pf", got.Probability, underOneLoad(members, members, 4, 1), 4*got.Error)
		if len(form.Points) != 1 || form.Status != Corner {
			t.Errorf("%d members: %d design points, %s", members, len(form.Points), form.Status)
		}
	}
}

func TestBranchesOfAnIf(t *testing.T) {
	model := compiled("if(x > 2, 1e-5*(4 - y), 1e5*(5.2 - z))")
	got, _ := model.Reference(standard(3), new(model.FORM(standard(3))), Effort{Precision: 0.02})
	within(t, "pf", got.Probability, dist.Phi(-2)*dist.Phi(-4)+dist.Phi(2)*dist.Phi(-5.2), 4*got.Error)
	within(t, "β when the median fails", compiled("if(x > 1, y - 3, y - 4)").FORM(standard(2)).Beta(), -math.Sqrt(10), 1e-3)
}

func TestRareFocalSetsAreFound(t *testing.T) {
	for seed := range trials(12) {
		r := rand.New(rand.NewPCG(uint64(seed), 5))
		loads, rare := 1+r.IntN(6), math.Pow(10, -2.5-4*r.Float64())
		sets, masses := [][2]float64{{6.5, 7}, {2 * r.Float64(), 3 + 10*r.Float64()}, {5.5, 8}, {6, 6.2}}, []float64{0.3, rare, 0.2, 0.5 - rare}
		var parts []dist.Law
		var want [3]float64
		for i, set := range sets {
			parts = append(parts, dist.NewInterval(set[0], set[1]))
			want[0], want[2] = want[0]+masses[i]*dist.Phi(-set[1]), want[2]+masses[i]*dist.Phi(-set[0])
			for k := range 2000 {
				want[1] += masses[i] / 2000 * dist.Phi(-set[0]-(set[1]-set[0])*(float64(k)+0.5)/2000)
			}
		}
		text, laws := "r", []dist.Law{dist.Mix(parts, masses)}
		for k := range loads {
			text, laws = fmt.Sprint(text, " - s", k), append(laws, normal(0, 1/math.Sqrt(float64(loads))))
		}
		model, effort := compiled(text), Effort{Seed: uint64(seed), Precision: 0.02}
		bounds, _ := model.Bounds(laws, effort)
		reference, _ := model.Reference(laws, new(model.FORM(laws)), effort)
		for i, got := range []Estimate{bounds.Lower, reference, bounds.Upper} {
			within(t, fmt.Sprint("seed ", seed, []string{" lower", " reference", " upper"}[i]), got.Probability, want[i], 4.5*got.Error)
		}
	}
}

func TestRepeatedSubsetSimulation(t *testing.T) {
	plane := func(u []float64) float64 { return 4.5 - (u[0]+u[1]+u[2]+u[3])/2 }
	shell := func(u []float64) float64 { return 30 - u[0]*u[0] - u[1]*u[1] }
	for name, c := range map[string]struct {
		field
		want float64
	}{"plane": {field{dimensions: 4, value: plane}, dist.Phi(-4.5)}, "shell": {field{dimensions: 2, value: shell}, math.Exp(-15)}} {
		got := newSampler(c.field, Effort{Seed: 3}).repeatSubsetSimulation()
		within(t, name, got.Probability, c.want, 4*got.Error)
		if got.Method != "subset-simulation" || got.Error > 0.08*c.want {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestSubsetSimulationCannotOverruleADesignPoint(t *testing.T) {
	measured := Estimate{Probability: 7e-5, Error: 2e-5}
	if isBetter(Estimate{Probability: 2e-7, Error: 1e-8}, measured) || !isBetter(Estimate{Probability: 6e-5, Error: 3e-6}, measured) {
		t.Error("the wrong estimate was kept")
	}
}

func TestCorrelatedClosedForms(t *testing.T) {
	for _, rho := range []float64{-0.9, 0.3, 0.8} {
		matrix := [][]float64{{1, 0, rho, 0}, {0, 1, 0, 0}, {rho, 0, 1, 0}, {0, 0, 0, 1}}
		model := Correlated{compiled("r + c - s + y").Program, matrix}
		sd := math.Sqrt(4 + 1 - 4*rho + 0.25)
		laws := []dist.Law{normal(9, 2), dist.Constant(1), normal(3, 1), normal(0, 0.5)}
		form := model.FORM(laws)
		got, _ := model.Reference(laws, &form, Effort{Precision: 0.02})
		within(t, "β", form.Beta(), 7/sd, 1e-4)
		within(t, "pf", got.Probability, dist.Phi(-7/sd), 4*got.Error)
		within(t, "the design point", model.Value(Transform(laws, matrix)(form.Points[0].U)), 0, 1e-5)
		laws[1] = dist.NewInterval(0, 2)
		bounds, _ := model.Bounds(laws, Effort{Precision: 0.02})
		within(t, "lower", bounds.Lower.Probability, dist.Phi(-8/sd), 4*bounds.Lower.Error)
		within(t, "upper", bounds.Upper.Probability, dist.Phi(-6/sd), 4*bounds.Upper.Error)
	}
}

func TestMembersUnderOneLoad(t *testing.T) {
	for _, c := range []struct {
		members, failing int
		margin, spread   float64
	}{{2, 2, 3, 0.3}, {4, 4, 3, 0.3}, {4, 3, 5, 1}, {3, 3, 10, 3}, {4, 4, 12, 3}, {8, 8, 4, 0.5}, {8, 2, 8, 2}, {12, 6, 4, 1}, {24, 5, 3, 0.6}} {
		var members []Member
		for k := range c.members {
			members = append(members, Member{compiled(fmt.Sprintf("1e%d*(r - s)", 3*(k%3))).Program, []dist.Law{normal(c.margin, c.spread), normal(0, 1)}, []int{k + 1, 0}})
		}
		event := Event{alone(1<<c.members - 1), c.failing}
		patterns, _ := Together(members, nil, []Event{event}, Effort{Precision: 0.02})
		var got, variance, total float64
		for _, p := range patterns {
			if total += p.Probability; event.happens(p.Possibly) {
				got, variance = got+p.Probability, variance+p.Variance
			}
		}
		want := underOneLoad(c.members, c.failing, c.margin, c.spread)
		within(t, fmt.Sprint(c), got, want, min(4*math.Sqrt(variance), 0.15*want))
		within(t, "total", total, 1, 1e-12)
		t.Logf("%v: %.3g ± %.1f %%", c, got/want, 100*math.Sqrt(variance)/got)
	}
}

package bayesnet

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

func carryOn() error { return nil }

// randomNetwork has zeros in its tables, so that some findings are impossible.
func randomNetwork(random *rand.Rand, nodes, mostParents int) (g Graph, tables Tables) {
	for v := range nodes {
		g.States = append(g.States, 1+random.IntN(3))
		g.Parents = append(g.Parents, random.Perm(v)[:min(v, random.IntN(mostParents+1))])
		var table []float64
		for range g.States.Count(g.Parents[v]) {
			row := make([]float64, g.States[v])
			for k := range row {
				row[k] = max(random.Float64()-0.2, 0)
			}
			row[random.IntN(len(row))] += 0.1
			_, _ = normalise(row)
			table = append(table, row...)
		}
		tables = append(tables, table)
	}
	return g, tables
}

// enumerate adds up every joint state.
func enumerate(g Graph, tables Tables, findings Weights) (marginals [][]float64, likelihood float64) {
	state := make([]int, len(g.States))
	for _, states := range g.States {
		marginals = append(marginals, make([]float64, states))
	}
	var visit func(v int, p float64)
	visit = func(v int, p float64) {
		if v == len(state) {
			likelihood += p
			for other, k := range state {
				marginals[other][k] += p
			}
			return
		}
		row := 0
		for _, parent := range g.Parents[v] {
			row = row*g.States[parent] + state[parent]
		}
		for k := range g.States[v] {
			weight := 1.0
			if findings[v] != nil {
				weight = findings[v][k]
			}
			state[v] = k
			visit(v+1, p*weight*tables[v][row*g.States[v]+k])
		}
	}
	visit(0, 1)
	return marginals, likelihood
}

func TestPartsAgreeWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 400 {
		g, tables := randomNetwork(random, 2+random.IntN(13), 1+trial%9)
		findings := Weights{}
		for range random.IntN(4) {
			v := random.IntN(len(g.States))
			findings[v] = make([]float64, g.States[v])
			for range 1 + random.IntN(2) {
				findings[v][random.IntN(g.States[v])] = 0.1 + random.Float64()
			}
		}
		want, likelihood := enumerate(g, tables, findings)
		solved := map[int]bool{}
		logLikelihood, err := NewSolver(g, tables).inParts(findings, carryOn, func(v int, proportions []float64) {
			solved[v] = true
			for k, p := range proportions {
				if got := p / total(proportions); math.Abs(got-want[v][k]/likelihood) > 1e-12 {
					t.Errorf("trial %d, node %d: got %v, want %v", trial, v, got, want[v][k]/likelihood)
				}
			}
		})
		if likelihood == 0 && errors.Is(err, ErrImpossible) {
			continue
		}
		if err != nil || len(solved) != len(g.States) || math.Abs(logLikelihood-math.Log(likelihood)) > 1e-10 {
			t.Errorf("trial %d: %d nodes, a likelihood of %v and %v; want %v", trial, len(solved), math.Exp(logLikelihood), err, likelihood)
		}
	}
}

// pairs gives each two of many causes a child, which happens with 0.9 if both do and else with 0.1.
func pairs(causes int) (g Graph, tables Tables) {
	for range causes {
		g.States, g.Parents, tables = append(g.States, 2), append(g.Parents, nil), append(tables, []float64{0.3, 0.7})
	}
	for a := range causes {
		for b := range a {
			g.States, g.Parents, tables = append(g.States, 2), append(g.Parents, []int{a, b}), append(tables, []float64{0.9, 0.1, 0.1, 0.9, 0.1, 0.9, 0.1, 0.9})
		}
	}
	return g, tables
}

func TestAWideNetworkIsCutUp(t *testing.T) {
	const causes = 45
	g, tables := pairs(causes)
	got := make([]float64, len(tables))
	logLikelihood, err := NewSolver(g, tables).Given(Weights{causes: {1, 0}}, carryOn, func(v int, p []float64) { got[v] = p[0] / total(p) })
	const child = 0.1 + 0.8*0.3*0.3
	cause := 0.3 * (0.1 + 0.8*0.3) / child
	for v, want := range map[int]float64{0: cause, 2: 0.3, causes: 1, causes + 1: 0.1 + 0.8*0.3*cause, len(got) - 1: child} {
		if err != nil || math.Abs(got[v]-want)+math.Abs(logLikelihood-math.Log(child)) > 1e-12 {
			t.Errorf("node %d: got %v and %v, want %v", v, got[v], err, want)
		}
	}
	everything := Weights{}
	for v := causes; v < len(tables); v++ {
		everything[v] = []float64{1, 0}
	}
	if _, err := NewSolver(g, tables).Given(everything, carryOn, nil); !errors.Is(err, ErrTooCostly) {
		t.Errorf("with every child observed: %v", err)
	}
	stop := errors.New("stop")
	if _, err := NewSolver(g, tables).Given(nil, func() error { return stop }, nil); !errors.Is(err, stop) {
		t.Errorf("when asked to stop: %v", err)
	}
}

func TestLargeClustersAgreeWithTheCompiledTree(t *testing.T) {
	const causes = 15
	g, tables := pairs(causes)
	findings := Weights{}
	for v := causes; v < len(tables); v++ {
		findings[v] = []float64{float64(v % 3 / 2), 1 - float64(v%3/2)}
	}
	solver, want := NewSolver(g, tables), map[int]float64{}
	whole, _ := solver.compile()
	wantLog, _ := whole.Given(findings, func(v int, p []float64) { want[v] = p[0] / total(p) })
	gotLog, err := solver.inParts(findings, carryOn, func(v int, p []float64) {
		if math.Abs(p[0]/total(p)-want[v]) > 1e-12 {
			t.Errorf("node %d: got %v, want %v", v, p, want[v])
		}
	})
	if err != nil || math.Abs(gotLog-wantLog) > 1e-9 {
		t.Errorf("got %v and %v, want %v", gotLog, err, wantLog)
	}
}

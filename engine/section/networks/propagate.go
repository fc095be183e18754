package networks

import (
	"errors"
	"math"
	"sync"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/internal/credal"
	"credence/engine/network"
	"credence/engine/study"
)

// exactSteps allows about a second, plus what plain nodes need.
func exactSteps(nodes int) int { return 60_000_000 + 20_000*nodes }

// autoSteps is what auto will risk before it turns to sampling.
func autoSteps(nodes int) int { return 1_500_000 + 10_000*nodes }

// solver propagates in one set of fused tables. Each method is compiled on first use.
type solver struct {
	nodes    []network.Node
	graph    bayesnet.Graph
	bayesian bool
	// plain takes each row at its pignistic probabilities.
	plain   func() *bayesnet.Solver
	exact   func() (*network.Exact, error)
	sampled func() (*network.Sampled, error)
}

func newSolver(nodes []network.Node) *solver {
	s := &solver{
		nodes: nodes, bayesian: network.IsBayesian(nodes),
		exact:   sync.OnceValues(func() (*network.Exact, error) { return network.NewExact(nodes) }),
		sampled: sync.OnceValues(func() (*network.Sampled, error) { return network.NewSampled(nodes) }),
	}
	for _, node := range nodes {
		s.graph.States = append(s.graph.States, node.States)
		s.graph.Parents = append(s.graph.Parents, node.Parents)
	}
	s.plain = sync.OnceValue(func() *bayesnet.Solver {
		tables := make(bayesnet.Tables, len(nodes))
		for v, node := range nodes {
			tables[v] = credal.Pignistic(node.Rows)
		}
		return bayesnet.NewSolver(s.graph, tables)
	})
	return s
}

// solvePlainly is ordinary Bayesian inference, in which an unsure finding weighs each state by its plausibility.
func (s *solver) solvePlainly(findings network.Findings, pause network.Pause) (network.Outcome, error) {
	outcome := network.Outcome{Marginals: make([]belief.Mass, len(s.nodes))}
	logKept, err := s.plain().Given(findings.Likelihoods(), pause, func(v int, proportions []float64) {
		outcome.Marginals[v] = belief.Bayesian(proportions)
	})
	if err != nil {
		return network.Outcome{}, err
	}
	outcome.Conflict = conflictOf(len(findings), logKept)
	return outcome, nil
}

func conflictOf(findings int, logKept float64) float64 {
	if findings == 0 {
		return 0
	}
	return max(0, -math.Expm1(logKept))
}

// plan says how to propagate.
type plan struct {
	method              study.NetworkMethod
	seed                uint64
	survivors, maxDraws int
	// wanted lists the nodes that auto tries hardest to solve exactly. With everyNode, the others are read too.
	wanted    []int
	everyNode bool
	// report is called often. Sofar is nil until there is something to show.
	report func(fraction float64, sofar func() solved) error
}

func planOf(n *study.Network, precision float64, report func(float64, func() solved) error) plan {
	// A share's standard error is largest at one half.
	survivors := int(math.Ceil(0.25 / (precision * precision)))
	return plan{method: n.Method, seed: uint64(n.Seed), survivors: survivors, report: report}
}

func (p plan) pause() error { return p.report(0, nil) }

func (p plan) sampling() network.Sampling {
	return network.Sampling{Seed: p.seed, Survivors: p.survivors, MaxDraws: p.maxDraws}
}

// solved is an outcome with the method that gave it.
type solved struct {
	network.Outcome
	method study.NetworkMethod
	// Under sampling, support holds each node's possible states, rare those whose plausibility is an
	// upper bound, and exact the nodes that were not sampled after all.
	support []belief.Set
	rare    map[int]belief.Set
	exact   map[int]belief.Mass
	// unsolved lists the nodes that no method could reach. They are given as unknown.
	unsolved []int
}

func (s *solver) solve(findings network.Findings, p plan) (answer solved, err error) {
	switch answer.method = p.method; p.method {
	case study.Local:
		answer.Outcome, err = network.Local(s.nodes, findings, exactSteps(len(s.nodes)), p.pause)
	case study.Exact:
		answer.Outcome, err = s.solveExactly(findings, exactSteps(len(s.nodes)), p.pause)
	case study.Sampled:
		return s.sample(findings, p, nil)
	default:
		answer.method = study.Exact
		answer.Outcome, err = s.solveExactly(findings, autoSteps(len(s.nodes)), p.pause)
		if errors.Is(err, network.ErrTooCostly) {
			return s.solveInParts(findings, p)
		}
	}
	return answer, err
}

func (s *solver) solveExactly(findings network.Findings, steps int, pause network.Pause) (network.Outcome, error) {
	if s.bayesian {
		if outcome, err := s.solvePlainly(findings, pause); !errors.Is(err, network.ErrTooCostly) {
			return outcome, err
		}
	}
	exact, err := s.exact()
	if err != nil {
		return network.Outcome{}, err
	}
	return exact.Propagate(findings, steps, pause)
}

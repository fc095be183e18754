package inference

import (
	"errors"
	"maps"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/network"
)

// CompileSteps is roughly what it costs to compile one node.
const CompileSteps = 2000

// Relevance says which rows bear on which nodes.
func (s *Solver) Relevance(findings network.Findings) *bayesnet.Relevance {
	return bayesnet.NewRelevance(s.Graph, findings.Likelihoods())
}

// NodesOf cuts a part out of the whole network.
func NodesOf(part bayesnet.Part, whole []network.Node) []network.Node {
	nodes := make([]network.Node, len(part.Nodes))
	for i, v := range part.Nodes {
		nodes[i] = network.Node{States: part.States[i], Parents: part.Parents[i]}
		for _, row := range part.Rows[i] {
			nodes[i].Rows = append(nodes[i].Rows, whole[v].Rows[row])
		}
	}
	return nodes
}

// Piecewise solves single nodes exactly, each on the part of the network that bears on it, until its steps run out.
type Piecewise struct {
	solver *Solver
	pause  network.Pause
	Left   int
}

// InParts has the budget of one exact propagation.
func (s *Solver) InParts(pause network.Pause) *Piecewise {
	return &Piecewise{s, pause, exactSteps(len(s.nodes))}
}

// Solve gives the mass function of each node of a part, or ErrTooCostly.
func (p *Piecewise) Solve(part bayesnet.Part, findings network.Findings) (network.Outcome, error) {
	if p.Left <= 0 {
		return network.Outcome{}, network.ErrTooCostly
	}
	if err := p.pause(); err != nil {
		return network.Outcome{}, err
	}
	outcome, err := NewSolver(NodesOf(part, p.solver.nodes)).solveExactly(bayesnet.Within(part, findings), min(p.Left, autoSteps(len(part.Nodes))), p.pause)
	p.Left -= outcome.Steps + CompileSteps*len(part.Nodes)
	return outcome, err
}

// exactNodes holds the mass functions that need no sampling, by node.
type exactNodes struct {
	Piecewise
	findings  network.Findings
	relevance *bayesnet.Relevance
	known     map[int]belief.Mass
	// costly marks the nodes whose part was too much. So is any part that holds one of them.
	costly map[int]bool
}

// Parts may cost this many times the attempt on the whole network.
const partsBudget = 3

func (s *Solver) newExactNodes(findings network.Findings, pause network.Pause) *exactNodes {
	return &exactNodes{
		Piecewise: Piecewise{s, pause, partsBudget * autoSteps(len(s.nodes))},
		findings:  findings, relevance: s.Relevance(findings), known: map[int]belief.Mass{}, costly: map[int]bool{},
	}
}

// add solves as many of the nodes as the budget allows.
func (e *exactNodes) add(nodes []int) error {
	for _, v := range nodes {
		if _, known := e.known[v]; known || e.Left <= 0 {
			continue
		}
		part := e.relevance.Part(v)
		e.Left -= len(part.Nodes)
		if len(part.Nodes) == len(e.solver.nodes) && len(e.findings) == 0 || slices.ContainsFunc(part.Nodes, func(other int) bool { return e.costly[other] }) {
			continue
		}
		outcome, err := e.Solve(part, e.findings)
		if errors.Is(err, network.ErrTooCostly) {
			e.costly[v] = true
			continue
		} else if err != nil {
			return err
		}
		for i, mass := range outcome.Marginals {
			e.known[part.Nodes[i]] = mass
		}
	}
	return nil
}

// conflict needs only the findings and their ancestors.
func (e *exactNodes) conflict() (float64, error) {
	if len(e.findings) == 0 {
		return 0, nil
	}
	nodes, findings, _ := network.Relevant(e.solver.nodes, e.findings, slices.Min(slices.Collect(maps.Keys(e.findings))))
	outcome, err := NewSolver(nodes).solveExactly(findings, autoSteps(len(nodes)), e.pause)
	return outcome.Conflict, err
}

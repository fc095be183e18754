package networks

import (
	"errors"
	"maps"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/network"
)

// compileSteps is roughly what it costs to compile one node.
const compileSteps = 2000

func (s *solver) relevance(findings network.Findings) *bayesnet.Relevance {
	return bayesnet.NewRelevance(s.graph, findings.Likelihoods())
}

func nodesOf(part bayesnet.Part, whole []network.Node) []network.Node {
	nodes := make([]network.Node, len(part.Nodes))
	for i, v := range part.Nodes {
		nodes[i] = network.Node{States: part.States[i], Parents: part.Parents[i]}
		for _, row := range part.Rows[i] {
			nodes[i].Rows = append(nodes[i].Rows, whole[v].Rows[row])
		}
	}
	return nodes
}

// piecewise solves single nodes exactly, each on the part of the network that bears on it, until its steps run out.
type piecewise struct {
	solver *solver
	pause  network.Pause
	left   int
}

// solve gives the mass function of each node of a part, or ErrTooCostly.
func (p *piecewise) solve(part bayesnet.Part, findings network.Findings) (network.Outcome, error) {
	if p.left <= 0 {
		return network.Outcome{}, network.ErrTooCostly
	}
	if err := p.pause(); err != nil {
		return network.Outcome{}, err
	}
	outcome, err := newSolver(nodesOf(part, p.solver.nodes)).solveExactly(bayesnet.Within(part, findings), min(p.left, autoSteps(len(part.Nodes))), p.pause)
	p.left -= outcome.Steps + compileSteps*len(part.Nodes)
	return outcome, err
}

// exactNodes holds the mass functions that need no sampling, by node.
type exactNodes struct {
	piecewise
	findings  network.Findings
	relevance *bayesnet.Relevance
	known     map[int]belief.Mass
	// costly marks the nodes whose part was too much. So is any part that holds one of them.
	costly map[int]bool
}

// Parts may cost this many times the attempt on the whole network.
const partsBudget = 3

func (s *solver) newExactNodes(findings network.Findings, pause network.Pause) *exactNodes {
	return &exactNodes{
		piecewise: piecewise{s, pause, partsBudget * autoSteps(len(s.nodes))},
		findings:  findings, relevance: s.relevance(findings), known: map[int]belief.Mass{}, costly: map[int]bool{},
	}
}

// add solves as many of the nodes as the budget allows.
func (e *exactNodes) add(nodes []int) error {
	for _, v := range nodes {
		if _, known := e.known[v]; known || e.left <= 0 {
			continue
		}
		part := e.relevance.Part(v)
		e.left -= len(part.Nodes)
		if len(part.Nodes) == len(e.solver.nodes) && len(e.findings) == 0 || slices.ContainsFunc(part.Nodes, func(other int) bool { return e.costly[other] }) {
			continue
		}
		outcome, err := e.solve(part, e.findings)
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
	outcome, err := newSolver(nodes).solveExactly(findings, autoSteps(len(nodes)), e.pause)
	return outcome.Conflict, err
}

package networks

import (
	"errors"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/influence"
	"credence/engine/network"
	"credence/engine/section"
	"credence/engine/study"
)

// decided is a network under its findings, in which every decision is taken or follows the best policy.
type decided struct {
	*model
	findings network.Findings
	// diagram is nil without decisions and gains.
	diagram  *influence.Diagram
	solution influence.Solution
	// advice is worked out on first use, as the analyses do without it.
	advice *advice
}

type decidedKey struct {
	findings network.Findings
	values   []study.Value
}

// decide reads the findings, and solves the influence diagram if there is one.
func (m *model) decide(n *study.Network, run *section.Run) (*decided, error) {
	// The model outlives edits of the gains.
	if err := n.CheckValueStructure(m.index); err != nil {
		return nil, err
	}
	if err := n.CheckAmounts(m.index); err != nil {
		return nil, err
	}
	findings, err := m.readFindings(n.Evidence, run)
	if err != nil {
		return nil, err
	}
	if len(m.decisions)+len(n.Values) == 0 {
		return &decided{model: m, findings: findings}, nil
	}
	d, err := m.decided.Get(decidedKey{findings, n.Values}, func() (*decided, error) { return m.solveDiagram(n, findings, run) })
	if err == nil {
		d.diagram.Pause = run.Pause("Deciding")
	}
	return d, err
}

func (e *Evaluator) decide(s *study.Study, run *section.Run) (*decided, error) {
	m, err := e.modelOf(s, run)
	if err != nil {
		return nil, err
	}
	return m.decide(s.Network, run)
}

func (m *model) solveDiagram(n *study.Network, findings network.Findings, run *section.Run) (d *decided, err error) {
	d = &decided{findings: findings}
	if d.diagram, err = m.diagramOf(n, findings); err != nil {
		return nil, err
	}
	d.diagram.Pause = run.Pause("Deciding")
	if d.solution, err = d.diagram.Solve(); errors.Is(err, network.ErrTooCostly) {
		return nil, m.tooLarge(d.diagram)
	} else if err != nil {
		return nil, explainFailure(err, study.Exact, n)
	}
	plan := d.plan()
	d.model = &model{fused: m.fused, nodes: slices.Clone(m.nodes)}
	for _, v := range m.decisions {
		d.nodes[v].Parents, d.nodes[v].Rows = plan.Parents[v], plan.Rows[v]
	}
	d.solver, d.hasLoops = newSolver(d.nodes), network.HasLoops(d.nodes)
	return d, nil
}

func (d *decided) plan() *influence.Plan { return d.diagram.Following(d.solution.Policies) }

func (m *model) diagramOf(n *study.Network, findings network.Findings) (*influence.Diagram, error) {
	d := &influence.Diagram{Graph: m.solver.graph, Findings: findings.Likelihoods()}
	for _, node := range m.nodes {
		d.Rows = append(d.Rows, node.Rows)
	}
	var learnt []int
	known := map[int]bool{}
	for _, v := range m.decisions {
		for _, id := range n.Nodes[v].Parents {
			if parent := m.index[id]; !known[parent] && !d.Seen(parent) {
				known[parent], learnt = true, append(learnt, parent)
			}
		}
		finding, taken := findings[v]
		switch known[v] = true; {
		case !taken:
			d.Decisions, learnt = append(d.Decisions, influence.Decision{Node: v, Learns: learnt}), nil
		case !d.Seen(v):
			return nil, m.findingPlace(n.Nodes[v].ID).Errorf("it is a decision, so its finding is the action taken and cannot be unsure; choose one action")
		default:
			d.Rows[v] = []belief.Mass{finding}
		}
	}
	for v, by := range d.Affected() {
		if _, observed := findings[v]; observed && by >= 0 {
			return nil, m.findingPlace(n.Nodes[v].ID).Errorf("it depends on the decision %s, which is still open; take that decision first, or clear this finding", nodesWording(n, []int{by}))
		}
	}
	for _, value := range n.Values {
		var gain influence.Gain
		for _, id := range value.Parents {
			gain.Parents = append(gain.Parents, m.index[id])
		}
		for _, entry := range value.Table {
			low, high := entry.Ends()
			gain.Low, gain.High = append(gain.Low, low), append(gain.High, high)
		}
		d.Gains = append(d.Gains, gain)
	}
	return d, nil
}

// tooLarge blames the first decision at which too much is known, or else the network.
func (m *model) tooLarge(d *influence.Diagram) error {
	situations, known := 1.0, 0
	for _, decision := range d.Decisions {
		for _, v := range decision.Learns {
			situations, known = situations*float64(d.States[v]), known+1
		}
		if situations > influence.MaxSituations {
			return m.source.NodePlace(decision.Node).Field("parents").Errorf(
				"the diagram is too large to solve: nothing known is forgotten, so this decision looks back on %d nodes in %.3g situations; let the decisions know less, enter some findings, or take the earlier decisions",
				known, situations)
		}
		situations, known = situations*float64(d.States[decision.Node]), known+1
	}
	return study.At("/network/nodes", "network").Errorf(
		"the diagram is too large to solve: its loops, gains and what the decisions know tie more than %d states together; use fewer links or states, or enter some findings", influence.MaxStates)
}

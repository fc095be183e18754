package networks

import (
	"cmp"
	"fmt"

	"credence/engine/belief"
	"credence/engine/internal/tally"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// fused is what is known about a network once the opinions on every row are fused.
type fused struct {
	// source is only good for its nodes, as the rest may have changed since.
	source *study.Network
	index  map[string]int
	// decisions lists them in the order in which they are taken.
	decisions  []int
	impacts    [][]float64
	imprecise  []bool
	warnings   []study.Problem
	dissent    []result.Dissent
	doubts     []rowDoubt
	caseReport *result.CaseReport
}

// model holds the fused rows. A decision is a toss among its actions, until decide gives it a policy.
type model struct {
	*fused
	nodes    []network.Node
	hasLoops bool
	solver   *solver
	// answers holds the last one by each method, since sampling again is slow.
	answers section.Memos[solved]
	decided section.Memo[*decided]
}

type modelKey struct {
	nodes   []study.Node
	cases   *study.Cases
	fusion  study.Fusion
	alpha   *float64
	experts []study.Expert
}

func (e *Evaluator) modelOf(s *study.Study, run *section.Run) (*model, error) {
	n := s.Network
	if err := n.CheckSettings(); err != nil {
		return nil, err
	}
	if wide := widestNode(n); wide >= 0 {
		return nil, needsBeliefs(n, wide, "this analysis")
	}
	return e.model.Get(modelKey{n.Nodes, n.Cases, n.Fusion, n.Alpha, s.Experts}, func() (*model, error) {
		reader, err := e.newReader(s)
		if err != nil {
			return nil, err
		}
		return reader.fuseAll(run.Pause("Fusing opinions"))
	})
}

// reader turns the opinions of a structurally sound network into mass functions.
type reader struct {
	study      *study.Study
	network    *study.Network
	index      map[string]int
	rule       belief.Rule
	experts    map[string]study.Expert
	tally      *tally.Tally
	predictive *predictiveCache
}

func (e *Evaluator) newReader(s *study.Study) (*reader, error) {
	if err := s.CheckNetworkStructure(); err != nil {
		return nil, err
	}
	n := s.Network
	e.predictive.use(study.Or(n.Alpha, study.DefaultAlpha))
	r := &reader{
		study: s, network: n, index: n.Index(), predictive: &e.predictive,
		rule: cmp.Or(belief.Rule(n.Fusion), belief.Cautious), experts: map[string]study.Expert{},
	}
	for _, expert := range s.Experts {
		r.experts[expert.ID] = expert
	}
	if n.Cases != nil {
		counted, err := tally.Count(n)
		if err != nil {
			return nil, err
		}
		if err := counted.Unknown(); err != nil {
			return nil, err
		}
		r.tally = &counted
	}
	return r, nil
}

func (r *reader) fuseAll(pause network.Pause) (*model, error) {
	m, notes := &model{fused: &fused{source: r.network, index: r.index, decisions: r.network.DecisionOrder()}}, &review{reader: r}
	if r.tally != nil {
		m.caseReport, notes.remarks = &r.tally.Report, r.tally.Remarks()
	}
	for i := range r.network.Nodes {
		node, err := r.fuseNode(i, notes, pause)
		if err != nil {
			return nil, err
		}
		impact, err := r.impact(i)
		if err != nil {
			return nil, err
		}
		m.nodes = append(m.nodes, node)
		m.impacts = append(m.impacts, impact)
		m.imprecise = append(m.imprecise, !network.IsBayesian([]network.Node{node}))
	}
	notes.end()
	m.warnings, m.dissent, m.doubts = notes.remarks, notes.dissent, notes.doubts
	m.solver, m.hasLoops = newSolver(m.nodes), network.HasLoops(m.nodes)
	return m, nil
}

func (r *reader) fuseNode(i int, notes *review, pause network.Pause) (network.Node, error) {
	source := &r.network.Nodes[i]
	if states := len(source.States); source.Kind == study.Decision {
		return network.Node{States: states, Rows: []belief.Mass{precise(belief.Vacuous(states))}}, nil
	}
	parents := r.network.Parents(source, r.index)
	node := network.Node{States: len(source.States), Rows: make([]belief.Mass, study.RowCount(parents))}
	for _, id := range source.Parents {
		node.Parents = append(node.Parents, r.index[id])
	}
	for row := range node.Rows {
		fused, err := r.fuseRow(i, parents, row)
		if err == nil {
			err = pause()
		}
		if err != nil {
			return node, err
		}
		node.Rows[row] = fused.Mass
		notes.addRow(i, row, fused)
	}
	notes.endNode(i)
	return node, nil
}

// risks lists the nodes that have an impact.
func (m *model) risks() (nodes []int) {
	for v, impact := range m.impacts {
		if impact != nil {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// bayesian is every node's answer when each row is taken at its pignistic probabilities.
func (m *model) bayesian(findings network.Findings, pause network.Pause) ([]belief.Mass, error) {
	outcome, err := m.solver.solvePlainly(findings, pause)
	return outcome.Marginals, err
}

func (r *reader) impact(i int) ([]float64, error) {
	node := &r.network.Nodes[i]
	if len(node.Impact) == 0 {
		return nil, nil
	}
	impact := make([]float64, len(node.States))
	for k, state := range node.States {
		impact[k] = node.Impact[state]
		at := r.network.NodePlace(i).Field("impact", state)
		if err := at.CheckRange(fmt.Sprintf("the impact of %.80q", state), impact[k], 0, 100); err != nil {
			return nil, err
		}
	}
	return impact, nil
}

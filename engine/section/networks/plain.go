package networks

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"credence/engine/internal/bayesnet"
	"credence/engine/internal/credal"
	"credence/engine/internal/provisional"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// widestNode finds a node with more states than a belief function holds, or gives −1.
func widestNode(n *study.Network) int {
	return slices.IndexFunc(n.Nodes, func(node study.Node) bool { return len(node.States) > study.MaxStates })
}

func needsBeliefs(n *study.Network, wide int, what any) error {
	return n.NodePlace(wide).Field("states").Errorf(
		"it has %d states, so the network must be a plain Bayesian one, and %s needs belief functions, which hold at most %d; do without that, or merge states",
		len(n.Nodes[wide].States), what, study.MaxStates)
}

// plainModel is a network with such a node. It holds ordinary probability tables.
type plainModel struct {
	*fused
	graph   bayesnet.Graph
	tables  bayesnet.Tables
	solver  *bayesnet.Solver
	answers section.Memo[plainAnswer]
}

func (e *Evaluator) plainModelOf(s *study.Study, run *section.Run) (*plainModel, error) {
	n := s.Network
	if err := n.CheckSettings(); err != nil {
		return nil, err
	}
	if len(n.Values) > 0 || slices.ContainsFunc(n.Nodes, func(node study.Node) bool { return node.Kind == study.Decision }) {
		return nil, needsBeliefs(n, widestNode(n), "a decision or a gain")
	}
	return e.plain.Get(modelKey{n.Nodes, n.Cases, n.Fusion, n.Alpha, s.Experts}, func() (*plainModel, error) {
		if n.Cases != nil {
			return nil, needsBeliefs(n, widestNode(n), "a table of cases")
		}
		reader, err := e.newReader(s)
		if err != nil {
			return nil, err
		}
		return reader.readPlain(run.Pause("Reading the tables"))
	})
}

func (r *reader) readPlain(pause network.Pause) (*plainModel, error) {
	m, notes := &plainModel{fused: &fused{source: r.network, index: r.index}}, &review{reader: r}
	for i, node := range r.network.Nodes {
		table, err := r.plainTable(i, notes, pause)
		if err != nil {
			return nil, err
		}
		impact, err := r.impact(i)
		if err != nil {
			return nil, err
		}
		var parents []int
		for _, id := range node.Parents {
			parents = append(parents, r.index[id])
		}
		m.graph.States = append(m.graph.States, len(node.States))
		m.graph.Parents = append(m.graph.Parents, parents)
		m.tables = append(m.tables, table)
		m.impacts = append(m.impacts, impact)
	}
	notes.end()
	m.warnings, m.dissent, m.solver = notes.remarks, notes.dissent, bayesnet.NewSolver(m.graph, m.tables)
	return m, nil
}

func (r *reader) plainTable(i int, notes *review, pause network.Pause) (table []float64, err error) {
	node := &r.network.Nodes[i]
	if len(node.States) <= study.MaxStates {
		fused, err := r.fuseNode(i, notes, pause)
		if err == nil && !network.IsBayesian([]network.Node{fused}) {
			err = needsBeliefs(r.network, widestNode(r.network), r.imprecisionOf(node))
		}
		if err != nil {
			return nil, err
		}
		return credal.Pignistic(fused.Rows), nil
	}
	parents := r.network.Parents(node, r.index)
	for row := range study.RowCount(parents) {
		chances, err := r.plainRow(i, parents, row)
		if err != nil {
			return nil, err
		}
		table = append(table, chances...)
	}
	return table, pause()
}

// imprecisionOf words why a node's rows are not plain probabilities.
func (r *reader) imprecisionOf(node *study.Node) study.Wording {
	called := study.Called(node.ID, node.Name)
	for _, opinion := range node.Opinions {
		if r.experts[opinion.Expert].Discount > 0 {
			return study.Wordf("the discount of expert %s", r.study.ExpertWording(opinion.Expert))
		}
	}
	if len(node.Opinions) > 1 {
		return study.Wordf("fusing the opinions on node %s", called)
	}
	return study.Wordf("a row of node %s that is empty, or is not given as chances,", called)
}

// plainRow reads a row of a node that is too wide to fuse.
func (r *reader) plainRow(i int, parents []*study.Node, row int) ([]float64, error) {
	node := &r.network.Nodes[i]
	if len(node.Opinions) != 1 || node.Opinions[0].Chances == nil || node.Opinions[0].Chances[row] == nil || r.experts[node.Opinions[0].Expert].Discount > 0 {
		return nil, needsBeliefs(r.network, i, r.imprecisionOf(node))
	}
	chances := node.Opinions[0].Chances[row]
	if _, err := (study.Place{}).CheckSum("the chances", chances); err != nil {
		return nil, r.study.OpinionPlace(i, 0).Field("chances", row).Named("%s", study.RowWording(parents, row)).Wrap(err)
	}
	return shares(chances), nil
}

// likelihoods weighs each state by the findings' plausibility.
func (m *plainModel) likelihoods(evidence map[string]study.Finding) (bayesnet.Weights, error) {
	findings := bayesnet.Weights{}
	for _, id := range study.SortedKeys(evidence) {
		i, at, masses, err := m.findingOn(id, evidence[id])
		if err != nil {
			return nil, err
		}
		node := &m.source.Nodes[i]
		weights, given := make([]float64, len(node.States)), []float64(nil)
		for _, entry := range masses {
			for _, name := range slices.Compact(slices.Sorted(slices.Values(entry.Set))) {
				state, err := node.State(at, name)
				if err != nil {
					return nil, err
				}
				weights[state] += entry.Mass
			}
			given = append(given, entry.Mass)
		}
		if _, err := at.CheckSum("the masses", given); err != nil {
			return nil, err
		}
		if findings[i] = weights; slices.Max(weights) == 0 {
			return nil, at.Errorf("it names no state")
		}
	}
	return findings, nil
}

type plainAnswer struct {
	marginals [][]float64
	conflict  float64
}

func (m *plainModel) solve(n *study.Network, findings bayesnet.Weights, pause network.Pause) (plainAnswer, error) {
	answer := plainAnswer{marginals: make([][]float64, len(m.tables))}
	logKept, err := m.solver.Given(findings, pause, func(v int, proportions []float64) { answer.marginals[v] = shares(proportions) })
	if errors.Is(err, network.ErrTooCostly) {
		return answer, study.At("/network/method", "network").Errorf(
			"exact propagation is over its cost budget, and no other method takes a node of more than %d states; use fewer links, states or findings", study.MaxStates)
	} else if err != nil {
		return answer, explainFailure(err, study.Exact, n)
	}
	answer.conflict = conflictOf(len(findings), logKept)
	return answer, nil
}

func (e *Evaluator) solvePlain(s *study.Study, run *section.Run) (m *plainModel, findings bayesnet.Weights, answer plainAnswer, err error) {
	if m, err = e.plainModelOf(s, run); err != nil {
		return nil, nil, answer, err
	}
	if findings, err = m.likelihoods(s.Network.Evidence); err != nil {
		return nil, nil, answer, err
	}
	answer, err = m.answers.Get(findings, func() (plainAnswer, error) { return m.solve(s.Network, findings, run.Pause("Propagating")) })
	return m, findings, answer, err
}

func (e *Evaluator) evaluatePlain(s *study.Study, run *section.Run) error {
	if method := cmp.Or(s.Network.Method, study.Exact); method == study.Local || method == study.Sampled {
		return needsBeliefs(s.Network, widestNode(s.Network), fmt.Sprint("the method ", method))
	}
	m, _, answer, err := e.solvePlain(s, run)
	if err != nil {
		return err
	}
	run.Mark(provisional.Network(s)...)
	run.Remark(m.warnings...)
	report := &result.Network{Method: string(study.Exact), Conflict: answer.conflict, Nodes: map[string]result.Node{}, Dissent: m.dissent}
	for v, node := range m.source.Nodes {
		entry := result.Node{Beliefs: preciseBeliefs(node.States, answer.marginals[v])}
		if m.impacts[v] != nil {
			risk := expected(answer.marginals[v], m.impacts[v])
			entry.Risk = &result.Risk{Min: risk, Max: risk, Lower: risk, Upper: risk, Pignistic: risk, Uncertainty: label(0)}
		}
		report.Nodes[node.ID] = entry
	}
	run.Result.Network = report
	return nil
}

func preciseBeliefs(states []string, probabilities []float64) result.Beliefs {
	b := result.NewBeliefs(states)
	for _, values := range [][]float64{b.Belief.Values, b.Plausibility.Values, b.Pignistic.Values} {
		copy(values, probabilities)
	}
	return b
}

func expected(probabilities, impact []float64) (sum float64) {
	for state, p := range probabilities {
		sum += p * impact[state]
	}
	return sum
}

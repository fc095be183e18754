package networks

import (
	"cmp"
	"fmt"

	"credence/engine/belief"
	"credence/engine/formats/cases"
	"credence/engine/network"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// model is a network with the opinions on every row fused.
type model struct {
	source     *study.Network
	index      map[string]int
	nodes      []network.Node
	impacts    [][]float64
	warnings   []study.Problem
	caseReport *result.CaseReport

	hasLoops bool
	solver   *solver
	// answers holds the last one by each method, since sampling again is slow.
	answers section.Memos[solved]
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
	discounts  map[string]float64
	tally      *cases.Tally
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
		rule: cmp.Or(belief.Rule(n.Fusion), belief.Cautious), discounts: map[string]float64{},
	}
	for _, expert := range s.Experts {
		r.discounts[expert.ID] = expert.Discount
	}
	if n.Cases != nil {
		tally, err := cases.Count(n)
		if err != nil {
			return nil, err
		}
		if err := tally.Unknown(); err != nil {
			return nil, err
		}
		r.tally = &tally
	}
	return r, nil
}

func (r *reader) fuseAll(pause network.Pause) (*model, error) {
	m := &model{source: r.network, index: r.index}
	if r.tally != nil {
		m.caseReport, m.warnings = &r.tally.Report, r.tally.Remarks()
	}
	for i := range r.network.Nodes {
		node, remarks, err := r.fuseNode(i, pause)
		if err != nil {
			return nil, err
		}
		impact, err := r.impact(i)
		if err != nil {
			return nil, err
		}
		m.nodes, m.impacts, m.warnings = append(m.nodes, node), append(m.impacts, impact), append(m.warnings, remarks...)
	}
	m.solver, m.hasLoops = newSolver(m.nodes), network.HasLoops(m.nodes)
	return m, nil
}

func (r *reader) fuseNode(i int, pause network.Pause) (network.Node, []study.Problem, error) {
	source := &r.network.Nodes[i]
	parents := r.network.Parents(source, r.index)
	node := network.Node{States: len(source.States), Rows: make([]belief.Mass, study.RowCount(parents))}
	for _, id := range source.Parents {
		node.Parents = append(node.Parents, r.index[id])
	}
	var rescaled, softened, clashing, wide []int
	for row := range node.Rows {
		sources, fusion, err := r.fuseRow(i, parents, row)
		if err == nil {
			err = pause()
		}
		if err != nil {
			return node, nil, err
		}
		node.Rows[row] = fusion.Mass
		rescaled = appendIf(rescaled, row, sources.any(func(s rowSource) bool { return s.rescaled }))
		wide = appendIf(wide, row, node.States > belief.MaxTightStates && sources.any(rowSource.counted))
		softened = appendIf(softened, row, fusion.Softened)
		clashing = appendIf(clashing, row, fusion.Conflict > highConflict && sources.clash(node.States))
	}

	var remarks []study.Problem
	remark := func(rows []int, text string) {
		if len(rows) == 0 {
			return
		}
		more := ""
		if len(rows) > 1 {
			more = fmt.Sprintf(" and %d more", len(rows)-1)
		}
		remarks = append(remarks, r.rowPlace(i, rows[0]).Named("%s%s", study.RowWording(parents, rows[0]), more).Remarkf("%s", text))
	}
	remark(rescaled, "the numbers miss 1 by rounding and were rescaled")
	remark(softened, "a source leaves no room for doubt, so the cautious rule discounted it by 1e-6; it still outweighs the other sources unless you discount it more")
	remark(clashing, "the sources contradict each other almost completely (conflict above 0.9), so the fused row is fragile")
	remark(wide, "with more than 6 states, counts give a valid but wider belief function")
	return node, remarks, nil
}

// rowPlace points at a row in the node's first table that fills it.
func (r *reader) rowPlace(i, row int) study.Place {
	for j := range r.network.Nodes[i].Opinions {
		opinion := &r.network.Nodes[i].Opinions[j]
		if kind, rows := opinion.Table(); rows != nil && rows[row] != nil || rows == nil && opinion.Masses[row] != nil {
			return r.network.NodePlace(i).Field("opinions", j, kind, row)
		}
	}
	return r.network.NodePlace(i)
}

const highConflict = 0.9

func appendIf(rows []int, row int, condition bool) []int {
	if condition {
		return append(rows, row)
	}
	return rows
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

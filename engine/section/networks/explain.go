package networks

import (
	"credence/engine/belief"
	"credence/engine/internal/tally"
	"credence/engine/result"
	"credence/engine/study"
)

// RowQuery names one row of a node's table, counting from 0.
type RowQuery struct {
	Node string `json:"node"`
	Row  int    `json:"row"`
}

// ExplainRow shows each source on a row and their fusion. It needs only that row to be valid.
func (e *Evaluator) ExplainRow(s *study.Study, query RowQuery) (*result.RowExplanation, error) {
	i, err := findNode(s, query.Node)
	if err != nil {
		return nil, err
	}
	r, err := e.newReader(s)
	if err != nil {
		return nil, err
	}
	node := &s.Network.Nodes[i]
	if node.Kind == study.Decision {
		return nil, s.Network.NodePlace(i).Errorf("it is a decision, and has no opinions to explain")
	}
	parents := s.Network.Parents(node, r.index)
	if query.Row < 0 || query.Row >= study.RowCount(parents) {
		return nil, s.Network.NodePlace(i).Errorf("there is no row %d", query.Row+1)
	}
	if len(node.States) > study.MaxStates {
		return r.explainPlainRow(i, parents, query.Row)
	}
	row, err := r.fuseRow(i, parents, query.Row)
	if err != nil {
		return nil, err
	}
	explanation := &result.RowExplanation{
		Fused: functionOf(node.States, row.Mass), Conflict: row.Conflict, Dissent: r.dissentOn(i, query.Row, row), Contradicted: row.contradicted,
	}
	if r.rule == belief.Inclusive {
		explanation.Conflict = row.sources.where(r.hears).conflict(len(node.States))
	}
	for _, source := range row.sources {
		explanation.Sources = append(explanation.Sources, result.Source{
			Function: functionOf(node.States, source.mass),
			Expert:   source.expert, Kind: source.kind, Given: source.given,
			Discount: source.discount, Silent: !r.hears(source),
		})
	}
	return explanation, nil
}

// CaseReport says how the attached table is read, unknown values included.
func CaseReport(s *study.Study) (*result.CaseReport, error) {
	if s.Network == nil || s.Network.Cases == nil {
		return nil, &study.Problem{Message: "the study has no table of cases"}
	}
	if err := s.CheckNetworkStructure(); err != nil {
		return nil, err
	}
	counted, err := tally.Count(s.Network)
	return &counted.Report, err
}

func findNode(s *study.Study, id string) (int, error) {
	if s.Network != nil {
		if i, known := s.Network.Index()[id]; known {
			return i, nil
		}
	}
	return 0, study.At("/network/nodes", "").Errorf("there is no node %.80q", id)
}

func functionOf(states []string, mass belief.Mass) result.Function {
	function := result.Function{Beliefs: beliefsOf(states, mass)}
	for _, f := range mass.Focal {
		function.Masses = append(function.Masses, result.Mass{Set: namesOf(states, f.Set), Mass: f.Mass})
	}
	return function
}

package networks

import (
	"fmt"
	"slices"

	"credence/engine/internal/graph"
	"credence/engine/internal/networks/rows"
	"credence/engine/section"
	"credence/engine/study"
)

// Tables gives each node's fused rows as plain probabilities, for a Bayesian format. The notes say what that loses.
func (e *Evaluator) Tables(s *study.Study, run *section.Run) (tables [][][]float64, notes []string, err error) {
	if s.Network == nil || len(s.Network.Nodes) == 0 {
		return nil, nil, &study.Problem{Message: "the study has no network to write"}
	}
	if rows.WidestNode(s.Network) >= 0 {
		return e.wideTables(s, run)
	}
	m, err := e.kept.ModelOf(s, run)
	if err != nil {
		return nil, nil, err
	}
	run.MarkAll(s, graph.Network)
	imprecise, all := 0, 0
	for _, node := range m.Nodes {
		rows := make([][]float64, len(node.Rows))
		for r, row := range node.Rows {
			if rows[r], all = row.Estimate(), all+1; !row.IsBayesian() {
				imprecise++
			}
		}
		tables = append(tables, rows)
	}
	if imprecise > 0 {
		notes = append(notes, fmt.Sprintf("%d of the %d rows are imprecise and were reduced to their best bets, so the file shows no lack of knowledge.", imprecise, all))
	}
	return tables, notes, nil
}

func (e *Evaluator) wideTables(s *study.Study, run *section.Run) (tables [][][]float64, notes []string, err error) {
	m, err := e.kept.PlainModelOf(s, run)
	if err != nil {
		return nil, nil, err
	}
	run.MarkAll(s, graph.Network)
	for v, table := range m.Tables {
		tables = append(tables, slices.Collect(slices.Chunk(table, m.Graph.States[v])))
	}
	return tables, nil, nil
}

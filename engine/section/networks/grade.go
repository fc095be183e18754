package networks

import (
	"cmp"
	"slices"

	"credence/engine/internal/bayesnet"
	"credence/engine/result"
)

// A risk's doubt runs from 0 to 1. It is labelled medium from the first of these, and high from the second.
const (
	someDoubt = 0.1
	muchDoubt = 0.3
)

func label(doubt float64) string {
	switch {
	case doubt >= muchDoubt:
		return "high"
	case doubt >= someDoubt:
		return "medium"
	}
	return "low"
}

// rowDoubt is a reason to doubt a row more than its width suggests.
type rowDoubt struct {
	node, row int
	level     float64
	dissent   bool
}

func anyDoubt(rowDoubt) bool { return true }

// bearing gives each node the greatest level among the chosen doubts on the rows that bear on it.
func (m *model) bearing(relevance *bayesnet.Relevance, chosen func(rowDoubt) bool) []float64 {
	levels := make([]float64, len(m.nodes))
	for _, doubt := range m.doubts {
		if chosen(doubt) && relevance.Applies(doubt.node, doubt.row) {
			levels[doubt.node] = max(levels[doubt.node], doubt.level)
		}
	}
	return relevance.Greatest(levels)
}

// conditioned gives some doubt to the nodes that findings reach through imprecise rows.
// Dempster's conditioning may have narrowed them, and only the audit can tell.
func (m *model) conditioned(relevance *bayesnet.Relevance) []float64 {
	levels := make([]float64, len(m.nodes))
	for v, imprecise := range m.imprecise {
		if imprecise && relevance.Informed(v) {
			levels[v] = someDoubt
		}
	}
	return relevance.Greatest(levels)
}

// graded is a risk with the widths drawn for it, in points.
type graded struct {
	risk                *result.Risk
	doubt, bar, whisker float64
}

// grade marks the disputed nodes and labels the risks. The audit may be nil.
func (m *model) grade(report *result.Network, relevance *bayesnet.Relevance, audit *result.Audit) {
	doubts := m.bearing(relevance, anyDoubt)
	disputes := m.bearing(relevance, func(doubt rowDoubt) bool { return doubt.dissent })
	conditioned := m.conditioned(relevance)
	report.Conditioned = slices.Contains(conditioned, someDoubt)
	var risks []graded
	for v, impact := range m.impacts {
		id := m.source.Nodes[v].ID
		entry := report.Nodes[id]
		if disputes[v] > 0 && entry.Nonspecificity.Total < 1 {
			entry.Disputed = true
			report.Nodes[id] = entry
		}
		if impact == nil {
			continue
		}
		own := span{entry.Risk.Lower, entry.Risk.Upper}
		bayesian, audited := auditedRisk(audit, id, own)
		if !audited {
			doubts[v] = max(doubts[v], conditioned[v])
		}
		all := own.hull(bayesian).hull(expertsBets(audit, id, own))
		doubt := max(doubts[v], entry.Nonspecificity.Overall)
		if scale := slices.Max(impact) - slices.Min(impact); scale > 0 {
			doubt = max(doubt, all.width()/scale)
		}
		// A rare risk has a narrow bar however little is known of its order of magnitude.
		if len(entry.Rare) > 0 || all.upper > 2*own.upper {
			doubt = max(doubt, someDoubt)
		}
		risks = append(risks, graded{entry.Risk, doubt, own.width(), own.hull(bayesian).width()})
	}
	neverMilderWhenWider(risks, func(g graded) float64 { return g.whisker })
	neverMilderWhenWider(risks, func(g graded) float64 { return g.bar })
	for _, g := range risks {
		g.risk.Uncertainty = label(g.doubt)
	}
}

// neverMilderWhenWider keeps the labels in the order of the bars that stand beside them.
func neverMilderWhenWider(risks []graded, width func(graded) float64) {
	slices.SortStableFunc(risks, func(a, b graded) int {
		return cmp.Or(cmp.Compare(width(a), width(b)), cmp.Compare(a.doubt, b.doubt))
	})
	for i := 1; i < len(risks); i++ {
		risks[i].doubt = max(risks[i].doubt, risks[i-1].doubt)
	}
}

// auditedRisk gives the audit's range where it is wider than the risk's own.
func auditedRisk(audit *result.Audit, id string, own span) (bayesian span, audited bool) {
	if audit == nil || audit.Network == nil || audit.Network.Nodes[id].Risk == nil {
		return own, false
	}
	if risk := audit.Network.Nodes[id].Risk; risk.Wider {
		return span{risk.Lower, risk.Upper}, true
	}
	return own, true
}

// expertsBets stretches a range to hold the best bet under each expert alone.
func expertsBets(audit *result.Audit, id string, bets span) span {
	if audit == nil {
		return bets
	}
	for _, alone := range audit.Experts {
		bet := alone.Network.Nodes[id].Risk.Pignistic
		bets = bets.hull(span{bet, bet})
	}
	return bets
}

package rows

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"credence/engine/belief"
	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/study"
)

// A state must be seen this often for its share to count as the cases' word.
const leastSeen = 3

// dissentOf finds the state on which the row is farthest from a source. Its Gap is 0 if the source agrees.
func (r *Reader) dissentOf(node *study.Node, row fusedRow, source rowSource) (worst result.Dissent) {
	slack := 0.0
	if row.Softened {
		// The doubt that the cautious rule gave a certain source is not a disagreement with it.
		slack = 2 * belief.DogmaticDiscount
	}
	figures := source.guess()
	lower, upper := figures, figures
	if source.isCounts() {
		figures = Shares(source.given)
		lower, upper = belief.Goodman(source.certain(), r.predictive.alpha)
	}
	for k, says := range figures {
		fused := SpanOf(row.Mass, k)
		gap := fused.gap(Span{lower[k], upper[k]}, slack)
		// Of two states, one's share is the other's too.
		if source.isCounts() && (gap > 0 || source.given[k] >= leastSeen || len(figures) == 2 && source.given[1-k] >= leastSeen) {
			gap = max(gap, fused.gap(Span{says, says}, slack))
		}
		if source.isCounts() && gap > 0 && isOrdinary(source.certain(), k, fused) {
			continue
		}
		// Two states miss by the same gap, and the rarer reads better.
		tied := math.Abs(gap-worst.Gap) < 1e-12
		if gap > 0 && (worst.Gap == 0 || tied && says+fused.Lower < worst.Says+worst.Lower || !tied && gap > worst.Gap) {
			worst = result.Dissent{State: node.States[k], Says: says, Lower: fused.Lower, Upper: fused.Upper, Gap: gap}
		}
	}
	return worst
}

// isOrdinary reports whether, at the nearer end of a range, a state's count would be as far out more than once in twenty.
func isOrdinary(counts []float64, state int, fused Span) bool {
	x, others := counts[state], 0.0
	for k, count := range counts {
		if k != state {
			others += count
		}
	}
	switch share := x / (x + others); {
	case share > fused.Upper:
		return mathext.RegIncBeta(x, others+1, fused.Upper) > 0.05
	case share < fused.Lower:
		return mathext.RegIncBeta(others, x+1, max(1-fused.Lower, 0)) > 0.05
	}
	return true
}

// Shares scales counts to sum to 1.
func Shares(counts []float64) []float64 {
	total, parts := 0.0, make([]float64, len(counts))
	for _, count := range counts {
		total += count
	}
	for k, count := range counts {
		if count > 0 {
			parts[k] = count / total
		}
	}
	return parts
}

// dissentOn lists the sources that a row overrules.
func (r *Reader) dissentOn(i, index int, row fusedRow) (all []result.Dissent) {
	node, speaking := &r.network.Nodes[i], row.sources.where(rowSource.speaks)
	if len(speaking) < 2 {
		return nil
	}
	for _, source := range speaking {
		if d := r.dissentOf(node, row, source); d.Gap > 0 {
			d.Node, d.Row, d.Opinion, d.Expert, d.Kind = node.ID, index, source.index, source.expert, source.kind
			all = append(all, d)
		}
	}
	return all
}

// apart reports whether one opinion's best guess lies outside another's range, whatever the rule made of them.
func (s rowSources) apart(states int) bool {
	opinions := s.where(rowSource.opines)
	if len(opinions) < 2 {
		return false
	}
	common := slices.Repeat([]Span{{0, 1}}, states)
	for _, source := range opinions {
		for k := range common {
			own := SpanOf(source.mass, k)
			common[k] = Span{max(common[k].Lower, own.Lower), min(common[k].Upper, own.Upper)}
		}
	}
	return opinions.any(func(source rowSource) bool {
		for k, p := range source.guess() {
			if (Span{0, common[k].Upper}).gap(Span{p, p}, 0) > 0 || (Span{common[k].Lower, 1}).gap(Span{p, p}, 0) > 0 {
				return true
			}
		}
		return false
	})
}

// dissentRemark names every node and source in a list that is sorted, worst first.
func (r *Reader) dissentRemark(all []result.Dissent) study.Problem {
	var nodes []string
	sources := map[string][]study.Wording{}
	for _, d := range all {
		if sources[d.Node] == nil {
			nodes = append(nodes, d.Node)
		}
		if who := r.sourceWording(d); !slices.Contains(sources[d.Node], who) {
			sources[d.Node] = append(sources[d.Node], who)
		}
	}
	var parts []study.Wording
	for _, id := range nodes {
		parts = append(parts, study.Wordf("%s on %s", study.Listed(sources[id], ", "), r.network.NodeWording([]string{id})))
	}
	worst := all[0]
	return remark.At(study.At("/network/fusion", ""), "dissent", "the result overrules some sources: {sources}. The widest gap is on {nodes}, where {state:q} has {says:chance} from {source} but {fused} once fused",
		study.Listed(parts, "; "), remark.Nodes(r.network, []string{worst.Node}), worst.State,
		worst.Says, r.sourceWording(worst), remark.As([]float64{worst.Lower, worst.Upper}, "%s", remark.PercentRange(worst.Lower, worst.Upper)))
}

func (r *Reader) sourceWording(d result.Dissent) study.Wording {
	switch {
	case d.Kind == "cases":
		return study.Wordf("the attached cases")
	case d.Kind == "counts" && d.Expert != "":
		return study.Wordf("the cases counted by %s", r.study.ExpertWording(d.Expert))
	case d.Kind == "counts":
		return study.Wordf("the counted cases")
	case d.Expert == "":
		return study.Wordf("opinion %d", *d.Opinion+1)
	}
	return r.study.ExpertWording(d.Expert)
}

func worstFirst(a, b result.Dissent) int { return cmp.Compare(b.Gap, a.Gap) }

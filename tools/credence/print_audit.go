package main

import (
	"strings"

	"credence/engine/result"
	"credence/engine/study"
)

func printAudit(p *printer, s *study.Study, r *result.Result) {
	if r.Audit == nil {
		return
	}
	if r.Audit.Network != nil {
		printBayesian(p, s.Network, r.Audit.Network)
	}
	printExpertsAlone(p, s, r)
}

func printBayesian(p *printer, network *study.Network, audit *result.NetworkAudit) {
	p.heading("Audit: ordinary Bayesian answers")
	p.line("Bayesian takes each fused row at its best bet. Probabilities within the")
	p.line("rows' own ranges give answers from Lowest to Highest, and perhaps beyond.")
	rows := [][]string{{"Node", "State", "Lowest", "Bayesian", "Highest"}}
	for i := range network.Nodes {
		node := &network.Nodes[i]
		entry, audited := audit.Nodes[node.ID]
		if !audited {
			continue
		}
		title := nodeTitle(node)
		for _, state := range node.States {
			rows = append(rows, []string{title, state, percent(entry.Lower.Of(state)), percent(entry.Bayesian.Of(state)), percent(entry.Upper.Of(state))})
			title = ""
		}
		if risk := entry.Risk; risk != nil {
			rows = append(rows, []string{"", "(risk)", number(risk.Lower), number(risk.Bayesian), number(risk.Upper)})
		}
	}
	p.table(rows)
}

// printExpertsAlone lists each main figure that some expert alone would change.
func printExpertsAlone(p *printer, s *study.Study, r *result.Result) {
	if len(s.Experts) == 0 {
		return
	}
	p.heading("Audit: who says what")
	p.line("Alone, an expert replaces the other experts wherever they spoke. Counted cases and unnamed sources stay.")
	rows := [][]string{{"Figure", "Under", "Value"}}
	for _, main := range mainFigures(s, r) {
		var others [][]string
		for _, expert := range s.Experts {
			if alone := r.Audit.Experts[expert.ID]; alone != nil && main.in(alone) != main.in(r) {
				others = append(others, []string{"", expert.Label() + " alone", main.in(alone)})
			}
		}
		for _, pool := range study.SortedKeys(r.Audit.Pools) {
			if main.byPool && main.in(r.Audit.Pools[pool]) != main.in(r) {
				others = append(others, []string{"", "the pool " + pool, main.in(r.Audit.Pools[pool])})
			}
		}
		if others != nil {
			rows = append(append(rows, []string{main.title, "all sources", main.in(r)}), others...)
		}
	}
	if len(rows) == 1 {
		p.line("No expert who has a result alone changes a main figure.")
	}
	p.tableIfAny(rows)
}

// mainFigure reads one headline from any result of a study.
type mainFigure struct {
	title string
	// byPool says that the audit's pools hold it too.
	byPool bool
	in     func(*result.Result) string
}

func mainFigures(s *study.Study, fused *result.Result) (all []mainFigure) {
	if fused.Network != nil {
		all = append(decisionFigures(s.Network, fused.Network), networkFigures(s.Network, fused.Network)...)
	}
	for _, q := range s.Quantities {
		all = append(all, mainFigure{q.Label() + ", 5 % to 95 %", false, func(r *result.Result) string {
			quantiles := r.Quantities[q.ID].Pooled.Quantiles
			if updated := r.Quantities[q.ID].Updated; updated != nil {
				quantiles = updated.Forecast
			}
			return figure(quantiles["0.05"]) + " to " + figure(quantiles["0.95"])
		}})
	}
	for _, spec := range s.LimitStates {
		all = append(all, mainFigure{"Failure of " + spec.Label(), true, func(r *result.Result) string {
			reference, bounds := r.LimitStates[spec.ID].Reference, r.LimitStates[spec.ID].Bounds
			if bounds.Upper > study.Or(reference.Pf, 1) {
				return optional(reference.Pf) + " (" + span(bounds.Lower, bounds.Upper) + ")"
			}
			if reference.UpperBound {
				return "below " + optional(reference.Pf)
			}
			return optional(reference.Pf)
		}})
	}
	if fused.System != nil && fused.System.Task != nil {
		all = append(all, mainFigure{"The task going down", true, func(r *result.Result) string {
			top := r.System.Entities[r.System.Task.Entity]
			return strings.TrimSpace(span(top.Belief.Of("KO"), top.Plausibility.Of("KO")) + " " + r.System.Task.Verdict)
		}})
	}
	if fused.Hazards != nil && fused.Hazards.Observed != nil {
		for _, condition := range s.Hazards.Conditions {
			all = append(all, mainFigure{condition.Label() + ", given what was observed", false, func(r *result.Result) string {
				return posterior(study.Or(r.Hazards.Observed, result.Configuration{}), condition.ID)
			}})
		}
	}
	return all
}

// networkFigures are the risks or, if there are none, the states.
func networkFigures(network *study.Network, fused *result.Network) []mainFigure {
	var risks, states []mainFigure
	for _, node := range network.Nodes {
		if fused.Nodes[node.ID].Risk != nil {
			risks = append(risks, mainFigure{"Risk from " + node.Label(), false, func(r *result.Result) string {
				risk := r.Network.Nodes[node.ID].Risk
				return between(risk.Lower, risk.Upper)
			}})
		}
		for _, state := range node.States {
			states = append(states, mainFigure{node.Label() + ": " + state, false, func(r *result.Result) string {
				known := r.Network.Nodes[node.ID]
				return percent(known.Belief.Of(state)) + " to " + percent(known.Plausibility.Of(state))
			}})
		}
	}
	if risks == nil {
		return states
	}
	return risks
}

package main

import (
	"credence/engine/result"
	"credence/engine/study"
)

func printLimitStates(p *printer, s *study.Study, all *result.Result) {
	for i := range s.LimitStates {
		spec := &s.LimitStates[i]
		r := all.LimitStates[spec.ID]
		p.heading(spec.Label())
		if r.Reference.UpperBound {
			p.line("The probability of failure is below %s.", optional(r.Reference.Pf))
		} else {
			p.line("The probability of failure is %s. FORM's agreement with it is %s.", optional(r.Reference.Pf), r.Trust)
		}
		if r.Bounds.Lower < r.Bounds.Upper && !r.Reference.UpperBound {
			p.line("For lack of knowledge it could be anywhere from %s to %s.", figure(r.Bounds.Lower), figure(r.Bounds.Upper))
		}
		printDilution(p, r.Diluted)
		p.table([][]string{
			{"Method", "Beta", "Probability", "Error"},
			{"Reference (" + r.Reference.Method + ")", optional(r.Reference.Beta), optional(r.Reference.Pf), figure(r.Reference.StandardError)},
			{"FORM, pooled before", optional(r.Before.Beta), optional(r.Before.Pf)},
			{"FORM, pooled after", optional(r.After.Beta), optional(r.After.Pf)},
		})
		if len(r.Before.DesignPoints) > 0 {
			rows := [][]string{{"Quantity", "Design point", "Importance"}}
			for _, id := range r.Inputs {
				rows = append(rows, []string{id, figure(r.Before.DesignPoints[0].X[id]), figure(r.Before.Importance[id])})
			}
			p.table(rows)
		}
		if r.Ages != nil {
			printAges(p, spec.Ages, r.Ages)
		}
	}
}

func printDilution(p *printer, d *result.Dilution) {
	if d != nil {
		p.line("Pooling hides a warning: the experts' own answers average %s, and under %s alone it is %s.", figure(d.Mean), d.Expert, figure(d.Worst))
	}
}

func printAges(p *printer, spec *study.Ages, ages *result.Ages) {
	rows := [][]string{{"Age", "Beta (reference)", "Beta (FORM)", "Beta (at worst)"}}
	for _, step := range ages.Steps {
		rows = append(rows, []string{figure(step.Age), optional(step.Reference.Beta), optional(step.Form.Beta), optional(study.Or(step.Worst, step.Reference).Beta)})
	}
	p.table(rows)
	if ages.Crossing == nil {
		p.line("Beta stays above the target of %s at every age given.", figure(spec.Target))
	} else {
		p.line("Beta falls below the target of %s %s.", figure(spec.Target), when(ages.Crossing, ages.Within))
	}
	if ages.EarliestCrossing != nil {
		p.line("That is the best estimate. At worst it falls below the target %s.", when(ages.EarliestCrossing, ages.EarliestWithin))
	}
}

func when(age *float64, within []float64) string {
	if len(within) == 2 {
		return "between the ages " + figure(within[0]) + " and " + figure(within[1])
	}
	return "at age " + optional(age)
}

func optional(x *float64) string {
	if x == nil {
		return "-"
	}
	return figure(*x)
}

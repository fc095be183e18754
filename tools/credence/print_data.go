package main

import (
	"fmt"
	"strings"

	"credence/engine/result"
	"credence/engine/study"
)

func printUpdated(p *printer, q *study.Quantity, r result.Quantity, unit string) {
	u := r.Updated
	if len(r.Experts) == 0 {
		p.line("From %s alone, the median is %s%s, and lies between %s and %s at 95 %% confidence.",
			observed(q.Data), amount(u.Quantiles["0.5"]), unit, amount(u.Lower["0.5"]), amount(u.Upper["0.5"]))
	} else {
		p.line("With %s, the median goes from %s to %s%s.", observed(q.Data), amount(r.Pooled.Quantiles["0.5"]), amount(u.Forecast["0.5"]), unit)
	}
	if median, fitted := u.Alone["0.5"]; fitted {
		p.line("The best fit to the data alone has a median of %s%s.", amount(median), unit)
	}
	p.line("The data are read as scatter between parts, not as readings of one fixed value.")
	p.line("The next part is 90 %% likely to lie between %s and %s%s, with a mean of %s. Other results use this forecast.",
		amount(u.Forecast["0.05"]), amount(u.Forecast["0.95"]), unit, amount(u.Mean))
	rows := [][]string{{"Quantile", "Forecast", "Lower", "Upper", "Best fit"}}
	for _, key := range study.SortedKeys(u.Quantiles) {
		rows = append(rows, []string{key, amount(u.Forecast[key]), amount(u.Lower[key]), amount(u.Upper[key]), amount(u.Quantiles[key])})
	}
	if len(r.Experts) > 0 {
		for k := range rows {
			rows[k] = rows[k][:len(rows[k])-1]
		}
	}
	p.table(rows)
	printWeights(p, r)
	printFits(p, u)
}

func observed(data *study.Data) string {
	text := count(len(data.Values), "value")
	if len(data.Intervals) > 0 {
		text += ", " + count(len(data.Intervals), "interval")
	}
	text += " and " + count(len(data.Survivors), "survivor")
	if len(data.Entries) > 0 {
		text += fmt.Sprintf(" (%d entered late)", len(data.Entries))
	}
	return text
}

func printWeights(p *printer, r result.Quantity) {
	if len(r.Experts) == 0 {
		return
	}
	rows := [][]string{{"Source", "Weight before", "After"}}
	for _, key := range study.SortedKeys(r.Experts) {
		rows = append(rows, []string{key, weight(r.Experts[key].Weight), weight(r.Updated.Weights[key])})
	}
	p.table(append(rows, []string{"The data alone", "", weight(r.Updated.DataShare)}))
}

func weight(share float64) string {
	if share > 0 && share < 1e-3 {
		return "<0.1 %"
	}
	return percent(share)
}

func printFits(p *printer, u *result.Updated) {
	var parameters, families []string
	for _, name := range study.SortedKeys(u.Parameters) {
		parameters = append(parameters, name+" "+figure(u.Parameters[name]))
	}
	p.gap()
	p.line("The nearest law is %s: %s.", u.Family, strings.Join(parameters, ", "))
	for _, fit := range u.Families {
		families = append(families, fmt.Sprintf("%s (%.1f)", fit.Family, fit.Behind))
	}
	if families != nil {
		p.line("Families by their fit to the data alone, with their AIC above the best: %s.", strings.Join(families, ", "))
	}
}

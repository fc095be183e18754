package main

import (
	"cmp"
	"strconv"

	"credence/engine/result"
	"credence/engine/study"
)

func printCases(p *printer, network *study.Network, report *result.CaseReport) {
	if report == nil {
		return
	}
	index := network.Index()
	rows := [][]string{{"Column", "Node", "Missing", "Counted", "Filled in"}}
	var ignored []string
	counts := ""
	for _, column := range report.Columns {
		if column.Counts {
			counts = column.Name
			continue
		}
		if column.Node == "" {
			ignored = append(ignored, column.Name)
			continue
		}
		rows = append(rows, []string{
			column.Name, nodeTitle(&network.Nodes[index[column.Node]]),
			strconv.Itoa(column.Missing), strconv.Itoa(report.Counted[column.Node]), strconv.Itoa(report.Filled[column.Node]),
		})
	}
	p.heading("Past cases")
	p.line("Read %s from %s.", count(report.Cases, "case"), cmp.Or(network.Cases.Name, "the study"))
	if counts != "" {
		p.line("Column %.80q says how many each of its %s stands for.", counts, count(report.Rows, "row"))
	}
	p.line("A case counts whole for a node when the node and all its parents are given.")
	if len(report.Filled) > 0 {
		p.line("Those with blanks are filled in: each is shared among the states that it could have had.")
	}
	if ignored != nil {
		p.line("Ignored %s: %s.", count(len(ignored), "column"), study.Quoted(ignored))
	}
	if len(rows) > 1 {
		p.table(rows)
	}
}

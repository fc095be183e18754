package formula

import (
	"fmt"
	"slices"
	"strings"
)

// CheckMargin says why a formula of comparisons cannot serve as a margin, which fails below zero. It is otherwise empty.
func (p *Program) CheckMargin() string {
	small, large := p.compared[0], p.compared[1]
	if len(p.code) == 0 || small == "" {
		return ""
	}
	last := p.code[len(p.code)-1]
	if int(last.to) == p.result && (last.op == opLess || last.op == opAtMost) {
		return fmt.Sprintf("a comparison is 1 or 0, so it would never fail; write the margin, which fails below zero: "+
			"%.200s if the comparison describes failure, or %.200s if it describes safety", difference(small, large), difference(large, small))
	}
	if p.Range(slices.Repeat([]Interval{everything}, len(p.Variables))).Low < 0 {
		return ""
	}
	return fmt.Sprintf("it is never below zero, so it would never fail; write a margin in place of each comparison, such as %.200s, "+
		"and join margins with min for “either fails” or max for “both fail”", difference(small, large))
}

// difference writes one expression less another.
func difference(first, second string) string {
	first, second = strings.TrimSpace(first), strings.TrimSpace(second)
	isZero := func(text string) bool { return strings.Trim(text, "0.") == "" }
	if isZero(second) {
		return first
	}
	if strings.ContainsAny(second, "+-") {
		second = "(" + second + ")"
	}
	if isZero(first) {
		return "-" + second
	}
	return first + " - " + second
}

package formula

import (
	"math"
	"strings"
)

// function is a step of so many arguments; 0 means any number. Its value is then divided by a constant, if one is given.
type function struct {
	op        op
	arguments int
	divisor   float64
}

var functions = map[string]function{
	"sqrt": {opSqrt, 1, 0}, "cbrt": {opCbrt, 1, 0}, "pow": {opPower, 2, 0}, "power": {opPower, 2, 0}, "abs": {opAbs, 1, 0},
	"exp": {opExp, 1, 0}, "log": {opLog, 1, 0}, "ln": {opLog, 1, 0}, "log10": {opLog, 1, math.Ln10}, "log2": {opLog, 1, math.Ln2},
	"sin": {opSin, 1, 0}, "cos": {opCos, 1, 0}, "tan": {opTan, 1, 0},
	"asin": {opAsin, 1, 0}, "acos": {opAcos, 1, 0}, "atan": {opAtan, 1, 0},
	"arcsin": {opAsin, 1, 0}, "arccos": {opAcos, 1, 0}, "arctan": {opAtan, 1, 0},
	"sinh": {opSinh, 1, 0}, "cosh": {opCosh, 1, 0}, "tanh": {opTanh, 1, 0}, "hypot": {opHypot, 2, 0},
	"min": {opMin, 0, 0}, "max": {opMax, 0, 0}, "if": {opIf, 3, 0},
}

func (p *parser) call(name string, start int) int {
	f, known := functions[strings.ToLower(name)]
	opened := p.at
	switch p.at = start; {
	case !known:
		return p.fail("there is no function %.40q; the functions are sqrt, cbrt, pow, hypot, abs, exp, ln, log10, log2, "+
			"sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, min, max and if", name)
	case name != "log" && strings.EqualFold(name, "log"):
		return p.fail("%s has base 10 in a spreadsheet and base e elsewhere; write log10 or ln", name)
	}
	p.at = opened + 1
	arguments := []int{p.comparison()}
	for p.accept(",") {
		arguments = append(arguments, p.comparison())
	}
	value := p.closing(opened, arguments[0])
	switch f.arguments {
	case 0:
		for _, next := range arguments[1:] {
			value = p.program.emit(f.op, value, next, 0)
		}
		return value
	case len(arguments):
		value = p.program.emit(f.op, value, arguments[min(1, len(arguments)-1)], arguments[len(arguments)-1])
		if f.divisor != 0 {
			value = p.program.emit(opDivide, value, p.program.constant(f.divisor), 0)
		}
		return value
	}
	p.at = start
	if f.op == opIf {
		return p.fail("if takes a condition and two values")
	}
	return p.fail("%s takes %s, and has %d", name, []string{"one argument", "two arguments"}[f.arguments-1], len(arguments))
}

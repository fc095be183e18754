// Package formula compiles arithmetic over named variables into a short list of
// instructions, which can be run on numbers or on intervals.
package formula

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Formulas beyond these limits are refused.
const (
	MaxLength  = 20_000
	MaxNesting = 200
)

// Error points at a character of a formula, counting from 1.
type Error struct {
	Position int
	Cause    string
}

func (e *Error) Error() string { return fmt.Sprintf("character %d: %s", e.Position, e.Cause) }

// Variable is a name in a formula, with the position of its first use.
type Variable struct {
	Name     string
	Position int
	slot     int
}

type parser struct {
	text    []rune
	at      int
	depth   int
	program *Program
	err     *Error
}

// Parse compiles a formula. From loosest to tightest its operators are
// comparisons, + and −, * and /, a leading sign, and ^ or **, which groups to the right.
func Parse(text string) (*Program, *Error) {
	p := &parser{text: []rune(strings.NewReplacer("−", "-", "×", "*", "·", "*").Replace(text)), program: &Program{}}
	if len(p.text) > MaxLength {
		return nil, &Error{MaxLength, fmt.Sprintf("the formula is longer than the limit of %d characters", MaxLength)}
	}
	p.program.result = p.comparison()
	switch next := p.peek(); {
	case next == ')':
		p.fail("this ) has no ( before it")
	case next == ',':
		p.fail("a comma separates a function's arguments; write decimals with a point")
	case p.at < len(p.text):
		p.fail("an operator such as * is needed before %q", string(next))
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.program, nil
}

// fail keeps the first error and skips to the end, so that parsing unwinds.
func (p *parser) fail(format string, args ...any) int {
	if p.err == nil {
		p.err = &Error{p.at + 1, fmt.Sprintf(format, args...)}
	}
	p.at = len(p.text)
	return p.program.constant(0)
}

func (p *parser) peek() rune {
	for p.at < len(p.text) && unicode.IsSpace(p.text[p.at]) {
		p.at++
	}
	if p.at == len(p.text) {
		return 0
	}
	return p.text[p.at]
}

func (p *parser) accept(symbol string) bool {
	p.peek()
	if end := p.at + len(symbol); end <= len(p.text) && string(p.text[p.at:end]) == symbol {
		p.at = end
		return true
	}
	return false
}

func (p *parser) comparison() int {
	start := p.at
	left := p.sum()
	for _, c := range []struct {
		symbol  string
		op      op
		swapped bool
	}{{"<=", opAtMost, false}, {">=", opAtMost, true}, {"==", opEqual, false}, {"!=", opUnequal, false}, {"<", opLess, false}, {">", opLess, true}} {
		if !p.accept(c.symbol) {
			continue
		}
		sides := [2]string{string(p.text[start : p.at-len(c.symbol)])}
		middle := p.at
		right := p.sum()
		sides[1] = string(p.text[middle:p.at])
		if strings.ContainsRune("<>=", p.peek()) {
			return p.fail("comparisons cannot be chained; multiply them, as in (a < b) * (b < c)")
		}
		if c.swapped {
			left, right = right, left
			sides[0], sides[1] = sides[1], sides[0]
		}
		p.program.compared = sides
		return p.program.emit(c.op, left, right, 0)
	}
	if p.peek() == '=' {
		return p.fail("write only the expression, which fails below zero; to compare, use ==")
	}
	return left
}

func (p *parser) sum() int     { return p.chain(p.product, "+", opAdd, "-", opSubtract) }
func (p *parser) product() int { return p.chain(p.signed, "*", opMultiply, "/", opDivide) }

func (p *parser) chain(operand func() int, first string, firstOp op, second string, secondOp op) int {
	for left := operand(); ; {
		switch {
		case p.accept(first):
			left = p.program.emit(firstOp, left, operand(), 0)
		case p.accept(second):
			left = p.program.emit(secondOp, left, operand(), 0)
		default:
			return left
		}
	}
}

func (p *parser) signed() int {
	if p.depth++; p.depth > MaxNesting {
		return p.fail("the formula is nested deeper than the limit of %d", MaxNesting)
	}
	defer func() { p.depth-- }()
	switch {
	case p.accept("-"):
		return p.program.emit(opSubtract, p.program.constant(0), p.signed(), 0)
	case p.accept("+"):
		return p.signed()
	}
	base := p.atom()
	if p.accept("^") || p.accept("**") {
		return p.program.emit(opPower, base, p.signed(), 0)
	}
	return base
}

func (p *parser) atom() int {
	switch next := p.peek(); {
	case p.at == len(p.text):
		return p.fail("the formula ends where a number or a name is needed")
	case next == '(':
		opened := p.at
		p.at++
		return p.closing(opened, p.comparison())
	case next == '.' || next >= '0' && next <= '9':
		return p.number()
	case next == '_' || unicode.IsLetter(next):
		return p.name()
	default:
		return p.fail("a number or a name is needed here, not %q", string(next))
	}
}

func (p *parser) closing(opened, value int) int {
	if !p.accept(")") {
		return p.fail("a ) is needed here, to close the ( at character %d", opened+1)
	}
	return value
}

func (p *parser) span(within func(rune) bool) {
	for p.at < len(p.text) && within(p.text[p.at]) {
		p.at++
	}
}

func (p *parser) number() int {
	start := p.at
	p.span(func(r rune) bool {
		afterExponent := p.at > start && unicode.ToLower(p.text[p.at-1]) == 'e'
		return strings.ContainsRune("0123456789.eE", r) || afterExponent && (r == '+' || r == '-')
	})
	text := string(p.text[start:p.at])
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.at = start
		return p.fail("%.40q is not a number", text)
	}
	return p.program.constant(value)
}

func (p *parser) name() int {
	start := p.at
	p.span(func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) })
	name := string(p.text[start:p.at])
	if p.peek() == '(' {
		return p.call(name, start)
	}
	if name == "pi" {
		p.program.UsesPi = true
		return p.program.constant(math.Pi)
	}
	variables := &p.program.Variables
	i := slices.IndexFunc(*variables, func(v Variable) bool { return v.Name == name })
	if i < 0 {
		i, *variables = len(*variables), append(*variables, Variable{name, start + 1, p.program.newSlot(0, false)})
	}
	return (*variables)[i].slot
}

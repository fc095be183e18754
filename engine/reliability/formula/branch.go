package formula

import (
	"math"
	"slices"
)

// Branch restates where a formula is below zero, without its min, max and if. It is one
// margin, or it fails when any of its parts does, or when all do.
type Branch struct {
	Margin *Margin
	All    bool
	Parts  []Branch
}

// Margin is a piece of a formula. The margins of one formula share their working values.
type Margin struct {
	// Reads lists the positions of the variables that it uses.
	Reads []int

	expression
	of *splitter
	// step, if not 0, makes it a condition: its value is step where the expression is true, and −step elsewhere.
	step float64
}

// Value takes one number for each variable of the whole formula.
func (m *Margin) Value(values []float64) float64 {
	slots := m.of.slots
	for _, i := range m.Reads {
		slots[m.of.variables[i].slot] = values[i]
	}
	execute(m.code, slots)
	if m.step != 0 {
		return pick(slots[m.result] != 0, m.step, -m.step)
	}
	return slots[m.result]
}

type expression struct {
	code   []instruction
	result int32
}

func (step instruction) operands() []int32 {
	if step.op == opIf {
		return []int32{step.a, step.b, step.c}
	}
	return []int32{step.a, step.b}
}

// giving keeps only the steps that a slot's value needs.
func (e expression) giving(result int32) expression {
	needed := map[int32]bool{result: true}
	var code []instruction
	for _, step := range slices.Backward(e.code) {
		if needed[step.to] {
			code = append(code, step)
			for _, slot := range step.operands() {
				needed[slot] = true
			}
		}
	}
	slices.Reverse(code)
	return expression{code, result}
}

// taking puts another slot's value in the place of a step's.
func (e expression) taking(step instruction, other int32) expression {
	if step.to == e.result {
		return e.giving(other)
	}
	code := slices.Clone(e.code)
	for i := range code {
		for _, operand := range []*int32{&code[i].a, &code[i].b, &code[i].c} {
			if *operand == step.to {
				*operand = other
			}
		}
	}
	return expression{code, e.result}.giving(e.result)
}

func (e expression) stepTo(slot int32) (instruction, bool) {
	i, found := slices.BinarySearchFunc(e.code, slot, func(step instruction, slot int32) int { return int(step.to - slot) })
	if !found {
		return instruction{}, false
	}
	return e.code[i], true
}

// chained lists the arguments of a run of one operation.
func (e expression) chained(slot int32, operation op) []int32 {
	if step, found := e.stepTo(slot); found && step.op == operation {
		return append(e.chained(step.a, operation), e.chained(step.b, operation)...)
	}
	return []int32{slot}
}

type splitter struct {
	variables []Variable
	slots     []float64
	fixed     []bool
	typical   []float64
	// Each choice inside a larger expression multiplies the margins, so only so many are opened.
	innerLeft int
	zero, one int32
}

func isChoice(step instruction) bool {
	return step.op == opMin || step.op == opMax || step.op == opIf || step.op == opLess || step.op == opAtMost
}

// HasChoices reports whether the formula has a min, a max, an if or a comparison.
func (p *Program) HasChoices() bool { return slices.ContainsFunc(p.code, isChoice) }

// Branches splits a formula at its choices. Whether the formula rises or
// falls with a min or a max is judged at typical values, so far from them the branches may err.
func (p *Program) Branches(typical []float64) Branch {
	s := &splitter{
		variables: p.Variables, slots: slices.Concat(p.slots, []float64{0, 1}), fixed: slices.Concat(p.fixed, []bool{true, true}),
		typical: typical, innerLeft: 24, zero: int32(len(p.slots)), one: int32(len(p.slots) + 1),
	}
	return s.split(expression{p.code, int32(p.result)}.giving(int32(p.result)))
}

func (s *splitter) margin(e expression, step float64) Branch {
	used := map[int32]bool{e.result: true}
	for _, step := range e.code {
		for _, slot := range step.operands() {
			used[slot] = true
		}
	}
	m := &Margin{expression: e, of: s, step: step}
	for i, v := range s.variables {
		if used[int32(v.slot)] {
			m.Reads = append(m.Reads, i)
		}
	}
	if m.Reads == nil {
		// All of nothing always holds, and any of nothing never does.
		return Branch{All: m.Value(nil) < 0}
	}
	return Branch{Margin: m}
}

// joined takes in the parts of parts of its own kind, and settles what a constant part settles.
func joined(all bool, parts ...Branch) Branch {
	b := Branch{All: all}
	for _, part := range parts {
		switch {
		case part.Margin == nil && part.All == all:
			b.Parts = append(b.Parts, part.Parts...)
		case part.Margin == nil && part.Parts == nil:
			return part
		default:
			b.Parts = append(b.Parts, part)
		}
	}
	if len(b.Parts) == 1 {
		return b.Parts[0]
	}
	return b
}

// split opens the outermost choice.
func (s *splitter) split(e expression) Branch {
	for _, step := range slices.Backward(e.code) {
		if !isChoice(step) || step.to != e.result && s.innerLeft == 0 {
			continue
		}
		options := e.chained(step.to, step.op)
		extreme := step.op == opMin || step.op == opMax
		// A guard such as max(a, 0) sets no second scale.
		if extreme && len(slices.DeleteFunc(slices.Clone(options), func(slot int32) bool { return s.fixed[slot] })) < 2 {
			continue
		}
		if step.to != e.result {
			s.innerLeft--
		}
		if extreme {
			return s.splitExtreme(e, step, options)
		}
		condition, then, otherwise := step.to, s.one, s.zero
		if step.op == opIf {
			condition, then, otherwise = step.a, step.b, step.c
		}
		return joined(false,
			joined(true, s.holds(e.giving(condition), true), s.split(e.taking(step, then))),
			joined(true, s.holds(e.giving(condition), false), s.split(e.taking(step, otherwise))))
	}
	return s.margin(e, 0)
}

func (s *splitter) splitExtreme(e expression, step instruction, options []int32) Branch {
	slope := s.slope(e, step)
	parts := make([]Branch, len(options))
	for i, option := range options {
		parts[i] = s.split(e.taking(step, option))
	}
	return joined(slope > 0 && step.op == opMax || slope < 0 && step.op == opMin, parts...)
}

// slope has the sign of an expression's change as one step's value grows.
func (s *splitter) slope(e expression, step instruction) float64 {
	for i, v := range s.variables {
		s.slots[v.slot] = s.typical[i]
	}
	execute(e.code, s.slots)
	before := s.slots[e.result]
	s.slots[step.to] += 1e-3 * max(math.Abs(s.slots[step.a]), math.Abs(s.slots[step.b]), 1e-6)
	execute(e.code[slices.Index(e.code, step)+1:], s.slots)
	return s.slots[e.result] - before
}

// holds is the branch that fails where a condition has the wanted truth.
func (s *splitter) holds(condition expression, wanted bool) Branch {
	step, computed := condition.stepTo(condition.result)
	switch {
	case computed && (step.op == opLess || step.op == opAtMost):
		difference := instruction{op: opSubtract, to: step.to, a: step.a, b: step.b}
		if !wanted {
			difference.a, difference.b = step.b, step.a
		}
		return s.split(expression{append(slices.Clone(condition.code[:len(condition.code)-1]), difference), step.to})
	case computed && condition.isLogical(step.to) && step.op != opEqual && step.op != opUnequal:
		both := step.op == opMultiply || step.op == opMin
		return joined(both == wanted, s.holds(condition.giving(step.a), wanted), s.holds(condition.giving(step.b), wanted))
	}
	return s.margin(condition, pick(wanted, -1, 1))
}

// isLogical reports whether a slot holds comparisons, joined by "and" as a product or by "or" as a sum.
func (e expression) isLogical(slot int32) bool {
	step, computed := e.stepTo(slot)
	if computed && slices.Contains([]op{opMultiply, opMin, opAdd, opMax}, step.op) {
		return e.isLogical(step.a) && e.isLogical(step.b)
	}
	return computed && slices.Contains([]op{opLess, opAtMost, opEqual, opUnequal}, step.op)
}

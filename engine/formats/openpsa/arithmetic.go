package openpsa

import (
	"math"
	"slices"

	"credence/engine/formats/xmltree"
)

type operation struct {
	// arguments is their number, or oneOrMore.
	arguments int
	// keepsUnit marks an operation whose result is in the unit of its arguments.
	keepsUnit bool
	apply     func(x []float64) float64
}

const oneOrMore = -1

func function(f func(float64) float64) operation {
	return operation{1, false, func(x []float64) float64 { return f(x[0]) }}
}

func rounding(f func(float64) float64) operation { return operation{1, true, function(f).apply} }

func comparison(holds func(a, b float64) bool) operation {
	return operation{2, false, func(x []float64) float64 { return indicator(holds(x[0], x[1])) }}
}

func sum(x []float64) (total float64) {
	for _, term := range x {
		total += term
	}
	return total
}

// mul and div have no apply, since they work on the units too.
var operations = map[string]operation{
	"add":  {oneOrMore, true, sum},
	"sub":  {oneOrMore, true, func(x []float64) float64 { return x[0] - sum(x[1:]) }},
	"mul":  {arguments: oneOrMore},
	"div":  {arguments: oneOrMore},
	"min":  {oneOrMore, true, slices.Min[[]float64]},
	"max":  {oneOrMore, true, slices.Max[[]float64]},
	"mean": {oneOrMore, true, func(x []float64) float64 { return sum(x) / float64(len(x)) }},
	"mod":  {2, true, func(x []float64) float64 { return math.Mod(math.Trunc(x[0]), math.Trunc(x[1])) }},
	"pow":  {2, false, func(x []float64) float64 { return math.Pow(x[0], x[1]) }},
	"pi":   {0, false, func([]float64) float64 { return math.Pi }},
	"neg":  rounding(func(x float64) float64 { return -x }),
	"abs":  rounding(math.Abs), "ceil": rounding(math.Ceil), "floor": rounding(math.Floor),
	"exp": function(math.Exp), "log": function(math.Log), "log10": function(math.Log10), "sqrt": function(math.Sqrt),
	"sin": function(math.Sin), "cos": function(math.Cos), "tan": function(math.Tan),
	"asin": function(math.Asin), "acos": function(math.Acos), "atan": function(math.Atan),
	"sinh": function(math.Sinh), "cosh": function(math.Cosh), "tanh": function(math.Tanh),
	"not": function(func(x float64) float64 { return indicator(x == 0) }),
	"and": {oneOrMore, false, func(x []float64) float64 { return indicator(!slices.Contains(x, 0)) }},
	"or":  {oneOrMore, false, func(x []float64) float64 { return indicator(slices.Min(x) != 0 || slices.Max(x) != 0) }},
	"eq":  comparison(func(a, b float64) bool { return a == b }),
	"df":  comparison(func(a, b float64) bool { return a != b }),
	"lt":  comparison(func(a, b float64) bool { return a < b }),
	"gt":  comparison(func(a, b float64) bool { return a > b }),
	"leq": comparison(func(a, b float64) bool { return a <= b }),
	"geq": comparison(func(a, b float64) bool { return a >= b }),
}

func (r *reader) operate(e *xmltree.Element, o operation, arguments []value) (value, error) {
	switch {
	case o.arguments == oneOrMore && len(arguments) == 0:
		return value{}, e.Errorf("<%s> has no arguments", e.Name)
	case o.arguments != oneOrMore && len(arguments) != o.arguments:
		return value{}, e.Errorf("<%s> takes %d arguments, and has %d", e.Name, o.arguments, len(arguments))
	case o.apply == nil:
		result, sign := value{number: arguments[0].number, unit: arguments[0].unit, byHand: arguments[0].byHand, cancelled: arguments[0].cancelled}, 1
		if e.Name == "div" {
			sign = -1
		}
		for _, factor := range arguments[1:] {
			result = r.product(result, factor, sign)
		}
		return result, nil
	}
	numbers, common := r.aligned(arguments)
	if e.Name == "neg" {
		negated := arguments[0]
		return value{number: -negated.number, unit: negated.unit, byHand: negated.byHand, cancelled: negated.cancelled}, nil
	}
	if o.keepsUnit {
		return value{number: o.apply(numbers), unit: common}, nil
	}
	if common.power != 0 && common.size != 1 {
		r.note(unitless, r.owner)
	}
	return value{number: o.apply(numbers)}, nil
}

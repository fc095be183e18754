package openpsa

import (
	"math"
	"slices"

	"credence/engine/formats/xmltree"
)

// unit is a power of a unit of time. The zero value stands for a bare number.
type unit struct {
	power int
	// size is the unit in hours to that power.
	size float64
}

const hoursPerYear = 8760

var (
	hours = unit{1, 1}
	units = map[string]unit{
		"hours": hours, "hours-1": {-1, 1}, "years": {1, hoursPerYear}, "years-1": {-1, 1.0 / hoursPerYear}, "fit": {-1, 1e-9},
	}
)

func unitOf(e *xmltree.Element) (unit, error) {
	switch name := e.Attribute("unit"); name {
	case "", "bool", "int", "float", "demands":
		return unit{}, nil
	default:
		if u, known := units[name]; known {
			return u, nil
		}
		return unit{}, e.Errorf("the unit %.40q is not one of the format's; it has hours, hours-1, years, years-1, fit and demands", name)
	}
}

// hoursIn is the length of the unit of time that u is a power of.
func (u unit) hoursIn() float64 { return math.Pow(u.size, 1/float64(u.power)) }

// labelled gives a value a declared unit. What is in another unit of the same kind is converted, unless the file has done that.
func (r *reader) labelled(v value, u unit) value {
	if u.power == 0 {
		return v
	}
	if u.power == v.power && u.size != v.size && !v.byHand.make(v.size/u.size) {
		v.number *= v.size / u.size
		r.note(converted, r.owner)
	}
	if v.unit != u {
		v.byHand = nil
	}
	v.unit = u
	return v
}

// factors are the bare numbers that a value was multiplied by. Some of them may be the file's own conversion of its unit.
type factors []float64

// make reports whether some of the factors together make a conversion, as 1/365 and 1/24 do.
func (f factors) make(conversion float64) bool {
	for chosen := 1; chosen < 1<<len(f) && conversion != 1; chosen++ {
		product := 1.0
		for k, factor := range f {
			if chosen>>k&1 == 1 {
				product *= factor
			}
		}
		if math.Abs(product/conversion-1) < 1e-3 {
			return true
		}
	}
	return false
}

func (v value) factors(sign int) (all factors) {
	own := v.byHand
	if own == nil && v.power == 0 && v.cancelled == 0 {
		own = factors{v.number}
	}
	for _, factor := range own {
		all = append(all, math.Pow(factor, float64(sign)))
	}
	return all
}

// product multiplies by b, or divides by it for a sign of −1.
func (r *reader) product(a, b value, sign int) value {
	// Every subset of the factors is tried, so only the last few are kept.
	const kept = 10
	result := value{number: a.number * b.number, unit: a.unit, cancelled: a.cancelled, byHand: slices.Concat(a.factors(1), b.factors(sign))}
	if result.byHand = result.byHand[max(0, len(result.byHand)-kept):]; sign < 0 {
		result.number = a.number / b.number
	}
	switch size := math.Pow(b.size, float64(sign)); {
	case b.power == 0 && b.cancelled != 0:
		result.cancelled = math.Pow(b.cancelled, float64(sign))
	case b.power == 0:
	case a.power == 0:
		result.unit = unit{sign * b.power, size}
	default:
		if result.unit = (unit{a.power + sign*b.power, a.size * size}); result.power == 0 {
			result.number, result.cancelled, result.size = result.number*result.size, result.size, 0
		}
		if a.size != 1 || b.size != 1 {
			r.note(converted, r.owner)
		}
	}
	switch {
	case result.power != 0 && result.byHand.make(result.size):
		result.size, result.byHand = 1, nil
	case result.cancelled != 0 && result.byHand.make(result.cancelled):
		result.number, result.cancelled, result.byHand = result.number/result.cancelled, 1, nil
	}
	return result
}

// inUnitsOfOthers gives each argument the unit of time of another, if its own factors convert it to that, as in mission time / 8760.
func inUnitsOfOthers(arguments []value) []value {
	arguments = slices.Clone(arguments)
	for k, v := range arguments {
		for _, other := range arguments {
			if v.power == 0 || other.power == 0 {
				continue
			}
			if size := math.Pow(other.hoursIn(), float64(v.power)); v.byHand.make(v.size / size) {
				arguments[k].size, arguments[k].byHand = size, nil
			}
		}
	}
	return arguments
}

// aligned puts terms that are added or compared into the first unit that one of them has.
func (r *reader) aligned(terms []value) (numbers []float64, common unit) {
	for _, v := range terms {
		if common.power == 0 {
			common = v.unit
		}
		numbers = append(numbers, r.labelled(v, common).number)
	}
	return numbers, common
}

// inHours converts a law's arguments, whose powers of time are given. A bare one is in the unit that the others agree on.
func (r *reader) inHours(e *xmltree.Element, arguments []value, powers []int) ([]float64, error) {
	common, agreed, arguments := 0.0, true, inUnitsOfOthers(arguments)
	for k, v := range arguments {
		if v.power != 0 && v.power != powers[k] {
			return nil, e.Errorf("argument %d of <%s> must be %s, but has the unit of %s", k+1, e.Name, kindOf(powers[k]), kindOf(v.power))
		}
		if v.power != 0 {
			agreed, common = agreed && (common == 0 || math.Abs(v.hoursIn()/common-1) < 1e-9), v.hoursIn()
		}
	}
	// Nobody counts time in the thousand million hours of a FIT.
	if !agreed || common == 0 || common > 2*hoursPerYear {
		common, agreed = 1, common == 0 || common > 2*hoursPerYear && agreed
	}
	numbers := make([]float64, len(arguments))
	for k, v := range arguments {
		size := v.size
		if v.power == 0 {
			size = math.Pow(common, float64(powers[k]))
		}
		switch numbers[k] = v.number * size; {
		case v.power == 0 && powers[k] != 0 && v.number != 0 && (common != 1 || !agreed):
			r.note(unitless, r.owner)
		case v.power != 0 && size != 1:
			r.note(converted, r.owner)
		}
	}
	return numbers, nil
}

func kindOf(power int) string {
	switch {
	case power < 0:
		return "a rate"
	case power > 0:
		return "a time"
	}
	return "a plain number"
}

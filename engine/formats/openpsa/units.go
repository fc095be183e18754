package openpsa

import (
	"math"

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

// labelled gives a value a declared unit. What is in another unit of the same kind is converted.
func (r *reader) labelled(v value, u unit) value {
	if u.power != 0 && u.power == v.power && u.size != v.size {
		v.number *= v.size / u.size
		r.note(converted, r.owner)
	}
	if u.power != 0 {
		v.unit = u
	}
	return v
}

// product multiplies by b, or divides by it for a sign of −1.
func (r *reader) product(a, b value, sign int) value {
	result := value{number: a.number * b.number, unit: a.unit, isTimed: a.isTimed || b.isTimed}
	if sign < 0 {
		result.number = a.number / b.number
	}
	switch {
	case b.power == 0:
		result.unit = a.afterFactor(math.Pow(b.number, float64(sign)))
	case a.power == 0:
		result.unit = unit{sign * b.power, math.Pow(b.size, float64(sign))}.afterFactor(a.number)
	default:
		result.unit = unit{a.power + sign*b.power, a.size * math.Pow(b.size, float64(sign))}
		if a.size != 1 || b.size != 1 {
			r.note(converted, r.owner)
		}
		if result.power == 0 {
			result.number, result.size = result.number*result.size, 0
		}
	}
	return result
}

// afterFactor recognises a conversion by hand, such as a yearly rate over 8760, so that it is not made twice.
func (u unit) afterFactor(factor float64) unit {
	if u.power != 0 && math.Abs(factor/u.size-1) < 1e-3 {
		u.size = 1
	}
	return u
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
	common, agreed := 0.0, true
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

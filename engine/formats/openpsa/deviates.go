package openpsa

import (
	"math"
	"slices"

	"credence/engine/formats/xmltree"
)

func isDeviate(name string) bool {
	return slices.Contains([]string{"uniform-deviate", "normal-deviate", "lognormal-deviate", "gamma-deviate", "beta-deviate", "histogram"}, name)
}

// deviate gives the mean, which the format prescribes outside a simulation.
func (r *reader) deviate(e *xmltree.Element, arguments []value) (value, error) {
	r.note(deviates, r.owner)
	x, common := r.aligned(arguments)
	switch n := len(x); {
	case e.Name == "uniform-deviate" && n == 2 && x[0] <= x[1]:
		return value{number: (x[0] + x[1]) / 2, unit: common}, nil
	case e.Name == "normal-deviate" && n == 2 && x[1] >= 0, e.Name == "lognormal-deviate" && n == 3 && x[0] >= 0 && x[1] >= 1:
		return value{number: x[0], unit: common}, nil
	// With two arguments, as SCRAM has it, those are the mean and the deviation of the logarithm. A positive first one with a
	// second above 1 would be a mean and an error factor, which no probability or rate is on that reading.
	case e.Name == "lognormal-deviate" && n == 2 && x[0] > 0 && x[0] < 1 && x[1] > 1:
		return value{number: x[0], unit: common}, nil
	case e.Name == "lognormal-deviate" && n == 2 && x[1] >= 0:
		return value{number: math.Exp(x[0] + x[1]*x[1]/2)}, nil
	case e.Name == "gamma-deviate" && n == 2 && min(x[0], x[1]) > 0:
		return value{number: x[0] * x[1], unit: common}, nil
	case e.Name == "beta-deviate" && n == 2 && min(x[0], x[1]) > 0:
		return value{number: x[0] / (x[0] + x[1])}, nil
	case e.Name == "histogram" && n >= 3 && n%2 == 1:
		return r.histogram(e, x)
	}
	return value{}, e.Errorf("the %d arguments of <%s> make no such distribution", len(x), e.Name)
}

// histogram takes a lower bound, and then each bin's upper bound and weight.
func (r *reader) histogram(e *xmltree.Element, x []float64) (value, error) {
	var weights, weighedMiddles, byWidth float64
	low := x[0]
	for bin := range slices.Chunk(x[1:], 2) {
		if bin[0] <= low || bin[1] < 0 {
			return value{}, e.Errorf("the bins of <histogram> must rise, and have no negative weight")
		}
		weights, weighedMiddles, byWidth = weights+bin[1], weighedMiddles+bin[1]*(low+bin[0])/2, byWidth+bin[1]*(bin[0]-low)
		low = bin[0]
	}
	if math.Abs(weights-1) > 0.01 {
		r.note(rescaledBins, r.owner)
	}
	r.note(histograms, r.owner)
	return value{number: weighedMiddles / weights, byWidth: byWidth / (low - x[0])}, nil
}

// atMostOne serves where a probability or a rate stands. The format's text draws a bin by its width and takes its second number,
// where SCRAM draws by that number and takes a value in the bin. Only where SCRAM's mean cannot be meant is the other taken.
func (r *reader) atMostOne(v value) value {
	if v.number > 1 && v.byWidth > 0 && v.byWidth < 0.1 {
		r.note(binsByWidth, r.owner)
		v.number = v.byWidth
	}
	return v
}

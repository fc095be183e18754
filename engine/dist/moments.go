package dist

import (
	"errors"
	"math"
)

// WithMoments is the law of a family that has a given mean and a positive standard deviation.
// The families are normal, gumbel, lognormal, weibull and gamma; the last three need a positive mean.
func WithMoments(family string, mean, sd float64) (Law, error) {
	switch family {
	case "normal":
		return Normal{mean, sd}, nil
	case "gumbel":
		unitMean, unitVariance := Gumbel{0, 1}.Moments()
		scale := sd / math.Sqrt(unitVariance)
		return Gumbel{mean - scale*unitMean, scale}, nil
	}
	if mean <= 0 {
		return nil, errors.New("the mean must lie above the value at which the law starts")
	}
	spread := math.Log1p(sd / mean * sd / mean)
	switch shape := mean / sd * mean / sd; family {
	case "lognormal":
		if spread > 0 && spread <= MaxSDLog*MaxSDLog {
			return Lognormal{math.Log(mean) - spread/2, math.Sqrt(spread)}, nil
		}
	case "gamma":
		if shape >= MinShape && shape <= MaxShape {
			return Gamma{shape, mean / shape}, nil
		}
	case "weibull":
		// The spread falls as the shape grows.
		excess := func(logShape float64) float64 {
			inverse := math.Exp(-logShape)
			return spread - logGamma(1+2*inverse) + 2*logGamma(1+inverse)
		}
		if least, most := math.Log(MinShape), math.Log(MaxShape); excess(least) < 0 && excess(most) >= 0 {
			shape = math.Exp(Root(excess, least, most, excess(least), excess(most), 1e-13))
			return Weibull{shape, mean / Mean(Weibull{shape, 1})}, nil
		}
	}
	return nil, errors.New("the spread is too small or too large, beside the mean, for this family")
}

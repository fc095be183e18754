package dist

import "math"

// CumulativeHazard is −ln(1 − F). For the usual laws it stays finite where the survival function underflows.
func CumulativeHazard(law Law, x float64) float64 {
	switch law := law.(type) {
	case interface{ CumulativeHazard(float64) float64 }:
		return law.CumulativeHazard(x)
	case Weibull:
		return math.Pow(max(x, 0)/law.Scale, law.Shape)
	case Normal:
		return normalHazard((x - law.Mean) / law.SD)
	case Lognormal:
		return normalHazard((math.Log(max(x, 0)) - law.MeanLog) / law.SDLog)
	case Shifted:
		return CumulativeHazard(law.Law, x-law.By)
	}
	if p := law.CDF(x); p < 0.5 {
		return -math.Log1p(-p)
	}
	return -math.Log(law.Survival(x))
}

func normalHazard(z float64) float64 {
	switch {
	case z < 0:
		return -math.Log1p(-Phi(z))
	case z < 30 || math.IsInf(z, 1):
		return -math.Log(Phi(-z))
	}
	// Laplace's continued fraction gives the density over the survival function.
	return z*z/2 + math.Log((z+1/(z+2/(z+3/z)))*math.Sqrt2*math.SqrtPi)
}

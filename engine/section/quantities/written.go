package quantities

import (
	"credence/engine/dist"
	"credence/engine/study"
)

// DistributionOf writes a fitted or matched law as a study does.
func DistributionOf(law dist.Law) study.Distribution {
	switch law := law.(type) {
	case dist.Shifted:
		d := DistributionOf(law.Law)
		d.Shift = &law.By
		return d
	case dist.Normal:
		return study.Distribution{Type: "normal", Mean: &law.Mean, SD: &law.SD}
	case dist.Lognormal:
		return study.Distribution{Type: "lognormal", MeanLog: &law.MeanLog, SDLog: &law.SDLog}
	case dist.Gumbel:
		return study.Distribution{Type: "gumbel", Location: &law.Location, Scale: &law.Scale}
	case dist.Gamma:
		return study.Distribution{Type: "gamma", Shape: &law.Shape, Scale: &law.Scale}
	case dist.Weibull:
		if law.Shape == 1 {
			return study.Distribution{Type: "exponential", Rate: new(1 / law.Scale)}
		}
		return study.Distribution{Type: "weibull", Shape: &law.Shape, Scale: &law.Scale}
	case dist.Beta:
		return study.Distribution{Type: "beta", A: &law.A, B: &law.B, Min: &law.Min, Max: &law.Max}
	case dist.Triangular:
		return study.Distribution{Type: "triangular", Min: &law.Min, Mode: &law.Mode, Max: &law.Max}
	case dist.Possibility:
		return study.Distribution{Type: "possibility", Min: &law.Min, Mode: &law.Mode, Max: &law.Max}
	case dist.Interval:
		return study.Distribution{Type: "interval", Min: &law.Min, Max: &law.Max}
	case dist.Mixture:
		d := study.Distribution{Type: "evidence"}
		for i, part := range law.Laws {
			d.Focal = append(d.Focal, study.FocalInterval{Min: part.Quantile(0), Max: part.Quantile(1), Mass: law.Weights[i]})
		}
		return d
	}
	return study.Distribution{Type: "uniform", Min: new(law.Quantile(0)), Max: new(law.Quantile(1))}
}

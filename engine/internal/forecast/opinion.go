package forecast

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/likelihood"
)

// moving is how the data move an opinion's level. Its shape stays.
type moving struct {
	// byHazard multiplies the cumulative hazard by a factor with a gamma prior. Otherwise the normal score is shifted, with a normal prior.
	byHazard bool
	worth    float64
}

func (m moving) family() *likelihood.Family {
	if m.byHazard {
		return &likelihood.Minima
	}
	return &likelihood.Scores
}

// scale is the spread that is left between parts, once the level is known.
func (m moving) scale() float64 {
	if m.byHazard {
		return 1
	}
	return math.Sqrt(m.worth / (m.worth + 1))
}

func (m moving) axis(opinion dist.Law) axis {
	if m.byHazard {
		return hazardAxis{opinion}
	}
	return scoreAxis{opinion}
}

// Both priors are the likelihood of so many values at t = 0 as the opinion is worth. This is the logarithm of its integral over the level.
func (m moving) logPriorMass() float64 {
	w := m.worth
	if m.byHazard {
		logGamma, _ := math.Lgamma(w)
		return logGamma - w*math.Log(w)
	}
	return -w/2*math.Log(2*math.Pi*w/(w+1)) + math.Log(2*math.Pi/(w+1))/2
}

// along restates the observations on an axis, with what that takes from their densities. It gives nil if the opinion rules one out.
func along(a axis, terms []likelihood.Term, pause func() error) (restated []likelihood.Term, logSlopes float64, err error) {
	restated = make([]likelihood.Term, 0, len(terms)+1)
	for k, term := range terms {
		if k%4096 == 4095 {
			if err := pause(); err != nil {
				return nil, 0, err
			}
		}
		t := term
		if term.Low == term.High {
			// The exponential law has a density at 0, which is its limit.
			if t.Low = a.to(term.Low); term.Low == 0 && math.IsInf(t.Low, -1) {
				term.Low = 2e-300
				t.Low = a.to(term.Low)
			}
			t.High, logSlopes = t.Low, logSlopes+term.Weight*a.logSlope(term.Low)
			if !(math.Abs(t.Low+logSlopes) < math.MaxFloat64) {
				return nil, 0, nil
			}
		} else {
			if !math.IsInf(t.Low, -1) {
				t.Low = a.to(t.Low)
			}
			if !math.IsInf(t.High, 1) {
				t.High = a.to(t.High)
			}
			if !(t.Low < t.High) {
				return nil, 0, nil
			}
		}
		restated = append(restated, t)
	}
	return restated, logSlopes, nil
}

// update gives an opinion after the data, and the logarithm of their marginal likelihood under it. An opinion that rules them out stays as it is.
func (m moving) update(opinion dist.Law, data Data, pause func() error) (part Part, logEvidence float64, err error) {
	terms, logSlopes, err := along(m.axis(dist.Precise(opinion)), data.Terms, pause)
	if terms == nil {
		return Part{Law: opinion}, math.Inf(-1), err
	}
	if m.byHazard && data.Count == 0 {
		return m.bySurvivors(opinion, terms)
	}
	grid, err := m.family().Locations(append(terms, likelihood.Term{Weight: m.worth}), m.scale(), pause)
	if errors.Is(err, likelihood.ErrNoMaximum) {
		return Part{Law: opinion}, math.Inf(-1), nil
	} else if err != nil {
		return part, 0, err
	}
	logEvidence = grid.LogMass + logSlopes - m.logPriorMass()
	share := data.Count / (data.Count + m.worth)
	for k := 0; k < len(grid.Members) && share > 0; k++ {
		part.Candidates = append(part.Candidates, Candidate{share * grid.Weights[k], m.moved(opinion, member{m.family(), grid.Members[k]})})
	}
	var central, forecast shape
	if m.byHazard {
		central, forecast = m.atMeanFactor(grid, share)
	} else {
		central = newBlend(m.family(), grid)
		forecast = central
	}
	part.Law, part.Candidates = m.moved(opinion, forecast), append(part.Candidates, Candidate{1 - share, m.moved(opinion, central)})
	return part, logEvidence, nil
}

// bySurvivors has a closed form: the factor's posterior is gamma, and only its mean is used.
func (m moving) bySurvivors(opinion dist.Law, terms []likelihood.Term) (Part, float64, error) {
	expected := 0.0
	for _, t := range terms {
		expected += t.Weight * math.Exp(min(t.Low, mostHazard))
	}
	location := math.Log1p(max(expected, 0) / m.worth)
	moved := m.moved(opinion, member{m.family(), likelihood.Member{Location: location, Scale: 1}})
	return Part{Law: moved, Candidates: []Candidate{{1, moved}}}, -m.worth * location, nil
}

// atMeanFactor gives the central law, and its mixture with the levels, which take a share.
func (m moving) atMeanFactor(levels *likelihood.Grid, share float64) (central, forecast shape) {
	all, first, factor := &likelihood.Grid{}, levels.Members[0].Location, 0.0
	for k, level := range levels.Members {
		factor += levels.Weights[k] * math.Exp(first-level.Location)
		all.Members, all.Weights = append(all.Members, level), append(all.Weights, share*levels.Weights[k])
	}
	middle := likelihood.Member{Location: first - math.Log(factor), Scale: 1}
	all.Members, all.Weights = append(all.Members, middle), append(all.Weights, 1-share)
	return member{m.family(), middle}, newBlend(m.family(), all)
}

// moved moves an imprecise opinion's bounds as it moves its best estimate.
func (m moving) moved(opinion dist.Law, to shape) dist.Law {
	best := law{m.axis(dist.Precise(opinion)), to}
	if !dist.IsImprecise(opinion) {
		return best
	}
	left, right := dist.Ends(opinion)
	band := dist.Banded{Law: best, Left: law{m.axis(left), to}, Right: law{m.axis(right), to}}
	for _, tail := range dist.OpenTails(opinion) {
		if tail.To < tail.From {
			band.Left = openEnd{law{m.axis(left), to}, tail}
		} else {
			band.Right = openEnd{law{m.axis(right), to}, tail}
		}
	}
	return band
}

// Scatter gives the χ² of the values about their own level, in an opinion's normal scores, and its degrees of freedom.
// The degrees are 0 if the opinion rules a value out.
func (p *Posterior) Scatter(part int, data Data) (chiSquare, degrees float64) {
	candidates := p.Parts[part].Candidates
	if candidates == nil {
		return 0, 0
	}
	// The likeliest level has no doubt about the level in its spread.
	level := dist.Precise(slices.MaxFunc(candidates[:max(len(candidates)-1, 1)], func(a, b Candidate) int { return cmp.Compare(a.Weight, b.Weight) }).Law)
	var count, mean float64
	every := len(data.Terms)/2000 + 1
	for k := 0; k < len(data.Terms); k += every {
		if t := data.Terms[k]; t.Low == t.High {
			z := min(max(dist.ToNormal(level, t.Low), -farthestScore), farthestScore)
			count += t.Weight
			step := z - mean
			mean += step * t.Weight / count
			chiSquare += t.Weight * step * (z - mean)
		}
	}
	return chiSquare, max(count-1, 0)
}

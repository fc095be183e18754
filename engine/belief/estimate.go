package belief

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// Estimate is the best bet on each state: the inclusive rule's own, and otherwise the pignistic probabilities.
func (m Mass) Estimate() []float64 {
	if m.estimate == nil {
		return m.Pignistic()
	}
	return slices.Clone(m.estimate)
}

// WithEstimate gives a mass function its best bet. One that has no range is its own.
func (m Mass) WithEstimate(estimate []float64) Mass {
	if !m.IsBayesian() {
		m.estimate = estimate
	}
	return m
}

// Estimate is what a Bayesian would bet on a row: the opinions' mean guess, updated by the counts, which may be nil.
func Estimate(states int, opinions []Opinion, counts []float64) []float64 {
	if len(opinions) == 0 {
		return ofCounts(states, counts)
	}
	view := viewOf(states, opinions)
	estimate, _ := view.estimate(opinions, view.ofOpinions(opinions), counts)
	return estimate
}

// ofCounts is the posterior mean under Perks' prior, which is worth one case.
func ofCounts(states int, counts []float64) []float64 {
	estimate, n := slices.Repeat([]float64{1 / float64(states)}, states), sum(counts)
	for k, count := range counts {
		estimate[k] = (estimate[k] + count) / (n + 1)
	}
	return estimate
}

// estimate also reports whether the cases alone got a share of it.
func (v view) estimate(opinions []Opinion, judged []interval, counts []float64) (estimate []float64, contradicted bool) {
	guess := make([]float64, v.states)
	for _, opinion := range opinions {
		for k, p := range opinion.Guess {
			guess[k] += opinion.Weight * (1 - opinion.Discount) * p
		}
	}
	if guess = normalised(guess); sum(counts) == 0 {
		return guess, false
	}
	estimate = make([]float64, v.states)
	for k := range estimate {
		cases, p := v.casesOf(k, counts), v.total(k, guess)
		prior := beta{p, max(priorOf(judged[k]).strength, 1/(2*min(p, 1-p)))}
		share := cases.shareAgainst(prior)
		estimate[k] = (1-share)*prior.after(cases).mean + share*cases.alone.after(cases).mean
		if contradicted = contradicted || share > 0; k == v.favourite {
			estimate[k] = 1 - estimate[k]
		}
	}
	return normalised(estimate), contradicted
}

func normalised(values []float64) []float64 {
	total := sum(values)
	for k := range values {
		values[k] /= total
	}
	return values
}

// beta is a law of a probability, by its mean and the number of cases that it is worth. An infinite strength is a point.
type beta struct{ mean, strength float64 }

// priorOf reads a range as a prior. For one guess this is the constrained noninformative prior (Atwood 1996).
func priorOf(r interval) beta {
	middle, width := (r.lower+r.upper)/2, r.width()
	if width == 0 {
		return beta{middle, math.Inf(1)}
	}
	return beta{middle, 2 * min(middle, 1-middle) / width / width}
}

// seen is how often an event happened and did not, with the prior that stands for no opinion on it.
type seen struct {
	yes, no float64
	alone   beta
}

func (v view) casesOf(k int, counts []float64) seen {
	cases := seen{yes: v.total(k, counts), alone: beta{float64(v.event(k).Len()) / float64(v.states), 1}}
	for state := range (Frame(v.states) &^ v.event(k)).States() {
		cases.no += counts[state]
	}
	return cases
}

func (b beta) isPoint() bool { return math.IsInf(b.strength, 1) || b.mean <= 0 || b.mean >= 1 }

func (b beta) after(cases seen) beta {
	if b.isPoint() {
		return b
	}
	strength := b.strength + cases.yes + cases.no
	return beta{(b.mean*b.strength + cases.yes) / strength, strength}
}

// logEvidence is the logarithm of the cases' marginal likelihood.
func (b beta) logEvidence(cases seen) float64 {
	if !b.isPoint() {
		return logRising(b.mean*b.strength, cases.yes) + logRising((1-b.mean)*b.strength, cases.no) - logRising(b.strength, cases.yes+cases.no)
	}
	log := 0.0
	if cases.yes > 0 {
		log += cases.yes * math.Log(b.mean)
	}
	if cases.no > 0 {
		log += cases.no * math.Log1p(-b.mean)
	}
	return log
}

// logRising is ln Γ(a + n) − ln Γ(a). For a large a it uses Stirling's series, as the difference would lose its digits.
func logRising(a, n float64) float64 {
	if a > 1e5 {
		return (a-0.5)*math.Log1p(n/a) + n*math.Log(a+n) - n - n/(12*a*(a+n))
	}
	after, _ := math.Lgamma(a + n)
	before, _ := math.Lgamma(a)
	return after - before
}

// shareAgainst is the weight of the cases alone. It is 0 until they are 20 times likelier without the prior than with it.
func (cases seen) shareAgainst(prior beta) float64 {
	return max(0, math.Tanh((cases.alone.logEvidence(cases)-prior.logEvidence(cases)-math.Log(20))/2))
}

// central leaves out alpha, half on each side.
func (b beta) central(alpha float64) interval {
	if b.isPoint() {
		return interval{b.mean, b.mean}
	}
	yes, no := b.mean*b.strength, (1-b.mean)*b.strength
	return interval{betaQuantile(yes, no, alpha/2), betaQuantile(yes, no, 1-alpha/2)}
}

// betaQuantile turns to the limiting laws where the incomplete beta function loses its digits.
func betaQuantile(a, b, p float64) float64 {
	const many = 1e6
	switch {
	case a > b:
		return 1 - betaQuantile(b, a, 1-p)
	case a > many:
		mean, z := a/(a+b), mathext.NormalQuantile(p)
		return mean + z*math.Sqrt(mean*(1-mean)/(a+b+1)) + (z*z-1)*(1-2*mean)/(3*(a+b))
	case b > 10*many:
		expected := mathext.GammaIncRegInv(a, p)
		return -math.Expm1(-expected / (b + (a-1)/2))
	}
	return mathext.InvRegIncBeta(a, b, p)
}

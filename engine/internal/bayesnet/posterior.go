package bayesnet

import (
	"math"
	"slices"
)

// LeastLog is the logarithm of the least probability that plain numbers can be trusted with.
// Numbers below about e^−708 underflow, which shows only in a result that is rescaled by nearly as much.
const LeastLog = -650

// Posterior gives every node's probabilities, for any number of findings in turn.
type Posterior struct {
	layout               *Layout
	tables               Tables
	priors               map[arithmetic][][]float64
	clusters, separators [][]float64
	scratch              []float64
}

// NewPosterior holds on to the tables, which must not change.
func NewPosterior(l *Layout, tables Tables) *Posterior {
	return &Posterior{
		layout: l, tables: tables, priors: map[arithmetic][][]float64{},
		clusters: PerCluster[float64](l), separators: PerSeparator[float64](l),
	}
}

// Given hands each node's probabilities to take, in any scale and in a slice that is used again.
// It returns the logarithm of the findings' probability.
func (p *Posterior) Given(findings Weights, take func(v int, proportions []float64)) (logLikelihood float64, err error) {
	var numbers arithmetic = plain{}
	logLikelihood = p.collect(numbers, findings)
	if logLikelihood < LeastLog {
		numbers = logarithms{}
		logLikelihood = p.collect(numbers, findings)
	}
	if math.IsInf(logLikelihood, -1) {
		return logLikelihood, ErrImpossible
	}
	p.distribute(numbers)
	for v, states := range p.layout.Sizes {
		marginal := p.buffer(states)
		numbers.sum(marginal, p.clusters[p.layout.Home[v]], p.layout.ToState[v])
		take(v, numbers.proportions(marginal))
	}
	return logLikelihood, nil
}

func (p *Posterior) buffer(size int) []float64 {
	p.scratch = slices.Grow(p.scratch[:0], size)[:size]
	return p.scratch
}

func (p *Posterior) encoded(numbers arithmetic, probabilities []float64) []float64 {
	cells := p.buffer(len(probabilities))
	for i, probability := range probabilities {
		cells[i] = numbers.encode(probability)
	}
	return cells
}

// prior is each cluster's product of tables, before any finding.
func (p *Posterior) prior(numbers arithmetic) [][]float64 {
	if p.priors[numbers] != nil {
		return p.priors[numbers]
	}
	prior := PerCluster[float64](p.layout)
	for c, cluster := range p.layout.Clusters {
		Fill(prior[c], numbers.encode(1))
		for _, v := range cluster.Tables {
			numbers.multiply(prior[c], p.encoded(numbers, p.tables[v]), p.layout.ToCell[v])
		}
	}
	p.priors[numbers] = prior
	return prior
}

// collect passes messages to the roots and returns the logarithm of the findings' probability.
func (p *Posterior) collect(numbers arithmetic, findings Weights) (logLikelihood float64) {
	l := p.layout
	for c, table := range p.prior(numbers) {
		copy(p.clusters[c], table)
	}
	// In a fixed order, so that rounding is the same on every run.
	for v, home := range l.Home {
		if likelihood, observed := findings[v]; observed {
			numbers.multiply(p.clusters[home], p.encoded(numbers, likelihood), l.ToState[v])
		}
	}
	for c, cluster := range slices.Backward(l.Clusters) {
		numbers.sum(p.separators[c], p.clusters[c], l.FromChild[c])
		if cluster.Parent < 0 {
			logLikelihood += numbers.log(p.separators[c][0])
		} else {
			numbers.multiply(p.clusters[cluster.Parent], p.separators[c], l.FromParent[c])
		}
	}
	return logLikelihood
}

func (p *Posterior) distribute(numbers arithmetic) {
	l := p.layout
	for c, cluster := range l.Clusters {
		if cluster.Parent >= 0 {
			update := p.buffer(len(p.separators[c]))
			numbers.sum(update, p.clusters[cluster.Parent], l.FromParent[c])
			numbers.divide(update, p.separators[c])
			numbers.multiply(p.clusters[c], update, l.FromChild[c])
		}
	}
}

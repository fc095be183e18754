package panel

import (
	"math"
	"slices"
	"strconv"

	"credence/engine/dist"
)

// Score is performance on the seed questions.
type Score struct {
	Calibration, Information float64
	Seeds                    int
}

// Weighting is a way of turning scores into weights.
type Weighting struct {
	Equal bool
	// ByItem uses each item's information in place of the mean over the seeds.
	ByItem bool
	// Cutoff is the calibration below which an expert gets no weight.
	Cutoff float64
}

// Classical is Cooke's classical model, with the conventions of Excalibur and ANDURYL.
type Classical struct {
	Experts []Score

	percentiles []float64
	items       []framed
	// fewestSeeds is the sample size in every calibration, so that scores are comparable.
	fewestSeeds int
}

// NewClassical scores the experts. Every item needs an answer, and at least one a realisation.
func NewClassical(items []Item, percentiles []float64) *Classical {
	c := &Classical{percentiles: percentiles, Experts: make([]Score, len(items[0].Quantiles)), fewestSeeds: len(items)}
	for _, item := range items {
		c.items = append(c.items, frame(item, percentiles))
	}
	for e := range c.Experts {
		if seeds := c.score(func(i int) []float64 { return items[i].Quantiles[e] }).Seeds; seeds > 0 {
			c.fewestSeeds = min(c.fewestSeeds, seeds)
		}
	}
	for e := range c.Experts {
		c.Experts[e] = c.score(func(i int) []float64 { return items[i].Quantiles[e] })
	}
	return c
}

// score rates any assessor from its quantiles on each item.
func (c *Classical) score(answer func(item int) []float64) (score Score) {
	hits := make([]float64, len(c.percentiles)+1)
	for i, item := range c.items {
		if item.Realisation == nil {
			continue
		}
		if quantiles := answer(i); quantiles != nil {
			bin, _ := slices.BinarySearch(quantiles, *item.Realisation)
			hits[bin]++
			score.Seeds++
			score.Information += information(item.lawThrough(quantiles, c.percentiles))
		}
	}
	if score.Seeds == 0 {
		return score
	}
	edges, surprise := slices.Concat([]float64{0}, c.percentiles, []float64{1}), 0.0
	for bin, count := range hits {
		if share := count / float64(score.Seeds); share > 0 {
			surprise += share * math.Log(share/(edges[bin+1]-edges[bin]))
		}
	}
	chiSquared := dist.Gamma{Shape: float64(len(c.percentiles)) / 2, Scale: 2}
	// Experts with the same hits in mirrored bins must tie exactly, whatever the order of summing.
	rounded := strconv.FormatFloat(chiSquared.Survival(2*float64(c.fewestSeeds)*surprise), 'e', 9, 64)
	score.Calibration, _ = strconv.ParseFloat(rounded, 64)
	score.Information /= float64(score.Seeds)
	return score
}

// Weights gives each expert's weight on an item, or overall when item is −1. They are not normalised.
func (c *Classical) Weights(w Weighting, item int) []float64 {
	weights := make([]float64, len(c.Experts))
	for e, score := range c.Experts {
		switch {
		case item >= 0 && c.items[item].laws[e] == nil:
		case w.Equal:
			weights[e] = 1
		case score.Calibration < w.Cutoff:
		case w.ByItem && item >= 0:
			weights[e] = score.Calibration * c.items[item].information[e]
		default:
			weights[e] = score.Calibration * score.Information
		}
	}
	return weights
}

// Law is an expert's piecewise linear law on an item's range.
func (c *Classical) Law(item, expert int) dist.Piecewise {
	return c.items[item].lawThrough(c.items[item].Quantiles[expert], c.percentiles)
}

// Score rates the pool as one more expert, from its own quantiles alone.
func (c *Classical) Score(w Weighting) Score {
	return c.score(func(item int) []float64 {
		weights := c.Weights(w, item)
		if slices.Max(weights) <= 0 {
			return nil
		}
		pool, quantiles := dist.Mix(c.items[item].laws, weights), make([]float64, len(c.percentiles))
		for k, p := range c.percentiles {
			quantiles[k] = pool.Quantile(p)
			// Experts who share a quantile share it with their pool exactly, and a realisation may equal it.
			if value := *c.items[item].Realisation; math.Abs(quantiles[k]-value) < 1e-13*math.Abs(value) {
				quantiles[k] = value
			}
		}
		return quantiles
	})
}

// Quantile is the pool's on an item. It reports false if nobody with any weight answered.
func (c *Classical) Quantile(w Weighting, item int, p float64) (float64, bool) {
	weights := c.Weights(w, item)
	if slices.Max(weights) <= 0 {
		return 0, false
	}
	return dist.Mix(c.items[item].laws, weights).Quantile(p), true
}

// Optimise tries each expert's calibration as the cut-off, rising, and keeps the first with the best pool.
func (c *Classical) Optimise(byItem bool, pause func() error) (Weighting, error) {
	var cutoffs []float64
	for _, score := range c.Experts {
		cutoffs = append(cutoffs, score.Calibration)
	}
	slices.Sort(cutoffs)
	best, highest := Weighting{ByItem: byItem}, -1.0
	for _, cutoff := range slices.Compact(cutoffs) {
		if err := pause(); err != nil {
			return best, err
		}
		w := Weighting{ByItem: byItem, Cutoff: cutoff}
		if score := c.Score(w); score.Calibration*score.Information > highest {
			best, highest = w, score.Calibration*score.Information
		}
	}
	return best, nil
}

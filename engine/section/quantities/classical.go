package quantities

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/opinion"
	"credence/engine/panel"
	"credence/engine/result"
	"credence/engine/study"
)

// classical is the classical model over the seed questions and the quantities pooled by it.
type classical struct {
	*panel.Classical
	experts []string
	itemOf  map[int]int
	chosen  panel.Weighting
	report  *result.Classical
	// What follows is kept for the robustness tables.
	items       []panel.Item
	percentiles []float64
	scheme      study.Weighting
	robustness  *result.Robustness
	// revised words the experts who are scored on first answers, and flattered those whose first answers cannot be read.
	revised, flattered []string
}

type classicalKey struct {
	quantities []study.Quantity
	settings   *study.Classical
	experts    []study.Expert
	record     *study.Elicitation
}

// classical returns nil when no seed question has been answered.
func (s *Source) classical() (*classical, error) {
	return s.evaluator.classical.In(s.run, classicalKey{s.study.Quantities, s.study.Classical, s.study.Experts, s.study.Elicitation}, func() (*classical, error) {
		settings := study.Or(s.study.Classical, study.Classical{})
		percentiles, err := checkPercentiles(settings.Percentiles)
		if err != nil {
			return nil, err
		}
		c := &classical{itemOf: map[int]int{}}
		items, err := c.readItems(s.study, percentiles)
		if err != nil || !slices.ContainsFunc(items, func(item panel.Item) bool { return item.Realisation != nil }) {
			return nil, err
		}
		c.Classical, c.items, c.percentiles = panel.NewClassical(items, percentiles), items, percentiles
		c.scheme = cmp.Or(settings.Weights, "optimized")
		return c, c.weigh(c.scheme, s.run.Pause("Scoring the experts"))
	})
}

func checkPercentiles(percentiles []float64) ([]float64, error) {
	if percentiles == nil {
		return []float64{0.05, 0.5, 0.95}, nil
	}
	edges := slices.Concat([]float64{0}, percentiles, []float64{1})
	if len(percentiles) < 2 || len(percentiles) > 99 || !strictlyRising(edges) {
		return nil, study.At("/classical/percentiles", "classical model").Errorf("it needs from 2 to 99 rising percentiles between 0 and 1")
	}
	return percentiles, nil
}

func strictlyRising(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if !(values[i] > values[i-1]) {
			return false
		}
	}
	return true
}

func (c *classical) readItems(s *study.Study, percentiles []float64) ([]panel.Item, error) {
	var items []panel.Item
	for i := range s.Quantities {
		q, at := &s.Quantities[i], s.QuantityPlace(i)
		if q.Realisation == nil && q.Pool != "classical" {
			continue
		}
		p, err := readPanel(s, i)
		if err != nil {
			return nil, err
		}
		if len(p.Laws) == 0 {
			continue
		}
		onScale := func(x float64) float64 { return x }
		if q.Scale == "log" {
			onScale = math.Log
		}
		var item panel.Item
		if q.Realisation != nil {
			if item.Realisation = new(onScale(*q.Realisation)); !(math.Abs(*item.Realisation) <= opinion.MaxMagnitude) {
				return nil, at.Field("realisation").Errorf("the realisation %v does not fit the quantity's scale", *q.Realisation)
			}
		}
		for k, key := range p.Keys {
			if !slices.Contains(c.experts, key) {
				c.experts = append(c.experts, key)
			}
			law, err := c.scoredLaw(s, p, k)
			if err != nil {
				return nil, err
			}
			quantiles := make([]float64, len(percentiles))
			for n, percentile := range percentiles {
				quantiles[n] = onScale(law.Quantile(percentile))
			}
			if !strictlyRising(quantiles) || math.IsInf(quantiles[0], 0) {
				return nil, at.Field("opinions").Errorf("the classical model needs percentiles that differ, and are positive on a log scale; those of %s are not", p.sources[k])
			}
			item.Quantiles = padTo(item.Quantiles, len(c.experts))
			item.Quantiles[slices.Index(c.experts, key)] = quantiles
		}
		c.itemOf[i], items = len(items), append(items, item)
	}
	for i := range items {
		items[i].Quantiles = padTo(items[i].Quantiles, len(c.experts))
	}
	return items, nil
}

func padTo(answers [][]float64, length int) [][]float64 {
	return append(answers, make([][]float64, length-len(answers))...)
}

func (c *classical) weigh(scheme study.Weighting, pause func() error) error {
	optimized, err := c.Optimise(false, pause)
	if err != nil {
		return err
	}
	byItem, err := c.Optimise(true, pause)
	if err != nil {
		return err
	}
	schemes := map[study.Weighting]panel.Weighting{"equal": {Equal: true}, "global": {}, "optimized": optimized, "item": byItem}
	rate := func(name study.Weighting) result.PoolScore {
		w := schemes[name]
		score := result.PoolScore{Score: result.Score(c.Score(w)), Cutoff: w.Cutoff}
		if !w.ByItem {
			score.Weights = map[string]float64{}
			for e, weight := range normalised(c.Weights(w, -1)) {
				score.Weights[c.experts[e]] = weight
			}
		}
		return score
	}
	c.chosen = schemes[scheme]
	c.report = &result.Classical{
		Equal: rate("equal"), Global: rate("global"), Optimized: rate("optimized"), Item: rate("item"), Experts: map[string]result.Score{},
	}
	for e, score := range c.Experts {
		c.report.Experts[c.experts[e]] = result.Score(score)
	}
	return nil
}

// reweigh replaces a panel's weights by the model's. Percentiles also take the model's law as their best estimate.
func (c *classical) reweigh(at study.Place, quantity int, p *Panel) error {
	if c == nil {
		return at.Errorf("the classical pool needs seed questions: give at least one answered quantity its true value, or pool by the weighted average (cda)")
	}
	item := c.itemOf[quantity]
	weights := c.Weights(c.chosen, item)
	if normalised(weights) == nil {
		weights = c.Weights(panel.Weighting{Equal: true}, item)
		p.warn(at, "noWeightedExpert", "no expert with any weight answered it, so those who did count equally")
	}
	for k, key := range p.Keys {
		e := slices.Index(c.experts, key)
		if p.Weights[k] = weights[e]; p.opinions[k].Distribution.Type != "quantiles" {
			continue
		}
		law := withinLimits(c.Law(item, e), p.Quantity)
		band := dist.Banded{Law: law}
		if p.Quantity.Scale == "log" {
			band.Law = dist.LogPiecewise{Log: law}
		}
		band.Left, band.Right = dist.Ends(p.Laws[k])
		p.Laws[k] = band
	}
	return nil
}

// withinLimits draws in the model's range, which overshoots the answers, where it passes the quantity's limits.
func withinLimits(law dist.Piecewise, q *study.Quantity) dist.Piecewise {
	low, high := study.Or(q.Min, math.Inf(-1)), study.Or(q.Max, math.Inf(1))
	if q.Scale == "log" {
		low, high = math.Log(max(low, 0)), math.Log(max(high, 0))
	}
	last := len(law.X) - 1
	law.X[0], law.X[last] = min(max(law.X[0], low), law.X[1]), max(min(law.X[last], high), law.X[last-1])
	return law
}

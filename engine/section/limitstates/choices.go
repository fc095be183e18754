package limitstates

import (
	"cmp"
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/copula"
	"credence/engine/random"
	"credence/engine/reliability"
	"credence/engine/section/quantities"
)

// mostListed is how many choices are listed. Of more, so many are drawn.
const mostListed = 1000

// choice takes one opinion as the true one for each correlation, and for each input on which that matters.
// A copula joins values within a choice, and never the choosing itself.
type choice struct {
	weight float64
	// picks gives the position of the chosen law, by input. The other inputs stay pooled.
	picks map[string]int
	rhos  []float64
	// drawn says that the choice stands for others that were left out.
	drawn bool
}

// chooser lists the choices on some inputs.
type chooser struct {
	inputs []input
	links  []quantities.Link
	// apart marks the inputs that are chosen even without a correlation.
	apart map[string]bool
	seed  uint64
}

func (c chooser) input(id string) input {
	return c.inputs[slices.IndexFunc(c.inputs, func(in input) bool { return in.id == id })]
}

// options gives the weights of each thing to choose: first some inputs, then every link.
func (c chooser) options() (ids []string, weights [][]float64) {
	for _, in := range c.inputs {
		linked := slices.ContainsFunc(c.links, func(l quantities.Link) bool { return slices.Contains(l.Between[:], in.id) })
		if in.isPooled() && (linked || c.apart[in.id]) && !slices.Contains(ids, in.id) {
			ids, weights = append(ids, in.id), append(weights, in.Weights)
		}
	}
	for _, link := range c.links {
		if weights = append(weights, link.Weights); link.Weights == nil {
			weights[len(weights)-1] = []float64{1}
		}
	}
	return ids, weights
}

// list leaves out the choices whose correlations no joint law has, and gives their weight.
func (c chooser) list() (choices []choice, impossible float64) {
	ids, options := c.options()
	count := 1
	for _, weights := range options {
		count = min(count*len(weights), mostListed+1)
	}
	draws, picks := random.New(c.seed), make([]int, len(options))
	for n := range min(count, mostListed) {
		weight := 1.0
		for k, weights := range options {
			if count > mostListed {
				picks[k], weight = draws.Pick(weights), 1.0/mostListed
			} else {
				picks[k], n = n%len(weights), n/len(weights)
				weight *= weights[picks[k]]
			}
		}
		if one := c.choose(ids, picks, weight, count > mostListed); len(c.links) > 1 && !c.isPossible(one) {
			impossible += weight
		} else if weight > 0 {
			choices = append(choices, one)
		}
	}
	if choices == nil {
		return []choice{c.atMeans()}, 1
	}
	for k := range choices {
		choices[k].weight /= 1 - impossible
	}
	return choices, impossible
}

func (c chooser) atMeans() choice {
	one := choice{weight: 1}
	for _, link := range c.links {
		one.rhos = append(one.rhos, link.Rho)
	}
	return one
}

func (c chooser) choose(ids []string, picks []int, weight float64, drawn bool) choice {
	one := c.atMeans()
	one.weight, one.drawn, one.picks = weight, drawn, map[string]int{}
	for k, id := range ids {
		one.picks[id] = picks[k]
	}
	for k, link := range c.links {
		first, second := c.input(link.Between[0]), c.input(link.Between[1])
		if link.Rhos != nil {
			one.rhos[k] = link.Rhos[picks[len(ids)+k]]
		} else if link.ByLaws != nil && len(link.ByLaws) == len(first.Laws) && len(link.ByLaws[0]) == len(second.Laws) && first.isPooled() == (len(first.Laws) > 1) && second.isPooled() == (len(second.Laws) > 1) {
			one.rhos[k] = link.ByLaws[one.picks[first.id]][one.picks[second.id]]
		}
	}
	return one
}

func (c chooser) isPossible(one choice) bool {
	var ids []string
	for _, link := range c.links {
		ids = append(ids, link.Between[:]...)
	}
	slices.Sort(ids)
	matrix := c.matrix(one, slices.Compact(ids))
	if matrix == nil {
		return true
	}
	_, possible := copula.Root(matrix)
	return possible
}

// matrix is nil if the quantities are independent in this choice.
func (c chooser) matrix(one choice, ids []string) (matrix [][]float64) {
	for k, link := range c.links {
		if i, j := slices.Index(ids, link.Between[0]), slices.Index(ids, link.Between[1]); i >= 0 && j >= 0 && one.rhos[k] != 0 {
			if matrix == nil {
				matrix = copula.Identity(len(ids))
			}
			matrix[i][j], matrix[j][i] = one.rhos[k], one.rhos[k]
		}
	}
	return matrix
}

func (one choice) applyTo(inputs []input) []input {
	inputs = slices.Clone(inputs)
	for i, in := range inputs {
		if pick, chosen := one.picks[in.id]; chosen {
			inputs[i].Opinions, inputs[i].pooled = reliability.Opinions{Laws: in.Laws[pick : pick+1], Weights: []float64{1}}, in.Laws[pick]
		}
	}
	return inputs
}

// under is the problem in one choice, in which nothing is left to choose.
func (p *problem) under(c chooser, one choice) *problem {
	program, inputs := p.asFormula()
	chosen := *p
	chosen.inputs, chosen.links = one.applyTo(inputs), nil
	chosen.correlation = c.matrix(one, idsOf(inputs))
	chosen.model = reliability.Correlated{Program: program, Correlation: chosen.correlation}
	return &chosen
}

// byFORM is a quick guide to how much a problem fails. It is NaN where FORM has no answer.
func (p *problem) byFORM() float64 { return dist.Phi(-p.model.FORM(p.laws()).Beta()) }

// fewest keeps at most so many choices. It draws each with a chance that follows its weight times its guide, evenly
// along the guides, and divides its weight by that chance (Horvitz and Thompson). It also gives each one's share of the sum.
func fewest(choices []choice, guide func(choice) (float64, error), most int) (kept []choice, shares []float64, err error) {
	if len(choices) == 1 {
		return choices, []float64{1}, nil
	}
	guides, order, mean := make([]float64, len(choices)), make([]int, len(choices)), 0.0
	for k, one := range choices {
		if guides[k], err = guide(one); err != nil {
			return nil, nil, err
		}
		if order[k] = k; guides[k] > 0 {
			mean += one.weight * guides[k]
		}
	}
	sizes := make([]float64, len(choices))
	for k, one := range choices {
		// A tenth goes by the weight alone, in case the guide is wrong.
		if sizes[k] = one.weight; mean > 0 && guides[k] >= 0 {
			sizes[k] *= 0.1 + 0.9*guides[k]/mean
		}
	}
	if len(choices) <= most {
		return choices, sizes, nil
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(guides[a], guides[b]) })
	step, due := drawingStep(sizes, most), 0.5
	for _, k := range order {
		one, chance := choices[k], min(sizes[k]/step, 1)
		if due -= chance; due < 0 {
			one.weight, one.drawn, due = one.weight/chance, one.drawn || chance < 1, due+1
			kept, shares = append(kept, one), append(shares, sizes[k]/chance)
		}
	}
	return kept, shares, nil
}

// drawingStep is the size from which a choice is sure to be kept, so that so many are in all.
func drawingStep(sizes []float64, count int) float64 {
	sorted, rest := slices.Sorted(slices.Values(sizes)), 0.0
	for _, size := range sorted {
		rest += size
	}
	for last := len(sorted) - 1; count > 1 && sorted[last]*float64(count) > rest; last-- {
		rest, count = rest-sorted[last], count-1
	}
	return rest / float64(count)
}

// drawingVariance is that of the sum of some terms, had they been drawn one by one.
func drawingVariance(terms []float64) (variance float64) {
	mean, n := 0.0, float64(len(terms))
	for _, term := range terms {
		mean += term / n
	}
	for _, term := range terms {
		variance += (term - mean) * (term - mean) * n / math.Max(n-1, 1)
	}
	return variance
}

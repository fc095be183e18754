package quantities

import (
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/copula"
	"credence/engine/internal/remark"
	"credence/engine/study"
)

// Link is one correlation of the copula, in each way that it may truly be.
type Link struct {
	Between [2]string
	// Rho stands for them all where one figure is needed.
	Rho float64
	// Rhos has one for each opinion, with Weights that sum to 1. It is nil unless opinions differ.
	Rhos, Weights []float64
	// ByLaws gives a linear correlation's for each of the two quantities' Choices.
	ByLaws [][]float64
}

// Links lists the correlations among some quantities, apart from those that are sure to be 0.
func (s *Source) Links(ids []string) (links []Link, err error) {
	met := map[*block]bool{}
	for i, id := range ids {
		b := s.blocks[id]
		if b == nil || met[b] || !slices.ContainsFunc(ids[:i], func(other string) bool { return other != id && s.blocks[other] == b }) {
			continue
		}
		if met[b], err = true, s.solve(b); err != nil {
			return nil, err
		}
		for _, link := range b.links {
			if slices.Contains(ids, link.Between[0]) && slices.Contains(ids, link.Between[1]) && (link.Rho != 0 || link.Rhos != nil) {
				links = append(links, link)
			}
		}
	}
	return links, nil
}

func (s *Source) link(n int) (link Link, err error) {
	c, at := &s.study.Correlations[n], s.study.CorrelationPlace(n)
	link.Between = [2]string(c.Between)
	if (c.Rank != nil || c.Linear != nil) && slices.ContainsFunc(c.Opinions, func(o study.SameSide) bool { return !o.Excluded }) {
		s.run.Remark(remark.At(at, "correlationOpinionsUnused", "it has a figure of its own, so the opinions on it are not used"))
	}
	switch {
	case c.Rank != nil && c.Linear != nil:
		err = at.Errorf(`it needs only one of "rank" and "linear"`)
	case c.Rank != nil:
		link.Rho, err = copula.FromRank(*c.Rank), at.Field("rank").CheckRange("the rank correlation", *c.Rank, -1, 1)
	case c.Linear != nil:
		err = s.fromLinear(&link, c, at.Field("linear"))
	default:
		err = s.fromOpinions(&link, c, at)
	}
	return link, err
}

func (s *Source) fromOpinions(link *Link, c *study.Correlation, at study.Place) error {
	var chances, weights []float64
	heard := false
	for k, said := range c.Opinions {
		if err := at.Field("opinions", k, "chance").CheckRange("the chance", said.Chance, 0, 1); err != nil {
			return err
		}
		expert, _ := s.study.Expert(said.Expert)
		weight, same := study.Or(expert.Weight, 1), slices.Index(chances, said.Chance)
		switch heard = heard || !said.Excluded; {
		case said.Excluded || weight == 0:
		case same >= 0:
			weights[same] += weight
		default:
			chances, weights = append(chances, said.Chance), append(weights, weight)
		}
	}
	if !heard {
		return nil
	}
	if weights = normalised(weights); weights == nil {
		return at.Errorf("every expert who answered has weight 0; give one of them some weight")
	}
	mean := 0.0
	for k, chance := range chances {
		if mean += weights[k] * chance; len(chances) > 1 {
			link.Rhos, link.Weights = append(link.Rhos, copula.FromSameSide(chance)), weights
		}
	}
	link.Rho = copula.FromSameSide(mean)
	return nil
}

type linearKey struct {
	laws   [2][]dist.Law
	linear float64
}

func (s *Source) fromLinear(link *Link, c *study.Correlation, at study.Place) error {
	if err := at.CheckRange("the linear correlation", *c.Linear, -1, 1); err != nil {
		return err
	}
	key, weights := linearKey{linear: *c.Linear}, [2][]float64{}
	for k, id := range c.Between {
		p, err := s.Panel(at, id)
		if err != nil {
			return err
		}
		key.laws[k], weights[k] = p.withVariances()
	}
	table, err := s.evaluator.linear.Of(pairKey(c)).In(s.run, key, func() ([][]copula.Linear, error) {
		return copula.FromLinearAll(key.laws[0], key.laws[1], key.linear, s.run.Pause("Matching the correlations"))
	})
	if err != nil {
		return err
	}
	const rounding = 1e-6
	least, most, beyond := 1.0, -1.0, 0.0
	link.ByLaws = make([][]float64, len(table))
	for i, row := range table {
		for j, pair := range row {
			link.ByLaws[i], link.Rho = append(link.ByLaws[i], pair.Rho), link.Rho+weights[0][i]*weights[1][j]*pair.Rho
			if least, most = min(least, pair.Least), max(most, pair.Most); !(key.linear >= pair.Least-rounding && key.linear <= pair.Most+rounding) {
				beyond += weights[0][i] * weights[1][j]
			}
		}
	}
	if !(key.linear >= least-rounding && key.linear <= most+rounding) {
		return at.Errorf("with these two laws a linear correlation lies between %.3f and %.3f, and this is %v; a rank correlation may be anything from -1 to 1", least, most, key.linear)
	}
	if beyond > 0.001 {
		s.run.Remark(remark.At(at, "linearOutOfReach", "{share:chance} of the pairs of opinions cannot have so strong a linear correlation, and take the strongest that they can; a rank correlation suits them all", beyond))
	}
	return nil
}

// withVariances is Choices with the data alone at their best-fitting law, as their forecast may have no variance.
func (p *Panel) withVariances() ([]dist.Law, []float64) {
	laws, weights := p.Choices()
	if u := p.update; u != nil && u.Alone.Weight > negligible {
		laws = slices.Clone(laws)
		laws[len(laws)-1], _ = u.Family.Law(u.Best)
	}
	return laws, weights
}

func pairKey(c *study.Correlation) string { return c.Between[0] + "\x00" + c.Between[1] }

package quantities

import (
	"math"
	"slices"

	"credence/engine/dist"
	"credence/engine/internal/copula"
	"credence/engine/internal/graph"
	"credence/engine/internal/provisional"
	"credence/engine/internal/remark"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// block is a set of quantities that correlations join, directly or through each other.
type block struct {
	ids []string
	// correlations holds positions in the study's list.
	correlations []int
	// matrix is filled in on first use.
	matrix [][]float64
}

func blocksOf(s *study.Study) map[string]*block {
	blocks := map[string]*block{}
	for i, c := range s.Correlations {
		for _, id := range c.Between {
			if blocks[id] == nil {
				blocks[id] = &block{ids: []string{id}}
			}
		}
		kept, other := blocks[c.Between[0]], blocks[c.Between[1]]
		if kept != other {
			kept.ids, kept.correlations = append(kept.ids, other.ids...), append(kept.correlations, other.correlations...)
			for _, id := range other.ids {
				blocks[id] = kept
			}
		}
		kept.correlations = append(kept.correlations, i)
	}
	return blocks
}

// Correlation gives the Gaussian copula of some quantities, or nil if they are independent. An id may be empty.
func (s *Source) Correlation(ids []string) (matrix [][]float64, err error) {
	for i, first := range ids {
		for j, second := range ids[:i] {
			b := s.blocks[first]
			if b == nil || b != s.blocks[second] || first == second {
				continue
			}
			if err := s.solve(b); err != nil {
				return nil, err
			}
			if rho := b.matrix[slices.Index(b.ids, first)][slices.Index(b.ids, second)]; rho != 0 {
				if matrix == nil {
					matrix = identity(len(ids))
				}
				matrix[i][j], matrix[j][i] = rho, rho
			}
		}
	}
	return matrix, nil
}

// CorrelationMarks says what makes the correlations among some quantities provisional.
func (s *Source) CorrelationMarks(ids []string) (marks []provisional.Mark) {
	for i, c := range s.study.Correlations {
		if slices.Contains(ids, c.Between[0]) && slices.Contains(ids, c.Between[1]) {
			marks = append(marks, provisional.Correlation(s.study, i)...)
		}
	}
	return marks
}

// RemarkIfCorrelated warns where a quantity is used in a way that its correlations do not reach.
func (s *Source) RemarkIfCorrelated(id string) {
	if b := s.blocks[id]; b != nil && !s.remarked[id] {
		s.remarked[id] = true
		s.run.Remark(remark.At(s.study.QuantityPlace(s.index[id]), "correlationUnused", "its correlations hold only in limit states; as a lifetime or a chance it is independent, so add a common cause for parts that fail together"))
	}
}

func identity(size int) [][]float64 {
	matrix := make([][]float64, size)
	for i := range matrix {
		matrix[i] = make([]float64, size)
		matrix[i][i] = 1
	}
	return matrix
}

func (s *Source) solve(b *block) error {
	if b.matrix != nil {
		return nil
	}
	at := study.At("/correlations", "correlations").Field(slices.Max(b.correlations))
	if len(b.ids) > study.MaxCorrelated {
		return at.Errorf("they join %d quantities; the limit is %d", len(b.ids), study.MaxCorrelated)
	}
	matrix := identity(len(b.ids))
	for _, n := range b.correlations {
		rho, err := s.rho(n)
		if err != nil {
			return err
		}
		between := s.study.Correlations[n].Between
		i, j := slices.Index(b.ids, between[0]), slices.Index(b.ids, between[1])
		matrix[i][j], matrix[j][i] = rho, rho
	}
	if _, possible := copula.Root(matrix); !possible {
		var names []study.Wording
		for _, id := range b.ids {
			names = append(names, s.study.QuantityWording(id))
		}
		advice := "weaken one of them"
		if 2*len(b.correlations) < len(b.ids)*(len(b.ids)-1) {
			advice = "a pair without a correlation counts as 0, so give the missing pairs one or weaken the others"
		}
		return at.Errorf("no joint law gives %s all these correlations at once; %s", study.Listed(names, ", "), advice)
	}
	b.matrix = matrix
	return nil
}

type linearKey struct {
	laws   [2]dist.Law
	linear float64
}

type linearSolution struct{ rho, least, most float64 }

// rho is one correlation of the copula.
func (s *Source) rho(n int) (float64, error) {
	c, at := &s.study.Correlations[n], s.study.CorrelationPlace(n)
	if (c.Rank != nil || c.Linear != nil) && slices.ContainsFunc(c.Opinions, func(o study.SameSide) bool { return !o.Excluded }) {
		s.run.Remark(remark.At(at, "correlationOpinionsUnused", "it has a figure of its own, so the opinions on it are not used"))
	}
	switch {
	case c.Rank != nil && c.Linear != nil:
		return 0, at.Errorf(`it needs only one of "rank" and "linear"`)
	case c.Rank != nil:
		return copula.FromRank(*c.Rank), at.Field("rank").CheckRange("the rank correlation", *c.Rank, -1, 1)
	case c.Linear != nil:
		return s.fromLinear(c, at.Field("linear"))
	}
	sum, weights, heard := 0.0, 0.0, false
	for k, opinion := range c.Opinions {
		if err := at.Field("opinions", k, "chance").CheckRange("the chance", opinion.Chance, 0, 1); err != nil {
			return 0, err
		}
		if expert, _ := s.study.Expert(opinion.Expert); !opinion.Excluded {
			sum, weights, heard = sum+study.Or(expert.Weight, 1)*opinion.Chance, weights+study.Or(expert.Weight, 1), true
		}
	}
	switch {
	case !heard:
		return 0, nil
	case weights == 0:
		return 0, at.Errorf("every expert who answered has weight 0; give one of them some weight")
	}
	return copula.FromSameSide(sum / weights), nil
}

func (s *Source) fromLinear(c *study.Correlation, at study.Place) (float64, error) {
	if err := at.CheckRange("the linear correlation", *c.Linear, -1, 1); err != nil {
		return 0, err
	}
	key := linearKey{linear: *c.Linear}
	for k, id := range c.Between {
		p, err := s.Panel(at, id)
		if err != nil || p.Pooled.Quantile(0) == p.Pooled.Quantile(1) {
			return 0, err
		}
		key.laws[k] = p.Pooled
	}
	solved, err := s.evaluator.linear.Of(pairKey(c)).In(s.run, key, func() (solved linearSolution, _ error) {
		solved.rho, solved.least, solved.most = copula.FromLinear(key.laws[0], key.laws[1], key.linear)
		return solved, s.run.Report("Matching the correlations", 0, nil)
	})
	const rounding = 1e-6
	if err == nil && !(key.linear >= solved.least-rounding && key.linear <= solved.most+rounding) {
		err = at.Errorf("with these two laws a linear correlation lies between %.3f and %.3f, and this is %v; a rank correlation may be anything from -1 to 1", solved.least, solved.most, key.linear)
	}
	return solved.rho, err
}

func pairKey(c *study.Correlation) string { return c.Between[0] + "\x00" + c.Between[1] }

func (s *Source) evaluateCorrelations(run *section.Run) error {
	for n, c := range s.study.Correlations {
		b := s.blocks[c.Between[0]]
		if err := s.solve(b); err != nil {
			return err
		}
		run.MarkUnder(s.study, graph.Item{Kind: graph.Correlation, Index: n})
		rho := b.matrix[slices.Index(b.ids, c.Between[0])][slices.Index(b.ids, c.Between[1])]
		run.Result.Correlations = append(run.Result.Correlations, result.Correlation{Between: c.Between, Gaussian: rho, Rank: copula.Rank(rho), SameSide: 0.5 + math.Asin(rho)/math.Pi})
	}
	return nil
}

package bayesnet

import (
	"math"
	"slices"

	"credence/engine/network/junction"
)

// factor is a table over some variables, the last varying fastest.
type factor struct {
	vars  junction.Vars
	cells []float64
}

// stream passes messages on a tree whose clusters may be too large to hold. It keeps only the separators' tables,
// and goes through a cluster in blocks that fit the processor's cache, once on the way up and once on the way down.
type stream struct {
	*junction.Tree
	// own holds each cluster's tables and findings. messages holds what it sent up, and later what it was sent down.
	own      [][]factor
	messages []factor
	pause    func() error
	work     int
}

const blockCells = 1024

// placed is a factor with the offsets of its cells: those within a block, and that of each block.
type placed struct {
	cells          []float64
	within, blocks []int32
	// isConstant marks a factor that does not vary within a block.
	isConstant bool
}

// pass multiplies the inputs over a cluster, and adds the product up into each output.
func (s *stream) pass(vars junction.Vars, inputs, outputs []factor) error {
	split := len(vars) - 1
	for split > 0 && s.Sizes.Count(vars[split-1:]) <= blockCells {
		split--
	}
	outer, inner := vars[:split], vars[split:]
	place := func(factors []factor) (all []placed) {
		for _, f := range factors {
			all = append(all, placed{f.cells, s.Sizes.IndexMap(inner, f.vars), s.Sizes.IndexMap(outer, f.vars), len(inner.Meet(f.vars)) == 0})
		}
		return all
	}
	in, out, block := place(inputs), place(outputs), make([]float64, s.Sizes.Count(inner))
	for b := range s.Sizes.Count(outer) {
		if s.work += len(block); s.work > 1<<18 {
			s.work = 0
			if err := s.pause(); err != nil {
				return err
			}
		}
		if !multiplyBlock(block, in, b) {
			continue
		}
		for _, f := range out {
			sums := f.cells[f.blocks[b]:]
			if f.isConstant {
				sums[0] += total(block)
				continue
			}
			for i, at := range f.within[:len(block)] {
				sums[at] += block[i]
			}
		}
	}
	return nil
}

// multiplyBlock reports false if it finds the whole block to be 0, as it often is under a logical table.
func multiplyBlock(block []float64, inputs []placed, b int) bool {
	scale := 1.0
	for _, f := range inputs {
		if f.isConstant {
			scale *= f.cells[f.blocks[b]]
		}
	}
	if scale == 0 {
		return false
	}
	Fill(block, scale)
	for _, f := range inputs {
		if !f.isConstant {
			plain{}.multiply(block, f.cells[f.blocks[b]:], f.within)
		}
	}
	return slices.ContainsFunc(block, func(x float64) bool { return x != 0 })
}

func total(cells []float64) (sum float64) {
	for _, x := range cells {
		sum += x
	}
	return sum
}

func (s *stream) empty(vars junction.Vars) factor {
	return factor{vars, make([]float64, s.Sizes.Count(vars))}
}

func (s *stream) inputs(c int) []factor {
	inputs := slices.Clone(s.own[c])
	for _, child := range s.Clusters[c].Children {
		inputs = append(inputs, s.messages[child])
	}
	return inputs
}

// normalise gives the logarithm of the sum that it divides by.
func normalise(cells []float64) (float64, error) {
	sum := total(cells)
	if sum == 0 {
		return 0, ErrImpossible
	}
	if math.Log(sum) < LeastLog {
		return 0, ErrUnderflow
	}
	for i := range cells {
		cells[i] /= sum
	}
	return math.Log(sum), nil
}

// collect returns the logarithm of the findings' probability.
func (s *stream) collect() (logLikelihood float64, err error) {
	s.messages = make([]factor, len(s.Clusters))
	for c, cluster := range slices.Backward(s.Clusters) {
		s.messages[c] = s.empty(cluster.Separator)
		if err := s.pass(cluster.Vars, s.inputs(c), s.messages[c:c+1]); err != nil {
			return 0, err
		}
		logSum, err := normalise(s.messages[c].cells)
		if err != nil && logLikelihood < LeastLog {
			// The states that would have agreed may have underflowed.
			return 0, ErrUnderflow
		} else if err != nil {
			return 0, err
		}
		logLikelihood += logSum
	}
	return logLikelihood, nil
}

// distribute hands over each variable's probabilities.
func (s *stream) distribute(take func(v int, probabilities []float64)) error {
	for c, cluster := range s.Clusters {
		var outputs []factor
		for _, child := range cluster.Children {
			outputs = append(outputs, s.empty(s.Clusters[child].Separator))
		}
		for _, v := range cluster.Vars {
			if s.Home[v] == c {
				outputs = append(outputs, s.empty(junction.Vars{v}))
			}
		}
		if err := s.pass(cluster.Vars, append(s.inputs(c), s.messages[c]), outputs); err != nil {
			return err
		}
		for k, output := range outputs {
			if _, err := normalise(output.cells); err != nil {
				return ErrUnderflow
			}
			if k >= len(cluster.Children) {
				take(output.vars[0], output.cells)
				continue
			}
			child := cluster.Children[k]
			plain{}.divide(output.cells, s.messages[child].cells)
			if s.messages[child] = output; math.IsInf(total(output.cells), 0) {
				return ErrUnderflow
			}
		}
		s.messages[c] = factor{}
	}
	return nil
}

package influence

import (
	"slices"

	"credence/engine/network/junction"
)

// potential is a table over some variables: a probability in any scale, or a gain.
type potential struct {
	vars   junction.Vars
	cells  []float64
	isGain bool
	spent  bool
}

// tables does the arithmetic on potentials, and counts it.
type tables struct {
	sizes junction.Sizes
	steps int
}

func varsOf(potentials []*potential, without int) (vars junction.Vars) {
	for _, p := range potentials {
		vars = vars.Union(p.vars)
	}
	return vars.Minus(junction.Vars{without})
}

// spread gives a potential's cell for each joint state of more variables.
func (t *tables) spread(p *potential, over junction.Vars) []int32 {
	t.steps += t.sizes.Count(over)
	return t.sizes.IndexMap(over, p.vars)
}

func (t *tables) product(potentials []*potential, over junction.Vars) *potential {
	cells := slices.Repeat([]float64{1}, t.sizes.Count(over))
	for _, p := range potentials {
		for i, at := range t.spread(p, over) {
			cells[i] *= p.cells[at]
		}
		// Many findings on one node would underflow.
		if largest := slices.Max(cells); largest > 0 && largest < 1e-50 {
			for i := range cells {
				cells[i] /= largest
			}
		}
	}
	return &potential{vars: over, cells: cells}
}

func (t *tables) sum(potentials []*potential, over junction.Vars) []float64 {
	cells := make([]float64, t.sizes.Count(over))
	for _, p := range potentials {
		for i, at := range t.spread(p, over) {
			cells[i] += p.cells[at]
		}
	}
	return cells
}

// fixed keeps the cells in which a variable has one state, and drops the variable.
func (t *tables) fixed(p *potential, v, state int) *potential {
	at := slices.Index(p.vars, v)
	kept := &potential{vars: slices.Delete(slices.Clone(p.vars), at, at+1), isGain: p.isGain}
	offset := state * t.sizes.Count(p.vars[at+1:])
	for _, cell := range t.spread(p, kept.vars) {
		kept.cells = append(kept.cells, p.cells[int(cell)+offset])
	}
	return kept
}

// simplified drops the variables on which a potential does not depend.
func (t *tables) simplified(p *potential) *potential {
	for _, v := range p.vars {
		first, same := t.fixed(p, v, 0), true
		for i, at := range t.spread(first, p.vars) {
			same = same && p.cells[i] == first.cells[at]
		}
		if same {
			p = first
		}
	}
	return p
}

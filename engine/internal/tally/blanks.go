package tally

import (
	"encoding/binary"
	"slices"

	"credence/engine/result"
	"credence/engine/study"
)

// table is the cases as states of the nodes.
type table struct {
	network  *study.Network
	readings map[string]*reading
	weights  frequencies
}

// HasBlanks reports whether any cell that stands for a node is empty.
func (t *Tally) HasBlanks() bool {
	return slices.ContainsFunc(t.Report.Columns, func(c result.CaseColumn) bool { return c.Node != "" && c.Missing > 0 })
}

// Frequencies counts each state in a node's own column, or gives nil if it has none.
func (t *Tally) Frequencies(node *study.Node) []float64 {
	own := t.table.readings[node.ID]
	if own == nil {
		return nil
	}
	rows, _ := countFamily([]*reading{own}, len(own.column.Cells), t.table.weights)
	return rows[0]
}

// Gap is some blank nodes of one case whose states depend on each other, given the rest of that case.
type Gap struct {
	Blank []int
	// Families lists the nodes that are blank here, or have a parent that is.
	Families []Family
	// Cases is how many cases have this very gap.
	Cases float64
}

// Family locates a case in a node's flat table: at Base, plus each blank node's state times its stride.
type Family struct {
	Node, Base int
	Strides    []int
}

// Gaps lists the distinct gaps that bear on a counted node. A blank that leads to nothing observed says nothing, and is in none.
func (t *Tally) Gaps(pause func() error) ([]Gap, error) {
	f := newGapFinder(t)
	for row := range f.network.Cases.Rows {
		if row%1024 == 0 {
			if err := pause(); err != nil {
				return nil, err
			}
		}
		if f.read(row) {
			f.add(f.weights.of(row))
		}
	}
	return f.gaps, nil
}

type gapFinder struct {
	*table
	counted           [][]study.NumberRow
	columns           []*reading
	parents, children [][]int
	gaps              []Gap
	known             map[string]int
	// What follows describes the case in hand. A state is negative where it is blank.
	states           []int
	matters, grouped []bool
}

func newGapFinder(t *Tally) *gapFinder {
	nodes, index := t.table.network.Nodes, t.table.network.Index()
	n := len(nodes)
	f := &gapFinder{
		table: t.table, counted: t.Counts, parents: make([][]int, n), children: make([][]int, n), known: map[string]int{},
		states: make([]int, n), matters: make([]bool, n), grouped: make([]bool, n),
	}
	for v, node := range nodes {
		f.columns = append(f.columns, f.readings[node.ID])
		for _, id := range node.Parents {
			f.parents[v], f.children[index[id]] = append(f.parents[v], index[id]), append(f.children[index[id]], v)
		}
	}
	return f
}

// read reports whether the case has a blank cell.
func (f *gapFinder) read(row int) (hasBlank bool) {
	for v, own := range f.columns {
		if f.states[v] = -1; own != nil {
			f.states[v] = int(own.meanings[own.column.Cells[row]])
			hasBlank = hasBlank || f.states[v] < 0
		}
	}
	return hasBlank
}

func (f *gapFinder) markAncestors(v int) {
	if !f.matters[v] {
		f.matters[v] = true
		for _, parent := range f.parents[v] {
			f.markAncestors(parent)
		}
	}
}

func (f *gapFinder) add(cases float64) {
	clear(f.matters)
	clear(f.grouped)
	for v, state := range f.states {
		if state >= 0 {
			f.markAncestors(v)
		}
	}
	for v, state := range f.states {
		if state >= 0 || !f.matters[v] || f.grouped[v] || f.columns[v] == nil {
			continue
		}
		gap, key := f.gapAround(v), []byte(nil)
		if !slices.ContainsFunc(gap.Families, func(family Family) bool { return f.counted[family.Node] != nil }) {
			continue
		}
		for _, family := range gap.Families {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(family.Node)), uint64(family.Base))
			key = append(key, byte(min(max(f.states[family.Node], -1), 0)+1))
		}
		if _, met := f.known[string(key)]; !met {
			f.known[string(key)], f.gaps = len(f.gaps), append(f.gaps, gap)
		}
		f.gaps[f.known[string(key)]].Cases += cases
	}
}

func (f *gapFinder) gapAround(first int) (gap Gap) {
	gap.Blank, f.grouped[first] = []int{first}, true
	var owners []int
	for k := 0; k < len(gap.Blank); k++ {
		for _, owner := range append([]int{gap.Blank[k]}, f.children[gap.Blank[k]]...) {
			if !f.matters[owner] || slices.Contains(owners, owner) {
				continue
			}
			owners = append(owners, owner)
			for _, member := range append([]int{owner}, f.parents[owner]...) {
				if f.states[member] < 0 && !f.grouped[member] {
					gap.Blank, f.grouped[member] = append(gap.Blank, member), true
				}
			}
		}
	}
	for _, owner := range owners {
		family, stride := Family{Node: owner, Strides: make([]int, len(gap.Blank))}, 1
		for _, member := range slices.Backward(append(slices.Clone(f.parents[owner]), owner)) {
			if f.states[member] < 0 {
				family.Strides[slices.Index(gap.Blank, member)] = stride
			} else {
				family.Base += stride * f.states[member]
			}
			stride *= len(f.network.Nodes[member].States)
		}
		gap.Families = append(gap.Families, family)
	}
	return gap
}

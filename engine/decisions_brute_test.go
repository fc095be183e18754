package engine

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"pgregory.net/rapid"

	"credence/engine/study"
)

// diagram is a small influence diagram as plain numbers. Its nodes are listed parents first.
type diagram struct {
	sizes    []int
	parents  [][]int
	decision []bool
	// rows holds the part of each state's probability that is sure. The rest may go to any state.
	rows     [][][]float64
	gains    []plainGain
	evidence map[int]int
}

type plainGain struct {
	parents []int
	ends    [][2]float64
}

func (d diagram) count(nodes []int) int {
	count := 1
	for _, v := range nodes {
		count *= d.sizes[v]
	}
	return count
}

func (d diagram) row(nodes, states []int) (row int) {
	for _, v := range nodes {
		row = row*d.sizes[v] + states[v]
	}
	return row
}

func drawDiagram(t *rapid.T, mostDecisions, doubts int) (d diagram) {
	some := func(below int) []int {
		if below == 0 {
			return nil
		}
		return rapid.SliceOfNDistinct(rapid.IntRange(0, below-1), 0, min(2, below), rapid.ID).Draw(t, "parents")
	}
	doubtful := func() bool {
		drawn := doubts > 0 && rapid.Bool().Draw(t, "doubtful")
		if drawn {
			doubts--
		}
		return drawn
	}
	size := rapid.IntRange(2, 6).Draw(t, "nodes")
	decisions := rapid.SliceOfNDistinct(rapid.IntRange(0, size-1), 1, min(size, mostDecisions), rapid.ID).Draw(t, "decisions")
	d.evidence = map[int]int{}
	for v := range size {
		d.sizes = append(d.sizes, rapid.SampledFrom([]int{2, 2, 3}).Draw(t, "states"))
		d.parents, d.decision, d.rows = append(d.parents, some(v)), append(d.decision, slices.Contains(decisions, v)), append(d.rows, nil)
		for r := 0; r < d.count(d.parents[v]) && !d.decision[v]; r++ {
			row := drawShares(t, d.sizes[v])
			if doubtful() {
				row = []float64{0.6 * row[0], 0.6 * row[1], 0.6 * row[len(row)-1]}[:len(row)]
			}
			d.rows[v] = append(d.rows[v], row)
		}
		if !d.affected(v) && rapid.IntRange(0, 3).Draw(t, "observed") == 3 || d.decision[v] && rapid.IntRange(0, 5).Draw(t, "taken") == 5 {
			d.evidence[v] = rapid.IntRange(0, d.sizes[v]-1).Draw(t, "finding")
		}
	}
	for k := range rapid.IntRange(1, 3).Draw(t, "gains") {
		g := plainGain{parents: some(size)}
		if v := decisions[k%len(decisions)]; !slices.Contains(g.parents, v) && rapid.IntRange(0, 3).Draw(t, "direct") < 3 {
			g.parents = append(g.parents, v)
		}
		for range d.count(g.parents) {
			low := float64(rapid.IntRange(-50, 50).Draw(t, "gain"))
			if g.ends = append(g.ends, [2]float64{low, low}); doubtful() {
				g.ends[len(g.ends)-1][1] += 20
			}
		}
		d.gains = append(d.gains, g)
	}
	return d
}

func (d diagram) affected(v int) bool {
	if _, taken := d.evidence[v]; d.decision[v] {
		return !taken
	}
	return slices.ContainsFunc(d.parents[v], d.affected)
}

func nodeName(v int) string { return fmt.Sprint("n", v) }

func slack(row []float64) float64 {
	rest := 1.0
	for _, p := range row {
		rest -= p
	}
	return math.Round(rest*10) / 10
}

func (d diagram) study() *study.Study {
	names := func(nodes []int) (ids []string) {
		for _, v := range nodes {
			ids = append(ids, nodeName(v))
		}
		return ids
	}
	n := &study.Network{Method: "exact", Evidence: map[string]study.Finding{}}
	for v, size := range d.sizes {
		node := study.Node{ID: nodeName(v), States: []string{"a", "b", "c"}[:size], Parents: names(d.parents[v]), Kind: study.Decision}
		if !d.decision[v] {
			node.Kind, node.Opinions = "", []study.Opinion{{}}
			for _, row := range d.rows[v] {
				masses := study.MassRow{{Set: node.States, Mass: slack(row)}}
				for k, p := range row {
					masses = append(masses, study.Mass{Set: node.States[k : k+1], Mass: p})
				}
				node.Opinions[0].Masses = append(node.Opinions[0].Masses, masses)
			}
		}
		if state, observed := d.evidence[v]; observed {
			n.Evidence[node.ID] = study.Finding{State: node.States[state]}
		}
		n.Nodes = append(n.Nodes, node)
	}
	for k, g := range d.gains {
		value := study.Value{ID: fmt.Sprint("g", k), Parents: names(g.parents)}
		for _, ends := range g.ends {
			value.Table = append(value.Table, study.Gain{Range: ends[:]})
		}
		n.Values = append(n.Values, value)
	}
	return &study.Study{Format: 1, Network: n}
}

// doubt is one row of a node, or of a gain, that has a range. A world settles some of them; the others stay in the middle.
type doubt struct {
	isGain     bool
	index, row int
}

type world map[doubt]int

func (d diagram) doubts() (ends map[doubt]int) {
	ends = map[doubt]int{}
	for v, rows := range d.rows {
		for r, row := range rows {
			if slack(row) > 0 {
				ends[doubt{false, v, r}] = len(row)
			}
		}
	}
	for k, g := range d.gains {
		for r, pair := range g.ends {
			if pair[0] != pair[1] {
				ends[doubt{true, k, r}] = 2
			}
		}
	}
	return ends
}

func (d diagram) worlds() []world {
	all := []world{{}}
	for where, ends := range d.doubts() {
		var next []world
		for _, w := range all {
			for end := range ends {
				next = append(next, maps.Clone(w))
				next[len(next)-1][where] = end
			}
		}
		all = next
	}
	return all
}

// jointState has its probability if the decisions choose it.
type jointState struct {
	states       []int
	chance, gain float64
}

func (d diagram) joint(w world) (all []jointState) {
	everything := make([]int, len(d.sizes))
	for v := range everything {
		everything[v] = v
	}
	for index := range d.count(everything) {
		o := jointState{states: make([]int, len(d.sizes)), chance: 1}
		for v, size := range d.sizes {
			o.states[v], index = index%size, index/size
			if state, observed := d.evidence[v]; observed && state != o.states[v] {
				o.chance = 0
			}
			if d.decision[v] {
				continue
			}
			r := d.row(d.parents[v], o.states)
			p := d.rows[v][r][o.states[v]]
			if end, settled := w[doubt{false, v, r}]; !settled {
				p += slack(d.rows[v][r]) / float64(size)
			} else if end == o.states[v] {
				p += slack(d.rows[v][r])
			}
			o.chance *= p
		}
		for k, g := range d.gains {
			r := d.row(g.parents, o.states)
			if end, settled := w[doubt{true, k, r}]; settled {
				o.gain += g.ends[r][end]
			} else {
				o.gain += (g.ends[r][0] + g.ends[r][1]) / 2
			}
		}
		if o.chance > 0 {
			all = append(all, o)
		}
	}
	return all
}

// expected is NaN if the findings are impossible.
func expected(joint []jointState, follows func(states []int) bool) float64 {
	var chance, gain float64
	for _, o := range joint {
		if follows(o.states) {
			chance, gain = chance+o.chance, gain+o.chance*o.gain
		}
	}
	return gain / chance
}

// bestOfAllPolicies tries every one, unless there are too many. The extra nodes are known from the start.
func (d diagram) bestOfAllPolicies(extra ...int) (best float64, tried bool) {
	var open []int
	var knows [][]int
	known, policies := slices.Clone(extra), 1.0
	for v := range d.sizes {
		if !d.decision[v] {
			continue
		}
		for _, parent := range d.parents[v] {
			if _, observed := d.evidence[parent]; !observed && !slices.Contains(known, parent) && !d.decision[parent] {
				known = append(known, parent)
			}
		}
		// An earlier action follows from what was known then, so a policy need not read it.
		if _, taken := d.evidence[v]; !taken {
			open, knows = append(open, v), append(knows, slices.Clone(known))
			policies *= math.Pow(float64(d.sizes[v]), float64(d.count(known)))
		}
	}
	if policies > 5000 {
		return 0, false
	}
	joint := d.joint(nil)
	best = math.Inf(-1)
	for code := range int(policies) {
		tables := make([][]int, len(open))
		for k, v := range open {
			for range d.count(knows[k]) {
				tables[k], code = append(tables[k], code%d.sizes[v]), code/d.sizes[v]
			}
		}
		best = max(best, expected(joint, func(states []int) bool {
			for k, v := range open {
				if states[v] != tables[k][d.row(knows[k], states)] {
					return false
				}
			}
			return true
		}))
	}
	return best, true
}

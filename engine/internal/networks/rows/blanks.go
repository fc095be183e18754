package rows

import (
	"math"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/remark"
	"credence/engine/internal/tally"
	"credence/engine/network"
	"credence/engine/study"
)

const (
	// mostCompletions is how many ways of filling one gap are tried.
	mostCompletions = 1 << 14
	// fillSteps is the work after which no further round is begun: about a second.
	fillSteps, mostRounds = 200_000_000, 5000
	// settled is the change in every estimate, as a share of it, at which the rounds stop.
	settled = 1e-7
)

// filling counts the cases that have blank cells, by expectation and maximisation (the EM algorithm).
// Each round shares such a case among its completions by the rows' estimates, and takes the estimates again from all the counts.
type filling struct {
	*Reader
	gaps []tally.Gap
	// By node: each row's other sources, and flat tables of the estimates and of the counts filled in.
	sources          [][]rowSources
	estimates, added [][]float64
	// cases gives, by node id, how many were filled in.
	cases     map[string]int
	leftOut   float64
	unsettled bool
}

// fillBlanks does its work once, and only for the inclusive rule.
func (r *Reader) fillBlanks(pause network.Pause) error {
	if r.Rule != belief.Inclusive || r.filled != nil || r.tally == nil || !r.tally.HasBlanks() {
		return nil
	}
	gaps, err := r.tally.Gaps(pause)
	if err != nil {
		return err
	}
	n := len(r.network.Nodes)
	f := &filling{Reader: r, sources: make([][]rowSources, n), estimates: make([][]float64, n), added: make([][]float64, n), cases: map[string]int{}}
	for _, gap := range gaps {
		if err := f.take(gap); err != nil {
			return err
		}
	}
	steps := 0
	for round := 0; f.maximise() > settled; round++ {
		if f.unsettled = round > 0 && steps > fillSteps || round == mostRounds; f.unsettled {
			break
		}
		if steps, err = f.expect(steps, pause); err != nil {
			return err
		}
	}
	r.filled = f
	return nil
}

func (f *filling) completions(gap tally.Gap) int {
	count := 1
	for _, v := range gap.Blank {
		count = min(count*len(f.network.Nodes[v].States), mostCompletions+1)
	}
	return count
}

func (f *filling) take(gap tally.Gap) error {
	if f.completions(gap) > mostCompletions {
		f.leftOut += gap.Cases
		return nil
	}
	f.gaps = append(f.gaps, gap)
	for _, family := range gap.Families {
		v, node := family.Node, &f.network.Nodes[family.Node]
		if f.tally.Counts[v] != nil {
			f.cases[node.ID] += int(gap.Cases)
		}
		if f.sources[v] != nil {
			continue
		}
		parents := f.network.Parents(node, f.index)
		for row := range study.RowCount(parents) {
			sources, err := f.readOpinions(v, parents, row)
			if err != nil {
				return err
			}
			f.sources[v] = append(f.sources[v], sources.where(f.hears))
		}
		f.estimates[v], f.added[v] = make([]float64, len(f.sources[v])*len(node.States)), make([]float64, len(f.sources[v])*len(node.States))
	}
	return nil
}

// maximise gives the greatest change of an estimate.
func (f *filling) maximise() (change float64) {
	for v, rows := range f.sources {
		states := len(f.network.Nodes[v].States)
		for row, sources := range rows {
			counts := sources.where(rowSource.isCounts).totals(states, rowSource.all)
			for k := 0; k < states && f.tally.Counts[v] != nil; k++ {
				counts[k] += f.tally.Counts[v][row][k] + f.added[v][row*states+k]
			}
			for k, p := range belief.Estimate(states, sources.opinions(), counts) {
				// A case that the opinions rule out must still count, to contradict them.
				p = max(p, 1e-12)
				change = max(change, math.Abs(p-f.estimates[v][row*states+k])/p)
				f.estimates[v][row*states+k] = p
			}
		}
	}
	return change
}

func (f *filling) expect(steps int, pause network.Pause) (int, error) {
	const stepsOfARow = 500
	for v, added := range f.added {
		clear(added)
		steps += stepsOfARow * len(f.sources[v])
	}
	var chances []float64
	for n, gap := range f.gaps {
		if n%256 == 0 {
			if err := pause(); err != nil {
				return steps, err
			}
		}
		chances = chances[:0]
		total := 0.0
		f.complete(gap, func(cells []int) {
			chance := 1.0
			for k, family := range gap.Families {
				chance *= f.estimates[family.Node][cells[k]]
			}
			chances, total = append(chances, chance), total+chance
		})
		next := 0
		f.complete(gap, func(cells []int) {
			for k := 0; k < len(cells) && total > 0; k++ {
				f.added[gap.Families[k].Node][cells[k]] += gap.Cases * chances[next] / total
			}
			next++
		})
		steps += 20 + 4*len(chances)*len(gap.Families)
	}
	return steps, nil
}

// complete visits each way of filling a gap, as a cell in each of its families' tables.
func (f *filling) complete(gap tally.Gap, visit func(cells []int)) {
	cells := make([]int, len(gap.Families))
	for k, family := range gap.Families {
		cells[k] = family.Base
	}
	var fill func(blank int)
	fill = func(blank int) {
		if blank == len(gap.Blank) {
			visit(cells)
			return
		}
		states := len(f.network.Nodes[gap.Blank[blank]].States)
		move := func(by int) {
			for k, family := range gap.Families {
				cells[k] += by * family.Strides[blank]
			}
		}
		for range states {
			fill(blank + 1)
			move(1)
		}
		move(-states)
	}
	fill(0)
}

// casesOn gives a row's counts from the table. If some were filled in, worth scales them all down by the share that
// was really seen of the state for which that is least, so that guessed cells never pass for knowledge.
func (r *Reader) casesOn(v, row int) (counts, worth []float64) {
	seen := r.tally.Counts[v][row]
	if r.Rule != belief.Inclusive || r.filled == nil || r.filled.added[v] == nil {
		return seen, nil
	}
	counts, share := slices.Clone(seen), 1.0
	for k := range counts {
		counts[k] += r.filled.added[v][row*len(seen)+k]
		share = min(share, (seen[k]+1)/(counts[k]+1))
	}
	if share == 1 {
		return seen, nil
	}
	for _, count := range counts {
		worth = append(worth, share*count)
	}
	return counts, worth
}

// remarks say how much was filled in.
func (f *filling) remarks() (remarks []study.Problem) {
	at, most := study.At("/network/cases", tally.Title(f.network.Cases.Name)), ""
	for _, id := range study.SortedKeys(f.cases) {
		if f.cases[id] > f.cases[most] {
			most = id
		}
	}
	if most != "" {
		remarks = append(remarks, remark.At(at, "blanksFilled", "blank cells were filled in from the other cases and the opinions, most for {node}: in {filled} of its {cases} cases. That holds if a blank does not depend on its own value",
			remark.Item(most, f.network.Nodes[f.index[most]].Name), f.cases[most], f.cases[most]+f.tally.Report.Counted[most]))
	}
	if f.leftOut > 0 {
		remarks = append(remarks, remark.At(at, "blanksLeftOut", "{cases:plain} cases have too many linked blanks to fill in, and count only where a node and its parents are all given", f.leftOut))
	}
	if f.unsettled {
		remarks = append(remarks, remark.At(at, "blanksUnsettled", "the filling of blank cells had not settled when its budget ran out, so the best bets are approximate"))
	}
	return remarks
}

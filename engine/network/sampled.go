package network

import (
	"errors"
	"math/bits"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/network/junction"
	"credence/engine/random"
)

// ErrNoSurvivors is returned when every draw contradicted the findings.
var ErrNoSurvivors = errors.New("no draw agreed with the findings")

// Sampled carries out the random experiment. Each draw is a constraint problem,
// solved exactly by Boolean propagation on the junction tree, 64 draws to a word.
type Sampled struct {
	*junction.Tree
	layout             *bayesnet.Layout
	nodes              []Node
	lotteries          [][]lottery
	tables, separators [][]uint64
	scratch            []uint64
	// work is roughly the operations that one word takes.
	work int
}

// Sampling says when to stop, and how to report on the way.
type Sampling struct {
	Seed uint64
	// Survivors is the number of draws to aim for that agree with the findings.
	Survivors int
	// MaxDraws, if positive, lowers the limit that the network's size sets.
	MaxDraws int
	// Report is called often with the share done. Sofar is nil until a draw has survived.
	Report func(fraction float64, sofar func() Outcome) error
}

const (
	maxSamplingWork = 3_000_000_000
	leastWords      = 160
	mostWords       = 1 << 21
)

// NewSampled compiles an acyclic network.
func NewSampled(nodes []Node) (*Sampled, error) {
	l, err := bayesnet.NewLayout(graphOf(nodes))
	if err != nil {
		return nil, err
	}
	s := &Sampled{Tree: l.Tree, layout: l, nodes: nodes, tables: bayesnet.PerCluster[uint64](l), separators: bayesnet.PerSeparator[uint64](l), work: 3 * l.Cells}
	for _, node := range nodes {
		lotteries := make([]lottery, len(node.Rows))
		for r, row := range node.Rows {
			lotteries[r] = newLottery(row)
			s.work += (len(row.Focal) - 1) * 20
		}
		s.lotteries, s.work = append(s.lotteries, lotteries), s.work+100
	}
	return s, nil
}

// Propagate estimates every node's mass function.
func (s *Sampled) Propagate(findings Findings, plan Sampling) (Outcome, error) {
	observed, maxDraws := s.lotteriesOf(findings), plan.limit(s.work)
	tally := newSetTally(s.Sizes)
	seeds, sofar := random.New(plan.Seed), tally.outcome
	for tally.survivors < plan.Survivors && tally.draws < maxDraws {
		tally.draws += 64
		s.draw(observed, seeds)
		if alive := s.collect(); alive != 0 {
			s.distribute()
			tally.survivors += bits.OnesCount64(alive)
			for v := range s.nodes {
				tally.add(v, s.allowed(v), alive)
			}
		}
		fraction := max(float64(tally.survivors)/float64(plan.Survivors), float64(tally.draws)/float64(maxDraws))
		// The first few draws would only flicker.
		const worthShowing = 200
		shown := sofar
		if tally.survivors < worthShowing {
			shown = nil
		}
		if err := plan.Report(fraction, shown); err != nil {
			return Outcome{}, err
		}
	}
	if tally.survivors == 0 {
		return Outcome{}, ErrNoSurvivors
	}
	return tally.outcome(), nil
}

// limit is the most draws to make, given the work of one word.
func (p Sampling) limit(work int) int {
	draws := 64 * min(max(maxSamplingWork/(work+1), leastWords), mostWords)
	if p.MaxDraws > 0 {
		return min(draws, p.MaxDraws)
	}
	return draws
}

func (s *Sampled) lotteriesOf(findings Findings) []lottery {
	observed := make([]lottery, len(s.nodes))
	for v, finding := range findings {
		observed[v] = newLottery(finding)
	}
	return observed
}

// Support gives the states of each node that have any plausibility, however small. No sampling is
// needed: they are what is left when every row and finding allows all that it ever does.
func (s *Sampled) Support(findings Findings) ([]belief.Set, error) {
	lenient := *s
	lenient.lotteries = make([][]lottery, len(s.nodes))
	for v, rows := range s.lotteries {
		lenient.lotteries[v] = united(rows)
	}
	lenient.draw(united(s.lotteriesOf(findings)), random.New(0))
	if s.collect() == 0 {
		return nil, ErrImpossible
	}
	s.distribute()
	support := make([]belief.Set, len(s.nodes))
	for v := range support {
		for state, lanes := range s.allowed(v) {
			support[v] |= belief.Set(lanes&1) << state
		}
	}
	return support, nil
}

func (s *Sampled) buffer(size int) []uint64 {
	s.scratch = slices.Grow(s.scratch[:0], size)[:size]
	return s.scratch
}

// draw fills the tables with a word of draws.
// Every row gets a stream of its own, so that changing one row leaves the others' draws alone.
func (s *Sampled) draw(observed []lottery, seeds *random.Source) {
	for c, cluster := range s.Clusters {
		bayesnet.Fill(s.tables[c], ^uint64(0))
		for _, v := range cluster.Tables {
			states := s.nodes[v].States
			cells := s.buffer(len(s.lotteries[v]) * states)
			for r, l := range s.lotteries[v] {
				l.draw(cells[r*states:][:states], random.Source(seeds.Uint64()))
			}
			restrict(s.tables[c], cells, s.layout.ToCell[v])
		}
	}
	for v, l := range observed {
		if seed := seeds.Uint64(); l != nil {
			allowed := s.buffer(s.nodes[v].States)
			l.draw(allowed, random.Source(seed))
			restrict(s.tables[s.Home[v]], allowed, s.layout.ToState[v])
		}
	}
}

// collect passes messages to the roots, and returns the lanes that have a solution.
func (s *Sampled) collect() (alive uint64) {
	alive = ^uint64(0)
	for c, cluster := range slices.Backward(s.Clusters) {
		project(s.separators[c], s.tables[c], s.layout.FromChild[c])
		if cluster.Parent < 0 {
			alive &= s.separators[c][0]
		} else {
			restrict(s.tables[cluster.Parent], s.separators[c], s.layout.FromParent[c])
		}
	}
	return alive
}

func (s *Sampled) distribute() {
	for c, cluster := range s.Clusters {
		if cluster.Parent >= 0 {
			project(s.separators[c], s.tables[cluster.Parent], s.layout.FromParent[c])
			restrict(s.tables[c], s.separators[c], s.layout.FromChild[c])
		}
	}
}

// allowed gives, for each of a node's states, the lanes that allow it. The slice is used again.
func (s *Sampled) allowed(v int) []uint64 {
	lanes := s.buffer(s.nodes[v].States)
	project(lanes, s.tables[s.Home[v]], s.layout.ToState[v])
	return lanes
}

func restrict(table, by []uint64, index []int32) {
	for i, at := range index[:len(table)] {
		table[i] &= by[at]
	}
}

func project(onto, table []uint64, index []int32) {
	clear(onto)
	for i, at := range index[:len(table)] {
		onto[at] |= table[i]
	}
}

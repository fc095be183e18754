package network

import (
	"math/bits"
	"slices"

	"credence/engine/belief"
	"credence/engine/internal/bayesnet"
	"credence/engine/random"
)

// Foresight is one node's sampled mass function now, and after each further sure finding.
type Foresight struct {
	Now belief.Mass
	// After is by node and state. It has no focal set where no draw allowed that state.
	After [][]belief.Mass
}

// Foresee serves every further finding from the same draws. It solves each draw once for each state
// of the target, which shows the pairs of states that the draw allows the target and any other node.
func (s *Sampled) Foresee(findings Findings, target int, plan Sampling) (Foresight, error) {
	targetStates := s.nodes[target].States
	observed, maxDraws := s.lotteriesOf(findings), plan.limit(s.work*targetStates)
	// Each state of each node has a slot, and the last is for no further finding.
	slots := 1
	for _, states := range s.Sizes {
		slots += states
	}
	tally := newSetTally(slices.Repeat([]int{targetStates}, slots))
	pairs, drawn := make([]uint64, slots*targetStates), bayesnet.PerCluster[uint64](s.layout)
	for seeds := random.New(plan.Seed); tally.survivors < plan.Survivors && tally.draws < maxDraws; tally.draws += 64 {
		s.draw(observed, seeds)
		copyTables(drawn, s.tables)
		clear(pairs)
		for state := range targetStates {
			copyTables(s.tables, drawn)
			s.pairWith(target, state, pairs[state:])
		}
		var alive uint64
		for slot := range slots {
			allowed := pairs[slot*targetStates:][:targetStates]
			alive = 0
			for _, lanes := range allowed {
				alive |= lanes
			}
			tally.add(slot, allowed, alive)
		}
		tally.survivors += bits.OnesCount64(alive)
		if err := plan.Report(float64(tally.survivors)/float64(plan.Survivors), nil); err != nil {
			return Foresight{}, err
		}
	}
	if tally.survivors == 0 {
		return Foresight{}, ErrNoSurvivors
	}
	masses := tally.outcome().Marginals
	foresight := Foresight{Now: masses[slots-1]}
	for _, states := range s.Sizes {
		foresight.After = append(foresight.After, masses[:states])
		masses = masses[states:]
	}
	return foresight, nil
}

// pairWith solves the drawn word with the target in one state, and writes each slot's lanes a stride apart.
func (s *Sampled) pairWith(target, state int, pairs []uint64) {
	stride := s.nodes[target].States
	only := s.buffer(stride)
	clear(only)
	only[state] = ^uint64(0)
	restrict(s.tables[s.Home[target]], only, s.layout.ToState[target])
	alive := s.collect()
	if alive == 0 {
		return
	}
	s.distribute()
	at := 0
	for v := range s.nodes {
		for _, lanes := range s.allowed(v) {
			pairs[at] = lanes & alive
			at += stride
		}
	}
	pairs[at] = alive
}

func copyTables(to, from [][]uint64) {
	for c, table := range from {
		copy(to[c], table)
	}
}

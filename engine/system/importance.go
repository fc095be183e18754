package system

// Gains says what acting on each component would do for one entity. Maintaining a
// component rules its own failure out, which removes plausibility of going down.
// Inspecting it settles its probability at the middle of its range, which narrows
// the gap between belief and plausibility. The probability is linear in each
// component's, so one slope gives both; under Local that holds only to first order.
func (o *Outcome) Gains(entity int) (maintain, inspect []float64) {
	worst := o.slopes(o.worst, entity)
	best := worst
	if !o.precise {
		best = o.slopes(o.best, entity)
	}
	maintain, inspect = make([]float64, len(o.entities)), make([]float64, len(o.entities))
	for _, s := range o.stages {
		own := o.own[s.entity]
		maintain[s.entity] = own.Worst.Yes * worst[s.level+1]
		inspect[s.entity] = own.undecided * (best[s.level+1] + worst[s.level+1]) / 2
	}
	return maintain[:o.given], inspect[:o.given]
}

// slopes differentiates an entity's chance of going down by every variable's, in one backward pass.
func (m *Model) slopes(s side, entity int) []float64 {
	byLevel, byNode := make([]float64, len(s.levels)), make([]float64, len(m.nodes))
	last := m.stageOf[entity]
	byLevel[m.stages[last].level] = 1
	for k := last; k >= 0; k-- {
		stage, from := m.stages[k], 2
		if k > 0 {
			from = m.stages[k-1].end
		}
		byNode[stage.down] += byLevel[stage.level]
		for i := stage.end - 1; i >= from; i-- {
			if node, reach := m.nodes[i], byNode[i]; reach != 0 {
				gap, _ := between(s.nodes[node.Low], s.nodes[node.High])
				byLevel[node.Level] += reach * gap
				byNode[node.High] += reach * s.levels[node.Level].Yes
				byNode[node.Low] += reach * s.levels[node.Level].No
			}
		}
	}
	return byLevel
}

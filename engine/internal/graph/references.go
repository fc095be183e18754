package graph

import (
	"credence/engine/reliability/formula"
	"credence/engine/study"
)

// refersTo lists what an item reads directly.
func (g *Graph) refersTo(item Item) (inputs []Item) {
	s, i := g.study, item.Index
	switch item.Kind {
	case Quantity:
		return g.seedsOf(&s.Quantities[i])
	case Correlation:
		return g.Find(Quantity, s.Correlations[i].Between...)
	case LimitState:
		return g.Find(Quantity, inputsOf(&s.LimitStates[i])...)
	case Ages:
		inputs = []Item{{LimitState, i}}
		for _, step := range study.Or(s.LimitStates[i].Ages, study.Ages{}).Steps {
			inputs = append(inputs, g.Find(Quantity, step.Quantity)...)
		}
	case Entity:
		inputs = append(g.Find(Entity, s.System.Entities[i].Inputs()...), Item{Kind: Horizon})
		for k := range s.System.Entities[i].Modes {
			mode := &s.System.Entities[i].Modes[k]
			inputs = append(inputs, g.Find(Quantity, mode.Lifetime, mode.Chance, mode.Rate)...)
			inputs = append(inputs, g.Find(LimitState, mode.LimitState)...)
		}
	case EventTree:
		return append(g.Find(Entity, s.System.EventTree.Initiator), g.Find(Entity, s.System.EventTree.Barriers...)...)
	case Hazards:
		for _, condition := range s.Hazards.Conditions {
			for _, component := range study.SortedKeys(condition.Lifetimes) {
				inputs = append(inputs, g.Find(Quantity, condition.Lifetimes[component])...)
			}
		}
	}
	return inputs
}

func (g *Graph) seedsOf(q *study.Quantity) (seeds []Item) {
	for i := 0; q.Pool == "classical" && i < len(g.study.Quantities); i++ {
		if g.study.Quantities[i].Realisation != nil {
			seeds = append(seeds, Item{Seed, i})
		}
	}
	return seeds
}

func inputsOf(l *study.LimitState) (ids []string) {
	if l.Kitagawa != nil {
		for _, input := range l.Kitagawa.Inputs() {
			ids = append(ids, study.Or(input.Given, study.Input{}).Quantity)
		}
	} else if program, fault := formula.Parse(study.Or(l.Formula, "")); fault == nil {
		for _, v := range program.Variables {
			ids = append(ids, v.Name)
		}
	}
	return ids
}

package hazards

import (
	"credence/engine/dist"
	"credence/engine/hazard"
	"credence/engine/internal/joint"
	"credence/engine/result"
	"credence/engine/section/quantities"
	"credence/engine/system"
)

// reading is the conditions at one time, each divided into the cases of the lifetimes that its components share.
type reading struct {
	cases []hazard.Condition
	// of gives each case's condition.
	of      []int
	sampled bool
}

// side says which end of an imprecise lifetime gives the chance of failing, and which that of lasting.
type side func(system.Range) (fails, lasts float64)

func plausible(r system.Range) (_, _ float64) { return r.Worst.Yes, r.Best.No }

func certain(r system.Range) (_, _ float64) { return r.Best.Yes, r.Worst.No }

func failedBy(law dist.Law, time float64) system.Range {
	earliest, latest := dist.Ends(law)
	return system.Spanning(system.Chance{Yes: latest.CDF(time), No: latest.Survival(time)}, system.Chance{Yes: earliest.CDF(time), No: earliest.Survival(time)})
}

// at reads the best estimates, or else the bounds, at some sides. Components that name one lifetime follow one of its candidates.
func (m *model) at(time float64, atBest bool, sides ...side) []reading {
	const mostCases = 1000
	readings := make([]reading, len(sides))
	for h, panels := range m.lifetimes {
		alone, unknowns, unknownOf := m.unknowns(panels, time, atBest)
		cases, sampled := joint.Cases(unknowns, max(mostCases/len(m.lifetimes), 50))
		for _, one := range cases {
			for n, read := range sides {
				c := hazard.Condition{Probability: m.probabilities[h] * one.Probability}
				for i, r := range alone {
					if k := unknownOf[i]; k >= 0 {
						r = unknowns[k].Chances[one.Picks[k]][0]
					}
					fails, lasts := read(r)
					c.Fails, c.Lasts = append(c.Fails, fails), append(c.Lasts, lasts)
				}
				readings[n] = reading{append(readings[n].cases, c), append(readings[n].of, h), readings[n].sampled || sampled}
			}
		}
	}
	return readings
}

// unknowns gives each component's own chance, the lifetimes that several name, and each component's place among those, or −1.
func (m *model) unknowns(panels []*quantities.Panel, time float64, atBest bool) (alone []system.Range, unknowns []joint.Unknown, unknownOf []int) {
	users, places := map[string]int{}, map[string]int{}
	for _, panel := range panels {
		users[panel.Quantity.ID]++
	}
	for _, panel := range panels {
		id, law, candidates := panel.Quantity.ID, panel.Pooled, panel.Bounding
		if atBest {
			law, candidates = dist.Precise(law), panel.Estimates
		}
		if _, met := places[id]; !met && users[id] > 1 {
			u := joint.Unknown{Counts: []int{users[id]}}
			for _, c := range candidates() {
				u.Weights, u.Chances = append(u.Weights, c.Weight), append(u.Chances, []system.Range{failedBy(c.Law, time)})
			}
			places[id], unknowns = len(unknowns), append(unknowns, u)
		} else if !met {
			places[id] = -1
		}
		alone, unknownOf = append(alone, failedBy(law, time)), append(unknownOf, places[id])
	}
	return alone, unknowns, unknownOf
}

// byCondition adds up a posterior over the cases.
func (r reading) byCondition(posterior []float64) []float64 {
	if posterior == nil {
		return nil
	}
	sums := make([]float64, r.of[len(r.of)-1]+1)
	for k, share := range posterior {
		sums[r.of[k]] = min(sums[r.of[k]]+share, 1)
	}
	return sums
}

// joint gives each condition's probability together with a configuration.
func (r reading) joint(failed []bool) (byCondition []float64, total float64) {
	c := hazard.Weigh(r.cases, failed)
	byCondition = make([]float64, r.of[len(r.of)-1]+1)
	for h, share := range r.byCondition(c.Posterior) {
		byCondition[h] = share * c.Probability
	}
	return byCondition, c.Probability
}

// posteriorBounds is least for a condition when it explains as little as it can, and the others as much.
func posteriorBounds(least, most []float64, h int) result.Bounds {
	var othersLeast, othersMost float64
	for other := range least {
		if other != h {
			othersLeast, othersMost = othersLeast+least[other], othersMost+most[other]
		}
	}
	switch {
	case most[h] == 0:
		return result.Bounds{}
	case othersMost == 0:
		return result.Bounds{Lower: 1, Upper: 1}
	}
	return result.Bounds{Lower: least[h] / (least[h] + othersMost), Upper: most[h] / (most[h] + othersLeast)}
}

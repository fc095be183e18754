package belief

import (
	"errors"
	"fmt"
	"slices"
)

// Rule is a way of combining several sources' mass functions.
type Rule string

// The combination rules.
const (
	// Cautious takes the least canonical weights, so shared evidence is not counted twice.
	Cautious Rule = "cautious"
	// Dempster intersects independent sources and rescales the conflict away.
	Dempster Rule = "dempster"
	// Yager intersects independent sources and turns the conflict into ignorance.
	Yager Rule = "yager"
	// Disjunctive unites sources of which at least one is right.
	Disjunctive Rule = "disjunctive"
	// Average is the mean of the masses.
	Average Rule = "average"
	// Inclusive keeps every source's best guess in the range. Include also takes weights and counts.
	Inclusive Rule = "inclusive"
)

// DogmaticDiscount is the doubt given to a certain source so that the cautious rule applies.
const DogmaticDiscount = 1e-6

// maxPairs bounds the work of combining two mass functions.
const maxPairs = 1 << 21

// Errors from Fuse.
var (
	ErrTotalConflict = errors.New("the sources contradict each other completely, so Dempster's rule has no answer; discount one of them or choose another rule")
	ErrTooManySets   = errors.New("fusing these sources gives too many focal sets; use fewer states or the average rule")
)

// Fusion is the outcome of combining sources.
type Fusion struct {
	Mass Mass
	// Conflict is the mass that fell on the empty set. The disjunctive, average
	// and inclusive rules put none there, so they report that of Dempster's rule.
	Conflict float64
	// Softened says that a source was discounted by DogmaticDiscount.
	Softened bool
}

// Fuse combines sources on a frame. Vacuous sources are left out, as they are
// not neutral for every rule. A single source passes through unchanged.
func Fuse(rule Rule, states int, sources []Mass) (Fusion, error) {
	if slices.ContainsFunc(sources, Mass.IsVacuous) {
		sources = slices.DeleteFunc(slices.Clone(sources), Mass.IsVacuous)
	}
	switch {
	case len(sources) == 0:
		return Fusion{Mass: Vacuous(states)}, nil
	case len(sources) == 1:
		return Fusion{Mass: sources[0]}, nil
	case rule == Cautious:
		return cautious(sources)
	}

	met, kept, err := conjoin(sources)
	if err != nil && rule != Average && rule != Inclusive {
		return Fusion{}, err
	}
	fusion := Fusion{Mass: met, Conflict: 1 - kept}
	switch rule {
	case Dempster:
		if len(met.Focal) == 0 {
			return Fusion{}, ErrTotalConflict
		}
	case Yager:
		fusion.Mass = met.Discount(1 - kept)
	case Disjunctive:
		fusion.Mass, err = disjoin(sources)
		return fusion, err
	case Average:
		var all []Focal
		for _, source := range sources {
			all = append(all, source.Focal...)
		}
		fusion.Mass = New(states, all)
	case Inclusive:
		opinions := make([]Opinion, len(sources))
		for i, source := range sources {
			opinions[i] = Opinion{Mass: source, Guess: source.Pignistic(), Weight: 1}
		}
		fusion.Mass, _, err = Include(states, opinions, nil, 0)
		return fusion, err
	default:
		return Fusion{}, fmt.Errorf("there is no fusion rule %q", rule)
	}
	return fusion, nil
}

func cautious(sources []Mass) (Fusion, error) {
	lattice, err := intersections(sources...)
	if err != nil {
		return Fusion{}, err
	}
	var fusion Fusion
	var least []float64
	for _, source := range sources {
		if source.Ignorance() == 0 {
			source, fusion.Softened = source.Discount(DogmaticDiscount), true
		}
		logs := source.logWeights(lattice)
		for i := range least {
			logs[i] = min(logs[i], least[i])
		}
		least = logs
	}
	fusion.Mass, fusion.Conflict = recombine(sources[0].States, lattice, least)
	return fusion, nil
}

// conjoin returns the normalised conjunctive combination and the mass that
// escaped the empty set. On an error that mass covers the sources met so far.
func conjoin(sources []Mass) (met Mass, kept float64, err error) {
	met, kept = sources[0], 1
	for _, source := range sources[1:] {
		pairs, err := pairUp(met, source, func(a, b Set) Set { return a & b })
		if err != nil {
			return Mass{}, kept, err
		}
		agreed, all := 0.0, 0.0
		for _, f := range pairs {
			all += f.Mass
			if f.Set != 0 {
				agreed += f.Mass
			}
		}
		if met = New(met.States, pairs); agreed == 0 {
			return met, 0, nil
		}
		kept *= agreed / all
	}
	return met, kept, nil
}

func disjoin(sources []Mass) (Mass, error) {
	united := sources[0]
	for _, source := range sources[1:] {
		pairs, err := pairUp(united, source, func(a, b Set) Set { return a | b })
		if err != nil {
			return Mass{}, err
		}
		united = New(united.States, pairs)
	}
	return united, nil
}

func pairUp(a, b Mass, join func(a, b Set) Set) ([]Focal, error) {
	if len(a.Focal)*len(b.Focal) > maxPairs {
		return nil, ErrTooManySets
	}
	pairs := make([]Focal, 0, len(a.Focal)*len(b.Focal))
	for _, x := range a.Focal {
		for _, y := range b.Focal {
			pairs = append(pairs, Focal{join(x.Set, y.Set), x.Mass * y.Mass})
		}
	}
	return pairs, nil
}

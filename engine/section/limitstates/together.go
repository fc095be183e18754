package limitstates

import (
	"slices"

	"credence/engine/dist"
	"credence/engine/reliability"
	"credence/engine/study"
)

// Linked is a set of limit states that fail together, because they share inputs or have correlated ones.
type Linked struct {
	IDs []string
	// Shared lists the quantities that link them.
	Shared []string
}

func randomIDs(inputs []input) []string {
	return idsOf(slices.DeleteFunc(slices.Clone(inputs), func(in input) bool { return !in.isRandom() }))
}

// Link divides limit states into sets that are independent of each other.
func (s *Source) Link(ids []string) (sets []Linked, err error) {
	users := map[string][]int{}
	for k, id := range ids {
		p, err := s.problem(id)
		if err != nil {
			return nil, err
		}
		for _, quantity := range randomIDs(p.inputs) {
			users[quantity] = append(users[quantity], k)
		}
	}
	setOf, shared := make([]int, len(ids)), map[string]bool{}
	for k := range setOf {
		setOf[k] = k
	}
	join := func(quantities ...string) {
		var members []int
		for _, quantity := range quantities {
			members = append(members, users[quantity]...)
		}
		if slices.Min(members) == slices.Max(members) {
			return
		}
		for _, k := range members {
			from, to := setOf[k], setOf[members[0]]
			for n := 0; n < len(setOf) && from != to; n++ {
				if setOf[n] == from {
					setOf[n] = to
				}
			}
		}
		for _, quantity := range quantities {
			shared[quantity] = true
		}
	}
	for quantity := range users {
		join(quantity)
	}
	for _, c := range s.study.Correlations {
		if users[c.Between[0]] == nil || users[c.Between[1]] == nil {
			continue
		}
		matrix, err := s.quantities.Correlation(c.Between)
		if err != nil {
			return nil, err
		}
		if matrix != nil {
			join(c.Between...)
		}
	}
	position := map[int]int{}
	for k, id := range ids {
		if _, met := position[setOf[k]]; !met {
			position[setOf[k]], sets = len(sets), append(sets, Linked{})
		}
		set := &sets[position[setOf[k]]]
		set.IDs = append(set.IDs, id)
	}
	for _, quantity := range study.SortedKeys(shared) {
		set := &sets[position[setOf[users[quantity][0]]]]
		set.Shared = append(set.Shared, quantity)
	}
	return sets, nil
}

type togetherKey struct {
	specs       []study.LimitState
	laws        [][]dist.Law
	variables   [][]int
	correlation [][]float64
	events      []reliability.Event
}

// The standard error to aim for in the probability of each event.
const jointPrecision = 0.02

// Together gives the joint law of linked limit states, in which the events come out well. It is nil past the budget.
func (s *Source) Together(set Linked, events []reliability.Event) ([]reliability.Pattern, error) {
	if len(set.IDs) > reliability.MaxTogether {
		return nil, nil
	}
	key, members, variables, unseen := togetherKey{events: events}, []reliability.Member{}, []string{}, 0.0
	for _, id := range set.IDs {
		i, _ := s.find(study.Place{}, id)
		solved, err := s.solve(i, nil)
		if err != nil {
			return nil, err
		}
		unseen += solved.beyondSets
		program, inputs := solved.problem.asFormula()
		member := reliability.Member{Program: program, Laws: asSets(inputs, solved.problem.spec.Tails)}
		for _, in := range inputs {
			if in.isRandom() && !slices.Contains(variables, in.id) {
				variables = append(variables, in.id)
			}
			member.Variables = append(member.Variables, slices.Index(variables, in.id))
		}
		members = append(members, member)
		key.specs, key.laws, key.variables = append(key.specs, s.study.LimitStates[i]), append(key.laws, member.Laws), append(key.variables, member.Variables)
	}
	var err error
	if key.correlation, err = s.quantities.Correlation(variables); err != nil || len(variables) > reliability.MaxTogetherVariables {
		return nil, err
	}
	patterns, err := s.evaluator.together.Of(set.IDs[0]).In(s.run, key, func() ([]reliability.Pattern, error) {
		return reliability.Together(members, key.correlation, events, reliability.Effort{
			Seed: uint64(key.specs[0].Seed), Precision: jointPrecision,
			Report: func(fraction float64, _ *reliability.Estimate) error {
				return s.run.Report("Sampling the modes that fail together", fraction, nil)
			},
		})
	})
	return withUnknown(patterns, unseen), err
}

// withUnknown sets a probability aside for an outcome of which nothing is known.
func withUnknown(patterns []reliability.Pattern, mass float64) []reliability.Pattern {
	if mass = min(mass, 1); mass <= 0 || patterns == nil {
		return patterns
	}
	patterns = slices.Clone(patterns)
	for i := range patterns {
		patterns[i].Probability *= 1 - mass
	}
	return append(patterns, reliability.Pattern{Possibly: 1<<reliability.MaxTogether - 1, Probability: mass})
}

package system

import (
	"encoding/binary"
	"slices"
)

// goesDownWithAny marks the entities that do not count their inputs.
func goesDownWithAny(e Entity) bool { return e.Kind != Parallel }

// interchangeable lists each entity's users. It is nil for an entity that is no module, or that a parallel group counts.
func (s *survey) interchangeable() [][]int {
	users, counted := make([][]int, len(s.entities)), make([]bool, len(s.entities))
	for e, entity := range s.entities {
		for _, input := range entity.Inputs {
			users[input], counted[input] = append(users[input], e), counted[input] || !goesDownWithAny(entity)
		}
	}
	for e := range users {
		if counted[e] || !s.module[e] {
			users[e] = nil
		}
	}
	return users
}

// simplified adds a series for each set of modules that always appear together, so that the diagrams above see one
// variable in their place. Every entity keeps its index and its meaning.
func simplified(entities []Entity, roots []int) []Entity {
	var sets [][]int
	index := map[string]int{}
	for e, users := range newSurvey(entities, roots).interchangeable() {
		if users == nil {
			continue
		}
		var key []byte
		for _, user := range users {
			key = binary.AppendUvarint(key, uint64(user))
		}
		k, known := index[string(key)]
		if !known {
			k, index[string(key)], sets = len(sets), len(sets), append(sets, nil)
		}
		sets[k] = append(sets[k], e)
	}
	result, standIn := slices.Clone(entities), map[int]int{}
	for _, set := range sets {
		if len(set) > 1 {
			for _, e := range set {
				standIn[e] = len(result)
			}
			result = append(result, Entity{Kind: Series, Inputs: set})
		}
	}
	for e, entity := range entities {
		result[e].Inputs = nil
		for _, input := range entity.Inputs {
			// The set takes the place of its first member.
			if series, merged := standIn[input]; !merged {
				result[e].Inputs = append(result[e].Inputs, input)
			} else if result[series].Inputs[0] == input {
				result[e].Inputs = append(result[e].Inputs, series)
			}
		}
	}
	return result
}

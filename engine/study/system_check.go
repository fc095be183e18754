package study

import (
	"slices"
	"strings"

	"credence/engine/codec"
)

// EntityPlace is where an entity stands in the study.
func (s *System) EntityPlace(i int) Place {
	return At("/system/entities", "").Field(i).item(Wording{"entity", "part"}, s.Entities[i].ID, s.Entities[i].Name)
}

func entityID(e *Entity) string { return e.ID }

// Index maps each entity's id to its position in Entities.
func (s *System) Index() map[string]int {
	index := make(map[string]int, len(s.Entities))
	for i := range s.Entities {
		index[s.Entities[i].ID] = i
	}
	return index
}

// Find looks an entity up in an index, or explains that there is none.
func (s *System) Find(at Place, index map[string]int, id string) (int, error) {
	if i, known := index[id]; known {
		return i, nil
	}
	return 0, at.Errorf("there is no entity %.80q; %s", id, Suggest(id, idsOf(s.Entities, entityID), "the entities are"))
}

// CheckStructure checks the entities' ids, kinds and links.
func (s *System) CheckStructure() error {
	if err := checkIDs(At("/system/entities", ""), "entity", s.Entities, MaxEntities, entityID); err != nil {
		return err
	}
	index, inputs := s.Index(), make([][]int, len(s.Entities))
	lastUser := slices.Repeat([]int{-1}, len(s.Entities))
	for i := range s.Entities {
		e := &s.Entities[i]
		if cause := e.fault(); cause != "" {
			return s.EntityPlace(i).Errorf("%s", cause)
		}
		for _, id := range e.Inputs() {
			input, known := index[id]
			if !known {
				_, err := s.Find(s.EntityPlace(i), index, id)
				return err
			}
			if lastUser[input] == i {
				return s.EntityPlace(i).Errorf("it lists %.80q twice", id)
			}
			inputs[i], lastUser[input] = append(inputs[i], input), i
		}
	}
	cycle := findCycle(len(inputs), func(i int) []int { return inputs[i] })
	if cycle == nil {
		return nil
	}
	ids := make([]string, len(cycle))
	for k, i := range cycle {
		ids[k] = s.Entities[i].ID
	}
	return s.EntityPlace(cycle[0]).Errorf("it depends on itself through the cycle %.500s; remove one of these links", strings.Join(ids, " → "))
}

func (e *Entity) fault() string {
	switch {
	case !slices.Contains(e.Kind.Choices(), string(e.Kind)):
		return `its "kind" is ` + Quoted([]string{string(e.Kind)}) + "; " + Suggest(string(e.Kind), e.Kind.Choices(), "choose from")
	case e.Kind == Component && len(e.Members) > 0:
		return `a component has "needs", not "members"`
	case e.Kind != Component && len(e.Needs)+len(e.Modes) > 0:
		return `a group has "members", and no "needs" or "modes"`
	case e.Kind != Component && e.Age != 0:
		return `only a component has an "age"`
	case e.Kind != Parallel && e.Need != nil:
		return `only a parallel group has a "need"`
	}
	return ""
}

// ConditionPlace is where a condition stands in the study.
func (h *Hazards) ConditionPlace(i int) Place {
	return At("/hazards/conditions", "").Field(i).Named("condition %s", Called(h.Conditions[i].ID, h.Conditions[i].Name))
}

// CheckHazardStructure checks the conditions' ids and sizes.
func (s *Study) CheckHazardStructure() error {
	h := s.Hazards
	if err := checkIDs(At("/hazards/conditions", ""), "condition", h.Conditions, MaxConditions, func(c *Condition) string { return c.ID }); err != nil {
		return err
	}
	for i, c := range h.Conditions {
		if len(c.Lifetimes) > MaxHazardComponents {
			return h.ConditionPlace(i).Errorf("it has %d components; the limit is %d", len(c.Lifetimes), MaxHazardComponents)
		}
	}
	return nil
}

// OrphanedCounts remarks on the hazard counts whose expert is not in the study. Files saved after
// deleting an expert can hold these, so they are no error.
func (s *Study) OrphanedCounts() (remarks []Problem) {
	for i, c := range Or(s.Hazards, Hazards{}).Conditions {
		for k, count := range c.Counts {
			if _, known := s.Expert(count.Expert); count.Expert != "" && !known {
				said := s.Hazards.ConditionPlace(i).Field("counts", k, "expert").Remarkf(
					"the count of %v out of %v is by %s who is not in the study; it is used with weight 1 until you delete it or name its source",
					count.Cases, count.OutOf, Wording{Quoted([]string{count.Expert}) + ",", "an expert"})
				said.Code, said.Args = "orphanedCount", codec.ObjectOf([]string{"cases", "outOf", "expert"}, []any{count.Cases, count.OutOf, count.Expert})
				remarks = append(remarks, said)
			}
		}
	}
	return remarks
}

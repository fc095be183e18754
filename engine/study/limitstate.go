package study

import "credence/engine/codec"

// LimitState is a condition that fails or holds. Exactly one of Kitagawa and Formula is set.
type LimitState struct {
	ID       string    `json:"id"`
	Name     string    `json:"name,omitzero"`
	Kitagawa *Kitagawa `json:"kitagawa,omitzero"`
	// Formula is over the quantities' ids, and fails below zero.
	Formula *string `json:"formula,omitzero"`
	// Tails extends every bounded opinion with the tails of this family.
	Tails Tails `json:"tails,omitzero"`
	// Seed chooses the random numbers, where sampling is needed.
	Seed   int     `json:"seed,omitzero"`
	Ages   *Ages   `json:"ages,omitzero"`
	WhatIf *WhatIf `json:"whatIf,omitzero"`
}

// WhatIf tries a Kitagawa limit state at another operating point, and leaves the opinions as they are.
type WhatIf struct {
	// Defect multiplies the defect size.
	Defect float64 `json:"defect"`
	// Stress multiplies the stress range.
	Stress float64 `json:"stress"`
}

// Label is the limit state's name, or the id when there is none.
func (l *LimitState) Label() string { return label(l.Name, l.ID) }

// Tails is a family of unbounded laws.
type Tails string

// Choices lists the allowed values.
func (Tails) Choices() []string { return []string{"gumbel", "normal"} }

// Kitagawa is the Kitagawa–Takahashi limit state of fatigue. A quantity in another unit than its input's is converted.
type Kitagawa struct {
	// Defect is the defect size in mm.
	Defect *Input `json:"defect"`
	// Stress is the stress range in MPa.
	Stress *Input `json:"stress"`
	// Threshold is the crack growth threshold ΔK in MPa√m.
	Threshold *Input `json:"threshold"`
	// Endurance is the fatigue limit Δσ₀ in MPa.
	Endurance *Input `json:"endurance"`
	// Geometry is the factor Y.
	Geometry *Input `json:"geometry"`
	// ElHaddad applies the short-crack correction. The default is true.
	ElHaddad *bool `json:"elHaddad,omitzero"`
	// Placeholders holds the keys of inputs.
	Placeholders *Placeholders `json:"placeholders,omitzero"`
}

// KitagawaInput is one of the five inputs, with its key and the unit in which the formulas take it.
type KitagawaInput struct {
	Key, Unit string
	Given     *Input
}

// Inputs lists the defect size, the stress range and the three constants of the material.
func (k *Kitagawa) Inputs() []KitagawaInput {
	return []KitagawaInput{
		{"defect", "mm", k.Defect}, {"stress", "MPa", k.Stress}, {"threshold", "MPa√m", k.Threshold}, {"endurance", "MPa", k.Endurance}, {"geometry", "", k.Geometry},
	}
}

// Input is a number, or a quantity's id.
type Input struct {
	Number   float64
	Quantity string
}

// OneOf marks that an input is written as one field or the other.
func (Input) OneOf() {}

// MarshalJSON lets encoding/json write an input.
func (i Input) MarshalJSON() ([]byte, error) {
	data, _ := codec.Marshal(i)
	return data, nil
}

// UnmarshalJSON lets encoding/json read an input.
func (i *Input) UnmarshalJSON(data []byte) error { return DecodePart("/input", data, i) }

// Ages follows a limit state through service life, by swapping one input for its value at each age.
type Ages struct {
	// Replaces is the id of the quantity that changes with age.
	Replaces string `json:"replaces"`
	// Target is the least acceptable reliability index.
	Target float64 `json:"target"`
	Unit   string  `json:"unit,omitzero"`
	Steps  []Age   `json:"steps"`
}

// Age names the quantity that holds at one age.
type Age struct {
	Age      float64 `json:"age"`
	Quantity string  `json:"quantity"`
}

// LimitStatePlace is where a limit state stands in the study.
func (s *Study) LimitStatePlace(i int) Place {
	return At("/limitStates", "").Field(i).item("limit state", s.LimitStates[i].ID, s.LimitStates[i].Name)
}

// LimitStateIDs lists the limit states' ids.
func (s *Study) LimitStateIDs() []string { return idsOf(s.LimitStates, limitStateID) }

func limitStateID(l *LimitState) string { return l.ID }

// CheckLimitStateStructure checks the limit states' ids and kinds.
func (s *Study) CheckLimitStateStructure() error {
	if err := checkIDs(At("/limitStates", ""), "limit state", s.LimitStates, MaxLimitStates, limitStateID); err != nil {
		return err
	}
	for i, l := range s.LimitStates {
		at := s.LimitStatePlace(i)
		if (l.Kitagawa == nil) == (l.Formula == nil) {
			return at.Errorf(`it needs either "kitagawa" or "formula"`)
		}
		if l.Ages != nil && len(l.Ages.Steps) > MaxAges {
			return at.Field("ages").Errorf("it has %d ages; the limit is %d", len(l.Ages.Steps), MaxAges)
		}
		if err := CheckChoice(at.Field("tails"), "tail family", l.Tails); err != nil {
			return err
		}
	}
	return nil
}

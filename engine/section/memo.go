package section

import (
	"reflect"

	"credence/engine/study"
)

// Memo remembers the last value computed, with the input it came from. The input must hold all
// that the value depends on, names and places in its messages too: give it a struct of its own.
// Comparing inputs is immediate when they share their slices and pointers.
type Memo[T any] struct {
	input any
	value T
	// variants is a pointer, as a Memo is comparable.
	variants *map[string]*Memo[T]
}

// Get returns the remembered value if the input is the same, and otherwise computes it.
func (m *Memo[T]) Get(input any, compute func() (T, error)) (T, error) {
	if !m.holds(input) {
		value, err := compute()
		if err != nil {
			return value, err
		}
		m.value = value
	}
	m.input = input
	return m.value, nil
}

func (m *Memo[T]) holds(input any) bool { return m.input != nil && reflect.DeepEqual(m.input, input) }

// In is Get with a value kept for each variant of the study. A variant that leaves the input as it is takes the study's own value.
func (m *Memo[T]) In(run *Run, input any, compute func() (T, error)) (T, error) {
	return m.under(run.variant, input, compute)
}

// InTurn is In for a value too large to keep many of: all the variants share one place.
func (m *Memo[T]) InTurn(run *Run, input any, compute func() (T, error)) (T, error) {
	if !run.IsVariant() {
		return m.Get(input, compute)
	}
	return m.under("any", input, compute)
}

// mostVariants allows for every expert, and for as many again that were deleted.
const mostVariants = 2 * study.MaxExperts

func (m *Memo[T]) under(variant string, input any, compute func() (T, error)) (T, error) {
	if variant == "" {
		return m.Get(input, compute)
	}
	if m.holds(input) {
		return m.value, nil
	}
	if m.variants == nil || len(*m.variants) > mostVariants {
		m.variants = &map[string]*Memo[T]{}
	}
	return (*Memos[T])(m.variants).Of(variant).Get(input, compute)
}

// Memos holds a Memo for each item of a list.
type Memos[T any] map[string]*Memo[T]

// Keep forgets the items that are gone.
func (m *Memos[T]) Keep(ids []string) {
	kept := make(Memos[T], len(ids))
	for _, id := range ids {
		kept[id] = (*m)[id]
	}
	*m = kept
}

// Of returns an item's Memo.
func (m *Memos[T]) Of(id string) *Memo[T] {
	if *m == nil {
		*m = Memos[T]{}
	}
	if (*m)[id] == nil {
		(*m)[id] = &Memo[T]{}
	}
	return (*m)[id]
}

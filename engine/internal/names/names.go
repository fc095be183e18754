// Package names matches what people type to the names in a study.
package names

import "slices"

// Names finds things by what a person typed for them. The zero value is empty and ready to use.
type Names struct {
	exact, folded []map[string][]int
}

// Add indexes n things by one kind of name. Kinds added earlier take precedence.
func (x *Names) Add(n int, name func(i int) string) {
	exact, folded := make(map[string][]int, n), make(map[string][]int, n)
	for i := range n {
		typed := name(i)
		if key := Fold(typed); key != "" {
			exact[typed] = append(exact[typed], i)
			folded[key] = append(folded[key], i)
		}
	}
	x.exact, x.folded = append(x.exact, exact), append(x.folded, folded)
}

// Find returns the things with exactly this name or, if there are none, with
// the same Fold key. More than one means that the name is ambiguous.
func (x *Names) Find(typed string) []int {
	if found := first(x.exact, typed); found != nil {
		return found
	}
	return first(x.folded, Fold(typed))
}

func first(kinds []map[string][]int, key string) []int {
	for _, kind := range kinds {
		if found, ok := kind[key]; ok {
			return slices.Clip(found)
		}
	}
	return nil
}

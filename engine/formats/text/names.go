package text

import "credence/engine/internal/names"

// Names finds things by what a person typed for them. The zero value is empty and ready to use.
type Names names.Names

// Add indexes n things by one kind of name. Kinds added earlier take precedence.
func (x *Names) Add(n int, name func(i int) string) { (*names.Names)(x).Add(n, name) }

// Find returns the things with exactly this name or, if there are none, with
// the same Fold key. More than one means that the name is ambiguous.
func (x *Names) Find(typed string) []int { return (*names.Names)(x).Find(typed) }

// Fold returns the key under which two names count as the same: it ignores case, spaces, invisible marks and the Unicode form.
func Fold(s string) string { return names.Fold(s) }

// Trim removes spaces and invisible marks from both ends.
func Trim(s string) string { return names.Trim(s) }

// IsMissing reports whether a cell marks a missing value.
func IsMissing(cell string) bool { return names.IsMissing(cell) }

package text

import "credence/engine/internal/names"

// Names finds things by what a person typed for them. The zero value is empty and ready to use.
type Names = names.Names

// Fold returns the key under which two names count as the same: it ignores case, spaces, invisible marks and the Unicode form.
func Fold(s string) string { return names.Fold(s) }

// Trim removes spaces and invisible marks from both ends.
func Trim(s string) string { return names.Trim(s) }

// IsMissing reports whether a cell marks a missing value.
func IsMissing(cell string) bool { return names.IsMissing(cell) }

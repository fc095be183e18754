package names

// IsMissing reports whether a cell marks a missing value. It leaves out "None" and "Unknown", which are usually answers.
func IsMissing(cell string) bool {
	switch Fold(cell) {
	case "", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "nan", "null", `\n`, "?", "*", ".", "-", "--", "–", "—":
		return true
	}
	return false
}

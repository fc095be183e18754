package names

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold returns the key under which two names count as the same: it ignores
// case, spaces, invisible marks and the Unicode form. A space between digits
// is kept, because "1 1/2" is not "11/2".
func Fold(s string) string {
	var key strings.Builder
	key.Grow(len(s))
	afterDigit, spaced := false, false
	for _, r := range norm.NFD.String(s) {
		switch {
		case unicode.IsSpace(r):
			spaced = true
		case !unicode.Is(unicode.Cf, r):
			digit := unicode.IsDigit(r)
			if digit && afterDigit && spaced {
				key.WriteByte(' ')
			}
			// Going through upper case joins letters with two lower-case forms, such as σ and ς.
			key.WriteRune(unicode.ToLower(unicode.ToUpper(r)))
			afterDigit, spaced = digit, false
		}
	}
	return key.String()
}

// Trim removes spaces and invisible marks from both ends.
func Trim(s string) string {
	// This runs on every cell of a table, and nearly all have plain ends.
	if s == "" || isPlain(s[0]) && isPlain(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	})
}

func isPlain(b byte) bool { return b > ' ' && b <= unicode.MaxASCII }
